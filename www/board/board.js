// The main canvas, which shows the session's scene as the viewer has chosen.

import { track } from "../model/pending.js";
import { LARGE_GRAPH_VERTICES } from "../model/solving.js";
import { byId } from "../views/dom.js";
import { SceneCanvas } from "../views/scene-canvas.js";

const GLIDE_MILLISECONDS = 450;
/** A picture that follows the hand must keep up with it. */
const PREVIEW_GLIDE_MILLISECONDS = 120;

/** @param {PageParts<"session" | "viewer">} page */
export function createBoard({ session, viewer }) {
  const board = new SceneCanvas(viewer, byId("board", HTMLCanvasElement), {
    scene: () => session.scene,
    view: () => viewer.fullView(),
  });

  // The vertices glide to their new places whenever the scene or its result is replaced.
  /** @type {Float64Array | undefined} */
  let positions;
  session.on(["beforeScene"], () => {
    const glides =
      session.summary.vertices <= LARGE_GRAPH_VERTICES && session.isSceneEditable && !viewer.prefersStillness;
    positions = glides ? board.positions() : undefined;
  });
  session.on(["scene"], () => {
    board.glideFrom(positions, session.hasPreview ? PREVIEW_GLIDE_MILLISECONDS : GLIDE_MILLISECONDS);
  });

  viewer.on(["mode", "moment", "view", "tally"], () => board.invalidate());
  // A canvas does not paint itself again when its font arrives.
  track(document.fonts.load("1em Inter", "aα").then(() => viewer.emit("mode")));
  return board;
}
