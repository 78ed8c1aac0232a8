// One step done the paper's way and the obvious way, side by side, with what many draws of each measure.

import { Scene, summary, whyStep } from "../wasm/pinlay.js";
import { algorithmInfo, catalogue, paperAlgorithm } from "../model/catalogue.js";
import { messageOf } from "../model/errors.js";
import { track } from "../model/pending.js";
import { drawsFor, sample } from "../model/sampling.js";
import { setupFromExample, withStep } from "../model/setup.js";
import { framedCanvas } from "./canvas.js";
import { box, element, fill, segments, table } from "./dom.js";
import { SceneCanvas, focusOf } from "./scene-canvas.js";

/** @typedef {"step" | "placement" | "length"} Shown */

/** @type {[Shown, string][]} */
const SHOWN = [
  ["step", "This step"],
  ["placement", "Placement"],
  ["length", "Mean lengths"],
];

/** @typedef {{picture: SceneCanvas, scene?: Scene, without: Step[], runs: number, node: HTMLElement}} Side */

/**
 * Paints again, and gives a screen reader the picture's caption.
 * @param {Side} side
 */
function refreshSide({ picture, scene }) {
  if (scene) picture.canvas.ariaLabel = scene.narrate(picture.view).caption;
  picture.invalidate();
}

/**
 * @param {Step} step
 * @param {AlgorithmName} [algorithm] since the clusters are not made alike by all
 */
export function aboutStep(step, algorithm = catalogue().paperOnBoard) {
  const about = whyStep(step, algorithm);
  if (!about) throw new Error(`the step "${step}" cannot be left out`);
  return about;
}

/**
 * It starts at once, and works on its own workers until it is disposed of.
 * @param {PageParts<"workers" | "viewer">} page
 * @param {{problem: Uint8Array, settings: Settings}} setup whose other left-out steps stay left out on both sides
 * @param {Step} step
 */
export function stepPair({ workers, viewer }, { problem, settings }, step) {
  const about = aboutStep(step, settings.algorithm);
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
      const stages = made.scene?.stages() ?? [];
      const stage = stages.findIndex((info) => (shown === "step" ? info.id === about.stage : info.id === "placement"));
      // The later beats of the paper's clustering are about the cut edges' fate, which both ways share.
      const isClustering = shown === "step" && step === "clusters";
      const time = isClustering ? made.scene?.timeOfBeat(about.stage, { id: "all-pins" }) : Infinity;
      return {
        time,
        stage: Math.max(stage, 0),
        selection,
        tally: shown === "length" && made.runs > 0 ? "length" : null,
      };
    };
    const picture = new SceneCanvas(viewer, framedCanvas("", "Working…"), { scene: () => made.scene, view });
    picture.canvas.onclick = (event) => {
      const found = picture.hit(picture.pointOf(event));
      if (!found) return;
      selection = focusOf(found);
      refresh();
    };
    const heading = element("h3", {}, element("span", { className: "muted" }, whose), label);
    const without = withStep(settings.without, step, !leavesOut);
    /** @type {Side} */
    const made = { picture, without, runs: 0, node: box("", heading, picture.frame) };
    return made;
  }
  const sides = [side("The paper's way", about.paper, false), side("The obvious way", about.obvious, true)];
  const refresh = () => sides.forEach(refreshSide);

  /** @param {Side} side */
  function run(side) {
    const { without } = side;
    const own = { ...settings, without, given: undefined, chosen: undefined };
    return sample(
      workers.spawn(),
      { problem, settings: own },
      {
        runs: drawsFor(summary(problem)),
        holdsEarlier: about.holdsEarlier,
        signal: disposed.signal,
        onStory(story) {
          side.scene = new Scene(story);
          refreshSide(side);
        },
        onTally(tally, runs) {
          side.scene?.setTally(tally);
          side.runs = runs;
          if (shown === "length") refreshSide(side);
        },
      },
    );
  }

  // The verdict waits for every draw, so that it is never seen to change its mind.
  function showVerdict() {
    const [paper, obvious] = sides.map(({ scene }) => scene);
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
      for (const side of sides) {
        side.picture.dispose();
        side.scene?.free();
        side.scene = undefined;
      }
    },
  };
}

/**
 * The example that was made to punish the obvious way.
 * @param {Step} step
 * @param {AlgorithmName} [inUse] it is kept, if it is one of the paper's
 * @returns {Setup}
 */
export function punishingSetup(step, inUse) {
  const setup = setupFromExample(aboutStep(step).example);
  const algorithm = inUse && algorithmInfo(inUse)?.isFromPaper ? inUse : paperAlgorithm(summary(setup.problem));
  return { ...setup, settings: { ...setup.settings, algorithm } };
}
