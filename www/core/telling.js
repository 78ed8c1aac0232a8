// The words round the board: the caption, the figures, the hint, and whether the solver is at work.

import { byId, openDialog, paragraph } from "./dom.js";
import { announce } from "./notice.js";
import { currentStage, on, state, view } from "./state.js";
import { revise, runner } from "./work.js";

/** @type {Record<Tool, string>} */
const HINTS = {
  pin: "Drag a pin, or press Play to see how this was made.",
  select: "Click a vertex or an edge to follow it through the stages.",
  block: "Paint cells to block them; hold Shift for a rectangle.",
  graph: "Click to add a vertex, join two for an edge, or click an edge.",
};
/** "Search on" multiplies the effort by this. */
const MORE_EFFORT = 5;

function showWhy() {
  const why = state.scene?.why(view());
  if (!why) return;
  const parts = [paragraph(why.formula, "formula"), paragraph(why.here, "said"), paragraph(why.reading, "muted")];
  openDialog(`${currentStage().title}: ${why.section}`, "", ...parts);
}

function showHint() {
  const { selection, hover } = state.view;
  const described = state.scene && (hover ?? selection) && state.scene.describe(view(), hover ?? selection);
  const isPlain = state.isPresenting || document.body.classList.contains("embed");
  const hint = state.work.game ? "Drag a vertex onto another cell to swap the two." : HINTS[state.tool];
  const withoutPins = state.tool === "pin" && state.summary.pins === 0 && !state.work.game && "Click a cell to drop a pin, or press Play.";
  byId("detail").textContent = state.prompt || described || (isPlain ? "" : withoutPins || hint);
}

function showFigures() {
  const figures = state.scene?.figures(view());
  if (!figures) return;
  for (const id of ["cost", "bound", "ratio"]) byId(id).textContent = figures[id];
  byId("cost-label").textContent = `Cost: ${figures.owner === "game" ? "yours" : figures.owner}`;
}

function showActivity() {
  const [stop, isBest] = [byId("stop"), state.work.settings.algorithm === "best" && !state.work.game];
  const numbers = state.scene?.numbers();
  document.body.classList.toggle("stale", state.isStale);
  byId("stale").hidden = !state.isStale || !state.scene;
  byId("progress").hidden = !state.isSolving;
  stop.hidden = !state.isSolving && !(isBest && currentStage().id === "best" && numbers.last > numbers.bound * (1 + 1e-11) && !state.isPresenting);
  stop.textContent = state.isSolving ? "Stop" : "More";
  stop.title = state.isSolving ? "Stop, and keep the best so far" : "Search for longer";
  stop.onclick = () => (state.isSolving ? runner.stop() : revise({ effort: MORE_EFFORT * numbers.effort }));
}

export function startTelling() {
  byId("why").onclick = showWhy;
  runner.onProgress = (progress) => (byId("progress", HTMLProgressElement).value = progress);
  let [told, announced] = ["", ""];
  const tell = (/** @type {boolean} */ isNew) => {
    const { stage, time = 0, selection, tau } = view();
    const beat = JSON.stringify([stage, Math.max(Math.ceil(time), 1), selection, tau]);
    if (state.scene && (isNew || beat !== told)) {
      const { caption, tag } = state.scene.narrate(view());
      byId("caption").textContent = caption;
      Object.assign(byId("tag"), { textContent: tag, hidden: !tag });
      // While the search improves live, only its last word is read out.
      if (caption !== announced && (beat !== told || !state.isSolving)) announce((announced = caption));
      told = beat;
      showActivity();
    }
    showFigures();
    showHint();
  };
  on(["scene", "result"], () => tell(true));
  on(["moment", "view", "mode"], () => tell(false));
  on(["busy", "mode"], showActivity);
}
