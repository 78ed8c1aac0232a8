// Moves through the story. A position counts beats from its start; a whole number is the end of a beat.

import { session } from "../app.js";
import { beginTask } from "../model/pending.js";
import { changed, currentStage, prefersStillness, setPlace, setView, stageIndex, state } from "./state.js";

const BEAT_MILLISECONDS = 750;
/** The replay of a search has some thirty frames of annealing to show. */
const REPLAY = { stage: "best", beat: 2, milliseconds: 4000 };
/** How long Play rests on each caption. */
const REST_MILLISECONDS = 1700;

export const player = {
  speed: 1,
  isPlaying: false,
  /** For an embedded page: the ids of the first and last stages that it may show, and whether it loops. */
  range: { from: "", to: "", loops: false },
};

/** @type {number | undefined} */
let target;
let request = 0;
let rest = 0;
let finishTravel = () => {};

/** @param {number} index */
export const startOf = (index) => session.stages.slice(0, index).reduce((sum, stage) => sum + stage.beats, 0);
export const position = () => startOf(stageIndex()) + Math.min(state.time, currentStage().beats);

/** The indices of the first and last stages that may be shown. */
export function stageRange() {
  const [first, last] = [player.range.from, player.range.to].map((id) =>
    session.stages.findIndex((stage) => stage.id === id),
  );
  return [Math.max(first, 0), last < Math.max(first, 0) ? session.stages.length - 1 : last];
}

const limits = () => [startOf(stageRange()[0]) + 1, startOf(stageRange()[1] + 1)];

/** @param {number} beats */
function setPosition(beats) {
  const index = session.stages.findIndex((_, index) => beats <= startOf(index + 1));
  const stage = session.stages.at(index);
  if (!stage) return;
  const time = beats - startOf(session.stages.indexOf(stage));
  // The end of a stage stays its end when a rerun changes its number of beats.
  Object.assign(state, { stage: stage.id, time: time >= stage.beats ? Infinity : time });
  changed("moment");
}

export function halt() {
  cancelAnimationFrame(request);
  clearTimeout(rest);
  finishTravel();
  target = undefined;
  player.isPlaying = false;
}

/** @param {number} beats */
export function jumpTo(beats) {
  halt();
  setPosition(beats);
}

/**
 * @param {string} id
 * @param {number} [beat] by default, the stage's end
 */
export function goTo(id, beat = Infinity) {
  halt();
  Object.assign(state, { stage: id, time: beat });
  changed("moment");
}

/**
 * Brings Explore into view, at a stage.
 * @param {string} id
 * @param {number} [beat]
 */
export function explore(id, beat) {
  goTo(id, beat);
  setPlace("explore");
}

/**
 * Whether the beat that ends at `beats` belongs to a stage that changes nothing on this problem.
 * @param {number} beats
 */
const isIdle = (beats) => session.stages.find((_, index) => beats <= startOf(index + 1))?.isIdle;

/**
 * The first beat from `beats` on, in `direction`, that shows something.
 * @param {number} beats
 * @param {1 | -1} direction
 */
function firstBusy(beats, direction) {
  const [first, last] = limits();
  while (beats > first && beats < last && isIdle(beats)) beats += direction;
  return beats;
}

function beatLength() {
  const isReplay = state.stage === REPLAY.stage && state.time >= REPLAY.beat - 1 && (target ?? 0) > position();
  return isReplay ? REPLAY.milliseconds : BEAT_MILLISECONDS;
}

/**
 * @param {number} beats
 * @param {() => void} [then]
 */
function travelTo(beats, then) {
  // Idle stages on the way are jumped over.
  if (beats - position() > 1) setPosition(beats - 0.999);
  target = beats;
  finishTravel = beginTask();
  let last = performance.now();
  const frame = () => {
    const now = performance.now();
    const stride = prefersStillness.matches ? Infinity : ((now - last) / beatLength()) * player.speed;
    const left = beats - position();
    last = now;
    const arrives = Math.abs(left) <= stride;
    if (arrives) {
      target = undefined;
      finishTravel();
    }
    setPosition(arrives ? beats : position() + Math.sign(left) * stride);
    if (arrives) then?.();
    else request = requestAnimationFrame(frame);
  };
  request = requestAnimationFrame(frame);
}

/**
 * One beat on or back, or one whole stage. Tells whether there was anywhere to go.
 * @param {1 | -1} direction
 */
export function step(direction, wholeStage = false) {
  // A press during a beat finishes it at once, unless it asks to go back the way it came.
  const from = target !== undefined && Math.sign(target - position()) === direction ? target : position();
  jumpTo(from);
  const [first, last] = limits();
  const stageEnd =
    direction < 0 ? startOf(stageIndex()) : startOf(stageIndex() + (from < startOf(stageIndex() + 1) ? 1 : 2));
  const beat = direction > 0 ? Math.floor(from) + 1 : Math.ceil(from) - 1;
  const busy = firstBusy(Math.min(Math.max(wholeStage ? stageEnd : beat, first), last), direction);
  const to = wholeStage ? startOf(session.stages.findIndex((_, index) => busy <= startOf(index + 1)) + 1) : busy;
  if (Math.sign(to - from) !== direction) return false;
  if (wholeStage || (direction < 0 && from - to > 1)) jumpTo(to);
  else travelTo(to);
  return true;
}

export function togglePlay() {
  const wasPlaying = player.isPlaying;
  halt();
  player.isPlaying = !wasPlaying;
  const play = () => {
    const [first, last] = limits();
    if (position() >= last) setPosition(first - 0.999);
    travelTo(firstBusy(Math.floor(position()) + 1, 1), () => {
      if (position() >= last && !player.range.loops) jumpTo(last);
      else rest = setTimeout(play, REST_MILLISECONDS / player.speed);
    });
  };
  if (player.isPlaying) play();
  changed("moment");
}

/** @returns {import("../model/link.js").Viewpoint} */
export function currentViewpoint() {
  const { selection = null, zoom, pan, rotation = null } = state.view;
  const { id, beats } = currentStage();
  return {
    place: state.place,
    look: state.look,
    stage: id,
    beat: state.time < beats ? Math.ceil(state.time) : undefined,
    selection,
    zoom,
    pan,
    rotation,
  };
}

/**
 * Settles once the work has a picture, which is when a beat of release 1 can be translated.
 * @param {import("../model/link.js").Viewpoint} viewpoint
 */
export async function showViewpoint({ place, look, stage, beat, oldBeat, ...parts }) {
  state.look = look;
  state.place = place;
  goTo(stage, beat);
  setView(parts);
  changed("mode");
  await session.appeared;
  if (beat === undefined && oldBeat !== undefined) goTo(stage, session.scene?.beatFromVersion1(stage, oldBeat));
}
