/** The form, whose fields are all of the state: from the address, and as a command line. */

import { pairs } from "./address.js";
import { commandNamed, control, controls, filled, fitQuestion, form, optionOf, setValue } from "./controls.js";
import { part } from "./dom.js";
import type { Fields } from "./messages.js";

export function fields(): Fields {
  fitQuestion();
  const taken = controls.filter((control) => !control.closest("[hidden]") && filled(control));
  return Object.fromEntries(taken.map((control) => [control.name, filled(control) ?? ""]));
}

/** Fills the form from a fragment. Gives what is wrong with it, if anything is. */
export function fill(fragment: string): string | undefined {
  form.reset();
  const given = pairs(fragment);
  const problems = given.filter(([name, value], at) => {
    const field = control(name);
    return !(field && setValue(field, value)) || given.findIndex(([other]) => other === name) < at;
  });
  if (!commandNamed(given.find(([name]) => name === "question")?.[1])) {
    part<HTMLSelectElement>("question").value = "summary";
  }
  const taken = fields();
  problems.push(...given.filter(([name, value]) => value.trim() && value !== "0" && !taken[name]));
  part<HTMLDetailsElement>("more").open = controls.some((control) => control.closest("#more") && taken[control.name]);
  const problem = problems[0]?.join("=").slice(0, 60);
  return problem && `this link has “${problem}”, which the page does not understand here`;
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
      return [flag, "-"];
    }
    // A value that begins with a minus would be taken for a flag.
    return kind === "switch" ? [flag] : value.startsWith("-") ? [`${flag}=${value}`] : [flag, value];
  });
  const ideals = [ideal, other].filter((text) => text !== undefined);
  const separator = ideals.some((text) => text.startsWith("-")) ? ["--"] : [];
  return pipe + ["wstable", question, ...words, ...separator, ...ideals].map(quoted).join(" ");
}
