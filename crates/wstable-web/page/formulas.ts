/** Sets the formulas in a line of the program's text as mathematics. */

import { type Content, html, math } from "./dom.js";

const NAME = String.raw`\p{L}[\p{L}\d]*(?:_(?:[\p{L}\d]+|\([\d,]+\)))?`;
const TOKEN = new RegExp(String.raw`\d+-\d+|(?<!\^)\d+/\d+|${NAME}|\d+| [*/] |->|>=|\.\.+|.`, "gu");
const SIGNS: Record<string, string> = { "-": "−", "->": "↦", ">=": "≥", " * ": "·", "...": "…" };

const isName = (token = ""): boolean => /^\p{L}/u.test(token);
const isNumber = (token = ""): boolean => /^\d+(?:\/\d+)?$/.test(token);
const isSign = (token: string): boolean =>
  token in SIGNS || token === ".." || /^(?:[ +*/^()[\],;=<>]| \/ )$/.test(token);

/** A variable or a number, with any exponent. */
function operand(token: string, exponent: Element | undefined): Element {
  const [above = "", below] = token.split("/");
  const [stem = "", index] = token.split("_");
  const parts = [
    isName(token)
      ? math("mi", {}, stem)
      : below
        ? math("mfrac", {}, math("mn", {}, above), math("mn", {}, below))
        : math("mn", {}, token),
    ...(index ? [math(isName(index) ? "mi" : "mn", {}, index.replace(/[()]/g, ""))] : []),
    ...(exponent ? [exponent] : []),
  ];
  return math(index ? (exponent ? "msubsup" : "msub") : exponent ? "msup" : "mrow", {}, ...parts);
}

/** A factor, and the same without its outer brackets. */
type Item = { whole: Element; bare: Element };

/** The items up to a closing bracket, which it takes from `tokens`. */
function items(tokens: string[], isInner: boolean): Element[] {
  const found: Item[] = [];
  const plain = (whole: Element): Item => ({ whole, bare: whole });
  const sign = (token: string): Element => math("mo", { stretchy: "false" }, SIGNS[token] ?? token);
  const exponent = (): Element | undefined =>
    tokens[0] === "^" ? math("mn", {}, tokens.splice(0, 2)[1] ?? "") : undefined;
  const factor = (): Item => {
    const token = tokens.shift() ?? "";
    if (token !== "(" && token !== "[") {
      return plain(isSign(token) ? sign(token) : operand(token, exponent()));
    }
    const inside = items(tokens, true);
    const bare = math("mrow", {}, ...inside.map((element) => element.cloneNode(true)));
    const [whole, power] = [math("mrow", {}, sign(token), ...inside, ...tokens.splice(0, 1).map(sign)), exponent()];
    return power ? plain(math("msup", {}, whole, power)) : { whole, bare };
  };
  // Neither two numbers nor names of several letters may run together.
  const hasLongNames = tokens.some((token) => /^\p{L}[^_]/u.test(token));
  while (tokens.length > 0 && !(isInner && /^[)\]]$/.test(tokens[0] ?? ""))) {
    if (tokens[0] === " / " && found.length > 0) {
      tokens.shift();
      found.push(plain(math("mfrac", {}, found.pop()?.bare ?? "", factor().bare)));
    } else if (tokens[0] === "*" || tokens[0] === " ") {
      const isApart = tokens.shift() === " " && found.at(-1)?.whole.localName !== "mo" && isNumber(tokens[0]);
      if (isApart || (hasLongNames && isName(tokens[0]))) {
        found.push(plain(math("mspace", { width: isApart ? "0.6em" : "0.17em" })));
      }
    } else {
      found.push(factor());
    }
  }
  return found.map((item) => item.whole);
}

/** One formula, which keeps its text for whoever copies it. */
function formula(tokens: string[]): Element {
  const source = math("annotation", { encoding: "text/plain" }, tokens.join(""));
  const row = math("mrow", {}, ...items([...tokens], false));
  return math("math", { displaystyle: "true" }, math("semantics", {}, row, source));
}

/** A line cannot break within a formula, so a list or a sum is set in pieces. */
function pieces(tokens: string[]): Content[] {
  const isWrapped = tokens[0] === "(" && tokens.includes(",") && tokens.indexOf(")") === tokens.length - 1;
  const found: Content[] = [];
  let [depth, start] = [isWrapped ? -1 : 0, 0];
  tokens.forEach((token, at) => {
    depth += Number(/^[([]$/.test(token)) - Number(/^[)\]]$/.test(token));
    if (depth <= 0 && token === " " && /^[,+-]$/.test(tokens[at - 1] ?? "")) {
      const mark = tokens[at - 1] ?? "";
      const between = mark === "," ? ", " : ` ${SIGNS[mark] ?? mark} `;
      found.push(
        formula(tokens.slice(start, mark === "," ? at - 1 : at - 2)),
        html("span", { class: "sign" }, between),
      );
      start = at + 1;
    }
  });
  return [...found, formula(tokens.slice(start))];
}

/** `line`, in which words of one letter, words with an index and the `names` of the ring are variables. */
export function typeset(line: string, names: ReadonlySet<string>): Content[] {
  const tokens = line.match(TOKEN) ?? [];
  const isOperand = (token: string, at: number): boolean => {
    const isArticle =
      token === "a" && tokens[at + 1] === " " && /^\p{L}{3}/u.test(tokens[at + 2] ?? "") && !names.has("a");
    return isNumber(token) || (isName(token) && !isArticle && (names.has(token) || /^.$|[\d_]/u.test(token)));
  };
  const found: Content[] = [];
  for (let at = 0; at < tokens.length; ) {
    // The longest run from here that ends with an operand or a bracket, and closes all that it opens.
    let [end, depth, hasOperand] = [at, 0, false];
    const mayBegin = isOperand(tokens[at] ?? "", at) || /^[([-]$/.test(tokens[at] ?? "");
    for (let next = at; mayBegin && next < tokens.length && depth >= 0; next++) {
      const token = tokens[next] ?? "";
      if (!isOperand(token, next) && !isSign(token)) {
        break;
      }
      depth += Number(/^[([]$/.test(token)) - Number(/^[)\]]$/.test(token));
      hasOperand ||= !isSign(token);
      end = depth === 0 && hasOperand && (!isSign(token) || /^[)\]]$/.test(token)) ? next + 1 : end;
    }
    found.push(...(end > at ? pieces(tokens.slice(at, end)) : [tokens[at] ?? ""]));
    at = Math.max(end, at + 1);
  }
  return found;
}
