/** The page's side of the worker. A computation cannot hear a message, so to stop one is to replace the worker. */

import type { Done, Job, Reply } from "./messages.js";

/** The work limit of the program. */
export const ALL_STEPS = 600_000_000_000n;

// `compileStreaming` would need a host that knows the type of the file.
const compiled: Promise<WebAssembly.Module> = fetch(new URL("engine_bg.wasm", import.meta.url))
  .then((response) => response.arrayBuffer())
  .then((bytes) => WebAssembly.compile(bytes));

const UNLOADED = { refusal: "the engine could not be loaded; reload the page" };

/** One worker, which does its jobs in turn and keeps the answer to the last question. */
export class Runner {
  #worker: Worker | undefined;
  #waiting: ((reply: Reply | undefined) => void)[] = [];
  #isSpent = false;

  /** The reply, or nothing if the job was stopped. A new question stops all earlier jobs. */
  run(job: Job): Promise<Reply | undefined> {
    if (job.fields && (this.#isSpent || this.#waiting.length > 0)) {
      this.#end(undefined);
    }
    const worker = this.#worker ?? (job.fields && this.#start());
    if (!worker) {
      return Promise.resolve(undefined);
    }
    compiled.then(
      () => worker.postMessage(job),
      () => this.#end(UNLOADED),
    );
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  stop(): void {
    if (this.#waiting.length > 0) {
      this.#end(undefined);
    }
  }

  #start(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Done>) => {
      if (worker === this.#worker) {
        this.#isSpent ||= data.isSpent;
        this.#waiting.shift()?.(data.reply);
      }
    };
    worker.onerror = () => worker === this.#worker && this.#end(UNLOADED);
    compiled.then(
      (module) => worker.postMessage(module),
      () => undefined,
    );
    this.#worker = worker;
    return worker;
  }

  #end(reply: Reply | undefined): void {
    this.#worker?.terminate();
    [this.#worker, this.#isSpent] = [undefined, false];
    for (const finish of this.#waiting.splice(0)) {
      finish(reply);
    }
  }
}
