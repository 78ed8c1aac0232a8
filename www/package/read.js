// `read`: files in any format, as a problem file. index.d.ts documents it.

import * as rust from "../wasm/pinlay.js";
import { isZipped, unpackWorkbook } from "../workers/workbook.js";
import { compile, load } from "./modules.js";
import { knownOptions } from "./options.js";

/** @typedef {import("./index.js").ReadOptions} ReadOptions */
/** @typedef {import("./index.js").NamedFile} NamedFile */

const OPTIONS = ["format", "sheet", "columns", "header", "separator", "decimal", "unweighted", "names", "board"];

/** @param {NamedFile | File} file */
async function readable(file) {
  const name = file.name ?? "";
  const contents = "arrayBuffer" in file ? await file.arrayBuffer() : file.contents;
  if (contents == null) throw new TypeError(`the file "${name}" has no contents: give {name, contents}`);
  const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : new Uint8Array(contents);
  if (!isZipped(bytes)) return { name, bytes };
  return unpackWorkbook({ name, bytes }, await compile(new URL("site/workbook.wasm", import.meta.url)));
}

/**
 * A message advises flags as the command spells them, so their values are taken in that spelling too.
 * @param {Omit<ReadOptions, "board">} options
 */
function forRust({ sheet, columns, header, ...others }) {
  return /** @type {rust.ReadOptions} */ ({
    ...others,
    sheet: sheet?.toString(),
    columns: typeof columns === "string" ? columns.split(",") : columns?.map(String),
    header: header === "yes" || header === "no" ? header === "yes" : header,
  });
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
  const { board = "", ...reading } = knownOptions(options, OPTIONS, "read");
  const files = await Promise.all((Array.isArray(source) ? source : [{ name, contents: source }]).map(readable));
  const { problem, format, notices, qaplib } = rust.read(files, forRust(reading), [board].flat().join("x"));
  return { problem: JSON.parse(rust.problemFile(problem, undefined, qaplib)), format, notices };
}
