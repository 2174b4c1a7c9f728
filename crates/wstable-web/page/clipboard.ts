/** Copies: of the answer on the screen in each format, and of what is selected in it. */

import { fragment } from "./address.js";
import { html, part } from "./dom.js";
import { commandLine, fields } from "./form.js";
import type { Reply } from "./messages.js";
import { ALL_STEPS, type Runner } from "./runner.js";

/** The most bytes of a copy. */
const ROOM = 1 << 25;

const [answer, status] = [part("answer"), part("status")];
const buttons = [...document.querySelectorAll<HTMLButtonElement>("[data-copy]")];
const formatOf = (button: HTMLButtonElement): string => button.dataset.copy ?? "";

/** The copies of the answer on the screen. They are written from the answer that the worker keeps. */
export class Copies {
  readonly #runner: Runner;
  #written = new Map<string, Reply | Promise<Reply | undefined>>();
  /** Whether the worker still keeps the answer on the screen. */
  #isKept = false;

  constructor(runner: Runner) {
    this.#runner = runner;
    for (const button of buttons) {
      button.addEventListener("click", () => this.#copy(button));
    }
  }

  /** Offers the formats of `reply`. Unless it is long, all are written now, so that no press need wait. */
  offer(reply: Reply): void {
    [this.#written, this.#isKept] = [new Map(), true];
    for (const button of buttons) {
      const isFormat = "formats" in reply && reply.formats.includes(formatOf(button));
      button.disabled = !isFormat && !["command", "link"].includes(formatOf(button));
      if (isFormat && !reply.isCut) {
        this.#write(formatOf(button));
      }
    }
  }

  /** Hears that another question has taken the worker. */
  release(): void {
    this.#isKept = false;
  }

  #write(format: string): Reply | Promise<Reply | undefined> | undefined {
    const written = this.#written;
    if (this.#isKept && !written.has(format)) {
      const pending = this.#runner.run({ format, steps: ALL_STEPS, room: ROOM });
      written.set(format, pending);
      pending.then((reply) => reply && written.set(format, reply));
    }
    return written.get(format);
  }

  async #copy(button: HTMLButtonElement): Promise<void> {
    const format = formatOf(button);
    if (format === "command" || format === "link") {
      return put(format === "link" ? new URL(fragment(fields()), location.href).href : commandLine(fields()), button);
    }
    status.textContent = "Copying…";
    // Safari lets a page copy only before it has waited for anything.
    const known = this.#write(format);
    const reply = known instanceof Promise ? await known : known;
    if (reply && "text" in reply && !reply.isCut) {
      return put(reply.text, button);
    }
    const reason = reply && "refusal" in reply ? reply.refusal : "it is too long; run the command line";
    status.textContent = `Not copied: ${reply ? reason : "the question has changed"}.`;
  }
}

async function put(text: string, button: HTMLButtonElement): Promise<void> {
  // The words go when the question changes, and must not come back under the next answer.
  const words = html("span");
  status.replaceChildren(words);
  try {
    await navigator.clipboard.writeText(text);
    words.append(`Copied: ${button.textContent}.`);
  } catch {
    // A browser may keep its clipboard from a page, but not from the user.
    words.append("Copy it from here:", html("textarea", { readonly: "", rows: 4, "aria-label": "The text" }, text));
  }
}

const AFTER: Record<string, string> = { dt: ": ", td: " ", th: " ", tr: "\n", dd: "\n", p: "\n", h2: "\n" };

/** The text of what `range` touches in `node`, with each formula whole and as it is typed. */
function plain(node: Node, range: Range): string {
  if (!range.intersectsNode(node) || node instanceof HTMLButtonElement) {
    return "";
  }
  if (!(node instanceof Element)) {
    const end = node === range.endContainer ? range.endOffset : undefined;
    return node.textContent?.slice(node === range.startContainer ? range.startOffset : 0, end) ?? "";
  }
  const text = node.getAttribute("data-source") ?? [...node.childNodes].map((child) => plain(child, range)).join("");
  return text && text + (AFTER[node.localName] ?? "");
}

document.addEventListener("copy", (event) => {
  const selection = getSelection();
  const range = selection?.rangeCount && !selection.isCollapsed ? selection.getRangeAt(0) : undefined;
  if (range?.intersectsNode(answer) && part("result").contains(range.commonAncestorContainer)) {
    event.clipboardData?.setData("text/plain", plain(answer, range).replaceAll(" \n", "\n").trim());
    event.preventDefault();
  }
});
