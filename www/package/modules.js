// The package's wasm module.

import * as rust from "../wasm/pinlay.js";

/**
 * One of Node's own modules. Its name is an argument so that bundlers for the browser leave it alone.
 * @param {string} name
 */
export const fromNode = (name) => import(/* @vite-ignore */ /* webpackIgnore: true */ `node:${name}`);

/** @param {URL} url */
async function compile(url) {
  if (url.protocol === "file:") return WebAssembly.compile(await (await fromNode("fs/promises")).readFile(url));
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be loaded (${response.status})`);
  return WebAssembly.compile(await response.arrayBuffer());
}

/** @type {Promise<WebAssembly.Module> | undefined} */
let loading;

/** Starts the module on this thread, and gives it for workers to start too. */
export function load() {
  loading ??= compile(new URL("./site/pinlay.wasm", import.meta.url)).then(async (module) => {
    await rust.default({ module_or_path: module });
    return module;
  });
  return loading;
}
