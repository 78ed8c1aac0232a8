// Quick runs of work that is still in the hand. Only the latest wish is run, and never two at once.

import { Scene } from "../wasm/pinlay.js";
import { track } from "./pending.js";

/**
 * What must be computed again: only the `rounding` of the LP that is held, the paper's `story`, or a search's
 * `result` too.
 * @typedef {"rounding" | "story" | "result"} Depth
 */

export class Previewer {
  #worker;
  #onScene;
  /** @type {{work: Work, depth: Depth} | undefined} */
  #wanted;
  #isRunning = false;
  /** Rises when the hand lets go, so that a run can tell that it is no longer wanted. */
  #turn = 0;

  /**
   * @param {import("../workers/remote.js").Caller} worker
   * @param {(scene: Scene) => void} onScene
   */
  constructor(worker, onScene) {
    this.#worker = worker;
    this.#onScene = onScene;
  }

  /**
   * @param {Work} work
   * @param {Depth} depth
   */
  request(work, depth) {
    this.#wanted = { work, depth };
    if (!this.#isRunning) track(this.#run());
  }

  cancel() {
    this.#wanted = undefined;
    this.#turn += 1;
  }

  async #run() {
    this.#isRunning = true;
    while (this.#wanted) {
      const { work, depth } = this.#wanted;
      const turn = this.#turn;
      this.#wanted = undefined;
      // If the work is refused, the refusal is reported when it is committed.
      const made = await this.#worker.call("quickRun", work.problem, work.settings, depth).catch(() => undefined);
      if (!made || turn !== this.#turn) continue;
      const scene = new Scene(made.story);
      if (made.sequel) scene.setSequel(made.sequel);
      if (work.sketch) scene.setSketch(work.sketch);
      this.#onScene(scene);
    }
    this.#isRunning = false;
  }
}
