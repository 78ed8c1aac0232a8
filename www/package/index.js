// The npm package's solver. index.d.ts documents it.

import * as rust from "../wasm/pinlay.js";
import { isZipped, unpackWorkbook } from "../workers/workbook.js";

/** @type {Promise<unknown> | undefined} */
let loading;

/** @param {string} name */
async function compile(name) {
  const url = new URL(`site/${name}`, import.meta.url);
  // The name is held in a variable so that bundlers for the browser leave it alone.
  const files = "node:fs/promises";
  const bytes = url.protocol === "file:" ? (await import(files)).readFile(url) : (await fetch(url)).arrayBuffer();
  return WebAssembly.compile(await bytes);
}

const load = async () => rust.default({ module_or_path: await compile("pinlay.wasm") });

/**
 * @param {string | Uint8Array} contents
 * @param {string} name
 */
async function parse(contents, name) {
  await (loading ??= load());
  const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
  const file = isZipped(bytes)
    ? await unpackWorkbook({ name, bytes }, await compile("workbook.wasm"))
    : { name, bytes };
  return rust.read([file], {}, "");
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
