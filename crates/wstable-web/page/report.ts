/** An answer in the program's text, as labelled formulas and tables; and a refusal, with its place. */

import { type Content, html } from "./dom.js";
import { typeset } from "./formulas.js";
import type { Answer, Refusal } from "./messages.js";

/** The values of these labels are sentences or the user's own words. */
const PROSE = ["exact", "read", "second read", "order", "edges", "field"];

const scrolling = (...content: Content[]): Element => html("div", { class: "scrolls" }, ...content);

function bettiTable(lines: string[]): Element {
  const [head = [], totals = [], ...rows] = lines.map((line) => line.trim().split(/:? +/));
  const row = ([label = "", ...cells]: string[]): Element =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, label),
      ...cells.map((cell) => html("td", {}, cell === "." ? "·" : cell)),
    );
  const top = html("tr", {}, html("td"), ...head.map((cell) => html("th", { scope: "col" }, cell)));
  return html("table", { class: "betti" }, html("thead", {}, top, row(totals)), html("tbody", {}, ...rows.map(row)));
}

/** Lines whose cells are set apart by two spaces or more. */
function table(lines: string[], names: ReadonlySet<string>): Element {
  const rows = lines.map((line) => line.trim().split(/ {2,}/));
  const indent = (line = ""): number => line.search(/\S/);
  const hasHead = indent(lines[0]) > indent(lines[1]) + 2 && lines.length > 1 && !/\b\d+\b/.test(lines[0] ?? "");
  const width = Math.max(...rows.map((cells) => cells.length));
  const row = (cells: string[], at: number): Element => {
    const isHead = hasHead && at === 0;
    const cell = (text: string): Element =>
      html(
        isHead ? "th" : "td",
        { colspan: cells.length === 1 && !/^\d+:$/.test(text) ? width : 1 },
        ...typeset(text, names),
      );
    return html("tr", {}, ...(isHead ? ["", ...cells] : cells).map(cell));
  };
  return html("table", { class: "lines" }, ...rows.map(row));
}

export function report({ text, isCut }: Answer): Element[] {
  const lines = text.split("\n").slice(0, -1);
  const names = new Set(/K\[([^\]]*)\]/.exec(text)?.[1]?.split(", "));
  const list = html("dl");
  const add = (label: string, ...value: Content[]): void =>
    list.append(html("dt", {}, ...(/^d_\d+$/.test(label) ? typeset(label, names) : [label])), html("dd", {}, ...value));
  const takeWhile = (belongs: RegExp): string[] => {
    const count = lines.findIndex((line) => !belongs.test(line));
    return lines.splice(0, count < 0 ? lines.length : count);
  };
  const betti = (): Element | undefined =>
    /^ *total: /.test(lines[1] ?? "") && /^ +0\b/.test(lines[0] ?? "")
      ? scrolling(bettiTable(takeWhile(/^ *(?:total:|-?\d+:|\.\.\.|0 |0$)/)))
      : undefined;
  while (lines.length > 0) {
    const unlabelled = betti();
    const [, label, value = ""] = /^([^\s:][^:]*):(?: +(.*))?$/.exec(lines[0] ?? "") ?? [];
    if (unlabelled) {
      add("Betti table", unlabelled);
      continue;
    }
    if (label === undefined) {
      const rest = [lines.shift() ?? "", ...takeWhile(/^[^:]*$/)];
      const isTree = rest.some((line) => /[├└]/.test(line));
      add("", scrolling(isTree ? html("pre", {}, rest.join("\n")) : table(rest, names)));
      continue;
    }
    lines.shift();
    if (value) {
      add(label, PROSE.includes(label) ? value : scrolling(...typeset(value, names)));
    } else {
      add(label, betti() ?? scrolling(table(takeWhile(/^ /), names)));
    }
  }
  const more = html("p", { class: "note" }, "The answer goes on. Copy it, or run the command line, to get all of it.");
  return isCut ? [list, more] : [list];
}

/** The engine quotes the line, with a caret under the place. */
export function refusalNote({ refusal }: Refusal, label: string | undefined): Element[] {
  const [sentence = "", quoted, caret] = refusal.split("\n");
  const parts = sentence.split(/`([^`]*)`/).map((part, at) => (at % 2 ? html("code", {}, part) : part));
  const words = html("p", { class: "refusal", role: "alert" }, label ? `${label}: ` : "", ...parts);
  if (quoted === undefined || caret === undefined) {
    return [words];
  }
  const [letters, at] = [[...quoted], caret.indexOf("^")];
  const marked = html("mark", {}, letters[at] ?? " ");
  return [
    words,
    html("pre", { class: "place" }, letters.slice(2, at).join(""), marked, letters.slice(at + 1).join("")),
  ];
}
