/** Sets the formulas in a line of the program's text as mathematics. */

import { type Content, html, math } from "./dom.js";

const NAME = String.raw`\p{L}[\p{L}\d]*(?:_(?:[\p{L}\d]+|\([\d,]+\)))?`;
const TOKEN = new RegExp(String.raw`\d+-\d+|(?<!\^)\d+/\d+|${NAME}|\d+| [*/] |->|>=|\.\.+|.`, "gu");
const SIGNS: Record<string, string> = { "-": "−", "->": "↦", ">=": "≥", " * ": "·", "...": "…" };

/** A longer formula is set so that it can wrap, even inside brackets or above a bar. */
const LONG = 44;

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
  return math("math", { displaystyle: "true", "data-source": tokens.join("") }, ...items([...tokens], false));
}

/** A comma or a sign between two formulas, after which a line may break. It ends a term unless it is in brackets. */
export function between(mark: string, endsTerm = true): Element {
  const source = mark === "," ? ", " : ` ${mark} `;
  return html(
    "span",
    { class: endsTerm ? "sign end" : "sign", "data-source": source },
    source.replace("-", "−").replace(/^ /, "\u00a0"),
  );
}

const depthChange = (token: string): number => Number(/^[([]$/.test(token)) - Number(/^[)\]]$/.test(token));

/** The depth in brackets after each token. */
function depths(tokens: string[]): number[] {
  const found: number[] = [];
  for (const token of tokens) {
    found.push((found.at(-1) ?? 0) + depthChange(token));
  }
  return found;
}

/** A long fraction, whose numerator wraps above a bar that is as wide. */
function longFraction(tokens: string[], bar: number): Element {
  const line = (side: string[]): Element => {
    const isWrapped = side[0] === "(" && depths(side).indexOf(0) === side.length - 1;
    return html("span", {}, ...pieces(isWrapped ? side.slice(1, -1) : side));
  };
  const attributes = { class: "fraction", role: "math", "aria-label": tokens.join(""), "data-source": tokens.join("") };
  return html("span", attributes, line(tokens.slice(0, bar)), line(tokens.slice(bar + 1)));
}

/** A line cannot break within a formula, so a list or a sum is set in pieces. */
function pieces(tokens: string[]): Content[] {
  const [after, isLong] = [depths(tokens), tokens.join("").length > LONG];
  const isBreak = (at: number): boolean => tokens[at] === " " && /^[,+-]$/.test(tokens[at - 1] ?? "");
  const bar = tokens.indexOf(" / ");
  if (isLong && after[bar] === 0 && !after.some((depth, at) => depth === 0 && isBreak(at))) {
    return [longFraction(tokens, bar)];
  }
  const found: Content[] = [];
  let start = 0;
  after.forEach((depth, at) => {
    // What stands above a bar must stay together, and so must a short bracket.
    const reach = (way: number): number => {
      let length = 0;
      while (length <= LONG / 2 && after[at + way * length]) {
        length++;
      }
      return length;
    };
    const isLoose = (): boolean => bar < 0 && reach(-1) + reach(1) > LONG / 2;
    if (isBreak(at) && (depth === 0 || isLoose())) {
      const mark = tokens[at - 1] ?? "";
      found.push(formula(tokens.slice(start, mark === "," ? at - 1 : at - 2)), between(mark, depth === 0));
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
  for (let at = 0; at < tokens.length;) {
    // The longest run from here that ends with an operand or a bracket, and closes all that it opens.
    let [end, depth, hasOperand] = [at, 0, false];
    const mayBegin = isOperand(tokens[at] ?? "", at) || /^[([-]$/.test(tokens[at] ?? "");
    for (let next = at; mayBegin && next < tokens.length && depth >= 0; next++) {
      const token = tokens[next] ?? "";
      if (!isOperand(token, next) && !isSign(token)) {
        break;
      }
      depth += depthChange(token);
      hasOperand ||= !isSign(token);
      end = depth === 0 && hasOperand && (!isSign(token) || /^[)\]]$/.test(token)) ? next + 1 : end;
    }
    found.push(...(end > at ? pieces(tokens.slice(at, end)) : [tokens[at] ?? ""]));
    at = Math.max(end, at + 1);
  }
  return found;
}
