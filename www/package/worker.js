// The entry point of the package's workers, in Node and in a page.

import { fromNode } from "./modules.js";
import { steps } from "./stepping.js";

/** @param {Pick<MessagePort, "addEventListener" | "postMessage">} port */
function serve(port) {
  port.addEventListener("message", async ({ data }) => {
    for await (const message of steps(data)) if (message) port.postMessage(message);
  });
}

if ("WorkerGlobalScope" in globalThis) serve(/** @type {any} */ (globalThis));
else fromNode("worker_threads").then(({ parentPort }) => serve(parentPort));
