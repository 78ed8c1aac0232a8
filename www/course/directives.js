// What each figure's directive may say, and the setup that it names.

import { figureProblem, growthFamilies, question, stageIds, summary } from "../wasm/pinlay.js";
import { catalogue, defaultSettings, paperAlgorithm } from "../model/catalogue.js";
import { exampleProject, withoutBlanks } from "../model/setup.js";

/** @typedef {Record<string, string>} Options */

const RUN = ["algorithm", "seed", "size", "without", "pins"];
/** @type {Map<string, {needs: string[], takes: string[]}>} */
const DIRECTIVES = new Map([
  ["figure", { needs: ["example", "stage"], takes: [...RUN, "beat", "to", "views"] }],
  ["tally", { needs: ["example"], takes: [...RUN, "shade"] }],
  ["game", { needs: ["example"], takes: ["seed", "size", "pins"] }],
  ["why", { needs: ["step"], takes: [] }],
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
 * @param {string} kind
 * @param {Options} options
 */
export function checkDirective(kind, options) {
  checkNames("directive", kind, [...DIRECTIVES.keys(), "reveal"]);
  const { needs = [], takes = [] } = DIRECTIVES.get(kind) ?? {};
  for (const key of Object.keys(options)) checkNames(`option of @${kind}`, key, [...needs, ...takes]);
  const missing = needs.find((key) => !options[key]);
  if (missing) throw new Error(`@${kind} needs ${missing}=`);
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
  if (options.stage)
    checkNames("stage", options.stage, stageIds(options.example, setupOfFigure(options).settings.algorithm));
  if (kind !== "question") return;
  if (options.id) question(options.id, 1);
  else if (!Number.isFinite(parseFloat(options.answer)))
    throw new Error("@question needs a chapter's id, or answer=NUMBER");
}

/**
 * @param {Options} options
 * @returns {Setup}
 */
export function setupOfFigure({ example: name, size, pins, algorithm, seed, without }) {
  const problem = figureProblem(name, size ? Number(size) : undefined, pins === "none");
  const given = withoutBlanks({
    algorithm: algorithm ?? paperAlgorithm(summary(problem)),
    seed: seed && Number(seed),
    without: without?.split(","),
  });
  const settings = { ...defaultSettings(), .../** @type {GivenSettings} */ (given) };
  return { project: exampleProject(name), problem, settings };
}
