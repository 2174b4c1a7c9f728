/** The form, whose fields are all of the state: to and from the address, and as a command line. */

import { commandNamed, control, controls, filled, fitQuestion, form, isSwitch, optionOf } from "./controls.js";
import { part } from "./dom.js";
import type { Fields } from "./messages.js";

export function fields(): Fields {
  fitQuestion();
  const taken = controls.filter((control) => !control.closest("[hidden]") && filled(control));
  return Object.fromEntries(taken.map((control) => [control.name, filled(control) ?? ""]));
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
  if (!commandNamed(given.get("question") ?? "")) {
    part<HTMLSelectElement>("question").value = "summary";
  }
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
  let pipe = "";
  const words = Object.entries(options).flatMap(([key, value]) => {
    const { flag = "", kind } = optionOf(commandNamed(question), key) ?? {};
    if (kind === "file") {
      pipe = `printf %s ${quoted(value)} | `;
    }
    return kind === "switch" ? [flag] : [flag, kind === "file" ? "-" : value];
  });
  const ideals = [ideal, other].filter((text) => text !== undefined);
  const separator = ideals.some((text) => text.startsWith("-")) ? ["--"] : [];
  return pipe + ["wstable", question, ...words, ...separator, ...ideals].map(quoted).join(" ");
}
