// What the course's live figures share: canvases, a caption, and carrying a vertex.

import { Scene } from "../wasm/pinlay.js";
import { messageOf } from "../model/errors.js";
import { framedCanvas, tween } from "../views/canvas.js";
import { box, button, element, fill } from "../views/dom.js";
import { SceneCanvas, focusOf } from "../views/scene-canvas.js";

const DRAG_PIXELS = 6;
const GLIDE_MILLISECONDS = 450;

/** The canvases and the caption of one scene. */
export class SceneFigure {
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
  #host;
  #panels;
  #board;
  #page;

  /**
   * @param {PageParts<"workers" | "viewer">} page
   * @param {Panel[]} panels those wanted. At a beat with no supporting view, the board is shown alone.
   * @param {import("./figures.js").Host} host
   */
  constructor(page, panels, host) {
    this.#page = page;
    this.#host = host;
    this.#panels = panels;
    this.pictures = [...new Set(/** @type {Panel[]} */ (["board", ...panels]))].map(
      (panel) =>
        new SceneCanvas(page.viewer, framedCanvas(panel, "A figure"), {
          panel,
          scene: () => this.scene,
          view: () => this.view,
        }),
    );
    this.#board = this.pictures[0];
    const frames = box("views", ...this.pictures.map((picture) => picture.frame));
    this.node = element("figure", { className: "live" }, frames, this.caption, this.controls);
  }

  /** @param {View} [parts] */
  paint(parts) {
    Object.assign(this.view, parts);
    this.pictures.forEach((picture) => picture.invalidate());
  }

  /** @param {View} [parts] */
  tell(parts) {
    this.paint(parts);
    if (!this.scene) return;
    const { caption, tag, support } = this.scene.narrate(this.view);
    const words = this.ownCaption?.() ?? caption;
    fill(this.caption, words, !this.ownCaption && tag && element("span", { className: "tag" }, tag));
    for (const { canvas, frame } of this.pictures) {
      const isSupport = frame.matches(".support");
      frame.hidden = isSupport ? !support : Boolean(support) && !this.#panels.includes("board");
      canvas.ariaLabel = (isSupport && support) || words;
    }
    this.#host.onValues(this.scene.values());
  }

  /**
   * @param {number} milliseconds
   * @param {(share: number) => View} parts
   */
  animate(milliseconds, parts) {
    this.#motion.abort();
    this.#motion = new AbortController();
    this.#board.finishGlide();
    tween(
      this.#page.viewer.prefersStillness ? 0 : milliseconds,
      (share) => this.paint(parts(share)),
      this.#motion.signal,
    );
  }

  /**
   * Runs `change`, and lets the vertices glide to where it leaves them.
   * @param {() => void} change
   */
  glide(change) {
    const positions = this.#board.positions();
    this.#motion.abort();
    change();
    this.#board.glideFrom(positions, GLIDE_MILLISECONDS);
    this.tell();
  }

  /** @param {Scene} scene */
  replace(scene) {
    if (scene !== this.scene) this.scene?.free();
    this.scene = scene;
  }

  /**
   * @param {string} name
   * @param {number} pose past the last, it means the last
   */
  async showExhibit(name, pose) {
    const { poses } = await this.#page.workers.figures.call("exhibit", name);
    if (this.disposed.signal.aborted) return;
    const { caption, stage, zoom, story } = poses[Math.min(pose, poses.length - 1)];
    this.glide(() => {
      this.replace(new Scene(story));
      this.ownCaption = () => caption;
      this.view = { stage, zoom };
    });
  }

  /**
   * Solves the setup, unless the figure has gone meanwhile.
   * @param {Setup} setup
   * @param {(scene: Scene) => void} prepare
   */
  async run({ problem, settings }, prepare) {
    const { story, searchResult } = await this.#page.workers.figures.call("wholeRun", problem, settings);
    if (this.disposed.signal.aborted) return;
    const scene = new Scene(story);
    if (searchResult) scene.setSearchResult(searchResult);
    this.glide(() => {
      this.replace(scene);
      prepare(scene);
    });
  }

  /** @param {unknown} error */
  fail = (error) => {
    if (this.disposed.signal.aborted) return;
    fill(this.caption, `${messageOf(error)}.`);
    // With a picture in hand, it was the reader's own move that was refused.
    if (!this.scene) this.#host.onFault(messageOf(error));
  };

  /**
   * Lets vertices be carried to a cell by a drag, or by a tap on each. A swipe up or down always scrolls the article.
   * @param {(found: Hit) => boolean} canCarry
   * @param {(vertex: number, cell: Cell) => void} onDrop
   */
  letCarry(canCarry, onDrop) {
    const board = this.#board;
    const { canvas } = board;
    const under = (/** @type {{clientX: number, clientY: number}} */ event) => board.hit(board.pointOf(event));
    const carried = (/** @type {Hit | undefined} */ found) => (found && canCarry(found) ? found.vertex : null);
    /** @type {{vertex: number, start: PointerEvent, hasMoved: boolean} | undefined} */
    let hand;
    const letGo = () => {
      hand = undefined;
      this.paint({ drag: null, marked: [] });
    };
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
    this.pictures.forEach((picture) => picture.dispose());
    this.scene?.free();
    this.scene = undefined;
  };
}
