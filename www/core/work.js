// The work in hand: committing changes, undo and redo, and keeping the pictures in step with it.

import { Parcel, Scene, summary } from "../wasm/pinlay.js";
import { failure, isNamed } from "./engine.js";
import { complain, dismiss, notify } from "./notice.js";
import { LARGE, withGlide } from "./panels.js";
import { Runner } from "./runner.js";
import { DEFAULT_SETTINGS, changed, setView, state } from "./state.js";

/** Undo forgets its oldest steps past this many, or past this many bytes of problems. */
const MOST_STEPS = 200;
const MOST_BYTES = 200e6;
/** A stored result is replayed, to recover its bound, only if that takes less than about a minute. */
const MOST_REPLAYED_EFFORT = 60e6;

export const runner = new Runner();
/** @type {Work[]} */
const past = [];
/** @type {Work[]} */
const future = [];
/** The work that the scene shows. @type {Work | undefined} */
let shown;
/** The last stage of that work without its game. */
let restoreResult = () => {};
/** @type {Promise<void>} */
let solving = Promise.resolve();
/** @type {Promise<void>} */
let appearing = Promise.resolve();

export const canUndo = () => past.length > 0;
export const canRedo = () => future.length > 0;
/** Settles when the present work is fully solved. It fails if the run is refused or replaced. */
export const solved = () => solving;
/** Settles when the present work first has a picture. */
export const appeared = () => appearing;

/** @param {string} title @param {Reading} reading @returns {Work} */
export function workFrom(title, { problem, placement, settings, qaplib }) {
  const { algorithm, seed, epsilon, rows, effort, redraw } = settings ?? {};
  const stored = Object.entries({ algorithm, seed, epsilon, rows, effort, redraw }).filter(([, value]) => value != null);
  const inUse = state.work.settings;
  const needsSides = ["bounded", "slack"].includes(inUse.algorithm) && !summary(problem).board;
  const kept = { ...DEFAULT_SETTINGS, algorithm: needsSides ? "best" : inUse.algorithm, seed: inUse.seed };
  return { title, problem, qaplib, stored: placement, settings: { ...kept, ...(placement && Object.fromEntries(stored)) } };
}

/** Makes `work` the work in hand, as a step that can be undone. @param {Work} work */
export function commit(work) {
  if (state.work.problem.length > 0) past.push(state.work);
  const bytes = () => [...new Set(past.map((step) => step.problem))].reduce((sum, problem) => sum + problem.length, 0);
  while (past.length > MOST_STEPS || (past.length > 1 && bytes() > MOST_BYTES)) past.shift();
  future.length = 0;
  dismiss();
  adopt(work);
}

/** Commits a new problem or new settings, to which no earlier result applies. @param {Partial<Settings>} settings @param {Uint8Array} [problem] */
export function revise(settings, problem = state.work.problem) {
  const { title, qaplib } = state.work;
  commit({ title, qaplib, problem, settings: { ...state.work.settings, effort: undefined, ...settings } });
}

/** Commits other work altogether, and starts again from the whole board. @param {Work} work */
export function open(work) {
  setView({ zoom: 1, pan: { x: 0, y: 0 }, rotation: null, selection: null, hover: null, marked: [] }, "");
  commit(work);
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);

/** @param {Work[]} from @param {Work[]} to */
function travel(from, to) {
  const work = from.pop();
  if (!work) return;
  to.push(state.work);
  adopt(work);
}

