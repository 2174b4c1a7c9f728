/** A refusal: its cause, the box that is to blame with the place in it, and buttons for the ways out. */

import { control, filled, form } from "./controls.js";
import { button, html, part } from "./dom.js";
import type { Refusal, Way } from "./messages.js";

/** So many letters of the input are quoted on each side of a mistake. */
const CONTEXT = 36;

/** A sentence in which `this` is code. */
function note(sentence: string): Element {
  const parts = sentence.split("`").map((part, at) => (at % 2 ? html("code", {}, part) : part));
  return html("p", { class: "refusal", role: "alert" }, ...parts);
}

/** The line of `text` around a place, which is marked. */
function quotation(text: string, [line, column]: [number, number]): Element {
  const letters = [...(text.split("\n")[line - 1] ?? "")];
  const [at, start, end] = [column - 1, Math.max(0, column - 1 - CONTEXT), column + CONTEXT];
  const before = (start > 0 ? "…" : "") + letters.slice(start, at).join("");
  const after = letters.slice(at + 1, end).join("") + (end < letters.length ? "…" : "");
  return html("pre", { class: "place" }, before, html("mark", {}, letters[at] ?? " "), after);
}

/** Puts the cursor on a line and a column of a box. */
function pointAt(box: HTMLTextAreaElement, [line, column]: [number, number]): void {
  const lines = box.value.split("\n");
  const before = [...lines.slice(0, line - 1), [...(lines[line - 1] ?? "")].slice(0, column - 1).join("")].join("\n");
  box.focus();
  box.setSelectionRange(before.length, before.length + 1);
}

export function clearBlame(): void {
  for (const field of form.querySelectorAll("[aria-invalid]")) {
    field.removeAttribute("aria-invalid");
  }
}

/** Marks the box that is to blame, and gives what stands in the place of the answer. */
export function explain(refusal: Refusal, follow: (way: Way) => void): Element[] {
  const [blamed, { place, ways = [] }] = [control(refusal.field ?? ""), refusal];
  blamed?.setAttribute("aria-invalid", "true");
  part<HTMLDetailsElement>("more").open ||= Boolean(refusal.opensMore || blamed?.closest("#more"));
  const label = blamed?.labels?.[0]?.querySelector("span")?.firstChild?.textContent?.trim();
  const isObvious = refusal.isLabelled || (refusal.field === "ideal" && control("other")?.closest("[hidden]"));
  const buttons = ways.map((way) => button(way.label, () => follow(way)));
  if (blamed instanceof HTMLTextAreaElement && place) {
    buttons.push(button("Go to the place", () => pointAt(blamed, place)));
  }
  return [
    note(label && !isObvious ? `${label}: ${refusal.refusal}` : refusal.refusal),
    ...(blamed && place ? [quotation(filled(blamed) ?? "", place)] : []),
    html("div", { class: "ways" }, ...buttons),
  ];
}
