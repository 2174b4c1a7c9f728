/** The controls of the form, made from the table of commands. Options of one name share a control, and so its value. */

import { html, part } from "./dom.js";
import { type Command, commands, type Option } from "./table.js";

export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** The other shared options are folded away. */
const IN_VIEW = ["weights", "closure"];
const IDEALS = ["ideal", "other"];

/** Links give the key `ideal` to the text itself, so the option of that name has another. */
const keyOf = ({ name }: Option): string => (name === "ideal" ? "name" : name);

function controlFor(option: Option): Element {
  const name = keyOf(option);
  switch (option.kind) {
    case "switch":
      return html("input", { name, id: name, type: "checkbox" });
    case "choice": {
      const choices = option.choices.map((choice) => html("option", {}, choice));
      return html("select", { name, id: name }, html("option", { value: "" }, "default"), ...choices);
    }
    case "file":
      return html("textarea", { name, id: name, rows: 2 });
    default:
      return html("input", { name, id: name });
  }
}

function add(option: Option): void {
  const label =
    option.kind === "switch"
      ? html("label", { class: "switch" }, controlFor(option), html("span"))
      : html("label", {}, html("span"), controlFor(option));
  if (IN_VIEW.includes(option.name)) {
    part("question").parentElement?.before(label);
  } else {
    part(option.shared ? "shared-options" : "own-options").append(label);
  }
}

for (const label of new Set(commands.map(({ subject }) => subject))) {
  const members = commands.filter(({ subject }) => subject === label);
  const choices = members.map(({ name, title, help }) => html("option", { value: name, title: help }, title));
  part("question").append(html("optgroup", { label }, ...choices));
}
const options = commands.flatMap((command) => command.options);
for (const option of [...options.filter(({ name }) => name === "weights"), ...options]) {
  if (!document.getElementById(keyOf(option))) {
    add(option);
  }
}

export const form = part<HTMLFormElement>("form");
export const controls = [...form.querySelectorAll<Control>("[name]")];

const isSwitch = (control: Control): control is HTMLInputElement => control.type === "checkbox";

export function control(key: string): Control | undefined {
  return controls.find(({ name }) => name === key);
}

/** What is filled in, as a link has it. The blanks around a text are kept, as its places count them. */
export function filled(control: Control): string | undefined {
  const value = isSwitch(control) ? (control.checked ? "1" : "") : control.value;
  return (value.trim() && control instanceof HTMLTextAreaElement ? value : value.trim()) || undefined;
}

/** Fills a control as a link would, and says whether it can hold that value. */
export function setValue(control: Control, value: string): boolean {
  if (isSwitch(control)) {
    control.checked = value === "1";
    return ["0", "1"].includes(value);
  }
  control.value = value;
  return control.value === value;
}

export function commandNamed(question: string | undefined): Command | undefined {
  return commands.find(({ name }) => name === question);
}

export function optionOf(command: Command | undefined, key: string): Option | undefined {
  return command?.options.find((option) => keyOf(option) === key);
}

/** Shows just the controls that the chosen question takes, in its own words. */
export function fitQuestion(): void {
  const command = commandNamed(part<HTMLSelectElement>("question").value);
  // An option may stand in the place of the ideal, as a Hilbert function does for the lex ideal.
  const standIn = command?.options.find((option) => option.excludes.includes("input") && filled(part(keyOf(option))));
  const ideals = IDEALS.slice(0, standIn ? 0 : command?.ideals);
  for (const control of controls) {
    const [label, option] = [control.closest("label"), optionOf(command, control.name)];
    const isTaken = option && !(option.shared && standIn?.excludes.includes(option.name));
    label?.toggleAttribute("hidden", !(isTaken || ideals.includes(control.name) || control.name === "question"));
    if (option) {
      label?.setAttribute("title", option.help);
      label?.querySelector("span")?.replaceChildren(option.label);
      // A letter that stands for the value adds nothing to the label, but a sample does.
      const sample = /^\d/.test(option.placeholder) ? `e.g. ${option.placeholder}` : "";
      control.setAttribute("placeholder", option.default ?? sample);
    }
  }
}
