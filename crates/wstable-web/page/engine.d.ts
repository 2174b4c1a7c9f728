/** The module that wasm-bindgen writes for `src/lib.rs`. */

export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
export function answer(fields: string | undefined, format: string, steps: bigint, room: number): string;
export function outOfMemory(): string;
