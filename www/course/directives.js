// What each figure's directive may say, and the setup that it names.

import {
  example,
  exerciseIds,
  growthFamilies,
  ideaNames,
  isSameNumber,
  stageIds,
  summary,
  withoutPins,
} from "../wasm/pinlay.js";
import { catalogue, defaultSettings, paperAlgorithm } from "../model/catalogue.js";
import { exampleProject, visitProject, withoutBlanks } from "../model/setup.js";

/** @typedef {Record<string, string>} Options */
/** @typedef {import("./lesson.js").Directive} Directive */

const GRAPH = ["example", "graph", "size", "pins", "seed", "algorithm"];
const RUN = [...GRAPH, "without"];
/** @type {Map<string, {needs: string[], takes: string[], needsGraph?: boolean}>} */
const DIRECTIVES = new Map([
  ["idea", { needs: [], takes: ["id", "beat", "to"] }],
  ["figure", { needs: ["stage"], takes: [...RUN, "beat", "to", "views"], needsGraph: true }],
  ["tally", { needs: [], takes: [...RUN, "shade"], needsGraph: true }],
  ["game", { needs: [], takes: GRAPH, needsGraph: true }],
  ["why", { needs: ["step"], takes: GRAPH }],
  ["growth", { needs: ["family"], takes: ["algorithm"] }],
  ["exhibit", { needs: ["name"], takes: ["pose", "to"] }],
  ["view", { needs: ["link"], takes: ["reveal"] }],
  ["question", { needs: [], takes: ["id", "answer"] }],
]);
/** A lesson comes from anyone, so it cannot ask for more presses than a stage could have. */
const MAX_BEATS = 99;

/**
 * @param {string} what
 * @param {string | undefined} given a list, parted by commas
 * @param {string[]} known
 */
function checkNames(what, given, known) {
  const odd = given?.split(",").find((name) => !known.includes(name));
  if (odd !== undefined) throw new Error(`unknown ${what} "${odd}": use one of ${known.join(", ")}`);
}

/** @param {string} beat */
const isNumber = (beat) => /^\d+$/.test(beat);

/** @param {Options} options */
function checkBeats({ beat, to }) {
  if (beat === undefined || (isNumber(beat) && Number(beat) <= MAX_BEATS)) return;
  const ids = beat.split(",");
  if (ids.length > MAX_BEATS || !ids.every((id) => /^[a-z][a-z\d-]*$/.test(id))) {
    throw new Error(`beat must be a list of ids, such as root,leaves, or a whole number, at most ${MAX_BEATS}`);
  }
  if (to !== undefined) throw new Error("to goes with a beat's number: list every id in beat, as in beat=root,leaves");
}

/**
 * The beats that a figure steps through, or none if it stands at its stage's end.
 * @param {Options} options
 * @returns {import("../wasm/pinlay.js").Beat[]}
 */
export function beatsOfFigure({ beat, to }) {
  if (beat === undefined && to === undefined) return [];
  if (beat !== undefined && !isNumber(beat)) return beat.split(",").map((id) => ({ id }));
  const first = Number(beat ?? 1);
  const last = Math.max(Number(to ?? first), first);
  return Array.from({ length: last - first + 1 }, (_, index) => ({ release2: first + index }));
}

/**
 * @param {Directive} directive
 * @param {string[]} graphs the names of the lesson's own
 */
export function checkDirective(directive, graphs) {
  const { kind, options } = directive;
  checkNames("directive", kind, [...DIRECTIVES.keys(), "reveal", "proof"]);
  const { needs = [], takes = [], needsGraph } = DIRECTIVES.get(kind) ?? {};
  if (!DIRECTIVES.has(kind)) throw new Error(`@${kind} stands alone on its line`);
  for (const key of Object.keys(options)) checkNames(`option of @${kind}`, key, [...needs, ...takes]);
  const missing = needs.find((key) => !options[key]);
  if (missing) throw new Error(`@${kind} needs ${missing}=`);
  if (needsGraph && Boolean(options.example) === Boolean(options.graph))
    throw new Error(`@${kind} needs either example=, or graph= for a graph of your own`);
  if (graphs.length === 0 && options.graph)
    throw new Error(`the lesson has no graph "${options.graph}": add one in a graph block`);
  checkNames("graph", options.graph, graphs);
  for (const [key, max] of Object.entries({
    seed: 2 ** 32 - 1,
    size: 1e4,
    to: MAX_BEATS,
    pose: MAX_BEATS,
  })) {
    const isValid = !(key in options) || (/^\d+$/.test(options[key]) && Number(options[key]) <= max);
    if (!isValid) throw new Error(`${key} must be a whole number, at most ${max}`);
  }
  checkBeats(options);

  const { algorithms, examples } = catalogue();
  const steps = [...new Set(algorithms.flatMap((info) => info.steps))];
  const namesOf = (/** @type {{name: string}[]} */ entries) => entries.map(({ name }) => name);
  checkNames("example", options.example, namesOf(examples));
  checkNames("exhibit", options.name, namesOf(examples.filter((entry) => entry.isExhibit)));
  checkNames("algorithm", options.algorithm, namesOf(algorithms));
  checkNames("step", options.step, steps);
  checkNames("step", options.without, steps);
  checkNames("family", options.family, namesOf(growthFamilies()));
  checkNames("view", options.views, ["board", "support"]);
  checkNames("shade", options.shade, ["cut", "length"]);
  checkNames("choice of pins", options.pins, ["none"]);
  if (options.stage) {
    const { problem, settings } = setupOfFigure(directive);
    checkNames("stage", options.stage, stageIds(problem, settings.algorithm));
  }
  if (kind === "idea") {
    checkNames("idea", options.id ?? "", ideaNames());
    if (options.beat && !isNumber(options.beat)) throw new Error("an idea's beat is a number, from 1");
  } else if (kind === "question" && options.id) checkNames("question", options.id, exerciseIds());
  else if (kind === "question" && !isSameNumber(answerOf(options), answerOf(options)))
    throw new Error("@question needs an exercise's id, or answer= and a number, such as 12, 2.5, 1/4 or 25%");
}

/**
 * A lecturer's answer, less any unit after it.
 * @param {Options} options
 */
export const answerOf = ({ answer = "" }) => answer.replace(/[^\d%]+$/, "");

/**
 * @param {Pick<Directive, "options" | "graph">} directive
 * @returns {Setup}
 */
export function setupOfFigure({ options, graph }) {
  const { example: name, size, pins, algorithm, seed, without } = options;
  const whole = graph ?? example(name, size ? { size: Number(size) } : {});
  const problem = pins === "none" ? withoutPins(whole) : whole;
  const given = withoutBlanks({
    algorithm: algorithm ?? paperAlgorithm(summary(problem)),
    seed: seed && Number(seed),
    without: without?.split(","),
  });
  const settings = { ...defaultSettings(), .../** @type {GivenSettings} */ (given) };
  return { project: graph ? visitProject(options.graph, "") : exampleProject(name), problem, settings };
}
