// The words round the board: the caption, the figures, the hint, and whether the solver is at work.

import { runner, session } from "../app.js";
import { byId, openDialog, paragraph } from "./dom.js";
import { announce } from "./notice.js";
import { currentStage, on, state, view } from "./state.js";

/** @type {Record<Tool, string>} */
const HINTS = {
  pin: "Drag a pin, or press Play to see how this was made.",
  select: "Click a vertex or an edge to follow it through the stages.",
  block: "Paint cells to block them; hold Shift for a rectangle.",
  graph: "Click to add a vertex, join two for an edge, or click an edge.",
};

function showWhy() {
  const why = session.scene?.why(view());
  if (!why) return;
  const parts = [paragraph(why.formula, "formula"), paragraph(why.here, "said"), paragraph(why.reading, "muted")];
  openDialog(`${currentStage().title}: ${why.section}`, "", ...parts);
}

function showHint() {
  const { selection, hover } = state.view;
  const focus = hover ?? selection;
  const described = focus && session.scene?.describe(view(), focus);
  const isPlain = state.isPresenting || document.body.classList.contains("embed");
  const hint = session.work.game ? "Drag a vertex onto another cell to swap the two." : HINTS[state.tool];
  const withoutPins =
    state.tool === "pin" &&
    session.summary.pins === 0 &&
    !session.work.game &&
    "Click a cell to drop a pin, or press Play.";
  byId("detail").textContent = state.prompt || described || (isPlain ? "" : withoutPins || hint);
}

function showFigures() {
  const figures = session.scene?.figures(view());
  if (!figures) return;
  for (const id of /** @type {const} */ (["cost", "bound", "ratio"])) byId(id).textContent = figures[id];
  byId("cost-label").textContent = `Cost: ${figures.owner === "game" ? "yours" : figures.owner}`;
}

function showActivity() {
  const stop = byId("stop");
  document.body.classList.toggle("stale", session.isStale);
  byId("stale").hidden = !session.isStale || !session.scene;
  byId("progress").hidden = !session.isSolving;
  const canImprove = session.canSearchLonger && currentStage() === session.stages.at(-1);
  stop.hidden = !session.isSolving && !(canImprove && !state.isPresenting);
  stop.textContent = session.isSolving ? "Stop" : "More";
  stop.title = session.isSolving ? "Stop, and keep the best so far" : "Search for longer";
  stop.onclick = () => (session.isSolving ? session.stop() : session.searchLonger());
}

export function startCaptions() {
  byId("why").onclick = showWhy;
  runner.onProgress = (progress) => (byId("progress", HTMLProgressElement).value = progress);
  let told = "";
  let announced = "";
  const tell = (/** @type {boolean} */ isNew) => {
    const { stage, time = 0, selection, tau } = view();
    const beat = JSON.stringify([stage, Math.max(Math.ceil(time), 1), selection, tau]);
    if (session.scene && (isNew || beat !== told)) {
      const { caption, tag } = session.scene.narrate(view());
      byId("caption").textContent = caption;
      Object.assign(byId("tag"), { textContent: tag, hidden: !tag });
      // While the search improves live, only its last word is read out.
      if (caption !== announced && (beat !== told || !session.isSolving)) {
        announced = caption;
        announce(caption);
      }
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
