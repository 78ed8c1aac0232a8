// The drawer, one level down: the board, the other algorithms, the LP's rows, the seed, and single random choices.

import { freshSeed } from "../wasm/pinlay.js";
import { applyEdits } from "../board/edits.js";
import { algorithmInfo, catalogue, labelled, narratedAlgorithm, paperAlgorithm, suits } from "../model/catalogue.js";
import { pinEdits, remediesFor } from "../model/editing.js";
import { messageOf } from "../model/errors.js";
import { box, button, choice, element, field, fill, openDialog, problemBox } from "../views/dom.js";
import { showKeys } from "./keys.js";
import { showTables } from "./tables.js";

/** @type {Record<import("../wasm/pinlay.js").RandomChoice, string>} */
const CHOICE_LABELS = { clusters: "Clusters", tree: "Tree", gamma: "γ", shifts: "Shifts" };
/** @type {Record<Settings["rows"], string>} */
const ROWS_LABELS = {
  paper: "The paper's own",
  lattice: "Counting lattice cells",
  board: "Counting the board's cells",
};

/**
 * Buttons that each draw one random choice again.
 * @param {PageParts<"session">} page
 * @param {Settings} settings
 * @param {(redraw: Settings["redraw"]) => void} onRedraw
 */
export function redrawButtons({ session }, settings, onRedraw) {
  const choices = algorithmInfo(narratedAlgorithm(settings.algorithm, session.summary))?.randomChoices ?? [];
  return choices.map((key) => button(CHOICE_LABELS[key], () => onRedraw({ ...settings.redraw, [key]: freshSeed() })));
}

/** @typedef {(change: (say: (message: string) => void) => void, edits?: Edit[]) => void} Attempt */
/** @typedef {{nodes: import("../views/dom.js").Child[], refresh: () => void}} Section */

/**
 * @param {PageParts<"session">} page
 * @param {Attempt} attempt
 * @returns {Section}
 */
function boardSection(page, attempt) {
  const { session } = page;
  const apply = (/** @type {Edit[]} */ ...edits) => attempt((say) => applyEdits(page, edits, undefined, say), edits);
  const setBoard = (/** @type {string} */ board) => apply({ kind: "board", board });
  const sides = element("input", { size: 9, title: "8x8, 20, 4x4x4 or auto", onchange: () => setBoard(sides.value) });
  const earlier = () => session.setup.boards?.[session.summary.dimension];
  const swap = button("", () => setBoard(session.summary.board ? "unbounded" : (earlier()?.join("x") ?? "auto")));
  const dimensions = [...new Set(["1", "2", "3", String(session.summary.dimension)])];
  const dimension = choice(dimensions, "", (value) => apply({ kind: "dimension", dimension: Number(value) }));
  const norm = choice(
    [
      ["l2", "Straight line (L2)"],
      ["l1", "Manhattan (L1)"],
    ],
    "",
    (norm) => apply({ kind: "norm", norm }),
  );
  const pins = element("textarea", { rows: 2, placeholder: "name,x,y", "aria-label": "Pins as a table" });
  const typedPins = () => pinEdits(session.setup.problem, { name: "", bytes: new TextEncoder().encode(pins.value) });
  const addTyped = () => attempt(() => apply(...typedPins().edits));
  return {
    nodes: [
      element("h3", {}, "The problem"),
      field("Board", sides),
      box(
        "row",
        button("Smallest board", () => apply({ kind: "shrink" })),
        swap,
      ),
      field("Dimension", dimension),
      field("Distance", norm),
      pins,
      box(
        "row",
        button("Add these pins", addTyped),
        button("Clear pins and blocks", () => apply({ kind: "clear" })),
      ),
    ],
    refresh() {
      const { board } = session.summary;
      sides.value = board?.join("x") ?? "unbounded";
      swap.textContent = board ? "Unbounded" : `Back to ${earlier()?.join("×") ?? "a board"}`;
      dimension.value = String(session.summary.dimension);
      norm.value = session.summary.norm;
    },
  };
}

/**
 * @param {PageParts<"session">} page
 * @param {Attempt} attempt
 * @returns {Section}
 */
