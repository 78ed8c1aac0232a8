// Moves through the story. A position counts beats from its start; a whole number is the end of a beat.

import { beginTask } from "../model/pending.js";

const BEAT_MILLISECONDS = 750;
/** The replay of a search has some thirty frames of annealing to show. */
const REPLAY = { stage: "best", beat: 2, milliseconds: 4000 };
/** How long Play rests on each caption. */
const REST_MILLISECONDS = 1700;

export class Player {
  speed = 1;
  isPlaying = false;
  /** For an embedded page: the ids of the first and last stages that it may show, and whether it loops. */
  range = { from: "", to: "", loops: false };
  /** @type {number | undefined} */
  #target;
  #request = 0;
  #rest = 0;
  #finishTravel = () => {};
  #page;

  /** @param {PageParts<"session" | "viewer">} page */
  constructor(page) {
    this.#page = page;
  }

  /** @param {number} index */
  startOf(index) {
    return this.#page.session.stages.slice(0, index).reduce((sum, stage) => sum + stage.beats, 0);
  }

  position() {
    const { viewer } = this.#page;
    return this.startOf(viewer.stageIndex()) + Math.min(viewer.time, viewer.currentStage().beats);
  }

  /** The indices of the first and last stages that may be shown. */
  stageRange() {
    const { session } = this.#page;
    const [first, last] = [this.range.from, this.range.to].map((id) =>
      session.stages.findIndex((stage) => stage.id === id),
    );
    return [Math.max(first, 0), last < Math.max(first, 0) ? session.stages.length - 1 : last];
  }

