// Compiles each wasm module once, for the page and for every worker.

import * as rust from "../wasm/pinlay.js";

/** @param {string} name */
export async function compile(name) {
  const inline = INLINE_WASM[name];
  if (inline) return WebAssembly.compile(Uint8Array.from(atob(inline), (letter) => letter.charCodeAt(0)));
  const response = await fetch(name);
  if (!response.ok) throw new Error(`${name} could not be loaded (${response.status})`);
  return WebAssembly.compile(await response.arrayBuffer());
}

export const compiled = compile("pinlay.wasm");
export const loaded = compiled.then((module) => rust.default({ module_or_path: module }));
