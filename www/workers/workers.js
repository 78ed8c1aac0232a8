// The page's workers. Each starts at its first call, and all share one compiled module.

import { compile } from "./module.js";
import { RemoteWorker } from "./remote.js";
import { Runner } from "./runner.js";

/** One core is left to the page and the solver's own worker. */
const HELPERS = Math.min(4, Math.max(2, navigator.hardwareConcurrency - 1));

export class Workers {
  module = compile();
  /** From a blob, a worker starts with no request, and from file:// too. */
  #url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

  /** Solves the session's problem. */
  runner = new Runner(
    this.spawn(),
    Array.from({ length: HELPERS }, () => this.spawn()),
  );
  /** Makes the quick runs that follow a drag. */
  previews = this.spawn();
  /** Reads and writes files, apart from the solver so that neither waits for the other. */
  files = this.spawn();
  /** Solves the small problems of the course's figures. */
  figures = this.spawn();

  /** A worker of the caller's own, which the caller ends. */
  spawn() {
    return new RemoteWorker(this.#url, this.module);
  }
}
