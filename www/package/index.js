// The npm package. index.d.ts documents it.

import * as rust from "../wasm/pinlay.js";
import { load } from "./modules.js";

export { read } from "./read.js";
export { solve } from "./solve.js";

/** @param {string} name */
export async function example(name) {
  await load();
  return JSON.parse(rust.problemFile(rust.example(name, {})));
}
