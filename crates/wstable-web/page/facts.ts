/** An answer as the engine types it: what it is about, and its facts. */

export interface About {
  command: string;
  /** As they were given, or their beginnings. */
  ideals: string[];
  closure: boolean;
  variables: string[];
  weights: number[];
  exact: boolean;
}

/** The homological degree, the degree and the count. */
export type Entry = [number, string, string];

export type Fact = { label: string } & (
  | { kind: "number" | "verdict" | "formula" | "words"; text: string }
  | { kind: "list"; stacked: boolean; parts: string[] }
  | { kind: "drawing"; parts: string[] }
  | { kind: "rows"; caption: string | null; head: string[] | null; parts: string[][] }
  | { kind: "table"; totals: string[]; hasTotals: boolean; parts: Entry[] }
);

/** A fact has a line, and then one for each of its parts. So the whole lines of an answer that is cut still hold. */
export function parseFacts(lines: string): { about: About | undefined; facts: Fact[] } {
  const [first, ...rest] = lines
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
  const facts = [];
  for (const value of rest) {
    if (value.kind) {
      facts.push({ ...value, parts: [] });
    } else {
      facts.at(-1).parts.push(value.item ?? value.row ?? value.entry);
    }
  }
  return { about: first?.about, facts };
}
