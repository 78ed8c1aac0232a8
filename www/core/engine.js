// Loads the wasm module once, and calls into workers that can be ended and started again at any time.

import load from "../wasm/pinlay.js";

/** @typedef {typeof import("./worker.js").calls} Calls */

async function compile() {
  if (INLINE_WASM) return WebAssembly.compile(Uint8Array.from(atob(INLINE_WASM), (letter) => letter.charCodeAt(0)));
  const response = await fetch("pinlay.wasm");
  if (!response.ok) throw new Error(`pinlay.wasm could not be loaded (${response.status})`);
  return WebAssembly.compile(await response.arrayBuffer());
}

const compiled = compile();
// From a blob, a worker starts with no request, and from file:// too.
const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

export const loaded = compiled.then((module) => load({ module_or_path: module }));

/** @param {"Cancelled" | "WorkerDied"} name @param {string} message */
export const failure = (name, message) => Object.assign(new Error(message), { name });

/** @param {unknown} error @param {string} name */
export const isNamed = (error, name) => error instanceof Error && error.name === name;

export class Remote {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {{resolve: (value: any) => void, reject: (error: Error) => void}[]} */
  #pending = [];
  /** The problem that this worker is ready to run jobs of. @type {Uint8Array | undefined} */
  prepared;

  get isBusy() {
    return this.#pending.length > 0;
  }

  /**
   * @template {keyof Calls} K
   * @param {K} name
   * @param {Parameters<Calls[K]>} args
   * @returns {Promise<Awaited<ReturnType<Calls[K]>>>}
   */
  async call(name, ...args) {
    const worker = await this.start();
    return new Promise((/** @type {(value: any) => void} */ resolve, reject) => {
      if (worker !== this.#worker) return reject(failure("Cancelled", "the worker was ended"));
      this.#pending.push({ resolve, reject });
      worker.postMessage({ name, args });
    });
  }

  async start() {
    const module = await compiled;
    if (this.#worker) return this.#worker;
    const worker = (this.#worker = new Worker(workerUrl));
    worker.onerror = (event) => {
      event.preventDefault();
      this.end(failure("WorkerDied", event.message));
    };
    worker.onmessage = ({ data: { value, error } }) => {
      // Anything but a refusal is a trap or a lack of memory, after which the module cannot be trusted.
      if (error && error.name !== "Refusal") this.end(failure("WorkerDied", error.message));
      else if (error) this.#pending.shift()?.reject(Object.assign(new Error(error.message), error));
      else this.#pending.shift()?.resolve(value);
    };
    this.#pending.push({ resolve() {}, reject() {} });
    worker.postMessage({ name: "load", args: [module] });
    return worker;
  }

  /** Ends the worker, and fails the calls that wait on it. The next call starts another. @param {Error} [reason] */
  end(reason = failure("Cancelled", "the worker was ended")) {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    this.#worker = this.prepared = undefined;
    this.#pending.splice(0).forEach(({ reject }) => reject(reason));
  }
}

/** Reads and writes files, apart from the solver so that neither waits for the other. */
export const clerk = new Remote();
