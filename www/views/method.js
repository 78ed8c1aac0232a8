// A beat's pseudocode and formula, which are shown unasked only where there is room for them.

import temml from "temml";
import { byId, element, fill, openDialog, paragraph, setText } from "./dom.js";
import { onPress } from "./notice.js";

/** They are shown unasked only in a window with room for them beside a supporting view. */
const ROOMY = "(min-height: 860px) and (min-width: 1200px)";
const MIN_FIT = 0.7;

/** @param {Narration} narration */
function showMethod({ code, lit, formula, here, section }) {
  setText("notes", [section, here].filter(Boolean).join(": "));
  const lines = code.map((line, index) => element("li", { ariaCurrent: lit.includes(index) ? "step" : null }, line));
  fill(byId("code"), ...lines);
  const holder = byId("formula");
  if (holder.dataset.tex === formula) return;
  holder.dataset.tex = formula;
  fill(holder);
  if (formula) temml.render(formula, holder, { displayMode: false, throwOnError: false });
}

/** Makes the formula smaller until it fits its column, as far as it stays legible. Past that it scrolls. */
function fitFormula() {
  const holder = byId("formula");
  holder.style.removeProperty("--fit");
  if (holder.scrollWidth > holder.clientWidth)
    holder.style.setProperty("--fit", String(Math.max((0.98 * holder.clientWidth) / holder.scrollWidth, MIN_FIT)));
}

/** @param {PageParts<"viewer">} page */
function showReading({ viewer }) {
  const { narration } = viewer;
  if (narration) openDialog(`${narration.heading}: ${narration.section}`, "", paragraph(narration.reading, "said"));
}

/** @param {PageParts<"viewer">} page */
export function startMethod(page) {
  const { viewer } = page;
  const method = byId("method");
  const side = byId("side");
  const toggle = byId("pseudocode");
  /**
   * Whether the viewer has asked for them, or put them away.
   * @type {boolean | undefined}
   */
  let isWanted;
  const fit = () => {
    method.hidden = toggle.hidden || !(isWanted ?? (matchMedia(ROOMY).matches && !viewer.isReadOnly()));
    fitFormula();
    if (isWanted === undefined && !method.hidden && side.scrollHeight > side.clientHeight) method.hidden = true;
    toggle.ariaPressed = String(!method.hidden);
  };

  onPress({
    reading: () => showReading(page),
    pseudocode() {
      isWanted = Boolean(method.hidden);
      fit();
      method.scrollIntoView({ block: "nearest" });
    },
  });
  addEventListener("resize", fit);
  viewer.on(["busy"], () => queueMicrotask(fit));
  viewer.on(["narration"], (narration) => {
    showMethod(narration);
    toggle.hidden = narration.code.length === 0 && !narration.formula;
    byId("reading").hidden = !narration.reading;
    fit();
  });
}
