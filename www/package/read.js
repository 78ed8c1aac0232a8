// `read`: files in any format, as a problem file. index.d.ts documents it.

import * as rust from "../wasm/pinlay.js";
import { toJson } from "./json.js";
import { load } from "./modules.js";

/** @typedef {import("./index.js").ReadOptions} ReadOptions */
/** @typedef {import("./index.js").NamedFile} NamedFile */

/** @param {NamedFile | File} file */
async function readable(file) {
  const name = file.name ?? "";
  const contents = "arrayBuffer" in file ? await file.arrayBuffer() : file.contents;
  if (contents == null) throw new TypeError(`the file "${name}" has no contents: give {name, contents}`);
  const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : new Uint8Array(contents);
  return { name, bytes };
}

/**
 * @param {NamedFile["contents"] | (NamedFile | File)[]} source
 * @param {string | ReadOptions} [second] the file's name, or the options
 * @param {ReadOptions} [third]
 */
export async function read(source, second, third) {
  await load();
  const name = typeof second === "string" ? second : "";
  const options = (typeof second === "object" ? second : undefined) ?? third ?? {};
  const files = await Promise.all((Array.isArray(source) ? source : [{ name, contents: source }]).map(readable));
  const { problem, format, notices, qaplib } = rust.readWith(files, toJson(options));
  return { problem: JSON.parse(rust.problemFile(problem, undefined, qaplib)), format, notices };
}
