// Workbooks are unpacked by a wasm module of their own, which is loaded only when one is met.

import { unzippedLimit } from "../wasm/pinlay.js";
import start, { unpack } from "../wasm/pinlay_workbook.js";

/** @param {Uint8Array} bytes */
export const isZipped = (bytes) => String.fromCharCode(...bytes.subarray(0, 4)) === "PK\x03\x04";

/**
 * The file in the form that the main module reads.
 * @param {InputFile} file
 * @param {WebAssembly.Module} module workbook.wasm
 * @returns {Promise<InputFile>}
 */
export async function unpackWorkbook({ name, bytes }, module) {
  await start({ module_or_path: module });
  return { name, bytes: unpack(bytes, unzippedLimit(bytes.length)) };
}
