// Quick runs of a setup that is still in the hand. Only the latest wish is run, and never two at once.

import { Scene } from "../wasm/pinlay.js";
import { track } from "./pending.js";

/**
 * What must be computed again: only the `rounding` of the LP that is held, the paper's `story`, or a search's
 * `result` too.
 * @typedef {"rounding" | "story" | "result"} PreviewDepth
 */

export class Previewer {
  #worker;
  #onScene;
  /** @type {{setup: Setup, depth: PreviewDepth} | undefined} */
  #wanted;
  #isRunning = false;
  /** Rises when the hand lets go, so that a run can tell that it is no longer wanted. */
  #turn = 0;

  /**
   * @param {import("../workers/remote.js").WorkerCaller} worker
   * @param {(scene: Scene) => void} onScene
   */
  constructor(worker, onScene) {
    this.#worker = worker;
    this.#onScene = onScene;
  }

  /**
   * @param {Setup} setup
   * @param {PreviewDepth} depth
   */
  request(setup, depth) {
    this.#wanted = { setup, depth };
    if (!this.#isRunning) track(this.#run());
  }

  cancel() {
    this.#wanted = undefined;
    this.#turn += 1;
  }

  async #run() {
    this.#isRunning = true;
    while (this.#wanted) {
      const { setup, depth } = this.#wanted;
      const turn = this.#turn;
      this.#wanted = undefined;
      // If the setup is refused, the refusal is reported when it is committed.
      const made = await this.#worker.call("quickRun", setup.problem, setup.settings, depth).catch(() => undefined);
      if (!made || turn !== this.#turn) continue;
      const scene = new Scene(made.story);
      if (made.searchResult) scene.setSearchResult(made.searchResult);
      if (setup.sketch) scene.setSketch(setup.sketch);
      this.#onScene(scene);
    }
    this.#isRunning = false;
  }
}
