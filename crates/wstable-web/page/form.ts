/** The form, whose fields are all of the state: to and from the address, and as a command line. */

import { part } from "./dom.js";
import type { Fields } from "./messages.js";

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

export const form = part<HTMLFormElement>("form");
const controls = [...form.querySelectorAll<Control>("[name]")];
const question = part<HTMLSelectElement>("question");

const isSwitch = (control: Control): control is HTMLInputElement => control.type === "checkbox";

export function control(name: string): Control | undefined {
  return controls.find((control) => control.name === name);
}

/** Shows only the fields that the question takes. A label may list those that take it, or that do not. */
function fitQuestion(): void {
  for (const part of form.querySelectorAll<HTMLElement>("[data-for], [data-not]")) {
    const lists = (questions: string | undefined): boolean | undefined =>
      questions?.split(" ").includes(question.value);
    part.hidden = lists(part.dataset.for) === false || lists(part.dataset.not) === true;
  }
}

export function fields(): Fields {
  fitQuestion();
  const value = (control: Control): string => (isSwitch(control) ? (control.checked ? "1" : "") : control.value);
  const filled = controls.filter((control) => !control.closest("[hidden]") && value(control).trim());
  return Object.fromEntries(filled.map((control) => [control.name, value(control)]));
}

export function fragment(fields: Fields): string {
  const encoded = (value: string): string =>
    encodeURIComponent(value.replace(/\p{Cs}/gu, "\uFFFD")).replaceAll("%2C", ",");
  const pairs = Object.entries(fields).map(([name, value]) => `${name}=${encoded(value)}`);
  return `#${pairs.join("&")}`;
}

/** Fills the form from a fragment, in which `+` is a plus. Gives what is wrong with it, if anything is. */
export function fill(fragment: string): string | undefined {
  form.reset();
  const given = new URLSearchParams(fragment.slice(1).replaceAll("+", "%2B"));
  const problems = [];
  for (const [name, value] of given) {
    const field = control(name);
    if (field && isSwitch(field)) {
      field.checked = value === "1";
    } else if (field) {
      field.value = value.replace(/\r\n?/g, "\n");
    }
    const isTaken =
      field && (isSwitch(field) ? ["0", "1"].includes(value) : field.value === value.replace(/\r\n?/g, "\n"));
    if (!isTaken || given.getAll(name).length > 1) {
      problems.push(`${name}=${value}`);
    }
  }
  question.value ||= "summary";
  const taken = fields();
  problems.push(
    ...[...given].filter(([name, value]) => value && value !== "0" && !taken[name]).map((pair) => pair.join("=")),
  );
  part<HTMLDetailsElement>("more").open = controls.some((control) => control.closest("#more") && taken[control.name]);
  return problems[0] && `this link has “${problems[0].slice(0, 60)}”, which the page does not understand here`;
}

/** The same question for the program, in a POSIX shell. */
export function commandLine({ question = "", ideal, other, ...options }: Fields): string {
  const quoted = (word: string): string =>
    /^[\w,.=/+-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
  const words = Object.entries(options).flatMap(([name, value]) => {
    const field = control(name);
    const flag = field?.dataset.flag ?? `--${name.replaceAll("_", "-")}`;
    return field && isSwitch(field) ? [flag] : [flag, value];
  });
  const ideals = [ideal, other].filter((text) => text !== undefined);
  const separator = ideals.some((text) => text.startsWith("-")) ? ["--"] : [];
  return ["wstable", question, ...words, ...separator, ...ideals].map(quoted).join(" ");
}
