// Calls into a worker that can be ended, and started again, at any time.

import { failure } from "../model/errors.js";
import { track } from "../model/pending.js";

/** @typedef {import("./calls.js").Calls} Calls */
/** @typedef {Pick<RemoteWorker, "call">} WorkerCaller */

export class RemoteWorker {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {{resolve: (value: any) => void, reject: (error: Error) => void}[]} */
  #waiting = [];
  /**
   * The problem that this worker is ready to run jobs of.
   * @type {Uint8Array | undefined}
   */
  prepared;
  #url;
  #module;

  /**
   * @param {string} url of the worker's script
   * @param {Promise<WebAssembly.Module>} module
   */
  constructor(url, module) {
    this.#url = url;
    this.#module = module;
  }

  get isBusy() {
    return this.#waiting.length > 0;
  }

  /**
   * @template {keyof Calls} Name
   * @param {Name} name
   * @param {Parameters<Calls[Name]>} args
   * @returns {Promise<Awaited<ReturnType<Calls[Name]>>>}
   */
  async call(name, ...args) {
    const module = await this.#module;
    this.#worker ??= this.#start(module);
    return track(this.#post(this.#worker, name, args));
  }

  /** Ends the worker, and fails the calls that wait on it. The next call starts another. */
  end(reason = failure("Cancelled", "the worker was ended")) {
    if (this.#worker) {
      this.#worker.onmessage = null;
      this.#worker.onerror = null;
      this.#worker.terminate();
    }
    this.#worker = undefined;
    this.prepared = undefined;
    this.#waiting.splice(0).forEach(({ reject }) => reject(reason));
  }

  /**
   * @param {Worker} worker
   * @param {keyof Calls} name
   * @param {unknown[]} args
   * @returns {Promise<any>}
   */
  #post(worker, name, args) {
    return new Promise((resolve, reject) => {
      worker.postMessage({ name, args });
      this.#waiting.push({ resolve, reject });
    });
  }

  /** @param {WebAssembly.Module} module */
  #start(module) {
    const worker = new Worker(this.#url);
    worker.onerror = (event) => {
      event.preventDefault();
      this.end(failure("WorkerDied", event.message));
    };
    worker.onmessage = ({ data: { value, error } }) => {
      // Anything but a refusal is a trap or a lack of memory, after which the module cannot be trusted.
      if (error && error.name !== "Refusal") this.end(failure("WorkerDied", error.message));
      else if (error) this.#waiting.shift()?.reject(Object.assign(new Error(error.message), error));
      else this.#waiting.shift()?.resolve(value);
    };
    // If loading fails, so does the call that waits behind it.
    this.#post(worker, "load", [module]).catch(() => {});
    return worker;
  }
}
