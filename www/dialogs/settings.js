// The drawer: the board, the dimension, the norm, the LP's rows, pins as a table, and single random choices.

import { addPins, freshSeed } from "../wasm/pinlay.js";
import { applyEdits } from "../board/edits.js";
import { box, button, choice, element, field, fill, messageOf, openDialog, problemBox } from "../core/dom.js";
import { on, state } from "../core/state.js";
import { revise } from "../core/work.js";
import { showKeys } from "./keys.js";
import { showTables } from "./tables.js";

/** Each random choice, and the algorithms that make it. @type {[key: string, label: string, algorithms: string[]][]} */
const CHOICES = [
  ["clusters", "Clusters", ["best", "bounded", "unbounded", "slack"]],
  ["tree", "Tree", ["best", "bounded", "unbounded", "unbounded-tree", "slack"]],
  ["gamma", "γ", ["best", "bounded"]],
  ["shifts", "Shifts", ["best", "bounded"]],
];

/** Buttons that each draw one random choice again. @param {Settings} settings @param {(redraw: Settings["redraw"]) => void} onRedraw */
export function redrawButtons(settings, onRedraw) {
  const made = CHOICES.filter(([, , algorithms]) => algorithms.includes(settings.algorithm));
  return made.map(([key, label]) => button(label, () => onRedraw({ ...settings.redraw, [key]: freshSeed() })));
}

export function showSettings() {
  const [problem, redraws, closed] = [problemBox(), box("row"), new AbortController()];
  const attempt = (/** @type {() => void} */ change, /** @type {Edit[]} */ remedy = []) => {
    try {
      fill(problem);
      change();
    } catch (error) {
      const sides = /** @type {Refusal} */ (error).board;
      const cure = sides ? [{ kind: "board", board: sides.join("x") }] : remedy;
      const offer = cure.length > 0 && button(sides ? `Use ${sides.join("×")}` : "Clear pins and blocks, and go on", () => attempt(() => applyEdits(cure)));
      fill(problem, `${messageOf(error)}.\n`, offer);
      refresh();
    }
  };
  const edit = (/** @type {Edit} */ change) => attempt(() => applyEdits([change]), change.kind === "dimension" ? [{ kind: "clear" }, change] : []);

  const board = element("input", { title: "8x8, auto or unbounded", onchange: () => edit({ kind: "board", board: board.value }) });
  const dimension = choice([...new Set(["1", "2", "3", String(state.summary.dimension)])], "", (value) => edit({ kind: "dimension", dimension: Number(value) }));
  const norm = choice([["l2", "L2 (straight line)"], ["l1", "L1 (Manhattan)"]], "", (norm) => edit({ kind: "norm", norm }));
  const rows = choice(["paper", "lattice", "board"], "", (rows) => revise({ rows }));
  const epsilon = element("input", { type: "number", step: 0.05, min: 0 });
  epsilon.onchange = () =>
    attempt(() => {
      if (!(epsilon.valueAsNumber > 0)) throw new Error("ε must be a number above 0");
      revise({ epsilon: epsilon.valueAsNumber });
    });
  const pins = element("textarea", { rows: 2, placeholder: "name,x,y", "aria-label": "Pins as a table" });

  function refresh() {
    const { summary, work } = state;
    board.value = summary.board?.join("x") ?? "unbounded";
    [dimension.value, norm.value, rows.value, epsilon.value] = [summary.dimension, summary.norm, work.settings.rows, work.settings.epsilon].map(String);
  }
  const redraw = (/** @type {Settings["redraw"]} */ redraw) => revise({ redraw: { ...state.work.settings.redraw, ...redraw } });
  fill(redraws, ...redrawButtons({ ...state.work.settings, redraw: {} }, redraw));

  const dialog = openDialog(
    "Settings",
    "drawer",
    problem,
    field("Board", board),
    box("row", ...["auto", "unbounded"].map((board) => button(board === "auto" ? "Smallest board" : "Unbounded", () => edit({ kind: "board", board })))),
    field("Dimension", dimension),
    field("Norm", norm),
    field("LP rows", rows),
    field("ε, for slack", epsilon),
    redraws.children.length > 0 && element("h3", {}, "Redraw one random choice, holding the others"),
    redraws,
    pins,
    box("row", button("Add these pins", () => attempt(() => revise({}, addPins(state.work.problem, pins.value)))), button("Clear pins and blocks", () => edit({ kind: "clear" }))),
    box("row", button("Views as tables", () => (dialog.close(), showTables())), button("Keys", () => (dialog.close(), showKeys()))),
  );
  refresh();
  on(["work"], refresh, closed.signal);
  dialog.addEventListener("close", () => closed.abort());
}
