// The figure of `@view`: what a link shows, on a private copy.

import { summary } from "../wasm/pinlay.js";
import { findStageIndex } from "../model/catalogue.js";
import { messageOf } from "../model/errors.js";
import { linkedExhibit, normalLink, parametersOf, readViewpoint, setupFromLink } from "../model/link.js";
import { track } from "../model/pending.js";
import { pictureTitle } from "../model/setup.js";
import { solveSetup } from "../model/solving.js";
import { Runner } from "../workers/runner.js";
import { SceneFigure } from "./scene-figure.js";

/** @typedef {import("../wasm/pinlay.js").Scene} Scene */

/**
 * @param {Scene} scene
 * @param {Project} project
 * @param {import("../model/link.js").Viewpoint} viewpoint
 * @returns {View}
 */
function viewAt(scene, project, { place, look, stage: id, beat, ...view }) {
  const stages = scene.stages();
  const stage = findStageIndex(stages, id);
  const time = Math.min(beat ? scene.timeOfBeat(id, beat) : Infinity, stages[stage].beats);
  return { ...view, stage, time, plain: place === "solve" ? { title: pictureTitle(project), ...look } : null };
}

/**
 * Runs the link's problem as the session would, so that a stored placement or a game is shown as it was shared.
 * @param {PageParts<"workers">} page
 * @param {SceneFigure} live
 * @param {URLSearchParams} parameters
 * @param {AbortSignal} signal
 */
async function showLinkedRun({ workers }, live, parameters, signal) {
  const setup = await setupFromLink(parameters, workers.files);
  signal.throwIfAborted();
  /** @type {import("../model/solving.js").ShowScene} */
  const show = (scene, setResult) =>
    live.glide(() => {
      setResult();
      if (setup.game) scene.show("game", setup.game, setup.settings);
      live.replace(scene);
      live.ownCaption = undefined;
      live.view = viewAt(scene, setup.project, readViewpoint(parameters));
    });
  const runner = new Runner(workers.spawn());
  signal.addEventListener("abort", () => runner.end());
  try {
    await solveSetup(setup, { runner, vertices: summary(setup.problem).vertices, signal, show });
  } finally {
    runner.end();
  }
}

/**
 * @param {PageParts<"workers" | "viewer">} page
 * @param {import("./directives.js").Options} options
 * @param {import("./figures.js").Host} host
 * @returns {import("./figures.js").Figure}
 */
export function linkFigure(page, { link, reveal }, host) {
  const live = new SceneFigure(page, ["board", "support"], host);
  let shown = link;
  let running = new AbortController();

  async function show() {
    running.abort();
    running = new AbortController();
    const { signal } = running;
    const parameters = parametersOf(shown);
    try {
      const exhibit = linkedExhibit(parameters);
      if (exhibit) await live.showExhibit(exhibit.name, exhibit.pose);
      else await showLinkedRun(page, live, parameters, signal);
    } catch (error) {
      if (!signal.aborted) live.fail(`That link could not be opened. ${messageOf(error)}`);
    }
  }

  // Going by the address lets the browser's Back return to the lesson.
  live.offerExplore(() => (location.hash = normalLink(shown)));
  return {
    node: live.node,
    controls: live.controls,
    start: show,
    presses: reveal ? 1 : 0,
    isReveal: Boolean(reveal),
    showPress(press) {
      shown = press > 0 ? reveal : link;
      track(show());
    },
    dispose() {
      running.abort();
      live.dispose();
    },
  };
}
