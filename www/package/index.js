// The npm package's solver. index.d.ts documents it.

import * as rust from "../wasm/pinlay.js";

/** @type {Promise<unknown> | undefined} */
let loading;

async function load() {
  const url = new URL("site/pinlay.wasm", import.meta.url);
  // The name is held in a variable so that bundlers for the browser leave it alone.
  const files = "node:fs/promises";
  const bytes = url.protocol === "file:" ? (await import(files)).readFile(url) : (await fetch(url)).arrayBuffer();
  return rust.default({ module_or_path: await bytes });
}

/**
 * @param {string | Uint8Array} contents
 * @param {string} name
 */
async function parse(contents, name) {
  await (loading ??= load());
  const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
  return rust.read([{ name, bytes }], {}, "");
}

/**
 * @param {object} problem
 * @param {object} [options]
 */
export async function solve(problem, options = {}) {
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value != null));
  const parsed = await parse(JSON.stringify(problem), "");
  const run = new rust.Run(parsed.problem, given, false);
  try {
    while (!run.isDone()) run.step();
    return JSON.parse(run.result());
  } finally {
    run.free();
  }
}

/** @param {string | Uint8Array} contents */
export async function read(contents, name = "") {
  const { problem, format, notices, qaplib } = await parse(contents, name);
  return { problem: JSON.parse(rust.problemFile(problem, undefined, qaplib)), format, notices };
}

/** @param {string} name */
export async function example(name) {
  await (loading ??= load());
  return JSON.parse(rust.problemFile(rust.example(name, {})));
}
