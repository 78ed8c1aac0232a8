// Where a beat leads: "Why this step?", many draws, Growth, Compare and the game.

import { algorithmInfo, narratedAlgorithm } from "../model/catalogue.js";
import { byId } from "./dom.js";
import { onPress } from "./notice.js";

/**
 * @param {PageParts<"session" | "viewer">} page
 * @param {Narration} narration
 */
function showActions({ session, viewer }, { costs }) {
  const { id, step } = viewer.currentStage();
  const isStage = viewer.place === "explore" && !viewer.view.tally;
  const isAnalysis = isStage && id === "analysis";
  const isResult = isStage && Boolean(costs) && !isAnalysis;
  // Draws tell most where edges are cut, and where they have their lengths.
  const offersDraws = isAnalysis || (isStage && ["clusters", "placement"].includes(id));
  const offersRivals = isResult && !session.setup.game && !viewer.isPresenting;
  const told = narratedAlgorithm(session.setup.settings.algorithm, session.summary);
  byId("why").hidden = !isStage || !step;
  byId("draw").hidden = !offersDraws || !algorithmInfo(told)?.isFromPaper;
  byId("growth").hidden = !isAnalysis;
  byId("compare").hidden = !offersRivals;
  byId("challenge").hidden = !offersRivals;
}

/**
 * Says, above the words, that some steps are not the paper's.
 * @param {PageParts<"session" | "viewer">} page
 */
function showReplaced({ session, viewer }) {
  const { without = [], given } = session.setup.settings;
  const titles = without.map((step) => session.stages.find((stage) => stage.step === step)?.title ?? step);
  const parts = [given && "With steps of your own", titles.length > 0 && `Left out: ${titles.join(", ")}`].filter(
    Boolean,
  );
  byId("replaced").hidden = parts.length === 0 || viewer.place !== "explore";
  byId("restore").hidden = parts.length === 0;
  byId("replaced").textContent = `${parts.join(". ")}. No guarantee.`;
}

/** @param {PageParts<"session" | "viewer">} page */
export function startActions(page) {
  const { session, viewer } = page;
  onPress({ restore: () => session.leaveOut([]) });
  viewer.on(["narration"], (given) => showActions(page, given));
  viewer.on(["scene", "mode"], () => showReplaced(page));
}
