// The main canvas, which shows the session's scene as the viewer has chosen.

import { track } from "../model/pending.js";
import { byId } from "../views/dom.js";
import { SceneCanvas } from "../views/scene-canvas.js";

const GLIDE_MILLISECONDS = 450;
/** A picture that follows the hand must keep up with it. */
const PREVIEW_GLIDE_MILLISECONDS = 120;
/** With more vertices than this, a glide would be a few long frames. */
const MAX_GLIDING_VERTICES = 10_000;

/**
 * The whole board laid flat and at rest, where no cell hides another.
 * @type {View}
 */
export const FLAT = { rotation: null, drag: null, camera: null, zoom: 1, pan: { x: 0, y: 0 }, glide: 1 };

export class Board extends SceneCanvas {
  #page;
  /** @type {WeakMap<object, boolean>} */
  #hasImage = new WeakMap();

  /** @param {PageParts<"session" | "viewer">} page */
  constructor(page) {
    const { session, viewer } = page;
    super(viewer, byId("board", HTMLCanvasElement), { scene: () => session.scene, view: () => viewer.fullView() });
    this.#page = page;

    // The vertices glide to their new places whenever the scene or its result is replaced.
    /** @type {Float64Array | undefined} */
    let positions;
    session.on(["beforeScene"], () => (positions = this.#positionsToLeave()));
    session.on(["scene"], () => {
      this.glideFrom(positions, session.hasPreview ? PREVIEW_GLIDE_MILLISECONDS : GLIDE_MILLISECONDS);
    });

    viewer.on(["mode", "moment", "view", "tally"], () => this.invalidate());
    // A canvas does not paint itself again when its font arrives.
    track(document.fonts.load("1em Inter", "aα").then(() => viewer.emit("mode")));
  }

  #positionsToLeave() {
    const { session, viewer } = this.#page;
    const glides =
      session.summary.vertices <= MAX_GLIDING_VERTICES && session.isSceneEditable && !viewer.prefersStillness;
    return glides ? this.positions() : undefined;
  }

  /**
   * Changes the view in a way that may move the vertices, which then glide to their new places.
   * @param {View} parts
   * @param {string} [prompt]
   */
  glideTo(parts, prompt) {
    const positions = this.#positionsToLeave();
    this.#page.viewer.setView(parts, prompt);
    this.glideFrom(positions, GLIDE_MILLISECONDS);
  }

  /**
   * Takes a vertex in the hand, and holds the camera until the view's `camera` is cleared.
   * @param {number} vertex
   * @param {number[]} point in cells
   */
  pickUp(vertex, point) {
    // A picture with no board gives way to one that has, and it is that one's camera which must stay.
    const { unit, origin } = this.locate([], { drag: [vertex, point], camera: null });
    this.glideTo({ drag: [vertex, point], camera: { unit, origin }, hover: null });
  }

  /** Whether the vertices are the pixels of an image. */
  get hasImage() {
    const { scene } = this.#page.session;
    if (!scene) return false;
    if (!this.#hasImage.has(scene)) {
      const input = { ...FLAT, stage: 0, time: Infinity, plain: null, tally: null };
      this.#hasImage.set(scene, this.hit(this.locate([0, 0], input), input)?.homeOf != null);
    }
    return Boolean(this.#hasImage.get(scene));
  }
}
