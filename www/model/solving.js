// One run of a `Setup`: the paper's story first, then the search, each shown as soon as there is something to show.

import { Scene, StoryReader, repairedOwn } from "../wasm/pinlay.js";
import { algorithmInfo } from "./catalogue.js";
import { nextTask } from "./pending.js";
import { forSearch } from "./setup.js";

/** Above this many vertices a story is opened in parts. */
const LARGE_GRAPH_VERTICES = 2000;
/** Above this many vertices the wait for the search's first result would be noticed, so the story is shown first. */
const STORY_FIRST_VERTICES = 400;
/** A stored result is replayed, to recover its bound, only if that takes less than about a minute. */
const MAX_REPLAYED_EFFORT = 60e6;

/**
 * Shows a scene, after `setResult` has given it its last stage.
 * @typedef {(scene: Scene, setResult: () => void) => void} ShowScene
 */

/**
 * Gives the page a turn between the parts.
 * @param {Uint8Array} story
 * @param {AbortSignal} signal
 */
async function openInParts(story, signal) {
  const reader = new StoryReader(story);
  try {
    for (;;) {
      await nextTask();
      signal.throwIfAborted();
      const scene = reader.open();
      if (scene) return scene;
    }
  } finally {
    reader.free();
  }
}

/**
 * Another release may place differently, so a stored placement is shown as it is, under its own name if need be.
 * Its bound is taken on trust only where the run that gave it has not been repeated.
 * @param {Scene} scene
 * @param {Setup} setup
 */
function keepStored(scene, { stored, score, settings, continues }) {
  if (!stored) return;
  if (!continues) {
    const replayed = scene.placement(true);
    if (stored.length === replayed.length && stored.every((value, index) => value === replayed[index])) return;
    scene.show("saved", stored, settings);
  }
  if (score) scene.takeBound(score);
}

/**
 * @param {Setup} setup
 * @param {object} context
 * @param {import("../workers/runner.js").Runner} context.runner
 * @param {number} context.vertices
 * @param {AbortSignal} context.signal
 * @param {ShowScene} context.show
 */
export async function solveSetup(setup, { runner, vertices, signal, show }) {
  const { problem, settings, stored, score, startCost, continues, game, own } = setup;
  const replays = !stored || (startCost === undefined && (settings.effort ?? 0) <= MAX_REPLAYED_EFFORT);
  const story = await runner.story(problem, replays ? settings : { ...settings, effort: undefined });
  let opened = vertices > LARGE_GRAPH_VERTICES ? await openInParts(story, signal) : undefined;

  /** @param {(scene: Scene) => void} setResult */
  const showWith = (setResult) => {
    const scene = (opened ??= new Scene(story));
    if (setup.sketch) scene.setSketch(setup.sketch);
    scene.setOwn(own);
    show(scene, () => setResult(scene));
  };
  /** @param {Uint8Array} searchResult */
  const showSearchResult = (searchResult) =>
    showWith((scene) => {
      scene.setSearchResult(searchResult);
      keepStored(scene, setup);
    });

  if (!algorithmInfo(settings.algorithm)?.searches) return showWith((scene) => keepStored(scene, setup));
  if (stored) {
    showWith((scene) => {
      scene.show("best", stored, forSearch(settings), startCost);
      if (score) scene.takeBound(score);
    });
  } else if (vertices > STORY_FIRST_VERTICES) showWith(() => {});
  if (!replays && !continues) return;
  const isLive = !game && (continues || !stored);
  const start = continues ? stored : own && repairedOwn(problem, own);
  showSearchResult(
    await runner.search(problem, settings, { start, own, onImprovement: isLive ? showSearchResult : undefined }),
  );
}
