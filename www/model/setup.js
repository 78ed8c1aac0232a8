// Making one `Setup` from a file, an example or another. Nothing here changes what it is given.

import { blankProblem, edit, example, recount, settingsFor, summary } from "../wasm/pinlay.js";
import { algorithmInfo, defaultSettings, suits, narratedAlgorithm } from "./catalogue.js";

/** Only endings that files have, since a title such as "St.Louis" has a point too. */
const ENDINGS = `adjlist aux csv cyjs dat dimacs dot edgelist edges gexf gml graph graphml gv gz hgr json lgl metis mtx
  ncol net nets nodes ods paj pl sif tab tsv txt xgmml xls xlsb xlsm xlsx xml gif jpeg jpg png webp`;
const FILE_ENDING = new RegExp(`(?<=.)(\\.(${ENDINGS.replaceAll(/\s+/g, "|")}))+$`, "i");

/**
 * The members that are neither null nor undefined.
 * @template {object} T
 * @param {T} object
 */
export function withoutBlanks(object) {
  return /** @type {Partial<T>} */ (Object.fromEntries(Object.entries(object).filter(([, value]) => value != null)));
}

/**
 * @param {string} title
 * @returns {Project}
 */
export const ownProject = (title) => ({ title, isOwn: true, link: "" });

/**
 * @param {string} title
 * @param {string} link
 * @returns {Project}
 */
export const visitProject = (title, link) => ({ title, isOwn: false, link });

/** @param {string} name */
export const exampleProject = (name) => visitProject(name, `#${new URLSearchParams({ v: "1", example: name })}`);

/**
 * A project's title as a picture shows it, without a file's ending.
 * @param {Project} project
 */
export const pictureTitle = ({ title }) => title.replace(FILE_ENDING, "");

/**
 * An objective holds only while the problem has nets to choose by.
 * @param {Settings["objective"]} objective
 * @param {Uint8Array} problem
 */
const objectiveFor = (objective, problem) => (objective && summary(problem).nets > 0 ? objective : undefined);

/**
 * A file's stored result brings its own settings. Any other file keeps the algorithm and seed in use, and has the
 * objective that the command would give it.
 * @param {string} title
 * @param {Reading} reading
 * @param {Settings} inUse
 * @returns {Setup}
 */
export function setupFromFile(title, { problem, qaplib, result, own }, inUse) {
  const settings = defaultSettings();
  if (result) {
    const { algorithm, seed, epsilon, rows, effort } = result.settings;
    const redraw = withoutBlanks(result.settings.redraw ?? {});
    Object.assign(settings, withoutBlanks({ algorithm, seed, epsilon, rows, effort }));
    if (Object.keys(redraw).length > 0) settings.redraw = redraw;
    const { chosen = {} } = result.settings;
    const isChosen = Object.values(chosen).some((value) => (Array.isArray(value) ? value.length > 0 : value != null));
    if (isChosen) settings.chosen = chosen;
    if (result.settings.given) settings.given = result.settings.given;
    if (result.settings.without?.length) settings.without = result.settings.without;
  } else {
    settings.seed = inUse.seed;
    if (suits(inUse.algorithm, summary(problem))) settings.algorithm = inUse.algorithm;
  }
  const asked = result?.settings ?? settingsFor(problem, JSON.stringify({ algorithm: settings.algorithm }));
  const objective = objectiveFor(asked.objective, problem);
  if (objective) settings.objective = objective;
  const setup = { project: ownProject(title), problem, qaplib, settings, own };
  if (result?.byHand) return { ...setup, game: result.placement };
  return { ...setup, stored: result?.placement, score: result?.score, startCost: result?.startCost };
}

/**
 * @param {string} name
 * @param {GivenSettings} [settings]
 * @returns {Setup}
 */
export function setupFromExample(name, settings) {
  return { project: exampleProject(name), problem: example(name, {}), settings: { ...defaultSettings(), ...settings } };
}

/**
 * Those of the steps that an algorithm has.
 * @param {Step[]} steps
 * @param {AlgorithmName} algorithm
 * @param {Uint8Array} problem
 */
export function stepsOf(steps, algorithm, problem) {
  const own = algorithmInfo(narratedAlgorithm(algorithm, summary(problem)))?.steps ?? [];
  return steps.filter((step) => own.includes(step));
}

/**
 * The steps left out, once one is kept or left out.
 * @param {Step[] | undefined} without
 * @param {Step} step
 * @param {boolean} isKept
 */
export function withStep(without, step, isKept) {
  const others = (without ?? []).filter((other) => other !== step);
  return isKept ? others : [...others, step];
}