function algorithmSection(page, attempt) {
  const { session } = page;
  const names = catalogue().algorithms.map(({ name }) => name);
  const algorithm = choice(names.map(labelled), "", (algorithm) => session.revise({ algorithm }));
  const rowsOptions = catalogue().rows.map((name) => /** @type {[typeof name, string]} */ ([name, ROWS_LABELS[name]]));
  const rows = choice(rowsOptions, "", (rows) => session.revise({ rows }));
  const epsilon = element("input", { type: "number", step: 0.05, min: 0 });
  const epsilonField = field("ε", epsilon);
  epsilon.onchange = () =>
    attempt(() => {
      if (!(epsilon.valueAsNumber > 0)) throw new Error("ε must be a number above 0");
      session.revise({ epsilon: epsilon.valueAsNumber });
    });
  const seed = element("input", { id: "seed", type: "number", min: 0, max: 2 ** 32 - 1, step: 1, required: true });
  seed.onchange = () =>
    attempt(() => {
      if (!seed.checkValidity()) throw new Error("a seed is a whole number from 0 to 4,294,967,295");
      session.revise({ seed: seed.valueAsNumber, redraw: undefined });
    });
  const redraws = box("row");
  const redraw = (/** @type {Settings["redraw"]} */ drawn) => {
    session.revise({ redraw: { ...session.setup.settings.redraw, ...drawn }, chosen: undefined });
  };
  let redrawsFor = "";
  return {
    nodes: [
      field("Algorithm", algorithm),
      epsilonField,
      field("The LP's constraints", rows),
      field("Seed", seed),
      redraws,
    ],
    refresh() {
      const { settings } = session.setup;
      algorithm.value = settings.algorithm;
      const [, told] = labelled(paperAlgorithm(session.summary));
      for (const option of algorithm.options) {
        option.disabled = !suits(option.value, session.summary);
        if (algorithmInfo(option.value)?.searches) option.text = `${told}, then Best`;
      }
      rows.value = settings.rows;
      epsilon.value = String(settings.epsilon);
      epsilonField.hidden = !algorithmInfo(settings.algorithm)?.takesEpsilon;
      seed.value = String(settings.seed);
      const buttons = redrawButtons(page, { ...settings, redraw: {} }, redraw);
      const labels = buttons.map((button) => button.textContent).join();
      if (labels !== redrawsFor) fill(redraws, buttons.length > 0 && "Redraw only", ...buttons);
      redrawsFor = labels;
    },
  };
}

/** @param {PageParts<"session" | "viewer" | "player">} page */
export function showSettings(page) {
  const { session, viewer, player } = page;
  const problem = problemBox();
  const closed = new AbortController();
  /** @type {Attempt} */
  const attempt = (change, edits = []) => {
    try {
      fill(problem);
      change((message) => fill(problem, message));
    } catch (error) {
      const offers = remediesFor(session.setup, edits, error).map(([label, remedy]) =>
        button(label, () => attempt((say) => applyEdits(page, remedy, undefined, say), remedy), {
          className: "primary",
        }),
      );
      fill(problem, `${messageOf(error)}.\n`, ...offers);
      problem.scrollIntoView({ block: "nearest" });
      refresh();
    }
  };
  const sections = [algorithmSection(page, attempt), boardSection(page, attempt)];
  const refresh = () => sections.forEach((section) => section.refresh());
  const speeds = choice(
    ["0.5", "1", "2", "4"].map((speed) => [speed, `${speed}×`]),
    String(player.speed),
    (speed) => (player.speed = Number(speed)),
  );
  const leadTo = (/** @type {string} */ label, /** @type {() => void} */ show) =>
    button(label, () => {
      dialog.close();
      show();
    });
  const dialog = openDialog(
    "Settings",
    "drawer",
    problem,
    ...sections.flatMap((section) => section.nodes),
    element("h3", {}, "The page"),
    field("Speed of Play", speeds),
    box(
      "row",
      leadTo("Views as tables", () => showTables(page)),
      leadTo("Keys", showKeys),
    ),
  );
  refresh();
  viewer.on(["setup"], refresh, closed.signal);
  dialog.addEventListener("close", () => closed.abort());
}
