// The few moves that matter: the curve of saving against vertices moved, and the slider along it.

import { paintSavings, savingsCaption } from "../wasm/pinlay.js";
import { withBest } from "../model/bests.js";
import { withTradeOff } from "../model/own.js";
import { track } from "../model/pending.js";
import { ResponsiveCanvas, framedCanvas } from "./canvas.js";
import { box, element } from "./dom.js";
import { notifyError } from "./notice.js";

/** @typedef {import("../wasm/pinlay.js").TradeOff} TradeOff */

export class Savings {
  /** @type {TradeOff[]} */
  #points = [];
  /**
   * What the points are, or will be, for.
   * @type {{setup: Setup, bestCost: number} | undefined}
   */
  #asked;
  /**
   * Where the slider is held.
   * @type {TradeOff | undefined}
   */
  #held;
  #slider = element("input", { type: "range", "aria-label": "Vertices moved" });
  #caption = element("p", { "aria-live": "polite" });
  #picture;
  #worker;
  #page;

  /** @param {PageParts<"session" | "workers" | "viewer">} page */
  constructor(page) {
    this.#page = page;
    this.#worker = page.workers.spawn();
    const frame = framedCanvas("savings", "The saving against the number of vertices moved");
    this.#picture = new ResponsiveCanvas(page.viewer, frame, (context, ...size) => {
      if (this.#points.length > 1) paintSavings(context, this.#curve(), ...size);
    });
    this.#slider.oninput = () => {
      this.#held = this.#nearest(this.#slider.valueAsNumber);
      this.#show();
    };
    this.#slider.onchange = () => this.#choose(this.#slider.valueAsNumber);
    this.node = box("stack", this.#picture.frame, this.#slider, this.#caption);
  }

  update() {
    const { setup, isSolving } = this.#page.session;
    const asked = this.#asked?.setup;
    const isSame =
      asked?.problem === setup.problem &&
      asked.own === setup.own &&
      asked.settings.objective === setup.settings.objective;
    if (!isSame) this.#points = [];
    const best = withBest(setup, undefined);
    const bestCost = best?.score?.cost ?? Infinity;
    const isOutdone = bestCost < Math.min(this.#asked?.bestCost ?? 0, this.#points.at(-1)?.cost ?? 0);
    if (!isSame) this.#asked = undefined;
    if (!isSolving && (!isSame || isOutdone)) {
      track(this.#find({ setup, bestCost }, best?.settings.move_cost ? undefined : best?.stored));
    }
    this.#show();
  }

  /**
   * @param {{setup: Setup, bestCost: number}} asked
   * @param {Int32Array | undefined} best
   */
  async #find(asked, best) {
    const { problem, settings, own = [] } = asked.setup;
    this.#asked = asked;
    if (this.#worker.isBusy) this.#worker.end();
    try {
      const points = await this.#worker.call("tradeOffs", problem, { ...settings, algorithm: "best" }, own, best);
      if (this.#asked === asked) this.#points = points;
      this.#show();
    } catch (error) {
      if (this.#asked === asked) notifyError(error);
    }
  }

  /** @param {number} moved */
  #nearest(moved) {
    return this.#points.toSorted((a, b) => Math.abs(a.moved - moved) - Math.abs(b.moved - moved))[0];
  }

  /** @param {number} moved */
  #choose(moved) {
    const { session } = this.#page;
    const shown = session.scene?.moved() ?? 0;
    const onward =
      moved > shown
        ? this.#points.find((point) => point.moved > shown)
        : this.#points.findLast((point) => point.moved < shown);
    // An arrow key moves by one, which may be short of the next point.
    const chosen = (Math.abs(moved - shown) === 1 && onward) || this.#nearest(moved);
    this.#held = undefined;
    if (!session.scene || !chosen) return;
    this.#slider.valueAsNumber = chosen.moved;
    session.commit(
      withTradeOff(session.setup, chosen, { score: session.scene.score(), startCost: this.#points[0].cost }),
    );
  }

  /** @returns {import("../wasm/pinlay.js").SavingCurve} */
  #curve() {
    const { session, viewer } = this.#page;
    const { moved, cost } = this.#held ?? {
      moved: session.scene?.moved() ?? 0,
      cost: session.scene?.numbers().last ?? 0,
    };
    return {
      points: this.#points.map((point) => [point.moved, point.cost]),
      shown: [moved, cost],
      theme: viewer.theme(),
    };
  }

  #show() {
    const points = this.#points;
    const curve = this.#curve();
    this.#picture.frame.hidden = this.#slider.hidden = points.length < 2;
    this.#caption.textContent = points.length > 0 ? savingsCaption(curve) : "Looking for the moves that matter most…";
    Object.assign(this.#slider, { min: points[0]?.moved ?? 0, max: points.at(-1)?.moved ?? 0 });
    if (!this.#held && !this.#page.session.isStale) this.#slider.valueAsNumber = curve.shown[0];
    this.#picture.invalidate();
  }
}
