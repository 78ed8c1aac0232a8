// The one supporting view. Pointing in it lights the board, and its ring can be turned.

import { chosenWith, tryChosen } from "./choices.js";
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
  canvas.classList.toggle("turns", Boolean(turnControl(page)));
  if (!title && document.body.dataset.filled === "support") fillScreen(undefined);
}

/** @param {PageParts<"viewer">} page */
const turnControl = ({ viewer }) => viewer.narration?.controls.find((control) => control.kind === "tau");

/**
 * @param {PageParts<"session" | "viewer">} page
 * @param {SceneCanvas} picture
 */
function listen(page, picture) {
  const { session, viewer } = page;
  const { canvas } = picture;
  /**
   * A drag of the ring: the place grabbed, and the turn that it has come to.
   * @type {{control: Extract<Narration["controls"][number], {kind: "tau"}>, grip: number, tau: number} | undefined}
   */
  let turning;
  canvas.onpointerdown = (event) => {
    const focus = picture.target(picture.pointOf(event));
    const control = turnControl(page);
    if (focus?.kind !== "turn") return viewer.setView({ selection: focus });
    if (!control || viewer.isEmbedded) return;
    canvas.setPointerCapture(event.pointerId);
    turning = { control, grip: focus.index, tau: control.value };
  };
  canvas.onpointermove = (event) => {
    const focus = picture.target(picture.pointOf(event));
    canvas.style.cursor = focus ? (focus.kind === "turn" ? "grab" : "pointer") : "";
    if (!turning)
      return viewer.setView({ hover: event.pointerType === "touch" || focus?.kind === "turn" ? null : focus });
    if (focus?.kind !== "turn") return;
    const { control, grip } = turning;
    const tau = (control.value + focus.index - grip + control.size) % control.size;
    if (tau !== turning.tau) tryChosen(page, chosenWith(page, control, tau));
    turning.tau = tau;
  };
  canvas.onlostpointercapture = () => {
    if (turning && turning.tau !== turning.control.value)
      session.choose(chosenWith(page, turning.control, turning.tau));
    else session.cancelPreview();
    turning = undefined;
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
