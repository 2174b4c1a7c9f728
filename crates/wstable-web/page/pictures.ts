/** The staircase of the ideal, beside the triangle of weights. */

import { part } from "./dom.js";
import type { Fields } from "./messages.js";
import { Runner } from "./runner.js";
import { type Region, Triangle } from "./triangle.js";

/** Nobody asked for the pictures, so they get little. */
const STEPS = 1_000_000_000n;
const ROOM = 1 << 22;

const SETTINGS = [
  "ideal",
  "name",
  "weights",
  "closure",
  "variables",
  "n",
  "grading",
  "characteristic",
  "order",
  "seed",
];

export class Pictures {
  readonly #runner = new Runner();
  readonly #triangle: Triangle;
  /** Whether the ideal is given by monomials, and so has a closure. */
  #isMonomial = false;

  constructor(onMove: (weights: number[], isMonomial: boolean) => void) {
    this.#triangle = new Triangle(part("triangle"), (weights) => onMove(weights, this.#isMonomial));
  }

  stop(): void {
    this.#runner.stop();
  }

  /** The whole answer, or nothing if there is none. It throws if it is stopped. */
  async #ask(fields: Fields, format: string): Promise<string | undefined> {
    const reply = await this.#runner.run({ fields, format, steps: STEPS, room: ROOM });
    if (!reply) {
      throw new DOMException("stopped", "AbortError");
    }
    return "text" in reply && !reply.isCut ? reply.text : undefined;
  }

  /** Draws the monomial ideal that `fields` are about: the ideal itself, its gin, or its initial ideal. */
  async draw(fields: Fields, isCurrent: () => boolean): Promise<void> {
    try {
      part("pictures").hidden = !(await this.#tryToDraw(fields, isCurrent));
    } catch (error) {
      if (!(error instanceof DOMException && error.name === "AbortError")) {
        throw error;
      }
    }
  }

  async #tryToDraw(fields: Fields, isCurrent: () => boolean): Promise<boolean> {
    const given = Object.fromEntries(Object.entries(fields).filter(([name]) => SETTINGS.includes(name)));
    const shown = JSON.parse((await this.#ask({ ...given, question: "show" }, "json")) ?? "{}");
    if (![2, 3].includes(shown.variables?.length)) {
      return false;
    }
    const question = fields.question === "gin" ? "gin" : "initial";
    const ideal = await this.#ask({ ...given, question }, "json");
    if (!ideal) {
      return false;
    }
    const { weights, exact } = JSON.parse(ideal);
    const staircase = await this.#ask({ ideal, weights: fields.weights ?? weights.join(), question: "summary" }, "svg");
    const cone = await this.#ask({ ideal, question: "cone" }, "json");
    const region: (Region & { principal: boolean }) | undefined = cone && JSON.parse(cone);

    this.#isMonomial = !shown.polynomials && question !== "gin";
    const subject =
      question === "gin" ? "gin" : shown.polynomials ? "initial ideal" : fields.closure ? "closure" : "ideal";
    const image = part<HTMLImageElement>("staircase");
    image.hidden = !staircase;
    image.src = `data:image/svg+xml,${encodeURIComponent(staircase ?? "")}`;
    part("staircase-caption").textContent = staircase
      ? `The monomials outside the ${subject}${exact ? "" : ", which rests on a random draw"}.`
      : `The staircase of the ${subject} is too large to draw.`;
    part("triangle-caption").textContent = region?.principal
      ? `In the shaded region, this ${subject} has one Borel generator.`
      : region
        ? `No weights give this ${subject} one Borel generator.`
        : "";
    this.#triangle.draw(weights, region?.principal ? region : undefined, !isCurrent());
    return true;
  }
}
