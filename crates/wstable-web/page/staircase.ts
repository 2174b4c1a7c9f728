/** The engine's picture of a staircase, fitted to its frame with labels that keep their size. */

/** The size of a label on the screen, in pixels. */
const LABEL = 13;

/** Larger labels widen the picture, which shrinks them again. So many rounds settle that. */
const ROUNDS = 6;

const overlap = (a: DOMRect, b: DOMRect): boolean =>
  a.left < b.right && b.left < a.right && a.top + 3 < b.bottom && b.top + 3 < a.bottom;

export class Staircase {
  readonly #frame: HTMLElement;

  constructor(frame: HTMLElement) {
    this.#frame = frame;
    new ResizeObserver(() => this.#fit()).observe(frame);
  }

  /** Shows the document of SVG, if there is one, and gives its legend as a sentence. */
  draw(source: string | null): string {
    const picture = source ? new DOMParser().parseFromString(source, "image/svg+xml").documentElement : undefined;
    const legend = picture?.querySelector(".legend text")?.textContent;
    // The style sheet gives the paper and the outlines of the labels.
    for (const element of picture?.querySelectorAll(".legend, rect, [aria-hidden]") ?? []) {
      element.remove();
    }
    this.#frame.replaceChildren(...(picture ? [picture] : []));
    this.#fit();
    return `Dots are minimal generators${legend ? `, and red ones ${legend}` : ""}.`;
  }

  #fit(): void {
    const picture = this.#frame.querySelector("svg");
    if (!picture || !this.#frame.clientWidth) {
      return;
    }
    for (let round = 0; round < ROUNDS; round++) {
      const { x, y, width, height } = picture.getBBox();
      picture.setAttribute("viewBox", `${x - 4} ${y - 4} ${width + 8} ${height + 8}`);
      picture.style.setProperty("--label", `${LABEL / (picture.getScreenCTM()?.a ?? 1)}px`);
    }
    const taken: DOMRect[] = [];
    for (const label of picture.querySelectorAll("text")) {
      const box = label.getBoundingClientRect();
      const isCovered = taken.some((other) => overlap(box, other));
      label.classList.toggle("covered", isCovered);
      taken.push(...(isCovered ? [] : [box]));
    }
  }
}
