/** An answer: what it is about, and each kind of fact as formulas and tables. */

import { commandNamed } from "./controls.js";
import { button, type Content, html } from "./dom.js";
import { type About, type Entry, type Fact, parseFacts } from "./facts.js";
import { between, typeset } from "./formulas.js";
import type { Answer } from "./messages.js";

/** A longer run of empty rows in a Betti table is shown as one. */
const MOST_EMPTY_ROWS = 3n;

/** A list shows so many terms or rows, and each press shows so many times as many. */
const UNFOLDED = 60;
const GROWTH = 10;

const scrolling = (...content: Content[]): Element => html("div", { class: "scrolls" }, ...content);

/** Puts the first of `count` things into `parent`, and gives the button that unfolds more. */
function folded(parent: Element, count: number, make: (at: number) => Content[]): Element[] {
  let shown = 0;
  const more = button("", () => unfold(shown * GROWTH));
  const unfold = (wanted: number): void => {
    // It is not worth a press to see a few more.
    for (const end = count < 1.5 * wanted ? count : wanted; shown < end; shown++) {
      parent.append(...make(shown));
    }
    more.textContent = `Show ${count < 1.5 * GROWTH * shown ? "the other" : "more of the other"} ${count - shown}`;
    more.toggleAttribute("hidden", shown === count);
  };
  unfold(UNFOLDED);
  return shown < count ? [more] : [];
}

/** A line breaks inside this only if it is wider than the line. */
const term = (content: Content[]): Element => html("span", { class: "term" }, ...content);

/** A formula or a list of them, which wraps between its terms. */
function terms(pieces: Content[]): Element[] {
  const groups: Content[][] = [[]];
  for (const piece of pieces) {
    groups.at(-1)?.push(piece);
    if (piece instanceof Element && piece.matches(".end")) {
      groups.push([]);
    }
  }
  const line = scrolling();
  return [line, ...folded(line, groups.length, (at) => [term(groups[at] ?? [])])];
}

function bettiTable(totals: string[], entries: Entry[], hasTotals: boolean): Element {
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
    if (gap <= MOST_EMPTY_ROWS) {
      const before = Array.from({ length: Number(gap) }, (_, k) => row(`${number - gap + BigInt(k)}`, empty()));
      return [...before, row(`${number}`, cells)];
    }
    const fold = row("⋮", []);
    fold.append(html("td", { class: "fold", colspan: totals.length }, `${gap} empty rows`));
    return [fold, row(`${number}`, cells)];
  });
  const top = html("tr", {}, html("td"), ...totals.map((_, i) => html("th", { scope: "col" }, `${i}`)));
  const head = html("thead", {}, top, ...(hasTotals ? [row("total", totals)] : []));
  return html("table", { class: "betti" }, head, html("tbody", {}, ...body));
}

function shown(fact: Fact, names: ReadonlySet<string>, isCut: boolean): Content[] {
  const row = (tag: string, cells: string[]): Element =>
    html("tr", {}, ...cells.map((cell) => html(tag, {}, ...typeset(cell, names))));
  const lines = (rows: string[][], ...head: Element[]): Element[] => {
    const table = html("table", { class: "lines" }, ...head);
    return [scrolling(table), ...folded(table, rows.length, (at) => [row("td", rows[at] ?? [])])];
  };
  switch (fact.kind) {
    case "words":
      return [fact.text];
    case "number":
    case "verdict":
    case "formula":
      return terms(typeset(fact.text, names));
    case "list": {
      if (fact.stacked) {
        return lines(fact.parts.map((item) => [item]));
      }
      const line = scrolling();
      const item = (at: number): Content[] => [
        ...typeset(fact.parts[at] ?? "", names),
        ...(at + 1 < fact.parts.length ? [between(",")] : []),
      ];
      return [line, ...folded(line, fact.parts.length, (at) => [term(item(at))])];
    }
    case "drawing":
      return [scrolling(html("pre", {}, fact.parts.join("\n")))];
    case "rows": {
      const caption = fact.caption ? [html("caption", {}, ...typeset(fact.caption, names))] : [];
      return lines(fact.parts, ...caption, ...(fact.head ? [row("th", fact.head)] : []));
    }
    case "table": {
      // The entries come column by column. One that was cut off must not be shown as a zero.
      const width = isCut ? (fact.parts.at(-1)?.[0] ?? 0) : fact.totals.length;
      const entries = fact.parts.filter(([i]) => i < width);
      return [scrolling(bettiTable(fact.totals.slice(0, width), entries, fact.hasTotals))];
    }
  }
}

/** The question, and the ideals that it is about with any closure and weights. */
function heading({ command, ideals, closure, variables, weights }: About): Element {
  const names = new Set(variables);
  const isClosed = closure || command === "closure";
  const quoted = ideals.flatMap((ideal, at) => [
    at > 0 ? " and " : "",
    isClosed ? "the closure of " : "",
    ...typeset(ideal, names),
  ]);
  const isWeighted = ideals.length > 0 && (isClosed || weights.some((weight) => weight !== 1));
  const weighted = isWeighted ? [", for the weights ", ...typeset(`(${weights.join(", ")})`, names)] : [];
  const title = html("b", {}, commandNamed(command)?.title ?? command);
  return html("h2", { class: "about" }, title, quoted.length > 0 ? " " : "", html("span", {}, ...quoted, ...weighted));
}

function factList({ text, isCut }: Answer): Element[] {
  const { about, facts } = parseFacts(text);
  const names = new Set(about?.variables);
  const list = html("dl");
  for (const fact of facts) {
    const label = fact.label || (fact.kind === "table" ? "Betti table" : "");
    const isWide = "parts" in fact && fact.parts.length > 0 && (fact.kind !== "list" || fact.stacked);
    list.append(
      html("dt", {}, ...(label.includes("_") ? typeset(label, names) : [label])),
      html("dd", isWide ? { class: "wide" } : {}, ...shown(fact, names, isCut && fact === facts.at(-1))),
    );
  }
  return about ? [heading(about), list] : [list];
}

export function report(answer: Answer): Element[] {
  const body = answer.format === "facts" ? factList(answer) : [scrolling(html("pre", {}, answer.text))];
  const more = html("p", { class: "note" }, "The answer goes on. Copy it, or run the command line, to get all of it.");
  return answer.isCut ? [...body, more] : body;
}
