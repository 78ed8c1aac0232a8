// Compiles the wasm module once, for the page and for every worker.

import * as rust from "../wasm/pinlay.js";

async function compile() {
  if (INLINE_WASM) return WebAssembly.compile(Uint8Array.from(atob(INLINE_WASM), (letter) => letter.charCodeAt(0)));
  const response = await fetch("pinlay.wasm");
  if (!response.ok) throw new Error(`pinlay.wasm could not be loaded (${response.status})`);
  return WebAssembly.compile(await response.arrayBuffer());
}

export const compiled = compile();
export const loaded = compiled.then((module) => rust.default({ module_or_path: module }));
