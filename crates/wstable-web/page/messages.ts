/** What the page and its worker say to each other. */

/** The filled fields of the form, by name. They are all of the page's state. */
export type Fields = Record<string, string>;

export interface Answer {
  text: string;
  /** The one that was asked for, unless that is `facts` and the answer is only code. */
  format: string;
  /** Whether it goes on beyond the room that it was given. */
  isCut: boolean;
  formats: string[];
}

/** A button that fills a box, or that puts the answer of a command in the place of the ideal. */
export type Way = { label: string } & ({ field: string; value: string } | { command: string });

export interface Refusal {
  refusal: string;
  /** The field that is to blame, if one is. */
  field?: string | null;
  /** Whether the sentence names that field. */
  isLabelled?: boolean;
  /** The line and the column in that field, from 1. */
  place?: [number, number] | null;
  ways?: Way[];
  /** Whether the sentence points to a box that is folded away. */
  opensMore?: boolean;
}

export type Reply = Answer | Refusal;

export interface Job {
  /** Without them, the last answer is written again. */
  fields?: Fields;
  /** One of the program's, `facts` for the typed answer, or `pictures`. */
  format: string;
  steps: bigint;
  /** The most bytes of the answer. */
  room: number;
}

export interface Done {
  reply: Reply;
  /** Whether the next question needs a new worker, as the engine was cut short or holds much memory. */
  isSpent: boolean;
}
