// Compiles a wasm module, from the site or from the offline file that carries it.

/** @param {string} name */
export async function compile(name) {
  const inline = INLINE_WASM[name];
  if (inline) return WebAssembly.compile(Uint8Array.from(atob(inline), (letter) => letter.charCodeAt(0)));
  const response = await fetch(name);
  if (!response.ok) throw new Error(`${name} could not be loaded (${response.status})`);
  return WebAssembly.compile(await response.arrayBuffer());
}
