// Moves through the story. A position counts beats from its start; a whole number is the end of a beat.

import { restSeconds } from "../model/pacing.js";
import { beginTask } from "../model/pending.js";

/** How long a beat takes backwards. */
const BACK_SECONDS = 0.35;
/** A press that comes with less of a motion left than this was meant for the next beat. */
const LATE_SECONDS = 0.4;

export class Player {
  speed = 1;
  isPlaying = false;
  /** For an embedded page: the ids of the first and last stages that it may show, and whether it loops. */
  range = { from: "", to: "", loops: false };
  /** @type {number | undefined} */
  #target;
  /** The beats that end before this position follow one another with no rest. */
  #restsFrom = 0;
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

  /** The ends of the first and last beats that may be shown. */
  limits() {
    return [this.startOf(this.stageRange()[0]) + 1, this.startOf(this.stageRange()[1] + 1)];
  }

  /**
   * The index of the stage in which a position lies.
   * @param {number} beats
   */
  #stageAt(beats) {
    return this.#page.session.stages.findIndex((_, index) => beats <= this.startOf(index + 1));
  }

  /** @param {number} beats */
  #setPosition(beats) {
    const { session, viewer } = this.#page;
    const stage = session.stages.at(this.#stageAt(beats));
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
    this.#restsFrom = 0;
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

  /** A graph that has just been opened starts at Input, unless the viewer is in Solve. */
  showOpened() {
    this.goTo("input");
    if (this.#page.viewer.place === "learn") this.#page.viewer.setPlace("explore");
  }

  /**
   * The first beat from `beats` on, in `direction`, that shows something.
   * @param {number} beats
   * @param {1 | -1} direction
   */
  #firstBusy(beats, direction) {
    const [first, last] = this.limits();
    const { stages } = this.#page.session;
    while (beats > first && beats < last && stages[this.#stageAt(beats)].isIdle) beats += direction;
    return beats;
  }

  /**
   * How long the motion of a beat takes, at the usual speed.
   * @param {number} end the position at which it ends
   */
  #secondsOf(end) {
    const { session, viewer } = this.#page;
    const index = this.#stageAt(end);
    return viewer.prefersStillness ? 0 : (session.stages[index]?.seconds[end - this.startOf(index) - 1] ?? 0);
  }

  /**
   * Plays one beat, forwards or backwards, from wherever in it the position is. Beats on the way are jumped over.
   * @param {number} beats
   */
  #travelTo(beats) {
    const left = beats - this.position();
    const seconds = left > 0 ? this.#secondsOf(beats) / this.speed : Math.min(this.#secondsOf(beats + 1), BACK_SECONDS);
    const from = Math.min(Math.max(left, -1), 0.999);
    const start = performance.now();
    this.#target = beats;
    this.#finishTravel = beginTask();
    const frame = () => {
      const remaining = seconds > 0 ? Math.abs(from) - (performance.now() - start) / 1000 / seconds : 0;
      if (remaining > 0) this.#request = requestAnimationFrame(frame);
      else {
        this.#target = undefined;
        this.#finishTravel();
      }
      this.#setPosition(beats - Math.sign(from) * Math.max(remaining, 0));
      if (remaining > 0) return;
      if (beats < this.#restsFrom) this.#travelTo(beats + 1);
      else if (this.isPlaying) this.#restAt(beats);
    };
    frame();
  }

  /** @param {number} beats */
  #restAt(beats) {
    const seconds = restSeconds(this.#page.viewer.narration?.caption ?? "", this.#secondsOf(beats));
    if (beats >= this.limits()[1] && !this.range.loops) this.jumpTo(beats);
    else this.#rest = setTimeout(() => this.#playOn(), (1000 * seconds) / this.speed);
  }

  #playOn() {
    const [first, last] = this.limits();
    if (this.position() >= last) this.#setPosition(first - 0.999);
    this.#travelTo(this.#firstBusy(Math.floor(this.position()) + 1, 1));
  }

  /**
   * Plays a stage's first beat. If Play is on, it goes on from there.
   * @param {number} index
   */
  startStage(index) {
    const { isPlaying } = this;
    this.jumpTo(this.startOf(index) + 0.001);
    this.isPlaying = isPlaying;
    this.#travelTo(this.startOf(index) + 1);
  }

  /**
   * One beat on or back, or to the start of the next or the last stage. Tells whether there was anywhere to go.
   * @param {1 | -1} direction
   */
  step(direction, wholeStage = false) {
    const [first, last] = this.limits();
    const index = this.#page.viewer.stageIndex();
    const left = (this.#target ?? this.position()) - this.position();
    // A press during a motion finishes it, unless it asks to go back the way it came.
    const from = Math.sign(left) === direction ? Math.round(this.position() + left) : this.position();
    const onlyFinishes = direction > 0 && (left * this.#secondsOf(from)) / this.speed > LATE_SECONDS;
    this.jumpTo(from);
    if (onlyFinishes && !wholeStage) return true;
    const beat = direction > 0 ? Math.floor(from) + 1 : Math.ceil(from) - 1;
    const wanted = wholeStage ? this.startOf(Math.max(index + direction, 0)) + 1 : beat;
    const to = this.#firstBusy(Math.min(Math.max(wanted, first), last), direction);
    if (Math.sign(to - from) !== direction) return false;
    if (wholeStage && this.#stageAt(to) !== index) this.startStage(this.#stageAt(to));
    else this.#travelTo(to);
    return true;
  }

  /** Plays the stage in view again, without resting on its captions. With no motion, it stops after one beat. */
  replayStage() {
    const index = this.#page.viewer.stageIndex();
    this.startStage(index);
    this.#restsFrom = this.startOf(index + 1);
  }

  togglePlay() {
    const wasPlaying = this.isPlaying;
    this.halt();
    this.isPlaying = !wasPlaying;
    if (this.isPlaying) this.#playOn();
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
