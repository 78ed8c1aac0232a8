// What the course's live figures share: canvases, a caption, one worker, and carrying a vertex.

import { Scene } from "../wasm/pinlay.js";
import { focusOf } from "../board/gestures.js";
import { messageOf } from "../model/errors.js";
import { Surface, paintBlank, tween } from "../views/canvas.js";
import { box, button, element, fill } from "../views/dom.js";
import { prefersStillness, theme } from "../views/state.js";
import { Remote } from "../workers/remote.js";

/** @typedef {(values: Record<string, string>) => void} OnValues */

const DRAG_PIXELS = 6;

const worker = new Remote();

/** The canvases and the caption of one scene. */
export class Plate {
  /** @type {Scene | undefined} */
  scene;
  /** @type {View} */
  view = {};
  caption = element("figcaption", {}, "Working…");
  controls = box("row");
  disposed = new AbortController();
  /** @type {(() => string) | undefined} */
  ownCaption;
  #motion = new AbortController();
  #onValues;

  /**
   * @param {Panel[]} panels
   * @param {OnValues} [onValues]
   */
  constructor(panels, onValues) {
    this.#onValues = onValues;
    this.surfaces = panels.map((panel) =>
      Surface.framed(panel, "A figure", (context, width, height) => {
        if (this.scene) this.scene.paint(context, panel, this.fullView, width, height);
        else paintBlank(context, width, height);
      }),
    );
    const frames = box("views", ...this.surfaces.map((surface) => surface.frame));
    this.node = element("figure", { className: "plate" }, frames, this.caption, this.controls);
  }

  /** @returns {View} */
  get fullView() {
    return { ...this.view, theme: theme() };
  }

  /** @param {View} [parts] */
  paint(parts) {
    Object.assign(this.view, parts);
    this.surfaces.forEach((surface) => surface.invalidate());
  }

  /** @param {View} [parts] */
  tell(parts) {
    this.paint(parts);
    if (!this.scene) return;
    const { caption, tag, support } = this.scene.narrate(this.fullView);
    const words = this.ownCaption?.() ?? caption;
    fill(this.caption, words, !this.ownCaption && tag && element("span", { className: "tag" }, tag));
    for (const { canvas, frame } of this.surfaces) {
      canvas.ariaLabel = frame.matches(".support") ? (support ?? "No view at this beat") : words;
    }
    this.#onValues?.(this.scene.values());
  }

  /**
   * @param {number} milliseconds
   * @param {(share: number) => View} parts
   */
  animate(milliseconds, parts) {
    this.#motion.abort();
    this.#motion = new AbortController();
    tween(prefersStillness.matches ? 0 : milliseconds, (share) => this.paint(parts(share)), this.#motion.signal);
  }

  /**
   * Runs `change`, and lets the vertices glide to where it leaves them.
   * @param {() => void} change
   */
  glide(change) {
    const positions = this.scene?.positions(this.fullView, ...this.surfaces[0].size);
    change();
    if (positions) this.scene?.glideFrom(positions);
    this.tell();
    this.animate(positions ? 450 : 0, (glide) => ({ glide }));
  }

  /** @param {Scene} scene */
  replace(scene) {
    this.scene?.free();
    this.scene = scene;
  }

  /**
   * Solves the work, unless the figure has gone meanwhile.
   * @param {Work} work
   * @param {(scene: Scene) => void} prepare
   */
  async run({ problem, settings }, prepare) {
    const { story, sequel } = await worker.call("wholeRun", problem, settings);
    if (this.disposed.signal.aborted) return;
    const scene = new Scene(story);
    if (sequel) scene.setSequel(sequel);
    this.glide(() => {
      this.replace(scene);
      prepare(scene);
    });
  }

  /** @param {unknown} error */
  fail = (error) => fill(this.caption, `${messageOf(error)}.`);

  /**
   * Lets vertices be carried to a cell by a drag, or by a tap on each. A touch elsewhere still scrolls the article.
   * @param {(found: Hit) => boolean} canCarry
   * @param {(vertex: number, cell: Cell) => void} onDrop
   */
  letCarry(canCarry, onDrop) {
    const surface = this.surfaces.find(({ frame }) => frame.matches(".board"));
    if (!surface) return;
    const { canvas } = surface;
    /** @param {{clientX: number, clientY: number}} event */
    const under = (event) => {
      const { x, y } = surface.pointOf(event);
      return this.scene?.hit(this.fullView, ...surface.size, x, y);
    };
    const carried = (/** @type {Hit | undefined} */ found) => (found && canCarry(found) ? found.vertex : null);
    /** @type {{vertex: number, start: PointerEvent, hasMoved: boolean} | undefined} */
    let hand;
    const letGo = () => {
      hand = undefined;
      this.paint({ drag: null, marked: [] });
    };
    const holdStill = (/** @type {TouchEvent} */ event) =>
      carried(under(event.touches[0])) !== null && event.preventDefault();
    canvas.addEventListener("touchstart", holdStill, { passive: false });
    canvas.onpointerdown = (event) => {
      const found = under(event);
      const vertex = carried(found);
      if (hand) hand.hasMoved = true;
      else if (vertex !== null && found) {
        hand = { vertex, start: event, hasMoved: false };
        canvas.setPointerCapture(event.pointerId);
        this.paint({ marked: [found.cell] });
      } else if (found) this.tell({ selection: focusOf(found) });
    };
    canvas.onpointermove = (event) => {
      const found = under(event);
      canvas.style.cursor = carried(found) === null ? "" : "grab";
      if (!hand || !found || !event.buttons) return;
      hand.hasMoved ||= Math.hypot(event.x - hand.start.x, event.y - hand.start.y) > DRAG_PIXELS;
      if (hand.hasMoved) this.paint({ drag: [hand.vertex, found.cell], marked: [found.cell] });
    };
    canvas.onpointerup = (event) => {
      const found = under(event);
      if (!hand?.hasMoved) return;
      const { vertex } = hand;
      letGo();
      try {
        if (found?.onBoard) onDrop(vertex, found.cell);
      } catch (error) {
        this.fail(error);
      }
    };
    canvas.onpointercancel = letGo;
  }

  /** @param {() => void} open */
  offerExplore(open) {
    this.controls.append(button("Open in Explore", open, { className: "link" }));
  }

  dispose = () => {
    this.disposed.abort();
    this.#motion.abort();
    this.surfaces.forEach((surface) => surface.dispose());
    this.scene?.free();
    this.scene = undefined;
  };
}
