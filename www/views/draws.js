// "Draw it 1,000 times", and the smaller tally that Analysis takes in the background.

import { session } from "../app.js";
import { track } from "../model/pending.js";
import { drawsFor, sample } from "../model/sampling.js";
import { Remote } from "../workers/remote.js";
import { byId, segments } from "./dom.js";
import { complain, onPress } from "./notice.js";
import { changed, on, setView, state } from "./state.js";

const RUNS = 1000;

/**
 * The draws of the work in hand. `isWanted` tells that they were asked for, and are to be shown in place of the stage.
 * @type {{stop: AbortController, tally?: Uint8Array, isRunning: boolean, isWanted: boolean} | undefined}
 */
let draws;
/** @type {NonNullable<View["tally"]>} */
let shading = "cut";

function giveToScene() {
  if (draws?.tally && !session.isStale && !session.hasPreview) session.scene?.setTally(draws.tally);
}

function showControls() {
  byId("draws").hidden = !draws?.isWanted;
  byId("draws-progress").hidden = !draws?.isRunning;
  byId("draws-stop").hidden = !draws?.isRunning;
  const isShown = draws?.isWanted && draws.tally && !session.hasPreview;
  setView({ tally: isShown ? shading : null });
}

/**
 * @param {number} runs
 * @param {boolean} isWanted
 */
async function draw(runs, isWanted) {
  draws?.stop.abort();
  /** @type {NonNullable<typeof draws>} */
  const own = { stop: new AbortController(), isRunning: true, isWanted };
  const progress = Object.assign(byId("draws-progress", HTMLProgressElement), { max: runs, value: 0 });
  draws = own;
  showControls();
  /** @type {(tally: Uint8Array, drawn: number) => void} */
  const onTally = (tally, drawn) => {
    own.tally = tally;
    progress.value = drawn;
    giveToScene();
    showControls();
    changed("tally");
  };
  await track(sample(new Remote(), session.work, { runs, signal: own.stop.signal, onTally })).catch(complain);
  own.isRunning = false;
  showControls();
  changed("tally");
}

export const isDrawing = () => Boolean(draws?.isRunning);

/** Takes a tally for a stage that shows means, unless there is one. */
export function needTally() {
  if (!draws && !session.isStale && !session.hasPreview) draw(drawsFor(session.summary), false);
}

/** Goes back to the stage, and tells whether the draws were in view. Analysis keeps what has been drawn. */
export function leaveDraws() {
  if (!draws?.isWanted) return false;
  draws.stop.abort();
  draws.isWanted = false;
  if (!draws.tally) draws = undefined;
  showControls();
  return true;
}

export function startDraws() {
  onPress({ draw: () => draw(RUNS, true), "draws-stop": () => draws?.stop.abort(), "draws-leave": leaveDraws });
  const switcher = segments(
    "Shade edges by",
    [
      ["cut", "How often cut"],
      ["length", "Mean length"],
    ],
    (value) => {
      shading = value;
      showControls();
    },
  );
  byId("draws").prepend(switcher.node);
  session.on(["scene"], () => {
    giveToScene();
    showControls();
  });
  session.on(["work"], () => {
    draws?.stop.abort();
    draws = undefined;
    showControls();
  });
  on(["moment"], leaveDraws);
  on(["mode"], () => state.place === "explore" || leaveDraws());
}