/**
 * A search takes no part of the paper's steps, though the story before it does.
 * @param {Settings} settings
 * @returns {Settings}
 */
export const forSearch = (settings) => ({ ...settings, without: undefined, given: undefined });

/**
 * With new settings or a new problem, to which no earlier result, effort or game applies.
 * @param {Setup} setup
 * @param {GivenSettings} settings
 * @param {Uint8Array} [problem]
 * @returns {Setup}
 */
export function revised(setup, settings, problem = setup.problem) {
  const { project, qaplib, sketch, boards, numbering, own } = setup;
  const next = { ...setup.settings, effort: undefined, ...settings };
  const keepsAlgorithm = next.algorithm === setup.settings.algorithm;
  // Choices made by hand belong to one draw on one problem.
  const isSameDraw = problem === setup.problem && next.seed === setup.settings.seed && keepsAlgorithm;
  if (!isSameDraw) next.chosen = settings.chosen;
  if (problem !== setup.problem || !keepsAlgorithm) {
    next.given = settings.given;
    if (!("without" in settings)) next.without &&= stepsOf(next.without, next.algorithm, problem);
  }
  if (problem !== setup.problem && next.objective) next.objective = objectiveFor(next.objective, problem);
  const setAside = keepsAlgorithm ? setup.setAside : undefined;
  return { project, qaplib, sketch, boards, numbering, own, setAside, problem, settings: next };
}

/**
 * With the paper's steps done differently. A search makes no use of them, so its result is kept.
 * @param {Setup} setup
 * @param {Pick<Settings, "chosen" | "without" | "given">} changes
 * @returns {Setup}
 */
export function withPaperSteps(setup, changes) {
  const keepsResult = algorithmInfo(setup.settings.algorithm)?.searches;
  return { ...(keepsResult ? setup : revised(setup, {})), settings: { ...setup.settings, ...changes } };
}

/**
 * A graph to draw, on a board with room to spare.
 * @returns {Setup}
 */
export function blankSetup() {
  return {
    project: visitProject("Untitled", ""),
    problem: blankProblem(),
    settings: defaultSettings(),
    sketch: Float32Array.of(2, 2),
  };
}

/**
 * Whether going from one setup to the next makes something that a visit's link could not give back.
 * Choosing another algorithm or seed is only a way of looking.
 * @param {Setup} before
 * @param {Setup} after
 */
export function isEdit(before, after) {
  const isMove = Boolean(before.game && after.game) && before.game !== after.game;
  const isGiven = Boolean(after.settings.given) && after.settings.given !== before.settings.given;
  const isRedrawn = before.sketch !== after.sketch;
  const isOtherWork = before.problem !== after.problem || before.own !== after.own;
  return isOtherWork || isRedrawn || isGiven || isMove || Boolean(after.continues);
}

/**
 * The settings of the paper's run whose stages are shown, which under a search is not the setup's own run.
 * @param {Pick<Setup, "problem" | "settings">} setup
 * @returns {Settings}
 */
export function narratedSettings({ problem, settings }) {
  const algorithm = narratedAlgorithm(settings.algorithm, summary(problem));
  return algorithm === settings.algorithm ? settings : { ...settings, algorithm, effort: undefined };
}

/**
 * Whether two setups are one unedited visit, so that a link to another of its stages needs no new run.
 * @param {Setup} first
 * @param {Setup} second
 */
export function isSameVisit(first, second) {
  const isBare = (/** @type {Setup} */ { project, stored, game, sketch, own }) =>
    !project.isOwn && !own && !stored && !game && !sketch;
  if (!isBare(first) || !isBare(second) || first.project.title !== second.project.title) return false;
  return (
    JSON.stringify(first.settings) === JSON.stringify(second.settings) && isSameProblem(first.problem, second.problem)
  );
}

/**
 * @param {Uint8Array} first
 * @param {Uint8Array} second
 */
export function isSameProblem(first, second) {
  return first.length === second.length && first.every((byte, index) => byte === second[index]);
}

/**
 * The placement that a setup opens with, if it has one, with its cost and the problem on the board that it is for.
 * @param {Setup} setup
 */
export function storedPlacement({ problem, settings, game, stored, score }) {
  const placement = game ?? stored;
  if (!placement) return undefined;
  const board = score ? (score.board?.join("x") ?? "unbounded") : undefined;
  const placed = board ? edit(problem, [{ kind: "board", board }]) : problem;
  return { problem: placed, placement, cost: recount(placed, placement, settings) };
}
