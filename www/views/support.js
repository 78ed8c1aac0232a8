// The one supporting view. Pointing in it lights the board.

import { byId } from "./dom.js";
import { fillScreen } from "./present.js";
import { SceneCanvas } from "./scene-canvas.js";

/** Above this many vertices it waits for each beat's end, which leaves the frame's time to the board. */
const MAX_ANIMATED_VERTICES = 300;

/**
 * @param {PageParts<"session" | "viewer">} page
 * @param {HTMLCanvasElement} canvas
 * @param {Narration} narration
 */
function showSupport(page, canvas, { support }) {
  const { session, viewer } = page;
  // The game has its own axis of costs.
  const isGame = viewer.place === "explore" && session.setup.game && viewer.showsResult();
  const title = isGame ? undefined : support;
  byId("support-panel").hidden = !title;
  canvas.ariaLabel = `${title}. Settings has it as a table.`;
  if (!title && document.body.dataset.filled === "support") fillScreen(undefined);
}

/**
 * @param {PageParts<"viewer">} page
 * @param {SceneCanvas} picture
 */
function listen({ viewer }, picture) {
  const { canvas } = picture;
  canvas.onpointerdown = (event) => viewer.setView({ selection: picture.target(picture.pointOf(event)) });
  canvas.onpointermove = (event) => {
    const focus = picture.target(picture.pointOf(event));
    canvas.style.cursor = focus ? "pointer" : "";
    viewer.setView({ hover: event.pointerType === "touch" ? null : focus });
  };
  canvas.onpointerleave = () => viewer.setView({ hover: null });
}

/** @param {PageParts<"session" | "viewer">} page */
export function startSupport(page) {
  const { session, viewer } = page;
  const picture = new SceneCanvas(viewer, byId("support", HTMLCanvasElement), {
    panel: "support",
    scene: () => session.scene,
    view: () => viewer.fullView(),
  });
  listen(page, picture);
  viewer.on(["narration"], (narration) => showSupport(page, picture.canvas, narration));
  let drawn = "";
  viewer.on(["scene", "mode", "tally"], () => picture.invalidate());
  viewer.on(["moment", "view"], () => {
    // The camera and the pointers are the board's alone.
    const { stage, time = 0, hover, selection, tally } = viewer.fullView();
    const shownTime = session.summary.vertices > MAX_ANIMATED_VERTICES ? Math.ceil(time) : time;
    const shown = JSON.stringify([stage, shownTime, Number.isInteger(time), hover, selection, tally]);
    if (shown !== drawn) picture.invalidate();
    drawn = shown;
  });
}
