// The controls of the run: its algorithm's name, a new draw, and the search's Stop and Search longer.

import { formatNumber, freshSeed } from "../wasm/pinlay.js";
import { algorithmInfo, defaultSettings, narratedAlgorithm } from "../model/catalogue.js";
import { byId, element, fill, setText } from "./dom.js";
import { onPress } from "./notice.js";

/** @param {PageParts<"session">} page */
export const reseed = ({ session }) => session.revise({ seed: freshSeed(), redraw: undefined });

/** @param {PageParts<"session">} page */
const searchInstead = ({ session }) => session.revise({ algorithm: defaultSettings().algorithm });

/**
 * Goes back to the best that a search has found, or else starts one, unless the setup has a placement of its own.
 * @param {PageParts<"session">} page
 */
export function showBestFound(page) {
  const { session } = page;
  const { settings, stored, game } = session.setup;
  const better = session.betterSetup();
  if (better && algorithmInfo(better.settings.algorithm)?.searches) session.commit(better);
  else if (!algorithmInfo(settings.algorithm)?.searches && !stored && !game) searchInstead(page);
}

/** @param {PageParts<"session" | "viewer">} page */
function showSearch(page) {
  const { session, viewer } = page;
  const { settings, game } = session.setup;
  const searches = Boolean(algorithmInfo(settings.algorithm)?.searches);
  const offersSearch = viewer.place === "solve" && !searches && !game && !session.isSolving;
  const isAwaited = session.isSolving && (viewer.showsResult() || session.isStale) && (searches || !session.isSmall);
  const stop = byId("stop");
  // With a move cost, the slider leads to the best.
  const better = viewer.place === "solve" && !session.setup.own ? session.betterSetup() : undefined;
  const back = byId("back-to-best");
  back.hidden = !better;
  if (better?.score) {
    back.textContent = `Back to the best, ${formatNumber(better.score.cost)}`;
    back.onclick = () => session.commit(better);
  }
  byId("search").hidden = !(isAwaited || offersSearch || (viewer.showsResult() && session.canSearchLonger));
  byId("progress").hidden = !session.isSolving;
  const wasGaining = session.canSearchLonger && session.scene?.numbers().stillGaining;
  const note = wasGaining ? "It was still gaining." : "";
  byId("search-note").textContent = offersSearch ? `Shown: ${algorithmInfo(settings.algorithm)?.label}` : note;
  if (session.isSolving) {
    stop.textContent = "Stop";
    stop.onclick = () => session.stop();
  } else if (offersSearch) {
    stop.textContent = "Search for the best placement";
    stop.onclick = () => searchInstead(page);
  } else {
    stop.textContent = "Search longer";
    stop.onclick = () => session.searchLonger();
  }
  document.body.classList.toggle("earlier-graph", session.showsEarlierGraph);
  document.body.classList.toggle("stale", session.isStale && !session.hasPreview);
  byId("stale").hidden = !session.isStale || !session.scene || session.hasPreview;
}

/** @type {[NonNullable<Settings["objective"]>, string][]} */
const OBJECTIVES = [
  ["edges", "Edge length (nets as cliques)"],
  ["hpwl", "Half-perimeter wirelength"],
];

/**
 * Only a netlist has a choice, which is offered wherever a result is shown.
 * @param {PageParts<"session" | "viewer">} page
 */
function startObjective({ session, viewer }) {
  const objective = byId("objective", HTMLSelectElement);
  fill(objective, ...OBJECTIVES.map(([value, label]) => element("option", { value }, label)));
  objective.onchange = () => session.revise({ objective: OBJECTIVES[objective.selectedIndex][0] });
  viewer.on(["setup", "scene", "mode", "narration"], () => {
    byId("objective-field").hidden = session.summary.nets === 0 || !viewer.showsResult();
    objective.value = session.setup.settings.objective ?? OBJECTIVES[0][0];
  });
}

/** @param {PageParts<"session" | "workers" | "viewer">} page */
export function startRun(page) {
  const { session, workers, viewer } = page;
  startObjective(page);
  onPress({ dice: () => reseed(page) });
  workers.runner.onProgress = (progress) => (byId("progress", HTMLProgressElement).value = progress);
  viewer.on(["narration"], () => {
    const told = algorithmInfo(narratedAlgorithm(session.setup.settings.algorithm, session.summary));
    setText("algorithm-name", viewer.currentStage().act && told?.label);
  });
  viewer.on(["busy", "mode", "scene"], () => showSearch(page));
  let stage = "";
  viewer.on(["moment"], () => {
    if (stage !== viewer.stage) showSearch(page);
    stage = viewer.stage;
  });
}
