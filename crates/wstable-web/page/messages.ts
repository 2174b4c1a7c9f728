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

export interface Refusal {
  refusal: string;
  /** The field that is to blame, if one is. */
  field: string | null;
  /** The line and the column in that field, from 1. */
  place: [number, number] | null;
}

export type Reply = Answer | Refusal;

export interface Job {
  fields: Fields;
  /** One of the program's, or `facts` for the typed answer. */
  format: string;
  steps: bigint;
  /** The most bytes of the answer. */
  room: number;
}

export interface Done {
  reply: Reply;
  /** Whether the worker must be replaced, as its engine was cut short or holds much memory. */
  isSpent: boolean;
}

export function refusal(words: string): Refusal {
  return { refusal: words, field: null, place: null };
}
