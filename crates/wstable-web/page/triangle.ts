/** The weights as a point that can be moved: in a triangle for three variables, and on a segment for two. */

import { svg } from "./dom.js";

type Place = [number, number];

/** What `cone` writes. Each ray and each inequality has an entry for each variable. */
export interface Region {
  rays: number[][];
  inequalities: { normal: number[]; strict: boolean }[];
}

const SIDE = 400;
const HEIGHT = 0.866 * SIDE;

/** The point takes no larger weights. */
const LARGEST = 24;

/** How many pixels away small weights still win over those that are larger by 1. */
const PULL = 0.7;

/** (1,0,0) is at the lower left, (1,1,0) at the lower right, and (1,1,1) at the top. */
function place([a = 1, b = 0, c = 0]: number[]): Place {
  return [(SIDE * (b - c / 2)) / a, (-HEIGHT * c) / a];
}

const distance = ([x, y]: Place, [u, v]: Place): number => Math.hypot(x - u, y - v);

function* smallWeights(count: number, start: number[] = []): Generator<number[]> {
  for (let next = 1; next <= (start.at(-1) ?? LARGEST); next++) {
    if (start.length + 1 === count) {
      yield [...start, next];
    } else {
      yield* smallWeights(count, [...start, next]);
    }
  }
}

/** The first of the weights with the least cost, so that none has a common factor. */
function cheapest(count: number, cost: (at: Place) => number): number[] | undefined {
  let best: [number, number[] | undefined] = [Infinity, undefined];
  for (const weights of smallWeights(count)) {
    const total = cost(place(weights)) + PULL * (weights[0] ?? 0);
    best = total < best[0] ? [total, weights] : best;
  }
  return best[1];
}

const ARROWS: Record<string, Place> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Triangle {
  #weights: number[] = [];
  readonly #frame: HTMLElement;
  readonly #picture = svg("svg") as SVGSVGElement;
  readonly #ground = svg("g");
  readonly #point = svg("g", { class: "point" });

  constructor(frame: HTMLElement, onMove: (weights: number[]) => void) {
    this.#frame = frame;
    this.#picture.append(this.#ground, this.#point);
    frame.append(this.#picture);
    const move = (weights: number[] | undefined): void => {
      if (weights && weights.join() !== this.#weights.join()) {
        this.#mark(weights);
        onMove(weights);
      }
    };
    const follow = ({ clientX, clientY }: PointerEvent): void => {
      const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.#picture.getScreenCTM()?.inverse());
      move(cheapest(this.#weights.length, (at) => distance(at, [x, this.#weights.length === 2 ? 0 : y])));
    };
    frame.onpointerdown = (event) => {
      frame.setPointerCapture(event.pointerId);
      follow(event);
    };
    frame.onpointermove = (event) => frame.hasPointerCapture(event.pointerId) && follow(event);
    frame.onkeydown = (event) => {
      const [dx, dy] = ARROWS[event.key] ?? [];
      if (dx !== undefined && dy !== undefined) {
        event.preventDefault();
        const [x, y] = place(this.#weights);
        const isAhead = ([u, v]: Place): boolean => (u - x) * dx + (v - y) * dy > 4;
        move(
          cheapest(this.#weights.length, (at) => (isAhead(at) ? distance(at, [x + 22 * dx, y + 22 * dy]) : Infinity)),
        );
      }
    };
  }

  /** Draws the weights, and any region in which the ideal is principal. */
  draw(weights: number[], region: Region | undefined, isMoving: boolean): void {
    const corners = weights.map((_, last) => weights.map((_, k) => Number(k <= last)));
    const top = weights.length === 3 ? HEIGHT + 34 : 44;
    this.#picture.setAttribute("viewBox", `-40 ${-top} ${SIDE + 80} ${top + 40}`);
    const label = (corner: number[]): Element => {
      const [x, y] = place(corner);
      return svg("text", { x, y: y < 0 ? y - 14 : 28 }, `(${corner})`);
    };
    const chamber = svg("polygon", { class: "chamber", points: corners.map(place).join(" ") });
    this.#ground.replaceChildren(chamber, ...(region ? shapes(region) : []), ...corners.map(label));
    if (!isMoving) {
      this.#mark(weights);
    }
  }

  #mark(weights: number[]): void {
    this.#weights = weights;
    const [x, y] = place(weights);
    const name = svg(
      "text",
      weights.length === 2 ? { x, y: y - 18 } : { x: x + (x > 300 ? -52 : 52), y: y + 5 },
      `(${weights})`,
    );
    this.#point.replaceChildren(svg("circle", { cx: x, cy: y, r: 9 }), name);
    this.#frame.setAttribute("aria-valuetext", weights.join(", "));
  }
}

/** The region, and its sides, which are dashed where they do not belong to it. */
function shapes({ rays, inequalities }: Region): Element[] {
  const corners = rays.map(place);
  const mean = (axis: 0 | 1): number => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length;
  const angle = ([x, y]: Place): number => Math.atan2(y - mean(1), x - mean(0));
  const side = ({ normal, strict }: Region["inequalities"][number]): Element => {
    const ends = rays
      .filter((ray) => ray.reduce((sum, entry, k) => sum + entry * (normal[k] ?? 0), 0) === 0)
      .map(place);
    const [x = 0] = ends[0] ?? [];
    const points = ends.length > 1 ? ends.join(" ") : `${x},-11 ${x},11`;
    return svg("polyline", { class: strict ? "side open" : "side", points });
  };
  const points = corners.toSorted((a, b) => angle(a) - angle(b)).join(" ");
  return [svg("polygon", { class: rays.length > 2 ? "region" : "region flat", points }), ...inequalities.map(side)];
}
