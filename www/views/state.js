// What the viewer has chosen: the place, the stage, the tool, the camera and the mode.

import { session } from "../app.js";
import { Emitter } from "../model/events.js";

/** @typedef {{moment: void, view: void, mode: void, tally: void}} ViewEvents */

export const state = {
  /** @type {Place} */
  place: "explore",
  /** The stage wanted. One that the story lacks stands for its result. */
  stage: "input",
  /** In beats from the start of the stage. */
  time: Infinity,
  /** @type {Tool} */
  tool: "pin",
  /** Whether the editing tools are out. */
  isEditing: false,
  /** @type {View & {zoom: number, pan: Point, glide: number}} */
  view: { zoom: 1, pan: { x: 0, y: 0 }, glide: 1 },
  /**
   * How Solve draws its picture.
   * @type {Look}
   */
  look: { edges: true },
  /** What an action in progress has to say, in place of the hint. */
  prompt: "",
  isPresenting: false,
  isEmbedded: false,
  /**
   * A theme that a link asks for, in place of the system's.
   * @type {Theme | undefined}
   */
  theme: undefined,
};

/** @type {Emitter<ViewEvents & {work: void, scene: void, busy: void, result: void}>} */
const changes = new Emitter();

/** Listens to the viewer's choices and to the session alike. */
export const on = changes.on.bind(changes);

/** @param {keyof ViewEvents} kind */
export const changed = (kind) => changes.emit(kind);

/** Passes the session's events on, and forgets the choices that they make meaningless. */
export function followSession() {
  session.on(["renumber"], () => setView({ selection: null, hover: null }));
  session.on(["work"], () => setView({}, ""));
  session.on(["resize"], () => setView({ zoom: 1, pan: { x: 0, y: 0 } }));
  session.on(["open"], () => {
    setView({ zoom: 1, pan: { x: 0, y: 0 }, rotation: null, selection: null, hover: null, marked: [] }, "");
  });
  for (const kind of /** @type {const} */ (["work", "scene", "busy", "result"])) {
    session.on([kind], () => changes.emit(kind));
  }
}

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
prefersDark.onchange = () => changed("mode");
export const prefersStillness = matchMedia("(prefers-reduced-motion: reduce)");

/** @returns {Theme} */
export const theme = () => (state.isPresenting ? "present" : (state.theme ?? (prefersDark.matches ? "dark" : "light")));

/** The stage that shows the work's result. Analysis may come after it. */
const resultIndex = () => session.stages.findLastIndex((stage) => stage.id !== "analysis");

export function stageIndex() {
  const index = session.stages.findIndex((stage) => stage.id === state.stage);
  return index < 0 ? resultIndex() : index;
}

/** @returns {StageInfo} */
export const currentStage = () =>
  session.stages[stageIndex()] ?? { id: "input", title: "Input", beats: 1, isIdle: false };

/** Whether what is in view is the work's result: Solve's picture, or that stage. */
export const showsResult = () => state.place === "solve" || stageIndex() === resultIndex();

/** Whether the board only shows, so that nothing done to it is an edit. */
export const isReadOnly = () => state.isEmbedded || state.isPresenting;

/** The work's title as a picture shows it, without a file's ending. */
export const shownTitle = () => session.work.project.title.replace(/(\.[a-z]{2,7})+$/i, "");

/**
 * The whole view, as Rust takes it.
 * @returns {View}
 */
export function view() {
  return {
    ...state.view,
    stage: Math.max(stageIndex(), 0),
    time: Math.min(state.time, currentStage().beats),
    theme: theme(),
    trails: prefersStillness.matches,
    grid: state.isEditing && !isReadOnly(),
    handle: state.isEditing && !isReadOnly() && !session.work.game,
    plain: state.place === "solve" ? { title: shownTitle(), ...state.look } : null,
  };
}

/**
 * @param {View} parts
 * @param {string} [prompt]
 */
export function setView(parts, prompt = state.prompt) {
  const view = { ...state.view, ...parts };
  if (JSON.stringify(view) === JSON.stringify(state.view) && prompt === state.prompt) return;
  state.view = view;
  state.prompt = prompt;
  changed("view");
}

/** @param {Place} place */
export function setPlace(place) {
  if (place === state.place) return;
  state.place = place;
  setView({ hover: null }, "");
  changed("mode");
}
