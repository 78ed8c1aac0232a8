// What the page shows, and who wants to know when it changes.

/** @typedef {"work" | "scene" | "result" | "moment" | "view" | "busy" | "mode"} Change */

/** @type {Settings} */
export const DEFAULT_SETTINGS = { algorithm: "best", seed: 1, epsilon: 0.5, rows: "lattice" };

export const state = {
  /** @type {Work} */
  work: { title: "", problem: new Uint8Array(), settings: DEFAULT_SETTINGS },
  /** @type {Summary} */
  summary: { vertices: 0, edges: 0, totalWeight: 0, pins: 0, board: null, dimension: 2, norm: "l2" },
  /** The latest run's pictures, which belong to an older problem while `isStale`. @type {import("../wasm/pinlay.js").Scene | undefined} */
  scene: undefined,
  isStale: false,
  isSolving: false,
  /** @type {StageInfo[]} */
  stages: [],
  /** The stage wanted. One that the story lacks stands for its last. */
  stage: "best",
  /** In beats from the start of the stage. */
  time: Infinity,
  /** @type {Tool} */
  tool: "pin",
  /** @type {View & {zoom: number, pan: Point, glide: number}} */
  view: { zoom: 1, pan: { x: 0, y: 0 }, glide: 1 },
  /** What an action in progress has to say, in place of the hint. */
  prompt: "",
  isPresenting: false,
  /** A theme that a link asks for, in place of the system's. @type {Theme | undefined} */
  theme: undefined,
};

const changes = new EventTarget();

/** @param {Change[]} kinds @param {() => void} listener @param {AbortSignal} [signal] */
export function on(kinds, listener, signal) {
  kinds.forEach((kind) => changes.addEventListener(kind, listener, { signal }));
}

/** @param {Change} kind */
export function changed(kind) {
  changes.dispatchEvent(new Event(kind));
}

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
prefersDark.onchange = () => changed("mode");
export const prefersStillness = matchMedia("(prefers-reduced-motion: reduce)");

/** @returns {Theme} */
export const theme = () => (state.isPresenting ? "present" : (state.theme ?? (prefersDark.matches ? "dark" : "light")));

export function stageIndex() {
  const index = state.stages.findIndex((stage) => stage.id === state.stage);
  return index < 0 ? state.stages.length - 1 : index;
}

export const currentStage = () => state.stages[stageIndex()] ?? { id: "input", title: "Input", beats: 1 };

/** The whole view, as Rust takes it. @returns {View} */
export function view() {
  const time = Math.min(state.time, currentStage().beats);
  return { ...state.view, stage: Math.max(stageIndex(), 0), time, theme: theme(), trails: prefersStillness.matches };
}

/** @param {View} parts @param {string} [prompt] */
export function setView(parts, prompt = state.prompt) {
  const view = { ...state.view, ...parts };
  if (JSON.stringify(view) === JSON.stringify(state.view) && prompt === state.prompt) return;
  Object.assign(state, { view, prompt });
  changed("view");
}
