// The threads on which `solve` runs. They are used again, and an idle one does not keep Node from exiting.

import { fromNode } from "./modules.js";
import { steps } from "./stepping.js";

/** @typedef {import("./stepping.js").Message} Message */
/** @typedef {import("./stepping.js").Task} Task */

/**
 * @typedef {object} Thread
 * @property {(task: Task) => void} run
 * @property {(message: Message) => void} onMessage
 * @property {() => void} end
 * @property {() => void} [rest]
 */

/** Each has its own copy of the solver's memory, so further calls wait their turn. */
const MAX_THREADS = 16;
const MAX_IDLE_THREADS = 2;

/** @type {Thread[]} */
const idle = [];
/** @type {(() => void)[]} */
const waiting = [];
let busy = 0;

/** @returns {Promise<Thread>} */
async function nodeThread() {
  const { Worker } = await fromNode("worker_threads");
  // The caller's own flags, such as --input-type, do not suit a worker.
  const env = { ...Object(globalThis).process.env, NODE_OPTIONS: "" };
  const worker = new Worker(new URL("./worker.js", import.meta.url), { execArgv: [], env });
  /** @type {Thread} */
  const thread = {
    run(task) {
      worker.ref();
      worker.postMessage(task);
    },
    onMessage() {},
    end: () => worker.terminate(),
    rest: () => worker.unref(),
  };
  worker.on("message", (/** @type {Message} */ message) => thread.onMessage(message));
  worker.on("error", (/** @type {Error} */ { message }) => thread.onMessage({ error: { name: "NoWorker", message } }));
  return thread;
}

/** @returns {Thread} */
function pageThread() {
  const url = new URL("./worker.js", import.meta.url);
  // A worker's script must be of the page's own origin, but may import from another.
  const importing = () => URL.createObjectURL(new Blob([`import "${url}";`], { type: "text/javascript" }));
  const worker =
    url.origin === location.origin
      ? new Worker(new URL("./worker.js", import.meta.url), { type: "module" })
      : new Worker(importing(), { type: "module" });
  /** @type {Thread} */
  const thread = { run: (task) => worker.postMessage(task), onMessage() {}, end: () => worker.terminate() };
  worker.onmessage = ({ data }) => thread.onMessage(data);
  worker.onerror = (event) => {
    event.preventDefault();
    thread.onMessage({ error: { name: "NoWorker", message: event.message ?? "the worker could not be started" } });
  };
  return thread;
}

/**
 * Where workers are forbidden, the calling thread takes the steps, and has a turn between them.
 * @returns {Thread}
 */
export function callingThread() {
  let isEnded = false;
  /** @type {Thread} */
  const thread = {
    async run(task) {
      for await (const message of steps(task)) {
        if (isEnded) return;
        if (!message) continue;
        thread.onMessage(message);
        await new Promise((resolve) => setTimeout(resolve));
      }
    },
    onMessage() {},
    end: () => (isEnded = true),
  };
  return thread;
}

/** Waits for a turn. It must be followed by `release`. */
export async function acquire() {
  if (busy < MAX_THREADS) busy += 1;
  else await new Promise((resolve) => waiting.push(() => resolve(undefined)));
  try {
    return idle.pop() ?? ("Worker" in globalThis && "location" in globalThis ? pageThread() : await nodeThread());
  } catch {
    return callingThread();
  }
}

/**
 * @param {Thread} thread
 * @param {boolean} isSound whether it finished its task, and so can take another
 */
export function release(thread, isSound) {
  if (isSound && idle.length < MAX_IDLE_THREADS + waiting.length) {
    thread.rest?.();
    idle.push(thread);
  } else thread.end();
  const next = waiting.shift();
  if (next) next();
  else busy -= 1;
}