/** @param {Work} work */
function adopt(work) {
  const before = state.work;
  const counts = state.summary;
  Object.assign(state, { work, summary: work.problem === before.problem ? counts : summary(work.problem) });
  if (counts.vertices !== state.summary.vertices || counts.edges !== state.summary.edges) setView({ selection: null, hover: null });
  if (shown === before && !state.isSolving && work.problem === before.problem && work.settings === before.settings) {
    shown = work;
    display(() => (work.game ? state.scene?.show("game", work.game, work.settings) : restoreResult()));
    return changed("work");
  }
  runner.cancel();
  Object.assign(state, { isStale: true, isSolving: true });
  changed("work");
  changed("busy");
  /** @type {() => void} */
  let appear = () => {};
  const firstPicture = new Promise((resolve) => (appear = () => resolve(undefined)));
  const run = (solving = solveWithRetry(work, appear));
  appearing = Promise.race([firstPicture, run]);
  appearing.catch(() => {});
  const finish = (/** @type {unknown} */ error) => {
    if (run !== solving) return;
    state.isSolving = false;
    changed("busy");
    if (error) refuse(error);
    else changed("result");
  };
  run.then(() => finish(undefined), finish);
}

/** A run that is refused leaves the page with what it had. @param {unknown} error */
function refuse(error) {
  if (shown && past.includes(shown) && shown !== state.work) {
    const kept = shown;
    past.splice(past.lastIndexOf(kept));
    shown = undefined;
    adopt(kept);
  }
  complain(error);
}

/** @param {Work} work @param {() => void} appear */
async function solveWithRetry(work, appear) {
  try {
    await solve(work, work.settings, appear);
  } catch (error) {
    if (!isNamed(error, "WorkerDied") || work !== state.work) throw error;
    notify("The solver's worker stopped, and has been restarted. Your work is kept.");
    runner.cancel();
    // The exact LP solver is the one part known to be able to bring a worker down.
    await solve(work, { ...work.settings, exact_solver: false }, appear);
  }
}

/** @param {() => void} change */
function display(change) {
  withGlide(() => {
    change();
    state.stages = state.scene?.stages() ?? [];
  });
  changed("scene");
}

/** @param {Int32Array} a @param {Int32Array} b */
const isSame = (a, b) => a.length === b.length && a.every((value, index) => value === b[index]);

/** Gives the page a turn between the parts. @param {Uint8Array} story */
async function openInParts(story) {
  const [parcel, run] = [new Parcel(story), solving];
  try {
    for (;;) {
      await new Promise((resolve) => setTimeout(resolve));
      if (run !== solving) throw failure("Cancelled", "a newer run has started");
      const scene = parcel.open();
      if (scene) return scene;
    }
  } finally {
    parcel.free();
  }
}

/** @param {Work} work @param {Settings} settings @param {() => void} appear */
async function solve(work, settings, appear) {
  const { problem, stored, game } = work;
  const isBest = settings.algorithm === "best";
  const replays = !stored || (settings.effort ?? 0) <= MOST_REPLAYED_EFFORT;
  const story = await runner.story(problem, replays ? settings : { ...settings, effort: undefined });
  const isLarge = state.summary.vertices > LARGE;
  const opened = isLarge ? await openInParts(story) : undefined;
  /** @type {Scene | undefined} */
  let scene;
  const show = (/** @type {(scene: Scene) => void} */ change) => {
    display(() => {
      if (!scene) {
        const fresh = opened ?? new Scene(story);
        state.scene?.free();
        state.scene = scene = fresh;
      }
      const current = scene;
      restoreResult = () => change(current);
      restoreResult();
      if (game) current.show("game", game, settings);
    });
    shown = work;
    state.isStale = false;
    changed("busy");
    appear();
  };

  // Another release may place differently, so a stored placement is shown as it is, under its own name if need be.
  const keepStored = (/** @type {Scene} */ scene) => stored && !isSame(stored, scene.placement(true)) && scene.show("saved", stored, settings);
  if (!isBest) return show(keepStored);
  if (stored) show((scene) => scene.show("best", stored, settings));
  else if (isLarge) show(() => {});
  if (!replays) return;
  const live = stored || game ? undefined : (/** @type {Uint8Array} */ sequel) => show((scene) => scene.setSequel(sequel));
  const sequel = await runner.search(problem, settings, live);
  show((scene) => (scene.setSequel(sequel), keepStored(scene)));
}
