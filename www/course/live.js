// The figures that are a run of the solver: a stage, many draws, the game, and an exhibit. Each has a private copy.

import { Scene, edit, formatNumber } from "../wasm/pinlay.js";
import { showExhibit } from "../dialogs/exhibit.js";
import { defaultSettings } from "../model/catalogue.js";
import { track } from "../model/pending.js";
import { sample } from "../model/sampling.js";
import { revised } from "../model/setup.js";
import { button } from "../views/dom.js";
import { beatsOfFigure, setupOfFigure } from "./directives.js";
import { SceneFigure } from "./scene-figure.js";

/** @typedef {import("./figures.js").Figure} Figure */
/** @typedef {import("./figures.js").Host} Host */
/** @typedef {import("./lesson.js").Directive} Directive */

const DRAWS = 1000;

/**
 * @param {PageParts<"session" | "workers" | "viewer" | "player">} page
 * @param {Directive} directive
 * @param {Host} host
 * @returns {Figure}
 */
export function stageFigure(page, directive, host) {
  const { session, player } = page;
  const { options } = directive;
  const live = new SceneFigure(page, /** @type {Panel[]} */ ((options.views ?? "board").split(",")), host);
  const beats = beatsOfFigure(options);
  const original = setupOfFigure(directive);
  let setup = original;
  let pressed = 0;
  /** @param {Scene | undefined} scene */
  const timeIn = (scene) => {
    const stage = scene?.stages().find(({ id }) => id === options.stage);
    if (!scene || !stage || !beats[pressed]) return Infinity;
    return Math.min(scene.timeOfBeat(stage.id, beats[pressed]), stage.beats);
  };
  /** @param {Scene} scene */
  const findStage = (scene) => {
    const stage = scene.stages().findIndex(({ id }) => id === options.stage);
    if (stage < 0) throw new Error(`this run has no stage "${options.stage}"`);
    const { beatIds } = scene.stages()[stage];
    const lacking = beats.flatMap((beat) => ("id" in beat && !beatIds.includes(beat.id) ? [beat.id] : []));
    if (lacking.length > 0 && setup === original)
      host.onFault(`this run has no beat "${lacking[0]}": use one of ${beatIds.join(", ")}`);
    Object.assign(live.view, { stage, time: timeIn(scene) });
  };
  const run = () => track(live.run(setup, findStage).catch(live.fail));
  live.letCarry(
    (found) => found.pinned,
    (vertex, cell) => {
      setup = revised(setup, {}, edit(setup.problem, [{ kind: "pin", vertex, cell }]));
      run();
    },
  );
  live.offerExplore(() => {
    session.open({ ...setup, project: { ...setup.project } });
    player.explore(options.stage, timeIn(live.scene));
  });
  return {
    node: live.node,
    controls: live.controls,
    start: run,
    reset() {
      setup = original;
      live.view.selection = null;
      run();
    },
    presses: Math.max(beats.length - 1, 0),
    showPress(press) {
      const before = timeIn(live.scene);
      pressed = press;
      const time = timeIn(live.scene);
      const stage = live.scene?.stages().find(({ id }) => id === options.stage);
      const seconds = time > before ? (stage?.seconds[time - 1] ?? 0) : 0;
      live.tell({ time });
      live.animate(1000 * seconds, (share) => ({ time: time - 0.999 * (1 - share) }));
    },
    dispose: live.dispose,
  };
}

/**
 * @param {PageParts<"session" | "workers" | "viewer" | "player">} page
 * @param {Directive} directive
 * @param {Host} host
 * @returns {Figure}
 */
export function tallyFigure(page, directive, host) {
  const { session, workers, player } = page;
  const live = new SceneFigure(page, ["board"], host);
  const setup = setupOfFigure(directive);
  live.letCarry(
    () => false,
    () => {},
  );
  live.offerExplore(() => {
    session.open({ ...setup, project: { ...setup.project } });
    player.explore("placement");
  });
  const start = () =>
    sample(workers.spawn(), setup, {
      runs: DRAWS,
      signal: live.disposed.signal,
      onStory: (story) => live.replace(new Scene(story)),
      onTally(tally) {
        live.scene?.setTally(tally);
        live.tell({ tally: directive.options.shade === "length" ? "length" : "cut" });
      },
    }).catch(live.fail);
  return { node: live.node, start, dispose: live.dispose };
}

/**
 * @param {PageParts<"session" | "workers" | "viewer" | "player">} page
 * @param {Directive} directive
 * @param {Host} host
 * @returns {Figure}
 */
export function gameFigure(page, directive, host) {
  const { session, player } = page;
  const live = new SceneFigure(page, ["board"], host);
  const setup = setupOfFigure(directive);
  /** @param {Int32Array} placement */
  const place = (placement) => live.scene?.show("game", placement, setup.settings);
  // The bound is for a later chapter to reveal.
  live.ownCaption = () => {
    const terms = live.scene?.values().sum;
    const cost = formatNumber(live.scene?.numbers().last ?? 0);
    const sum = terms ? `Weight × length, edge by edge: ${terms} =` : "Your cost is";
    return `${sum} ${cost}. Drag a vertex onto another, or tap both.`;
  };
  live.letCarry(
    (found) => !found.pinned,
    (vertex, cell) => {
      const swap = live.scene?.swapped(vertex, new Int32Array(cell));
      if (swap) live.glide(() => place(Int32Array.from(swap.placement)));
    },
  );
  const swapWell = () => {
    const [from, to] = live.scene?.hint()?.cells ?? [];
    if (from && to) live.paint({ marked: [from, to] });
    else live.caption.append(" No nearby swap helps.");
  };
  live.controls.append(button("Hint", swapWell, { className: "link" }));
  live.offerExplore(() => {
    const game = live.scene?.placement(true);
    session.open({ ...setup, project: { ...setup.project }, settings: defaultSettings(), game });
    player.explore("game");
  });
  const start = () => live.run(setup, (scene) => place(scene.randomPlacement())).catch(live.fail);
  return { node: live.node, controls: live.controls, start, reset: () => track(start()), dispose: live.dispose };
}

/**
 * @param {PageParts<"session" | "workers" | "viewer" | "player">} page
 * @param {import("./directives.js").Options} options
 * @param {Host} host
 * @returns {Figure}
 */
export function exhibitFigure(page, { name, pose = "0", to = pose }, host) {
  const live = new SceneFigure(page, ["board"], host);
  let shown = Number(pose);
  const show = () => live.showExhibit(name, shown).catch(live.fail);
  live.offerExplore(() => {
    page.viewer.setPlace("explore");
    showExhibit(page, name, shown);
  });
  return {
    node: live.node,
    controls: live.controls,
    start: show,
    presses: Math.max(Number(to) - Number(pose), 0),
    showPress(press) {
      shown = Number(pose) + press;
      show();
    },
    dispose: live.dispose,
  };
}
