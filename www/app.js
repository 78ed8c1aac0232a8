// The page's one session, and the workers that serve it.

import { Session } from "./model/session.js";
import { compile } from "./workers/module.js";
import { Remote } from "./workers/remote.js";
import { Runner } from "./workers/runner.js";
import { isZipped } from "./workers/workbook.js";

/** One core is left to the page and the solver's own worker. */
const HELPERS = Math.min(4, Math.max(2, navigator.hardwareConcurrency - 1));

export const runner = new Runner(
  new Remote(),
  Array.from({ length: HELPERS }, () => new Remote()),
);
export const previewWorker = new Remote();
export const session = new Session(runner, previewWorker);
/** Reads and writes files, apart from the solver so that neither waits for the other. */
export const fileWorker = new Remote();

/**
 * A user's file, ready to be read.
 * @param {InputFile} file
 */
export const readable = async (file) =>
  isZipped(file.bytes) ? fileWorker.call("unpackWorkbook", file, await compile("workbook.wasm")) : file;
