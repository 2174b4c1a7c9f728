/** The staircase of the ideal that an answer is or is about, beside the triangle of weights. */

import { commandNamed } from "./controls.js";
import { part } from "./dom.js";
import { typeset } from "./formulas.js";
import type { Fields } from "./messages.js";
import { Staircase } from "./staircase.js";
import { type Region, Triangle } from "./triangle.js";

/** What `src/pictures.rs` gives. */
interface Drawn {
  /** Whether they are of the ideal that the answer is, and whether of an initial ideal in its place. */
  isResult: boolean;
  isInitial: boolean;
  exact: boolean;
  variables: string[];
  weights: number[];
  /** The degrees in which polynomials were read. */
  grading: string[] | null;
  staircase: string | null;
  region: (Region & { principal: boolean }) | null;
}

export class Pictures {
  readonly #section = part("pictures");
  readonly #staircase = new Staircase(part("staircase"));
  readonly #triangle: Triangle;
  #grading: string[] | null = null;

  /** `onMove` hears of each move of the point, and `onRest` of the last in a drag. */
  constructor(onMove: (weights: number[], grading: string[] | null) => void, onRest: () => void) {
    this.#triangle = new Triangle(part("triangle"), (weights) => onMove(weights, this.#grading), onRest);
  }

  /** Marks them as those of an earlier answer. The point still moves, so that it can go back. */
  dim(asked: Fields): void {
    this.#section.classList.add("stale");
    this.#section.hidden ||= !asked.ideal;
  }

  draw(drawn: Drawn | null, asked: Fields): void {
    this.#section.hidden = !drawn;
    this.#section.classList.remove("stale");
    if (!drawn) {
      return;
    }
    const { isResult, isInitial, exact, variables, weights, staircase, region } = drawn;
    const subject = isInitial ? "initial ideal" : isResult ? "result" : asked.closure ? "closure" : "ideal";
    const title = `The ${subject}${isResult && !isInitial ? ` of “${commandNamed(asked.question)?.title}”` : ""}`;
    part("pictures-title").replaceChildren(
      `${title}, in `,
      ...typeset(`K[${variables.join(", ")}]`, new Set(variables)),
    );
    const legend = this.#staircase.draw(staircase);
    part("staircase-caption").textContent = staircase
      ? `The monomials outside it${exact ? "" : ", which rest on a random draw"}. ${legend}`
      : "Its staircase is too large to draw.";
    part("triangle-caption").textContent = region?.principal
      ? `In the shaded region, this ${subject} has one Borel generator.`
      : region
        ? `No weights give this ${subject} one Borel generator.`
        : "";
    this.#grading = drawn.grading;
    this.#triangle.draw(weights, region?.principal ? region : undefined);
  }
}
