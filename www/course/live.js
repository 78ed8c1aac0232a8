// The figures that are a run of the solver: a stage, many draws, the game, and an exhibit. Each has a private copy.

import { Exhibit, Scene, edit, figure } from "../wasm/pinlay.js";
import { session } from "../app.js";
import { showExhibit } from "../dialogs/exhibit.js";
import { defaultSettings } from "../model/catalogue.js";
import { track } from "../model/pending.js";
import { sample } from "../model/sampling.js";
import { exampleVisit, revised } from "../model/work.js";
import { button } from "../views/dom.js";
import { explore } from "../views/player.js";
import { setPlace } from "../views/state.js";
import { Remote } from "../workers/remote.js";
import { workOfFigure } from "./directives.js";
import { Plate } from "./plate.js";

/** @typedef {import("./directives.js").Options} Options */
/** @typedef {import("./figures.js").Figure} Figure */
/** @typedef {import("./plate.js").OnValues} OnValues */

const BEAT_MILLISECONDS = 900;
const DRAWS = 1000;

/**
 * @param {Options} options
 * @param {OnValues} onValues
 * @returns {Figure}
 */
export function stageFigure(options, onValues) {
  const plate = new Plate(/** @type {Panel[]} */ ((options.views ?? "board").split(",")), onValues);
  const first = Number(options.beat ?? (options.to ? 1 : Infinity));
  let work = workOfFigure(options);
  let beat = first;
  /** @param {Scene} scene */
  const findStage = (scene) => {
    const stage = scene.stages().findIndex(({ id }) => id === options.stage);
    if (stage < 0) throw new Error(`this run has no stage "${options.stage}"`);
    Object.assign(plate.view, { stage, time: beat });
  };
  const run = () => track(plate.run(work, findStage).catch(plate.fail));
  plate.letCarry(
    (found) => found.pinned,
    (vertex, cell) => {
      work = revised(work, {}, edit(work.problem, [{ kind: "pin", vertex, cell }]));
      run();
    },
  );
  plate.offerExplore(() => {
    session.open({ ...work, project: exampleVisit(options.example) });
    explore(options.stage, beat);
  });
  return {
    node: plate.node,
    controls: plate.controls,
    start: run,
    presses: options.to ? Math.max(Number(options.to) - first, 0) : 0,
    showPress(press) {
      const isNext = first + press === beat + 1;
      beat = first + press;
      plate.tell({ time: beat });
      plate.animate(isNext ? BEAT_MILLISECONDS : 0, (share) => ({ time: beat - 0.999 * (1 - share), glide: 1 }));
    },
    dispose: plate.dispose,
  };
}

/**
 * @param {Options} options
 * @param {OnValues} onValues
 * @returns {Figure}
 */
export function tallyFigure(options, onValues) {
  const plate = new Plate(["board"], onValues);
  const work = workOfFigure(options);
  plate.letCarry(
    () => false,
    () => {},
  );
  plate.offerExplore(() => {
    session.open({ ...work, project: exampleVisit(options.example) });
    explore("placement");
  });
  const start = () =>
    sample(new Remote(), work, {
      runs: DRAWS,
      signal: plate.disposed.signal,
      onStory: (story) => plate.replace(new Scene(story)),
      onTally(tally) {
        plate.scene?.setTally(tally);
        plate.tell({ tally: options.shade === "length" ? "length" : "cut" });
      },
    }).catch(plate.fail);
  return { node: plate.node, start, dispose: plate.dispose };
}

/**
 * @param {Options} options
 * @param {OnValues} onValues
 * @returns {Figure}
 */
export function gameFigure(options, onValues) {
  const plate = new Plate(["board"], onValues);
  const work = workOfFigure(options);
  /** @param {Int32Array} placement */
  const place = (placement) => plate.scene?.show("game", placement, work.settings);
  // The bound is for a later chapter to reveal.
  plate.ownCaption = () =>
    `Your cost is ${figure(plate.scene?.numbers().last ?? 0)}. Drag a vertex onto another, or tap both.`;
  plate.letCarry(
    (found) => !found.pinned,
    (vertex, cell) => {
      const swap = plate.scene?.swapped(vertex, new Int32Array(cell));
      if (swap) plate.glide(() => place(Int32Array.from(swap.placement)));
    },
  );
  const swapWell = () => {
    const [from, to] = plate.scene?.hint()?.cells ?? [];
    if (from && to) plate.paint({ marked: [from, to] });
    else plate.caption.append(" No nearby swap helps.");
  };
  plate.controls.append(button("Hint", swapWell, { className: "link" }));
  plate.offerExplore(() => {
    const game = plate.scene?.placement(true);
    session.open({ ...work, project: exampleVisit(options.example), settings: defaultSettings(), game });
    explore("game");
  });
  const start = () => plate.run(work, (scene) => place(scene.randomPlacement())).catch(plate.fail);
  return { node: plate.node, start, dispose: plate.dispose };
}

/**
 * @param {Options} options
 * @returns {Figure}
 */
export function exhibitFigure({ name, pose = "0", to = pose }) {
  const plate = new Plate(["board"]);
  /** @type {Exhibit | undefined} */
  let exhibit;
  let shown = Number(pose);
  const show = () => {
    const poses = exhibit?.describe().poses ?? [];
    const index = Math.min(shown, poses.length - 1);
    const scene = exhibit?.scene(index);
    if (!scene) return;
    const { caption, stage, zoom } = poses[index];
    plate.glide(() => {
      plate.replace(scene);
      plate.ownCaption = () => caption;
      Object.assign(plate.view, { stage, zoom });
    });
  };
  plate.offerExplore(() => {
    setPlace("explore");
    showExhibit(name, shown);
  });
  return {
    node: plate.node,
    controls: plate.controls,
    start() {
      exhibit = new Exhibit(name, {});
      show();
    },
    presses: Math.max(Number(to) - Number(pose), 0),
    showPress(press) {
      shown = Number(pose) + press;
      show();
    },
    dispose() {
      plate.dispose();
      exhibit?.free();
    },
  };
}
