/** The page: whenever the form or the address changes, the answer and the pictures follow. */

import { pairs, readAddress, writeAddress } from "./address.js";
import { Copies } from "./clipboard.js";
import { commandNamed, control, controls, filled, form, setValue } from "./controls.js";
import { part } from "./dom.js";
import { fields, fill } from "./form.js";
import type { Fields, Reply, Way } from "./messages.js";
import { Pictures } from "./pictures.js";
import { clearBlame, explain } from "./refusal.js";
import { report } from "./report.js";
import { ALL_STEPS, Runner } from "./runner.js";

/** The bytes of an answer that are shown, or folded. */
const SHOWN = 250_000;

/** Nobody asked for the pictures, so they get little. */
const PICTURE_STEPS = 1_000_000_000n;

/** In milliseconds: how long work may go on after a change, in the hope that its worker need not be replaced. */
const GRACE = 120;

const [answer, status, stop] = [part("answer"), part("status"), part<HTMLButtonElement>("stop")];
const examples = [...document.querySelectorAll<HTMLAnchorElement>("nav a")].map(({ hash }) => hash);
const runner = new Runner();
const copies = new Copies(runner);
const pictures = new Pictures(moveWeights, () => writeAddress(fields()));

/** Counts the changes, so that work can tell whether it is still wanted. */
let turn = 0;
let working: Promise<unknown> = Promise.resolve();

/** The settings that came with an example, and that the user has not touched. They go with its ideal. */
let borrowed: string[] = [];

function setBusy(isBusy: boolean): void {
  answer.setAttribute("aria-busy", String(isBusy));
  part("pictures").setAttribute("aria-busy", String(isBusy));
  stop.disabled = !isBusy;
}

function show(reply: Reply, asked: Fields): void {
  copies.offer(reply);
  clearBlame();
  answer.replaceChildren(...("text" in reply ? report(reply) : explain(reply, (way) => take(way, reply.field, asked))));
  if ("refusal" in reply) {
    pictures.dim(asked);
  }
}

async function compute(asked: Fields, own: number): Promise<void> {
  copies.release();
  const reply = await runner.run({ fields: asked, format: "facts", steps: ALL_STEPS, room: SHOWN });
  if (!reply || own !== turn) {
    return;
  }
  show(reply, asked);
  if ("text" in reply) {
    // The answer is not kept dim for the sake of its pictures.
    answer.classList.add("fresh");
    const drawn = await runner.run({ format: "pictures", steps: PICTURE_STEPS, room: 0 });
    if (own === turn) {
      pictures.draw(drawn && "text" in drawn ? JSON.parse(drawn.text) : null, asked);
    }
  }
  if (own === turn) {
    setBusy(false);
  }
}

function begin(): number {
  answer.classList.remove("fresh");
  setBusy(true);
  status.textContent = "";
  return ++turn;
}

async function update(): Promise<void> {
  const own = begin();
  await Promise.race([working, new Promise((resolve) => setTimeout(resolve, GRACE))]);
  if (own === turn) {
    working = compute(fields(), own);
  }
}

function halt(words: string): void {
  turn++;
  runner.stop();
  setBusy(false);
  show({ refusal: words }, fields());
}

function changed(): void {
  writeAddress(fields());
  update();
}

function set(key: string, value: string): void {
  const box = control(key);
  borrowed = borrowed.filter((other) => other !== key);
  if (box) {
    setValue(box, value);
  }
}

/** Asks the same question at other weights. Polynomials keep the `grading` in which they were read. */
function moveWeights(weights: number[], grading: string[] | null): void {
  if (grading && !filled(part("grading"))) {
    set("grading", grading.join());
  }
  set("weights", weights.join());
  update();
}

/** Takes a way out of the refusal of `asked`, for which the ideal in the box `blamed` may be replaced. */
async function take(way: Way, blamed: string | null | undefined, asked: Fields): Promise<void> {
  if ("field" in way) {
    set(way.field, way.value);
    return changed();
  }
  const [own, box, { question: _, ...settings }] = [begin(), blamed === "other" ? "other" : "ideal", asked];
  const question = { ...settings, ideal: asked[box] ?? "", question: way.command };
  const reply = await runner.run({ fields: question, format: "m2", steps: ALL_STEPS, room: SHOWN });
  if (reply && own === turn) {
    if ("refusal" in reply || reply.isCut) {
      return halt("refusal" in reply ? reply.refusal : `“${commandNamed(way.command)?.title}” is too long for the box`);
    }
    set(box, reply.text.trim());
    set("name", "");
    changed();
  }
}

function followAddress(): void {
  const address = readAddress() || (examples[0] ?? "");
  const problem = fill(address);
  const keys = examples.includes(address) ? pairs(address).map(([key]) => key) : [];
  borrowed = keys.filter((key) => !["ideal", "question"].includes(key));
  if (problem) {
    halt(problem);
  } else {
    update();
  }
}

const ideal = part<HTMLTextAreaElement>("ideal");
ideal.addEventListener("beforeinput", () => {
  if (ideal.selectionEnd - ideal.selectionStart === ideal.value.length) {
    for (const key of borrowed) {
      set(key, "");
    }
  }
});
for (const box of controls) {
  box.addEventListener("input", () => {
    borrowed = borrowed.filter((key) => key !== box.name);
    changed();
  });
}
form.addEventListener("submit", (event) => event.preventDefault());
stop.addEventListener("click", () => halt("Stopped. Change anything to ask again."));
addEventListener("hashchange", followAddress);
followAddress();
