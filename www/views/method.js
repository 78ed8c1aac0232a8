// A beat's pseudocode and formula, which fold away where there is no room for them.

import temml from "temml";
import { byId, element, fill, openDialog, paragraph, setText } from "./dom.js";
import { onPress } from "./notice.js";

/** They start unfolded only in a window with room for them beside a supporting view. */
const ROOMY = "(min-height: 860px) and (min-width: 1200px)";

/** @param {Narration} narration */
function showMethod({ code, lit, formula, here, section }) {
  byId("method").hidden = code.length === 0 && !formula;
  setText(
    "method-title",
    [code.length > 0 && "Pseudocode", formula && "formula"].filter(Boolean).join(" and ").replace(/^f/, "F"),
  );
  setText("section", section && `· ${section}`);
  setText("here", here);
  const lines = code.map((line, index) => element("li", { ariaCurrent: lit.includes(index) ? "step" : null }, line));
  fill(byId("code"), ...lines);
  const holder = byId("formula");
  if (holder.dataset.tex === formula) return;
  holder.dataset.tex = formula;
  fill(holder);
  if (formula) temml.render(formula, holder, { displayMode: false, throwOnError: false });
}

/** @param {PageParts<"viewer">} page */
function showReading({ viewer }) {
  const { narration } = viewer;
  if (narration) openDialog(`${narration.heading}: ${narration.section}`, "", paragraph(narration.reading, "said"));
}

/** @param {PageParts<"viewer">} page */
export function startMethod(page) {
  const { viewer } = page;
  const method = byId("method", HTMLDetailsElement);
  const side = byId("side");
  /**
   * Whether the viewer has unfolded or folded them.
   * @type {boolean | undefined}
   */
  let isWanted;
  const fold = () => {
    method.open = isWanted ?? (matchMedia(ROOMY).matches && !viewer.isReadOnly());
    if (isWanted === undefined && method.open && side.scrollHeight > side.clientHeight) method.open = false;
  };

  onPress({ reading: () => showReading(page) });
  method.querySelector("summary")?.addEventListener("click", () => {
    isWanted = !method.open;
  });
  addEventListener("resize", fold);
  viewer.on(["busy"], () => queueMicrotask(fold));
  viewer.on(["narration"], (narration) => {
    showMethod(narration);
    byId("reading").hidden = !narration.reading || viewer.isPresenting;
    fold();
  });
}