  #limits() {
    return [this.startOf(this.stageRange()[0]) + 1, this.startOf(this.stageRange()[1] + 1)];
  }

  /** @param {number} beats */
  #setPosition(beats) {
    const { session, viewer } = this.#page;
    const index = session.stages.findIndex((_, index) => beats <= this.startOf(index + 1));
    const stage = session.stages.at(index);
    if (!stage) return;
    const time = beats - this.startOf(session.stages.indexOf(stage));
    // The end of a stage stays its end when a rerun changes its number of beats.
    Object.assign(viewer, { stage: stage.id, time: time >= stage.beats ? Infinity : time });
    viewer.emit("moment");
  }

  halt() {
    cancelAnimationFrame(this.#request);
    clearTimeout(this.#rest);
    this.#finishTravel();
    this.#target = undefined;
    this.isPlaying = false;
  }

  /** @param {number} beats */
  jumpTo(beats) {
    this.halt();
    this.#setPosition(beats);
  }

  /**
   * @param {string} id
   * @param {number} [beat] by default, the stage's end
   */
  goTo(id, beat = Infinity) {
    const { viewer } = this.#page;
    this.halt();
    Object.assign(viewer, { stage: id, time: beat });
    viewer.emit("moment");
  }

  /**
   * Brings Explore into view, at a stage.
   * @param {string} id
   * @param {number} [beat]
   */
  explore(id, beat) {
    this.goTo(id, beat);
    this.#page.viewer.setPlace("explore");
  }

  /**
   * Whether the beat that ends at `beats` belongs to a stage that changes nothing on this problem.
   * @param {number} beats
   */
  #isIdle(beats) {
    return this.#page.session.stages.find((_, index) => beats <= this.startOf(index + 1))?.isIdle;
  }

  /**
   * The first beat from `beats` on, in `direction`, that shows something.
   * @param {number} beats
   * @param {1 | -1} direction
   */
  #firstBusy(beats, direction) {
    const [first, last] = this.#limits();
    while (beats > first && beats < last && this.#isIdle(beats)) beats += direction;
    return beats;
  }

  #beatLength() {
    const { viewer } = this.#page;
    const isReplay =
      viewer.stage === REPLAY.stage && viewer.time >= REPLAY.beat - 1 && (this.#target ?? 0) > this.position();
    return isReplay ? REPLAY.milliseconds : BEAT_MILLISECONDS;
  }

  /**
   * @param {number} beats
   * @param {() => void} [then]
   */
  #travelTo(beats, then) {
    // Idle stages on the way are jumped over.
    if (beats - this.position() > 1) this.#setPosition(beats - 0.999);
    this.#target = beats;
    this.#finishTravel = beginTask();
    let last = performance.now();
    const frame = () => {
      const now = performance.now();
      const stride = this.#page.viewer.prefersStillness ? Infinity : ((now - last) / this.#beatLength()) * this.speed;
      const left = beats - this.position();
      last = now;
      const arrives = Math.abs(left) <= stride;
      if (arrives) {
        this.#target = undefined;
        this.#finishTravel();
      }
      this.#setPosition(arrives ? beats : this.position() + Math.sign(left) * stride);
      if (arrives) then?.();
      else this.#request = requestAnimationFrame(frame);
    };
    this.#request = requestAnimationFrame(frame);
  }

  /**
   * One beat on or back, or one whole stage. Tells whether there was anywhere to go.
   * @param {1 | -1} direction
   */
  step(direction, wholeStage = false) {
    const { session, viewer } = this.#page;
    // A press during a beat finishes it at once, unless it asks to go back the way it came.
    const from =
      this.#target !== undefined && Math.sign(this.#target - this.position()) === direction
        ? this.#target
        : this.position();
    this.jumpTo(from);
    const [first, last] = this.#limits();
    const stageEnd =
      direction < 0
        ? this.startOf(viewer.stageIndex())
        : this.startOf(viewer.stageIndex() + (from < this.startOf(viewer.stageIndex() + 1) ? 1 : 2));
    const beat = direction > 0 ? Math.floor(from) + 1 : Math.ceil(from) - 1;
    const busy = this.#firstBusy(Math.min(Math.max(wholeStage ? stageEnd : beat, first), last), direction);
    const to = wholeStage
      ? this.startOf(session.stages.findIndex((_, index) => busy <= this.startOf(index + 1)) + 1)
      : busy;
    if (Math.sign(to - from) !== direction) return false;
    if (wholeStage || (direction < 0 && from - to > 1)) this.jumpTo(to);
    else this.#travelTo(to);
    return true;
  }

  /** Plays the stage in view from its start to its end, without resting on its captions. */
  replayStage() {
    const index = this.#page.viewer.stageIndex();
    const onward = () => {
      if (this.position() < this.startOf(index + 1)) this.#travelTo(Math.floor(this.position()) + 1, onward);
    };
    this.jumpTo(this.startOf(index) + 0.001);
    onward();
  }

  togglePlay() {
    const wasPlaying = this.isPlaying;
    this.halt();
    this.isPlaying = !wasPlaying;
    const play = () => {
      const [first, last] = this.#limits();
      if (this.position() >= last) this.#setPosition(first - 0.999);
      this.#travelTo(this.#firstBusy(Math.floor(this.position()) + 1, 1), () => {
        if (this.position() >= last && !this.range.loops) this.jumpTo(last);
        else this.#rest = setTimeout(play, REST_MILLISECONDS / this.speed);
      });
    };
    if (this.isPlaying) play();
    this.#page.viewer.emit("moment");
  }

  /** @returns {import("../model/link.js").Viewpoint} */
  currentViewpoint() {
    const { viewer } = this.#page;
    const { selection = null, zoom, pan, rotation = null } = viewer.view;
    const { id, beats, beatIds } = viewer.currentStage();
    const beatId = beatIds[Math.max(Math.ceil(viewer.time), 1) - 1];
    return {
      place: viewer.place,
      look: viewer.look,
      stage: id,
      beat: viewer.time < beats ? { id: beatId } : undefined,
      selection,
      zoom,
      pan,
      rotation,
    };
  }

  /**
   * Settles once the setup has a picture, which is when its beats are known.
   * @param {import("../model/link.js").Viewpoint} viewpoint
   */
  async showViewpoint({ place, look, stage, beat, ...parts }) {
    const { session, viewer } = this.#page;
    viewer.look = look;
    viewer.place = place;
    this.goTo(stage);
    viewer.setView(parts);
    viewer.emit("mode");
    let time = Infinity;
    const showBeat = () => {
      const hasMovedOn = viewer.stage !== stage || viewer.time !== time;
      if (!beat || hasMovedOn) return;
      time = session.scene?.timeOfBeat(stage, beat) ?? Infinity;
      if (time !== viewer.time) this.goTo(stage, time);
    };
    await session.appeared;
    showBeat();
    // A search has all its beats only when it has ended. The session reports its failure.
    session.solved.then(showBeat, () => {});
  }

  /**
   * Plays the user's own steps from the start.
   * @param {Setup} setup
   */
  playSteps(setup) {
    const { session } = this.#page;
    if (setup.project === session.setup.project) session.commit(setup);
    else session.open(setup);
    this.explore("input");
  }
}
