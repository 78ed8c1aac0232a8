// Two to four boards of one problem side by side, with shared zoom, selection and colour scale, over one cost axis.

import { Scene, figure, paintAxis } from "../wasm/pinlay.js";
import { session } from "../app.js";
import { moved } from "../board/camera.js";
import { focusOf } from "../board/gestures.js";
import { algorithmInfo, catalogue, defaultSettings, labelled, paperAlgorithm, suits } from "../model/catalogue.js";
import { isNamed, messageOf } from "../model/errors.js";
import { track } from "../model/pending.js";
import { forSearch } from "../model/work.js";
import { Surface, axisMark, paintBlank, tween } from "../views/canvas.js";
import { box, button, choice, element, field, fill, openDialog, paragraph } from "../views/dom.js";
import { prefersStillness, state, theme } from "../views/state.js";
import { Remote } from "../workers/remote.js";
import { Runner } from "../workers/runner.js";
import { seedPlot } from "./seeds.js";
import { redrawButtons } from "./settings.js";

const MOST_BOARDS = 4;

/** @typedef {{settings: Settings, cost: number, bound: number}} Outcome */

/**
 * @typedef {object} Slot
 * @property {Settings} settings
 * @property {Scene} [scene]
 * @property {Outcome} [outcome] of those settings
 * @property {number} glide
 * @property {Surface} surface
 * @property {HTMLElement} verdict
 * @property {HTMLElement} node
 */

/**
 * @param {Settings} settings
 * @param {Scene} scene
 * @returns {Outcome}
 */
function outcomeOf(settings, scene) {
  const { last, bound } = scene.numbers();
  return { settings, cost: last, bound };
}

/**
 * Whether an algorithm's cost and bound refer to the problem's own board.
 * @param {AlgorithmName} algorithm
 * @param {Summary} summary
 */
const keepsBoard = (algorithm, summary) => !summary.board || algorithmInfo(algorithm)?.boardUsed === "given";

/**
 * The algorithms that can run: the paper's for this board first, and the paper's others last.
 * @param {Summary} summary
 */
function comparable(summary) {
  const first = paperAlgorithm(summary);
  const others = catalogue().algorithms.filter(({ name }) => name !== first && suits(name, summary));
  const ordered = others.toSorted((a, b) => Number(a.isFromPaper) - Number(b.isFromPaper));
  return [first, ...ordered.map(({ name }) => name)];
}

