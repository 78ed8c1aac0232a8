// The page's model in Node: the real wasm module, with each worker's calls made on this thread.

import { readFileSync } from "node:fs";
import { nextTask } from "../../www/model/pending.js";
import { Session } from "../../www/model/session.js";
import { initSync, problemFile } from "../../www/wasm/pinlay.js";
import { Calls } from "../../www/workers/calls.js";
import { Runner } from "../../www/workers/runner.js";

initSync({ module: readFileSync("www/wasm/pinlay_bg.wasm") });

/** Stands for a `Remote`. */
export class LocalWorker {
  #calls = new Calls();
  isBusy = false;
  /**
   * What the next call fails with.
   * @type {Error | undefined}
   */
  fault;

  /**
   * @param {keyof Calls} name
   * @param {...unknown} args
   */
  async call(name, ...args) {
    await nextTask();
    const { fault } = this;
    this.fault = undefined;
    if (fault) throw fault;
    return this.#calls[name](...args);
  }

  end() {}
}

export const files = new LocalWorker();

export const newSession = (solver = new LocalWorker()) => new Session(new Runner(solver));

/** @param {Work} work */
export const problemOf = (work) => JSON.parse(problemFile(work.problem));

/** @param {string} name */
export const fixture = (name) => readFileSync(`tests/fixtures/v1/${name}`, "utf8").trim();

/** @param {Record<string, unknown>} [values] */
export function memoryStore(values = {}) {
  return {
    values,
    get: async (/** @type {string} */ key) => structuredClone(values[key]),
    set: async (/** @type {string} */ key, /** @type {unknown} */ value) => {
      values[key] = structuredClone(value);
    },
  };
}
