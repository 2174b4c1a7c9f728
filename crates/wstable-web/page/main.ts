/** The page: whenever the form or the address changes, the answer and the pictures follow. */

import { control, form } from "./controls.js";
import { html, part } from "./dom.js";
import { commandLine, fields, fill, fragment } from "./form.js";
import { type Fields, type Reply, refusal } from "./messages.js";
import { Pictures } from "./pictures.js";
import { quotation, refusalNote, report } from "./report.js";
import { ALL_STEPS, Runner } from "./runner.js";

/** The bytes of an answer that are shown, and that can be copied. */
const SHOWN = 40_000;
const COPIED = 1 << 25;

/** In milliseconds: how long work may go on after a change, in the hope that its worker need not be replaced. */
const GRACE = 120;
/** Some browsers refuse to change the address more often. */
const ADDRESS_DELAY = 320;

const [answer, status, stop] = [part("answer"), part("status"), part<HTMLButtonElement>("stop")];
const copyButtons = [...document.querySelectorAll<HTMLButtonElement>("[data-copy]")];
const [runner, copier] = [new Runner(), new Runner()];
const pictures = new Pictures((weights, isMonomial) => {
  part<HTMLInputElement>("weights").value = weights.join();
  part<HTMLInputElement>("closure").checked ||= isMonomial;
  changed();
});

/** Counts the changes, so that work can tell whether it is still wanted. */
let turn = 0;
let working: Promise<unknown> = Promise.resolve();
let addressTimer = 0;

function setBusy(isBusy: boolean): void {
  answer.setAttribute("aria-busy", String(isBusy));
  stop.disabled = !isBusy;
}

/** Puts the cursor on a line and a column of a box. */
function pointAt(box: HTMLTextAreaElement, [line, column]: [number, number]): void {
  const lines = box.value.split("\n");
  const before = [...lines.slice(0, line - 1), [...(lines[line - 1] ?? "")].slice(0, column - 1).join("")].join("\n");
  box.focus();
  box.setSelectionRange(before.length, before.length + 1);
}

function show(reply: Reply): void {
  for (const button of copyButtons) {
    const format = button.dataset.copy ?? "";
    button.disabled = !["command", "link"].includes(format) && !("formats" in reply && reply.formats.includes(format));
  }
  for (const field of form.querySelectorAll("[aria-invalid]")) {
    field.removeAttribute("aria-invalid");
  }
  if ("text" in reply) {
    answer.replaceChildren(...report(reply));
    return;
  }
  const blamed = control(reply.field ?? "");
  blamed?.setAttribute("aria-invalid", "true");
  const label = blamed?.labels?.[0]?.querySelector("span")?.firstChild?.textContent?.trim();
  answer.replaceChildren(refusalNote(label && reply.field !== "ideal" ? `${label}: ${reply.refusal}` : reply.refusal));
  const { place } = reply;
  if (blamed && place) {
    answer.append(quotation(blamed.value, place));
  }
  if (blamed instanceof HTMLTextAreaElement && place) {
    const button = html("button", { type: "button" }, "Go to the place");
    button.addEventListener("click", () => pointAt(blamed, place));
    answer.append(button);
  }
}

async function compute(asked: Fields, own: number): Promise<void> {
  const drawn = pictures.draw(asked, () => own === turn);
  const reply = await runner.run({ fields: asked, format: "facts", steps: ALL_STEPS, room: SHOWN });
  if (reply && own === turn) {
    show(reply);
  }
  await drawn;
  if (own === turn) {
    setBusy(false);
  }
}

async function update(): Promise<void> {
  const own = ++turn;
  setBusy(true);
  status.textContent = "";
  await Promise.race([working, new Promise((resolve) => setTimeout(resolve, GRACE))]);
  if (own === turn) {
    working = compute(fields(), own);
  }
}

function halt(words: string): void {
  turn++;
  for (const work of [runner, copier, pictures]) {
    work.stop();
  }
  part("pictures").hidden = true;
  setBusy(false);
  show(refusal(words));
}

function changed(): void {
  const address = fragment(fields());
  const write = (): void => history.replaceState(null, "", address);
  clearTimeout(addressTimer);
  addressTimer = setTimeout(write, ADDRESS_DELAY);
  update();
}

function followAddress(): void {
  clearTimeout(addressTimer);
  const problem = fill(location.hash || part<HTMLAnchorElement>("first-example").hash);
  if (problem) {
    halt(problem);
  } else {
    update();
  }
}

async function copied(format: string): Promise<string> {
  if (format === "command" || format === "link") {
    return format === "link" ? new URL(fragment(fields()), location.href).href : commandLine(fields());
  }
  const own = turn;
  setBusy(true);
  const reply = await copier.run({ fields: fields(), format, steps: ALL_STEPS, room: COPIED });
  if (own === turn) {
    setBusy(false);
  }
  if (!reply || "refusal" in reply || reply.isCut) {
    throw new Error(
      !reply ? "it was stopped" : "refusal" in reply ? reply.refusal : "it is too long; run the command line",
    );
  }
  return reply.text;
}

async function copy(button: HTMLButtonElement): Promise<void> {
  let text: string | undefined;
  try {
    text = await copied(button.dataset.copy ?? "");
    await navigator.clipboard.writeText(text);
    status.textContent = `Copied: ${button.textContent}.`;
  } catch (error) {
    // A browser may keep its clipboard from a page, but not from the user.
    const box = html("textarea", { readonly: "", rows: 4, "aria-label": "The text to copy" }, text ?? "");
    status.replaceChildren(
      ...(text === undefined ? [`Not copied: ${(error as Error).message}.`] : ["Copy it from here:", box]),
    );
  }
}

form.addEventListener("input", changed);
form.addEventListener("submit", (event) => event.preventDefault());
stop.addEventListener("click", () => halt("Stopped. Change anything to ask again."));
for (const button of copyButtons) {
  button.addEventListener("click", () => copy(button));
}
addEventListener("hashchange", followAddress);
followAddress();