export function showCompare() {
  const { problem } = session.work;
  // The algorithms are compared as they are, with none of their steps replaced.
  const inUse = forSearch(session.work.settings);
  const isHpwl = inUse.objective === "hpwl";
  const algorithms = comparable(session.summary);
  const { algorithm: search } = defaultSettings();
  const runner = new Runner(new Remote());
  const closed = new AbortController();
  /** @type {Slot[]} */
  const slots = [];
  /**
   * Each algorithm's run at the seed in use, which stands on the axis while no board shows that algorithm.
   * @type {Map<AlgorithmName, Outcome>}
   */
  const references = new Map();
  /** @type {View & {zoom: number, pan: Point}} */
  let shared = { zoom: 1, pan: { x: 0, y: 0 }, selection: state.view.selection };
  let queue = Promise.resolve();

  const boards = box("boards");
  const axis = Surface.framed("axis", "The costs on one axis", (context, width, height) => {
    paintAxis(context, { marks: marks(), theme: theme() }, width, height, -1, -1);
  });
  const share = (/** @type {View} */ parts) => {
    shared = { ...shared, ...parts };
    slots.forEach((slot) => slot.surface.invalidate());
  };

  /**
   * Runs are made one after another.
   * @param {Settings} settings
   * @param {(scene: Scene) => void} use
   * @param {(error: unknown) => void} [fail]
   */
  function solve(settings, use, fail) {
    const run = async () => {
      if (closed.signal.aborted) return;
      const story = await runner.story(problem, settings);
      const sequel = algorithmInfo(settings.algorithm)?.searches && (await runner.search(problem, settings));
      const scene = new Scene(story);
      if (sequel) scene.setSequel(sequel);
      use(scene);
    };
    queue = track(queue.then(run)).catch((error) => {
      if (!isNamed(error, "Cancelled")) fail?.(error);
    });
  }

  function marks() {
    const isOnBoard = (/** @type {Outcome} */ { settings }) =>
      slots.some((slot) => slot.settings.algorithm === settings.algorithm);
    const others = [...references.values()].filter((outcome) => !isOnBoard(outcome));
    const outcomes = [...slots.flatMap((slot) => slot.outcome ?? []), ...others];
    const isOwnBoard = (/** @type {Outcome} */ { settings }) => keepsBoard(settings.algorithm, session.summary);
    const costs = outcomes.map((outcome) => {
      const { algorithm, seed } = outcome.settings;
      const name = `${algorithm}${isOwnBoard(outcome) ? "" : "*"}${seed === inUse.seed ? "" : `, seed ${seed}`}`;
      return axisMark(name, outcome.cost);
    });
    const bounds = outcomes.filter(isOwnBoard).map(({ bound }) => bound);
    return bounds.length > 0 ? [...costs, axisMark("lower bound", Math.max(...bounds))] : costs;
  }

  function showMarks() {
    const words = marks().map(([name, cost]) => `${name}: ${figure(cost)}`);
    axis.canvas.ariaLabel = `The costs on one axis. ${words.join("; ")}`;
    axis.invalidate();
  }

  /**
   * @param {Slot} slot
   * @param {Float64Array | undefined} positions
   */
  function glide(slot, positions) {
    if (positions) slot.scene?.glideFrom(positions);
    tween(
      prefersStillness.matches || !positions ? 0 : 1200,
      (share) => {
        slot.glide = share;
        slot.surface.invalidate();
      },
      closed.signal,
    );
  }

  /**
   * @param {Slot} slot
   * @param {GivenSettings} changes
   */
  function run(slot, changes) {
    const settings = (slot.settings = { ...slot.settings, ...changes });
    slot.verdict.textContent = "Working…";
    slot.outcome = undefined;
    showMarks();
    const use = (/** @type {Scene} */ scene) => {
      if (!slots.includes(slot) || slot.settings !== settings) return scene.free();
      const positions = slot.scene?.positions(shared, ...slot.surface.size);
      slot.scene?.free();
      slot.scene = scene;
      const { last, bound, board } = scene.numbers();
      const ratio = scene.narrate({}).figures?.ratio;
      const origin = algorithmInfo(settings.algorithm)?.isFromPaper ? "" : "; not in the paper";
      const cost = `${isHpwl ? "HPWL" : "Cost"} ${figure(last)}`;
      slot.verdict.textContent = `${cost}, bound ${figure(bound)} (${ratio}), on the ${board}${origin}.`;
      slot.outcome = outcomeOf(settings, scene);
      if (settings.seed === inUse.seed && !settings.redraw) references.set(settings.algorithm, slot.outcome);
      showMarks();
      glide(slot, positions);
    };
    solve(settings, use, (error) => (slot.verdict.textContent = `${messageOf(error)}.`));
    fill(
      redraws,
      "Redraw on the first board:",
      ...redrawButtons(slots[0].settings, (redraw) => run(slots[0], { redraw })),
    );
  }

  /** @param {Slot} slot */
  function listen(slot) {
    const { canvas } = slot.surface;
    const move = (/** @type {Parameters<typeof moved>[2]} */ how) =>
      slot.scene &&
      share(moved(shared, slot.scene.locate(shared, ...slot.surface.size, undefined, new Int32Array()), how));
    let travelled = 0;
    canvas.onwheel = (event) => {
      event.preventDefault();
      move({ factor: Math.exp(-event.deltaY * 0.002), about: slot.surface.pointOf(event) });
    };
    canvas.onpointerdown = () => (travelled = 0);
    canvas.onpointermove = ({ buttons, movementX: x, movementY: y }) => {
      if (!buttons) return;
      travelled += Math.hypot(x, y);
      move({ shift: { x, y } });
    };
    canvas.onclick = (event) => {
      const { x, y } = slot.surface.pointOf(event);
      if (slot.scene && travelled < 6)
        share({ selection: focusOf(slot.scene.hit(shared, ...slot.surface.size, x, y)) });
    };
  }

  /** @param {AlgorithmName} algorithm */
  function addBoard(algorithm) {
    const surface = Surface.framed("", "A placement", (context, width, height) => {
      paintBlank(context, width, height);
      slot.scene?.paint(context, "board", { ...shared, theme: theme(), glide: slot.glide }, width, height);
    });
    const seed = element("input", {
      type: "number",
      min: 0,
      value: inUse.seed,
      onchange: () => run(slot, { seed: seed.valueAsNumber, redraw: undefined, chosen: undefined }),
    });
    const picker = Object.assign(
      choice(algorithms.map(labelled), algorithm, (algorithm) => run(slot, { algorithm })),
      { ariaLabel: "Algorithm" },
    );
    const verdict = element("p", { "aria-live": "polite" });
    /** @type {Slot} */
    const slot = {
      settings: { ...inUse, effort: undefined, chosen: undefined },
      glide: 1,
      surface,
      verdict,
      node: box("stack", box("row", picker, field("Seed", seed)), surface.frame, verdict),
    };
    slots.push(slot);
    boards.append(slot.node);
    listen(slot);
    run(slot, { algorithm });
    add.disabled = slots.length === MOST_BOARDS;
    remove.disabled = slots.length <= 2;
  }

  function removeBoard() {
    const slot = slots.pop();
    slot?.surface.dispose();
    slot?.scene?.free();
    slot?.node.remove();
    showMarks();
    add.disabled = false;
    remove.disabled = slots.length <= 2;
  }

  const add = button("Add a board", () => addBoard(algorithms[slots.length]));
  const remove = button("Remove one", removeBoard);
  const morph = button("Morph the first into the second", () =>
    glide(slots[1], slots[0].scene?.positions(shared, ...slots[0].surface.size)),
  );
  const redraws = box("row");
  const seeds = seedPlot(
    problem,
    () => slots[0].settings,
    () => dialog.close(),
  );
  const truth = isHpwl
    ? "Every cost here is half-perimeter wirelength (HPWL), which only best minimises. " +
      "The paper's algorithms place the nets' cliques, and its guarantees are about those."
    : "The paper proves guarantees. At classroom sizes its bounded placements " +
      "typically cost 1.6–2.5 times the best known; best has no guarantee.";
  const starred = session.summary.board ? " * is on a larger or unbounded board, with its own bound." : "";
  const dialog = openDialog(
    "Compare",
    "wide",
    boards,
    axis.frame,
    paragraph(truth + starred, "muted"),
    box("row", add, remove, morph, redraws),
    seeds.node,
  );
  const first = algorithms.includes(inUse.algorithm) && inUse.algorithm !== search ? inUse.algorithm : algorithms[0];
  [first, search].forEach(addBoard);
  for (const algorithm of algorithms.filter((other) => other !== first && other !== search)) {
    const settings = { ...inUse, algorithm, effort: undefined, redraw: undefined, chosen: undefined };
    solve(settings, (scene) => {
      references.set(algorithm, outcomeOf(settings, scene));
      showMarks();
      scene.free();
    });
  }
  dialog.addEventListener("close", () => {
    closed.abort();
    runner.end();
    seeds.dispose();
    while (slots.length > 0) removeBoard();
    axis.dispose();
  });
}
