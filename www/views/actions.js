// Where a beat leads: "Why this step?", many draws, Growth, Compare, the game, and back to other stages.

import { session } from "../app.js";
import { showCompare } from "../dialogs/compare.js";
import { showGrowth } from "../dialogs/growth.js";
import { showWhy } from "../dialogs/why.js";
import { algorithmInfo, toldAlgorithm } from "../model/catalogue.js";
import { button, byId, fill } from "./dom.js";
import { showChallenge } from "./game.js";
import { onPress } from "./notice.js";
import { goTo } from "./player.js";
import { currentStage, on, state } from "./state.js";

let listed = "";

/** @param {import("../wasm/pinlay.js").Narration} narration */
export function showActions({ figures, links }) {
  const { id, step } = currentStage();
  const isStage = state.place === "explore" && !state.view.tally;
  const isAnalysis = isStage && id === "analysis";
  const isResult = isStage && Boolean(figures) && !isAnalysis;
  // Draws tell most where edges are cut, and where they have their lengths.
  const offersDraws = isAnalysis || (isStage && ["clusters", "placement"].includes(id));
  const offersRivals = isResult && !session.work.game && !state.isPresenting;
  const told = toldAlgorithm(session.work.settings.algorithm, session.summary);
  byId("why").hidden = !isStage || !step;
  byId("draw").hidden = !offersDraws || !algorithmInfo(told)?.isFromPaper;
  byId("growth").hidden = !isAnalysis;
  byId("compare").hidden = !offersRivals;
  byId("challenge").hidden = !offersRivals;

  byId("links").hidden = !isStage || links.length === 0;
  if (JSON.stringify(links) === listed) return;
  listed = JSON.stringify(links);
  fill(
    byId("links"),
    "Back to",
    ...links.map(({ label, stage }) => button(label, () => goTo(stage), { className: "link" })),
  );
}

/** Says, by the algorithm's name, that some steps are not the paper's. */
function showReplaced() {
  const { without = [], given } = session.work.settings;
  const titles = without.map((step) => session.stages.find((stage) => stage.step === step)?.title ?? step);
  const parts = [given && "With steps of your own", titles.length > 0 && `Left out: ${titles.join(", ")}`].filter(
    Boolean,
  );
  byId("replaced").hidden = parts.length === 0 || state.place !== "explore";
  byId("replaced-text").textContent = `${parts.join(". ")}. No guarantee.`;
}

export function startActions() {
  onPress({
    why() {
      const { step } = currentStage();
      if (step) showWhy(step);
    },
    growth: showGrowth,
    compare: showCompare,
    challenge: showChallenge,
    restore: () => session.leaveOut([]),
  });
  on(["scene", "mode"], showReplaced);
}
