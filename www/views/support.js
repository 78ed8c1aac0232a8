// The one supporting view. Pointing in it lights the board, and its ring can be turned.

import { session } from "../app.js";
import { Surface } from "./canvas.js";
import { chosenWith, tryChosen } from "./choices.js";
import { byId } from "./dom.js";
import { fillScreen } from "./present.js";
import { currentNarration } from "./side.js";
import { on, setView, state, view } from "./state.js";

/** Above this many vertices it waits for each beat's end, which leaves the frame's time to the board. */
const MOST_WITH_MOTION = 300;

const canvas = byId("support", HTMLCanvasElement);
const surface = new Surface(canvas, (context, width, height) => {
  session.scene?.paint(context, "support", view(), width, height);
});

/** @param {string | undefined} title of this beat's view, if it has one */
export function showSupport(title) {
  byId("support-figure").hidden = !title;
  canvas.ariaLabel = `${title}. Settings has it as a table.`;
  canvas.classList.toggle("turns", Boolean(turnControl()));
  if (!title && document.body.dataset.filled === "support") fillScreen(undefined);
}

const turnControl = () => currentNarration()?.controls.find((control) => control.kind === "tau");

/** @param {PointerEvent} event */
function targetOf(event) {
  const { x, y } = surface.pointOf(event);
  return session.scene?.target("support", view(), ...surface.size, x, y) ?? null;
}

function listen() {
  /**
   * A drag of the ring: the place grabbed, and the turn that it has come to.
   * @type {{control: NonNullable<ReturnType<typeof turnControl>>, grip: number, tau: number} | undefined}
   */
  let turning;
  canvas.onpointerdown = (event) => {
    const focus = targetOf(event);
    const control = turnControl();
    if (focus?.kind !== "turn") return setView({ selection: focus });
    if (!control || state.isEmbedded) return;
    canvas.setPointerCapture(event.pointerId);
    turning = { control, grip: focus.index, tau: control.value };
  };
  canvas.onpointermove = (event) => {
    const focus = targetOf(event);
    canvas.style.cursor = focus ? (focus.kind === "turn" ? "grab" : "pointer") : "";
    if (!turning) return setView({ hover: event.pointerType === "touch" || focus?.kind === "turn" ? null : focus });
    if (focus?.kind !== "turn") return;
    const { control, grip } = turning;
    const tau = (control.value + focus.index - grip + control.size) % control.size;
    if (tau !== turning.tau) tryChosen(chosenWith(control, tau));
    turning.tau = tau;
  };
  canvas.onlostpointercapture = () => {
    if (turning && turning.tau !== turning.control.value) session.choose(chosenWith(turning.control, turning.tau));
    else session.cancelPreview();
    turning = undefined;
  };
  canvas.onpointerleave = () => setView({ hover: null });
}

export function startSupport() {
  listen();
  let drawn = "";
  on(["scene", "mode", "tally"], () => surface.invalidate());
  on(["moment", "view"], () => {
    // The camera and the pointers are the board's alone.
    const { stage, time = 0, hover, selection, tally } = view();
    const shownTime = session.summary.vertices > MOST_WITH_MOTION ? Math.ceil(time) : time;
    const shown = JSON.stringify([stage, shownTime, Number.isInteger(time), hover, selection, tally]);
    if (shown !== drawn) surface.invalidate();
    drawn = shown;
  });
}
