// The figure of `@idea`: one small picture of one idea, with one thing to drag.

import { Idea } from "../wasm/pinlay.js";
import { ResponsiveCanvas, framedCanvas, tween } from "../views/canvas.js";
import { box, element } from "../views/dom.js";

const BEAT_MILLISECONDS = 1100;

/**
 * @param {PageParts<"viewer">} page
 * @param {import("./directives.js").Options} options
 * @returns {import("./figures.js").Figure}
 */
export function ideaFigure({ viewer }, options) {
  const idea = new Idea(options.id);
  const { label, least, most, step, value, beats, firstBeat } = idea.controls();
  const first = Math.min(Math.max(Number(options.beat ?? 1), 1), beats);
  const last = Math.min(Math.max(Number(options.to ?? beats), first), beats);
  let time = first;
  let motion = new AbortController();

  const slider = element("input", { type: "range", min: least, max: most, step, value, "aria-label": label });
  const reading = element("output");
  const caption = element("figcaption", { "aria-live": "polite" });
  const controls = box("row", element("label", { className: "field slider" }, label, slider, reading));
  /**
   * @param {number} width
   * @param {number} height
   */
  const viewAt = (width, height) => ({ value: slider.valueAsNumber, time, theme: viewer.theme(), width, height });
  const picture = new ResponsiveCanvas(viewer, framedCanvas("sheet", ""), (context, width, height) =>
    idea.paint(context, viewAt(width, height)),
  );
  const { canvas } = picture;

  /** @param {number} beat the one that is being shown, or moved to */
  function tell(beat = Math.ceil(time)) {
    const words = idea.words(slider.valueAsNumber, beat);
    caption.textContent = canvas.ariaLabel = words.caption;
    reading.textContent = slider.ariaValueText = words.reading;
    slider.disabled = beat <= firstBeat;
    picture.invalidate();
  }

  /** @param {PointerEvent} event */
  function isOnKnob(event) {
    const { x, y } = picture.pointOf(event);
    return idea.isOnKnob(viewAt(...picture.size), x, y);
  }
  let isHeld = false;
  canvas.onpointerdown = (event) => {
    isHeld = isOnKnob(event);
    if (isHeld) canvas.setPointerCapture(event.pointerId);
  };
  canvas.onlostpointercapture = () => (isHeld = false);
  canvas.onpointermove = (event) => {
    canvas.style.cursor = isHeld || isOnKnob(event) ? "grab" : "";
    if (!isHeld) return;
    const { x, y } = picture.pointOf(event);
    slider.valueAsNumber = idea.valueAt(viewAt(...picture.size), x, y) ?? slider.valueAsNumber;
    tell();
  };
  slider.oninput = () => tell();
  tell();

  return {
    node: element("figure", { className: "live" }, box("views", picture.frame), caption, controls),
    controls,
    presses: last - first,
    showPress(press) {
      const from = time;
      const to = first + press;
      motion.abort();
      motion = new AbortController();
      tell(to);
      const move = (/** @type {number} */ share) => {
        time = from + (to - from) * share;
        picture.invalidate();
      };
      tween(viewer.prefersStillness || Math.abs(to - from) > 1.5 ? 0 : BEAT_MILLISECONDS, move, motion.signal);
    },
    reset() {
      slider.valueAsNumber = value;
      tell();
    },
    dispose() {
      motion.abort();
      picture.dispose();
      idea.free();
    },
  };
}
