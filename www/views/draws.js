// "Draw it 1,000 times", and the smaller tally that Analysis takes in the background.

import { track } from "../model/pending.js";
import { drawsFor, sample } from "../model/sampling.js";
import { byId, segments } from "./dom.js";
import { notifyError, onPress } from "./notice.js";

const RUNS = 1000;

/**
 * `isWanted` tells that the draws were asked for, and are to be shown in place of the stage.
 * @typedef {{stop: AbortController, tally?: Uint8Array, isRunning: boolean, isWanted: boolean}} Batch
 */

export class Draws {
  /**
   * The draws of the setup in hand.
   * @type {Batch | undefined}
   */
  #batch;
  /** @type {NonNullable<View["tally"]>} */
  #shading = "cut";
  #page;

  /** @param {PageParts<"session" | "workers" | "viewer">} page */
  constructor(page) {
    this.#page = page;
    const { session, viewer } = page;
    onPress({
      draw: () => this.#draw(RUNS, true),
      "draws-stop": () => this.#batch?.stop.abort(),
      "draws-leave": () => this.leave(),
    });
    const switcher = segments(
      "Shade edges by",
      [
        ["cut", "How often cut"],
        ["length", "Mean length"],
      ],
      (value) => {
        this.#shading = value;
        this.#showControls();
      },
    );
    byId("draws").prepend(switcher.node);
    session.on(["scene"], () => {
      this.#giveToScene();
      this.#showControls();
    });
    session.on(["setup"], () => {
      this.#batch?.stop.abort();
      this.#batch = undefined;
      this.#showControls();
    });
    viewer.on(["moment"], () => this.leave());
    viewer.on(["mode"], () => viewer.place === "explore" || this.leave());
  }

  #giveToScene() {
    const { session } = this.#page;
    if (this.#batch?.tally && !session.isStale && !session.hasPreview) session.scene?.setTally(this.#batch.tally);
  }

  #showControls() {
    const { session, viewer } = this.#page;
    byId("draws").hidden = !this.#batch?.isWanted;
    byId("draws-progress").hidden = !this.#batch?.isRunning;
    byId("draws-stop").hidden = !this.#batch?.isRunning;
    byId("draws-leave").hidden = Boolean(this.#batch?.isRunning);
    const isShown = this.#batch?.isWanted && this.#batch.tally && !session.hasPreview;
    viewer.setView({ tally: isShown ? this.#shading : null });
  }

  /**
   * @param {number} runs
   * @param {boolean} isWanted
   */
  async #draw(runs, isWanted) {
    const { session, workers, viewer } = this.#page;
    this.#batch?.stop.abort();
    /** @type {Batch} */
    const own = { stop: new AbortController(), isRunning: true, isWanted };
    const progress = Object.assign(byId("draws-progress", HTMLProgressElement), { max: runs, value: 0 });
    this.#batch = own;
    this.#showControls();
    /** @type {(tally: Uint8Array, drawn: number) => void} */
    const onTally = (tally, drawn) => {
      own.tally = tally;
      progress.value = drawn;
      this.#giveToScene();
      this.#showControls();
      viewer.emit("tally");
    };
    await track(sample(workers.spawn(), session.setup, { runs, signal: own.stop.signal, onTally })).catch(notifyError);
    own.isRunning = false;
    this.#showControls();
    viewer.emit("tally");
  }

  isDrawing() {
    return Boolean(this.#batch?.isRunning);
  }

  /** Takes a tally for a stage that shows means, unless there is one. */
  needTally() {
    const { session } = this.#page;
    if (!this.#batch && !session.isStale && !session.hasPreview) this.#draw(drawsFor(session.summary), false);
  }

  /** Goes back to the stage, and tells whether the draws were in view. Analysis keeps what has been drawn. */
  leave() {
    if (!this.#batch?.isWanted) return false;
    this.#batch.stop.abort();
    this.#batch.isWanted = false;
    if (!this.#batch.tally) this.#batch = undefined;
    this.#showControls();
    return true;
  }
}
