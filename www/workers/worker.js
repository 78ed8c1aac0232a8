// A worker's entry point. It answers calls in order, even while the module is still loading.

import { Calls } from "./calls.js";

const calls = new Calls();
let queue = Promise.resolve();

/** @param {{name: keyof Calls, args: unknown[]}} call */
async function answer({ name, args }) {
  try {
    self.postMessage({ value: await Reflect.apply(calls[name], calls, args) });
  } catch (thrown) {
    const { name, message, file, line, board } = /** @type {Refusal} */ (thrown);
    self.postMessage({ error: { name, message, file, line, board } });
  }
}

self.onmessage = ({ data }) => {
  queue = queue.then(() => answer(data));
};
