// The page's one session, and the workers that serve it.

import { Session } from "./model/session.js";
import { Remote } from "./workers/remote.js";
import { Runner } from "./workers/runner.js";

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
