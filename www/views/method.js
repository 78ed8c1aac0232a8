// A beat's pseudocode and formula, which are shown unasked only where there is room for them.

import { byId, element, fill, openDialog, paragraph, setText } from "./dom.js";
import { fitFormula, showFormula } from "./formula.js";
import { onPress } from "./notice.js";

/** They are shown unasked only in a window with room for them beside a supporting view. */
const ROOMY = "(min-height: 860px) and (min-width: 1200px)";

/** @param {Narration} narration */
function showMethod({ code, lit, formula, here, section }) {
  setText("notes", [section, here].filter(Boolean).join(": "));
  const lines = code.map((line, index) => element("li", { ariaCurrent: lit.includes(index) ? "step" : null }, line));
  fill(byId("code"), ...lines);
  const holder = byId("formula");
  if (holder.dataset.tex === formula) return;
  holder.dataset.tex = formula;
  fill(holder);
  if (formula) showFormula(formula, holder, false);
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
    fitFormula(byId("formula"));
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
