// One step done the paper's way and the obvious way, side by side, with what many draws of each measure.

import { Scene, summary, whyStep } from "../wasm/pinlay.js";
import { paperAlgorithm } from "../model/catalogue.js";
import { messageOf } from "../model/errors.js";
import { track } from "../model/pending.js";
import { drawsFor, sample } from "../model/sampling.js";
import { withStep, workFromExample } from "../model/work.js";
import { box, element, fill, segments, table } from "../views/dom.js";
import { Remote } from "../workers/remote.js";
import { SceneView } from "./scene-view.js";

/** @typedef {"step" | "placement" | "length"} Shown */

/** @type {[Shown, string][]} */
const SHOWN = [
  ["step", "This step"],
  ["placement", "Placement"],
  ["length", "Mean lengths"],
];

/** @param {Step} step */
export function aboutStep(step) {
  const about = whyStep(step);
  if (!about) throw new Error(`the step "${step}" cannot be left out`);
  return about;
}

/**
 * It starts at once, and works on its own workers until it is disposed of.
 * @param {{problem: Uint8Array, settings: Settings}} work whose other left-out steps stay left out on both sides
 * @param {Step} step
 */
export function stepPair({ problem, settings }, step) {
  const about = aboutStep(step);
  const disposed = new AbortController();
  /** @type {Shown} */
  let shown = "step";
  /** @type {Focus | null} */
  let selection = null;
  const verdict = element("p", { className: "verdict" }, "Working…");
  const measures = box("measures");

  /**
   * @param {string} whose
   * @param {string} label
   * @param {boolean} leavesOut
   */
  function side(whose, label, leavesOut) {
    /** @returns {View} */
    const view = () => {
      const stages = picture.scene?.stages() ?? [];
      const stage = stages.findIndex((info) => (shown === "step" ? info.id === about.stage : info.id === "placement"));
      // The last beat of the paper's clustering is about rerouting, which both ways share.
      const time = shown === "step" && step === "clusters" ? Math.max((stages[stage]?.beats ?? 1) - 1, 1) : Infinity;
      return {
        time,
        stage: Math.max(stage, 0),
        selection,
        tally: shown === "length" && made.runs > 0 ? "length" : null,
      };
    };
    /** @type {SceneView} */
    const picture = new SceneView("board", view, (focus) => {
      selection = focus;
      refresh();
    });
    const heading = element("h3", {}, element("span", { className: "muted" }, whose), label);
    const without = withStep(settings.without, step, !leavesOut);
    const made = { picture, without, runs: 0, node: box("", heading, picture.frame) };
    return made;
  }
  const sides = [side("The paper's way", about.paper, false), side("The obvious way", about.obvious, true)];
  const refresh = () => sides.forEach(({ picture }) => picture.refresh());

  /** @param {(typeof sides)[number]} side */
  function run(side) {
    const { picture, without } = side;
    const own = { ...settings, without, given: undefined, chosen: undefined };
    return sample(
      new Remote(),
      { problem, settings: own },
      {
        runs: drawsFor(summary(problem)),
        holdsEarlier: about.holdsEarlier,
        signal: disposed.signal,
        onStory(story) {
          picture.scene = new Scene(story);
          picture.refresh();
        },
        onTally(tally, runs) {
          picture.scene?.setTally(tally);
          side.runs = runs;
          if (shown === "length") picture.refresh();
        },
      },
    );
  }

  // The verdict waits for every draw, so that it is never seen to change its mind.
  function showVerdict() {
    const [paper, obvious] = sides.map(({ picture }) => picture.scene);
    if (!paper || !obvious) return;
    const compared = paper.compareStep(obvious, step);
    verdict.textContent = compared?.verdict ?? "";
    if (!compared) return;
    fill(measures, table(compared.table.headings, compared.table.rows, "The two ways, measured"));
  }
  track(Promise.all(sides.map(run)).then(showVerdict, (error) => (verdict.textContent = `${messageOf(error)}.`)));

  const switcher = segments("What the boards show", SHOWN, (value) => {
    shown = value;
    refresh();
  });
  return {
    node: box("pair", ...sides.map(({ node }) => node), box("stack findings", switcher.node, measures, verdict)),
    dispose() {
      disposed.abort();
      sides.forEach(({ picture }) => picture.dispose());
    },
  };
}

/**
 * The example that was made to punish the obvious way.
 * @param {Step} step
 * @returns {Work}
 */
export function punishingWork(step) {
  const work = workFromExample(aboutStep(step).example);
  return { ...work, settings: { ...work.settings, algorithm: paperAlgorithm(summary(work.problem)) } };
}
