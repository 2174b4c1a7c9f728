/** The page's side of the worker. A computation cannot hear a message, so to stop one is to replace the worker. */

import { type Done, type Job, type Reply, refusal } from "./messages.js";

/** The work limit of the program. */
export const ALL_STEPS = 600_000_000_000n;

// `compileStreaming` would need a host that knows the type of the file.
const compiled: Promise<WebAssembly.Module> = fetch(new URL("engine_bg.wasm", import.meta.url))
  .then((response) => response.arrayBuffer())
  .then((bytes) => WebAssembly.compile(bytes));

/** One worker, which does one job at a time. */
export class Runner {
  #worker: Worker | undefined;
  #finish: ((reply: Reply | undefined) => void) | undefined;

  /** The reply, or nothing if the job was stopped. Any earlier job is stopped. */
  run(job: Job): Promise<Reply | undefined> {
    this.stop();
    const isNew = !this.#worker;
    const worker = this.#worker ?? new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    this.#worker = worker;
    return new Promise((resolve) => {
      this.#finish = resolve;
      const end = (reply: Reply, isSpent: boolean): void => {
        if (this.#finish === resolve) {
          this.#end(reply, isSpent);
        }
      };
      const fail = (): void => end(refusal("the engine could not be loaded; reload the page"), true);
      worker.onmessage = ({ data }: MessageEvent<Done>) => end(data.reply, data.isSpent);
      worker.onerror = fail;
      compiled.then((module) => {
        if (isNew) {
          worker.postMessage(module);
        }
        worker.postMessage(job);
      }, fail);
    });
  }

  stop(): void {
    if (this.#finish) {
      this.#end(undefined, true);
    }
  }

  #end(reply: Reply | undefined, isSpent: boolean): void {
    if (isSpent) {
      this.#worker?.terminate();
      this.#worker = undefined;
    }
    this.#finish?.(reply);
    this.#finish = undefined;
  }
}
