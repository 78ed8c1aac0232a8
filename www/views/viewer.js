// What the viewer has chosen: the place, the stage, the tool, the camera and the mode.

import { findStageIndex, resultStageIndex } from "../model/catalogue.js";
import { Emitter } from "../model/events.js";
import { isShowingOwn } from "../model/own.js";
import { pictureTitle } from "../model/setup.js";

/**
 * @typedef {object} ViewerEvents
 * @property {void} moment the stage or the time
 * @property {void} view the camera, the selection, or what is in the hand
 * @property {void} mode the place, the tool, the look, or Present
 * @property {void} theme
 * @property {void} tally more draws have come
 * @property {void} interrupt whatever is in the hand must be dropped
 * @property {Narration} narration what the beat in view says
 */

/** The session's events that are passed on, so that a view listens in one place. */
const SESSION_EVENTS = /** @type {const} */ (["setup", "scene", "busy", "result"]);

/** @extends {Emitter<ViewerEvents & Record<(typeof SESSION_EVENTS)[number], void>>} */
export class Viewer extends Emitter {
  /** @type {Place} */
  place = "explore";
  /** The stage wanted. One that the story lacks stands for its result. */
  stage = "input";
  /** In beats from the start of the stage. */
  time = Infinity;
  /** @type {Tool} */
  tool = "pin";
  /** Whether the editing tools are out. */
  isEditing = false;
  /** @type {View & {zoom: number, pan: Point}} */
  view = { zoom: 1, pan: { x: 0, y: 0 } };
  /**
   * How Solve draws its picture.
   * @type {Look}
   */
  look = { edges: true };
  /** What an action in progress has to say, in place of the hint. */
  prompt = "";
  /**
   * The first end of an edge that is being made by two taps. A selection made for another purpose is not one.
   * @type {Focus | undefined}
   */
  firstEnd;
  /**
   * What the beat in view says.
   * @type {Narration | undefined}
   */
  narration;
  isPresenting = false;
  isEmbedded = false;
  /**
   * A theme that a link asks for, in place of the system's.
   * @type {Theme | undefined}
   */
  askedTheme;

  #session;
  #darkQuery = matchMedia("(prefers-color-scheme: dark)");
  #stillnessQuery = matchMedia("(prefers-reduced-motion: reduce)");

  /** @param {Page["session"]} session */
  constructor(session) {
    super();
    this.#session = session;
    this.#darkQuery.onchange = () => this.emit("mode");
    let shownTheme = "";
    this.on(["mode"], () => {
      if (shownTheme === this.theme()) return;
      shownTheme = this.theme();
      this.emit("theme");
    });
  }

  /** Passes the session's events on, and forgets the choices that they make meaningless. */
  followSession() {
    const session = this.#session;
    session.on(["renumber"], () => this.setView({ selection: null, hover: null }));
    session.on(["setup"], () => this.setView({}, ""));
    session.on(["resize"], () => this.setView({ zoom: 1, pan: { x: 0, y: 0 } }));
    session.on(["open"], () => {
      this.setView({ zoom: 1, pan: { x: 0, y: 0 }, rotation: null, selection: null, hover: null, marked: [] }, "");
    });
    for (const kind of SESSION_EVENTS) session.on([kind], () => this.emit(kind));
  }

  get prefersStillness() {
    return this.#stillnessQuery.matches;
  }

  /** @returns {Theme} */
  theme() {
    if (this.isPresenting) return "present";
    return this.askedTheme ?? (this.#darkQuery.matches ? "dark" : "light");
  }

  stageIndex() {
    return findStageIndex(this.#session.stages, this.stage);
  }

  /** @returns {StageInfo} */
  currentStage() {
    return (
      this.#session.stages[this.stageIndex()] ?? {
        id: "input",
        title: "Input",
        beats: 1,
        beatIds: ["result"],
        seconds: [1],
        isIdle: false,
      }
    );
  }

  /** Whether what is in view is the result: Solve's picture, or that stage. */
  showsResult() {
    return this.place === "solve" || this.stageIndex() === resultStageIndex(this.#session.stages);
  }

  /** Whether there are moves made by hand, which an edit of the problem would lose. Before, in Solve, has none. */
  isPlacingByHand() {
    const { setup } = this.#session;
    return Boolean(setup.game) && !(this.place === "solve" && isShowingOwn(setup));
  }

  /** Whether the board only shows, so that nothing done to it is an edit. */
  isReadOnly() {
    return this.isEmbedded || this.isPresenting;
  }

  /**
   * The whole view, as Rust takes it.
   * @returns {View}
   */
  fullView() {
    const { project, game } = this.#session.setup;
    const showsTools = this.isEditing && !this.isReadOnly();
    return {
      ...this.view,
      stage: Math.max(this.stageIndex(), 0),
      time: Math.min(this.time, this.currentStage().beats),
      theme: this.theme(),
      grid: showsTools,
      handle: showsTools && !game,
      plain: this.place === "solve" ? { title: pictureTitle(project), ...this.look } : null,
    };
  }

  /**
   * @param {View} parts
   * @param {string} [prompt]
   */
  setView(parts, prompt = this.prompt) {
    const view = { ...this.view, ...parts };
    if (JSON.stringify(view) === JSON.stringify(this.view) && prompt === this.prompt) return;
    this.view = view;
    this.prompt = prompt;
    this.emit("view");
  }

  /** @param {Place} place */
  setPlace(place) {
    if (place === this.place) return;
    this.place = place;
    this.setView({ hover: null }, "");
    this.emit("mode");
  }

  /** @param {Narration} narration */
  setNarration(narration) {
    this.narration = narration;
    this.emit("narration", narration);
  }
}
