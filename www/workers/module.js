// Compiles the wasm module, from the site or from the offline file that carries it.

export async function compile() {
  if (INLINE_WASM) return WebAssembly.compile(Uint8Array.from(atob(INLINE_WASM), (letter) => letter.charCodeAt(0)));
  const response = await fetch("pinlay.wasm");
  if (!response.ok) throw new Error(`pinlay.wasm could not be loaded (${response.status})`);
  return WebAssembly.compile(await response.arrayBuffer());
}
