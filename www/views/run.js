// The controls of the run: which algorithm, a new draw, and the search's Stop and Search longer.

import { freshSeed } from "../wasm/pinlay.js";
import { runner, session } from "../app.js";
import { showSettings } from "../dialogs/settings.js";
import { algorithmInfo, catalogue, defaultSettings, paperAlgorithm } from "../model/catalogue.js";
import { byId, element, fill } from "./dom.js";
import { onPress } from "./notice.js";
import { on, showsResult, state } from "./state.js";

export const reseed = () => session.revise({ seed: freshSeed(), redraw: undefined });
export const searchInstead = () => session.revise({ algorithm: defaultSettings().algorithm });

/**
 * The paper's two main algorithms, and any other that is in use. The one for this board is followed by the search.
 * @returns {[AlgorithmName, string][]}
 */
function mainAlgorithms() {
  const { algorithm } = session.work.settings;
  const told = paperAlgorithm(session.summary);
  const inUse = algorithmInfo(algorithm)?.searches ? told : algorithm;
  const names = new Set([told, catalogue().paperOnLattice, inUse]);
  return [...names].map((name) => [
    name === told && algorithm !== told ? defaultSettings().algorithm : name,
    algorithmInfo(name)?.label ?? name,
  ]);
}

function showSearch() {
  const { settings, game } = session.work;
  const searches = Boolean(algorithmInfo(settings.algorithm)?.searches);
  const offersSearch = state.place === "solve" && !searches && !game && !session.isSolving;
  const isAwaited = session.isSolving && (showsResult() || session.isStale) && (searches || !session.isSmall);
  const stop = byId("stop");
  byId("search").hidden = !(isAwaited || offersSearch || (showsResult() && session.canSearchLonger));
  byId("progress").hidden = !session.isSolving;
  byId("search-note").textContent = offersSearch ? `Shown: ${algorithmInfo(settings.algorithm)?.label}` : "";
  if (session.isSolving) {
    stop.textContent = "Stop";
    stop.onclick = () => session.stop();
  } else if (offersSearch) {
    stop.textContent = "Search for the best placement";
    stop.onclick = searchInstead;
  } else {
    stop.textContent = "Search longer";
    stop.onclick = () => session.searchLonger();
  }
  document.body.classList.toggle("stale", session.isStale && !session.hasPreview);
  byId("stale").hidden = !session.isStale || !session.scene || session.hasPreview;
}

/** @type {[NonNullable<Settings["objective"]>, string][]} */
const OBJECTIVES = [
  ["edges", "Edge length (nets as cliques)"],
  ["hpwl", "Half-perimeter wirelength"],
];

/** Only a netlist has a choice, which is offered wherever a result is shown. */
function startObjective() {
  const objective = byId("objective", HTMLSelectElement);
  fill(objective, ...OBJECTIVES.map(([value, label]) => element("option", { value }, label)));
  objective.onchange = () => session.revise({ objective: OBJECTIVES[objective.selectedIndex][0] });
  on(["work", "scene", "mode", "moment"], () => {
    byId("objective-field").hidden = session.summary.nets === 0 || !showsResult();
    objective.value = session.work.settings.objective ?? OBJECTIVES[0][0];
  });
}

export function startRun() {
  startObjective();
  const algorithm = byId("algorithm", HTMLSelectElement);
  const MORE = "";
  const showAlgorithms = () => {
    const options = mainAlgorithms().map(([value, label]) => element("option", { value }, label));
    fill(algorithm, ...options, element("option", { value: MORE }, "More algorithms…"));
    algorithm.value = session.work.settings.algorithm;
  };
  algorithm.onchange = () => {
    if (algorithm.value !== MORE) return session.revise({ algorithm: /** @type {AlgorithmName} */ (algorithm.value) });
    showAlgorithms();
    showSettings();
  };
  onPress({ dice: reseed, settings: showSettings });
  runner.onProgress = (progress) => (byId("progress", HTMLProgressElement).value = progress);
  on(["work"], showAlgorithms);
  on(["busy", "mode", "scene"], showSearch);
  let stage = "";
  on(["moment"], () => {
    if (stage !== state.stage) showSearch();
    stage = state.stage;
  });
}
