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

/** The point stops at no larger weights, in two variables and in three, but for the ends of a region. */
const LARGEST: Record<number, number> = { 2: 12, 3: 24 };

/** How many pixels away small weights still win over those that are larger by 1. */
const PULL = 0.7;

/** How far an arrow key aims in the triangle, and how far a finger goes sideways before it drags the point. */
const STRIDE = 22;
const SLACK = 10;

/** (1,0,0) is at the lower left, (1,1,0) at the lower right, and (1,1,1) at the top. */
function place([a = 1, b = 0, c = 0]: number[]): Place {
  return [(SIDE * (b - c / 2)) / a, (-HEIGHT * c) / a];
}

const distance = ([x, y]: Place, [u, v]: Place): number => Math.hypot(x - u, y - v);

function* smallWeights(count: number, start: number[] = []): Generator<number[]> {
  for (let next = 1; next <= (start.at(-1) ?? LARGEST[count] ?? 0); next++) {
    if (start.length + 1 === count) {
      yield [...start, next];
    } else {
      yield* smallWeights(count, [...start, next]);
    }
  }
}

/** The first of `stops` with the least cost, so that it has no common factor. */
function cheapest(stops: number[][], cost: (at: Place, size: number) => number): number[] | undefined {
  let best: [number, number[] | undefined] = [Infinity, undefined];
  for (const weights of stops) {
    const total = cost(place(weights), weights[0] ?? 0);
    best = total < best[0] - 1e-9 ? [total, weights] : best;
  }
  return best[1];
}

const ARROWS: Record<string, Place> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

const hasModifier = (event: MouseEvent | KeyboardEvent): boolean =>
  event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;

export class Triangle {
  #weights: number[] = [];
  /** The weights that the point can take. */
  #stops: number[][] = [];
  /** Where a press began, whether it drags yet, and the way from the screen to the picture as it was then. */
  #press: { start: Place; isDrag: boolean; inverse: DOMMatrix | undefined } | undefined;
  readonly #frame: HTMLElement;
  readonly #onMove: (weights: number[]) => void;
  readonly #picture = svg("svg") as SVGSVGElement;
  readonly #ground = svg("g");
  readonly #point = svg("g", { class: "point" });

  constructor(frame: HTMLElement, onMove: (weights: number[]) => void, onRest: () => void) {
    [this.#frame, this.#onMove] = [frame, onMove];
    this.#picture.append(this.#ground, this.#point);
    frame.append(this.#picture);
    // A finger may be scrolling. It moves the point by a tap, or by a drag that begins sideways.
    frame.onpointerdown = (event) => {
      if (event.button === 0 && event.isPrimary && !hasModifier(event)) {
        const isDrag = event.pointerType === "mouse";
        this.#press = {
          start: [event.clientX, event.clientY],
          isDrag,
          inverse: this.#picture.getScreenCTM()?.inverse(),
        };
        if (isDrag) {
          frame.setPointerCapture(event.pointerId);
          this.#follow(event);
        }
      }
    };
    frame.onpointermove = (event) => {
      if (this.#press) {
        const [x, y] = this.#press.start;
        this.#press.isDrag ||= Math.abs(event.clientX - x) > SLACK + 2 * Math.abs(event.clientY - y);
        if (this.#press.isDrag) {
          this.#follow(event);
        }
      }
    };
    frame.onpointerup = frame.onpointercancel = (event) => {
      const press = this.#press;
      const isTap =
        press && event.type === "pointerup" && distance(press.start, [event.clientX, event.clientY]) < SLACK;
      if (isTap) {
        this.#follow(event);
      }
      this.#press = undefined;
      if (isTap || press?.isDrag) {
        onRest();
      }
    };
    frame.onkeydown = (event) => {
      const direction = ARROWS[event.key];
      if (direction && !hasModifier(event)) {
        event.preventDefault();
        this.#step(direction);
        onRest();
      }
    };
  }

  #move(weights: number[] | undefined): void {
    if (weights && weights.join() !== this.#weights.join()) {
      this.#mark(weights);
      this.#onMove(weights);
    }
  }

  #follow({ clientX, clientY }: PointerEvent): void {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.#press?.inverse);
    const isFlat = this.#weights.length === 2;
    this.#move(cheapest(this.#stops, (at, size) => distance(at, [x, isFlat ? 0 : y]) + PULL * size));
  }

  /** On the segment it goes to the next stop, and in the triangle to small weights about a stride away. */
  #step([dx, dy]: Place): void {
    const [x, y] = place(this.#weights);
    const cost = ([u, v]: Place, size: number): number => {
      const ahead = (u - x) * dx + (v - y) * dy;
      if (this.#weights.length === 2) {
        return ahead > 1e-6 ? ahead : Infinity;
      }
      return ahead > 4 ? distance([u, v], [x + STRIDE * dx, y + STRIDE * dy]) + PULL * size : Infinity;
    };
    this.#move(cheapest(this.#stops, cost));
  }

  /** Draws the weights, and any region in which the ideal is principal. */
  draw(weights: number[], region: Region | undefined): void {
    const corners = weights.map((_, last) => weights.map((_, k) => Number(k <= last)));
    const ends = (region?.rays ?? []).filter((ray) => !ray.includes(0));
    this.#stops = [...smallWeights(weights.length), ...ends];
    const top = weights.length === 3 ? HEIGHT + 38 : 48;
    this.#picture.setAttribute("viewBox", `-44 ${-top} ${SIDE + 88} ${top + 44}`);
    const label = (corner: number[]): Element => {
      const [x, y] = place(corner);
      return svg("text", { x, y: y < 0 ? y - 14 : 34 }, `(${corner})`);
    };
    const chamber = svg("polygon", { class: "chamber", points: corners.map(place).join(" ") });
    const ticks = weights.length === 2 ? this.#stops.map((stop) => `M${place(stop)[0]} -4v8`).join("") : "";
    const marks = [svg("path", { class: "ticks", d: ticks }), ...corners.map(label)];
    this.#ground.replaceChildren(chamber, ...(region ? shapes(region) : []), ...marks);
    this.#mark(weights);
  }

  #mark(weights: number[]): void {
    this.#weights = weights;
    const [x, y] = place(weights);
    const name = svg(
      "text",
      weights.length === 2 ? { x, y: y - 18 } : { x: x + (x > 280 ? -62 : 62), y: y + 5 },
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
