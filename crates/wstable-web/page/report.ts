/** Each kind of fact, as formulas and tables; and a refusal, with its place. */

import { type Content, html } from "./dom.js";
import { type Entry, type Fact, parseFacts } from "./facts.js";
import { typeset } from "./formulas.js";
import type { Answer } from "./messages.js";

/** A longer run of empty rows in a Betti table is shown as one. */
const MOST_EMPTY_ROWS = 12n;

/** So many letters of the input are quoted on each side of a mistake. */
const CONTEXT = 36;

const scrolling = (...content: Content[]): Element => html("div", { class: "scrolls" }, ...content);

function bettiTable(totals: string[], entries: Entry[]): Element {
  const row = (label: string, cells: string[]): Element =>
    html("tr", {}, html("th", { scope: "row" }, label), ...cells.map((cell) => html("td", {}, cell)));
  const empty = (): string[] => totals.map(() => "·");
  const rows = new Map<bigint, string[]>();
  for (const [i, degree, count] of entries) {
    const number = BigInt(degree) - BigInt(i);
    const cells = rows.get(number) ?? empty();
    cells[i] = count;
    rows.set(number, cells);
  }
  const sorted = [...rows].sort(([a], [b]) => Number(a - b));
  const body = sorted.flatMap(([number, cells], at) => {
    const gap = number - (sorted[at - 1]?.[0] ?? number - 1n) - 1n;
    const between =
      gap > MOST_EMPTY_ROWS
        ? [row("⋮", [])]
        : Array.from({ length: Number(gap) }, (_, k) => row(`${number - gap + BigInt(k)}`, empty()));
    return [...between, row(`${number}`, cells)];
  });
  const top = html("tr", {}, html("td"), ...totals.map((_, i) => html("th", { scope: "col" }, `${i}`)));
  return html("table", { class: "betti" }, html("thead", {}, top, row("total", totals)), html("tbody", {}, ...body));
}

function shown(fact: Fact, names: ReadonlySet<string>, isCut: boolean): Content {
  const row = (tag: string, cells: string[]): Element =>
    html("tr", {}, ...cells.map((cell) => html(tag, {}, ...typeset(cell, names))));
  switch (fact.kind) {
    case "words":
      return fact.text;
    case "number":
    case "verdict":
    case "formula":
      return scrolling(...typeset(fact.text, names));
    case "list": {
      if (fact.stacked) {
        return scrolling(html("table", { class: "lines" }, ...fact.parts.map((item) => row("td", [item]))));
      }
      const comma = (): Element => html("span", { class: "sign" }, ", ");
      return scrolling(...fact.parts.flatMap((item) => [comma(), ...typeset(item, names)]).slice(1));
    }
    case "drawing":
      return scrolling(html("pre", {}, fact.parts.join("\n")));
    case "rows": {
      const caption = fact.caption ? [html("caption", {}, ...typeset(fact.caption, names))] : [];
      const head = fact.head ? [row("th", fact.head)] : [];
      const body = fact.parts.map((cells) => row("td", cells));
      return scrolling(html("table", { class: "lines" }, ...caption, ...head, ...body));
    }
    case "table": {
      // The entries come column by column. One that was cut off must not be shown as a zero.
      const width = isCut ? (fact.parts.at(-1)?.[0] ?? 0) : fact.totals.length;
      const entries = fact.parts.filter(([i]) => i < width);
      return scrolling(bettiTable(fact.totals.slice(0, width), entries));
    }
  }
}

function factList({ text, isCut }: Answer): Element {
  const { about, facts } = parseFacts(text);
  const names = new Set(about?.variables);
  const list = html("dl");
  for (const fact of facts) {
    const label = fact.label || (fact.kind === "table" ? "Betti table" : "");
    list.append(
      html("dt", {}, ...(label.includes("_") ? typeset(label, names) : [label])),
      html("dd", {}, shown(fact, names, isCut && fact === facts.at(-1))),
    );
  }
  return list;
}

export function report(answer: Answer): Element[] {
  const body = answer.format === "facts" ? factList(answer) : scrolling(html("pre", {}, answer.text));
  const more = html("p", { class: "note" }, "The answer goes on. Copy it, or run the command line, to get all of it.");
  return answer.isCut ? [body, more] : [body];
}

/** A sentence in which `this` is code. */
export function refusalNote(sentence: string): Element {
  const parts = sentence.split("`").map((part, at) => (at % 2 ? html("code", {}, part) : part));
  return html("p", { class: "refusal", role: "alert" }, ...parts);
}

/** The line of `text` around a place, which is marked. */
export function quotation(text: string, [line, column]: [number, number]): Element {
  const letters = [...(text.split("\n")[line - 1] ?? "")];
  const [at, start, end] = [column - 1, Math.max(0, column - 1 - CONTEXT), column + CONTEXT];
  const before = (start > 0 ? "…" : "") + letters.slice(start, at).join("");
  const after = letters.slice(at + 1, end).join("") + (end < letters.length ? "…" : "");
  return html("pre", { class: "place" }, before, html("mark", {}, letters[at] ?? " "), after);
}
