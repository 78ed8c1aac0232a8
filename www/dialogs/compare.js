// Two to four boards of one problem side by side, with shared zoom, selection and colour scale, over one cost axis.

import { Scene, formatNumber, paintAxis } from "../wasm/pinlay.js";
import { movedCamera } from "../board/camera.js";
import { algorithmInfo, catalogue, defaultSettings, labelled, paperAlgorithm, suits } from "../model/catalogue.js";
import { isNamed, messageOf } from "../model/errors.js";
import { track } from "../model/pending.js";
import { forSearch } from "../model/setup.js";
import { ResponsiveCanvas, axisMark, framedCanvas } from "../views/canvas.js";
import { box, button, choice, element, field, fill, openDialog, paragraph } from "../views/dom.js";
import { SceneCanvas, focusOf } from "../views/scene-canvas.js";
import { Runner } from "../workers/runner.js";
import { seedPlot } from "./seeds.js";
import { redrawButtons } from "./settings.js";

const MAX_BOARDS = 4;
const GLIDE_MILLISECONDS = 1200;

/** @typedef {{settings: Settings, cost: number, bound: number}} Outcome */

/**
 * @typedef {object} Slot
 * @property {Settings} settings
 * @property {Scene} [scene]
 * @property {Outcome} [outcome] of those settings
 * @property {SceneCanvas} picture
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

/** @param {PageParts<"session" | "workers" | "viewer" | "player">} page */
export function showCompare(page) {
  const { session, workers, viewer } = page;
  const { problem } = session.setup;
  // The algorithms are compared as they are, with none of their steps replaced.
  const inUse = forSearch(session.setup.settings);
  const isHpwl = inUse.objective === "hpwl";
  const algorithms = comparable(session.summary);
  const { algorithm: search } = defaultSettings();
  const runner = new Runner(workers.spawn());
  const closed = new AbortController();
  /** @type {Slot[]} */
  const slots = [];
  /**
   * Each algorithm's run at the seed in use, which stands on the axis while no board shows that algorithm.
   * @type {Map<AlgorithmName, Outcome>}
   */
  const references = new Map();
  /** @type {View & {zoom: number, pan: Point}} */
  let shared = { zoom: 1, pan: { x: 0, y: 0 }, selection: viewer.view.selection };
  let queue = Promise.resolve();

  const boards = box("boards");
  const axis = new ResponsiveCanvas(viewer, framedCanvas("axis", "The costs on one axis"), (context, width, height) => {
    paintAxis(context, { marks: marks(), theme: viewer.theme() }, width, height, -1, -1);
  });
  const share = (/** @type {View} */ parts) => {
    shared = { ...shared, ...parts };
    slots.forEach((slot) => slot.picture.invalidate());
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
      const searchResult = algorithmInfo(settings.algorithm)?.searches && (await runner.search(problem, settings));
      const scene = new Scene(story);
      if (searchResult) scene.setSearchResult(searchResult);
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
    const words = marks().map(([name, cost]) => `${name}: ${formatNumber(cost)}`);
    axis.canvas.ariaLabel = `The costs on one axis. ${words.join("; ")}`;
    axis.invalidate();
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
      const positions = slot.picture.positions();
      slot.scene?.free();
      slot.scene = scene;
      const { last, bound, board } = scene.numbers();
      const ratio = scene.narrate({}).costs?.ratio;
      const origin = algorithmInfo(settings.algorithm)?.isFromPaper ? "" : "; not in the paper";
      const cost = `${isHpwl ? "HPWL" : "Cost"} ${formatNumber(last)}`;
      slot.verdict.textContent = `${cost}, bound ${formatNumber(bound)} (${ratio}), on the ${board}${origin}.`;
      slot.outcome = outcomeOf(settings, scene);
      if (settings.seed === inUse.seed && !settings.redraw) references.set(settings.algorithm, slot.outcome);
      showMarks();
      slot.picture.glideFrom(positions, GLIDE_MILLISECONDS);
    };
    solve(settings, use, (error) => (slot.verdict.textContent = `${messageOf(error)}.`));
    fill(
      redraws,
      "Redraw on the first board:",
      ...redrawButtons(page, slots[0].settings, (redraw) => run(slots[0], { redraw })),
    );
  }

  /** @param {Slot} slot */
  function listen(slot) {
    const { canvas } = slot.picture;
    const move = (/** @type {Parameters<typeof movedCamera>[2]} */ how) =>
      slot.scene && share(movedCamera(shared, slot.picture.locate([]), how));
    let travelled = 0;
    canvas.onwheel = (event) => {
      event.preventDefault();
      move({ factor: Math.exp(-event.deltaY * 0.002), about: slot.picture.pointOf(event) });
    };
    canvas.onpointerdown = () => (travelled = 0);
    canvas.onpointermove = ({ buttons, movementX: x, movementY: y }) => {
      if (!buttons) return;
      travelled += Math.hypot(x, y);
      move({ shift: { x, y } });
    };
    canvas.onclick = (event) => {
      const found = slot.picture.hit(slot.picture.pointOf(event));
      if (found && travelled < 6) share({ selection: focusOf(found) });
    };
  }

  /** @param {AlgorithmName} algorithm */
  function addBoard(algorithm) {
    const picture = new SceneCanvas(viewer, framedCanvas("", "A placement"), {
      scene: () => slot.scene,
      view: () => shared,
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
      picture,
      verdict,
      node: box("stack", box("row", picker, field("Seed", seed)), picture.frame, verdict),
    };
    slots.push(slot);
    boards.append(slot.node);
    listen(slot);
    run(slot, { algorithm });
    add.disabled = slots.length === MAX_BOARDS;
    remove.disabled = slots.length <= 2;
  }

  function removeBoard() {
    const slot = slots.pop();
    slot?.picture.dispose();
    slot?.scene?.free();
    slot?.node.remove();
    showMarks();
    add.disabled = false;
    remove.disabled = slots.length <= 2;
  }

  const add = button("Add a board", () => addBoard(algorithms[slots.length]));
  const remove = button("Remove one", removeBoard);
  const morph = button("Morph the first into the second", () =>
    slots[1].picture.glideFrom(slots[0].picture.positions(), GLIDE_MILLISECONDS),
  );
  const redraws = box("row");
  const seeds = seedPlot(
    page,
    problem,
    () => slots[0].settings,
    () => dialog.close(),
  );
  const truth = isHpwl
    ? "Every cost here is half-perimeter wirelength (HPWL), which only best minimises. " +
      "The paper's algorithms place the nets' cliques, and its guarantees are about those."
    : "The paper proves guarantees. At classroom sizes its bounded placements " +
      "typically cost 1.6–2.5 times the best known; best starts from theirs among others, and so has their guarantee.";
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
