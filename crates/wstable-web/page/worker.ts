/** Runs the engine. The first message is its compiled module, and each later one a job. */

import init, { answer, outOfMemory } from "./engine.js";
import type { Done, Job, Reply } from "./messages.js";

/** WebAssembly never gives memory back. */
const MOST_KEPT_BYTES = 256 << 20;

let panic: string | undefined;
Object.assign(globalThis, {
  notePanic: (message: string): void => {
    panic = message;
  },
});

/** The engine's memory, and its refusal for when that has run out and it can say no more. */
let engine: Promise<[WebAssembly.Memory, Reply]>;

async function start(module: WebAssembly.Module): Promise<[WebAssembly.Memory, Reply]> {
  const { memory } = (await init({ module_or_path: module })) as { memory: WebAssembly.Memory };
  return [memory, JSON.parse(outOfMemory())];
}

async function run({ fields, format, steps, room }: Job): Promise<Done> {
  let noMemory: Reply | undefined;
  try {
    const [memory, refused] = await engine;
    noMemory = refused;
    const reply: Reply = JSON.parse(answer(fields && JSON.stringify(fields), format, steps, room));
    return { reply, isSpent: memory.buffer.byteLength > MOST_KEPT_BYTES };
  } catch (error) {
    const isAbort = error instanceof WebAssembly.RuntimeError && /unreachable/i.test(error.message) && !panic;
    const fault = { refusal: `wstable has a fault of its own, please report it: ${panic ?? error}` };
    return { reply: (isAbort && noMemory) || fault, isSpent: true };
  }
}

self.onmessage = async ({ data }: MessageEvent<WebAssembly.Module | Job>): Promise<void> => {
  if (data instanceof WebAssembly.Module) {
    engine = start(data);
  } else {
    self.postMessage(await run(data as Job));
  }
};
