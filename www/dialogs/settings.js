// The drawer: the board, the dimension, the norm, the LP's rows, pins as a table, and single random choices.

import { addPins, freshSeed } from "../wasm/pinlay.js";
import { session } from "../app.js";
import { algorithmInfo, catalogue, paperAlgorithm } from "../model/catalogue.js";
import { messageOf } from "../model/errors.js";
import { box, button, choice, element, field, fill, openDialog, problemBox } from "../views/dom.js";
import { on } from "../views/state.js";
import { showKeys } from "./keys.js";
import { showTables } from "./tables.js";

/** @type {Record<import("../wasm/pinlay.js").RandomChoice, string>} */
const CHOICE_LABELS = { clusters: "Clusters", tree: "Tree", gamma: "γ", shifts: "Shifts" };

/**
 * Buttons that each draw one random choice again.
 * @param {Settings} settings
 * @param {(redraw: Settings["redraw"]) => void} onRedraw
 */
export function redrawButtons(settings, onRedraw) {
  // A search is shown after the paper's story, whose choices these then are.
  const told = algorithmInfo(settings.algorithm)?.searches ? paperAlgorithm(session.summary) : settings.algorithm;
  const choices = algorithmInfo(told)?.randomChoices ?? [];
  return choices.map((key) => button(CHOICE_LABELS[key], () => onRedraw({ ...settings.redraw, [key]: freshSeed() })));
}

export function showSettings() {
  const problem = problemBox();
  const redraws = box("row");
  const closed = new AbortController();
  const attempt = (/** @type {() => void} */ change, /** @type {Edit[]} */ remedy = []) => {
    try {
      fill(problem);
      change();
    } catch (error) {
      const sides = /** @type {Refusal} */ (error).board;
      /** @type {Edit[]} */
      const cure = sides ? [{ kind: "board", board: sides.join("x") }] : remedy;
      const offer =
        cure.length > 0 &&
        button(sides ? `Use ${sides.join("×")}` : "Clear pins and blocks, and go on", () =>
          attempt(() => session.edit(cure)),
        );
      fill(problem, `${messageOf(error)}.\n`, offer);
      refresh();
    }
  };
  const edit = (/** @type {Edit} */ change) =>
    attempt(() => session.edit([change]), change.kind === "dimension" ? [{ kind: "clear" }, change] : []);

  const board = element("input", {
    title: "8x8, auto or unbounded",
    onchange: () => edit({ kind: "board", board: board.value }),
  });
  const dimension = choice([...new Set(["1", "2", "3", String(session.summary.dimension)])], "", (value) =>
    edit({ kind: "dimension", dimension: Number(value) }),
  );
  const norm = choice(
    [
      ["l2", "L2 (straight line)"],
      ["l1", "L1 (Manhattan)"],
    ],
    "",
    (norm) => edit({ kind: "norm", norm }),
  );
  const rows = choice(catalogue().rows, "", (rows) => session.revise({ rows }));
  const epsilon = element("input", { type: "number", step: 0.05, min: 0 });
  epsilon.onchange = () =>
    attempt(() => {
      if (!(epsilon.valueAsNumber > 0)) throw new Error("ε must be a number above 0");
      session.revise({ epsilon: epsilon.valueAsNumber });
    });
  const pins = element("textarea", { rows: 2, placeholder: "name,x,y", "aria-label": "Pins as a table" });

  function refresh() {
    const { summary, work } = session;
    board.value = summary.board?.join("x") ?? "unbounded";
    dimension.value = String(summary.dimension);
    norm.value = summary.norm;
    rows.value = work.settings.rows;
    epsilon.value = String(work.settings.epsilon);
  }
  const redraw = (/** @type {Settings["redraw"]} */ redraw) =>
    session.revise({ redraw: { ...session.work.settings.redraw, ...redraw } });
  fill(redraws, ...redrawButtons({ ...session.work.settings, redraw: {} }, redraw));

  const dialog = openDialog(
    "Settings",
    "drawer",
    problem,
    field("Board", board),
    box(
      "row",
      ...["auto", "unbounded"].map((board) =>
        button(board === "auto" ? "Smallest board" : "Unbounded", () => edit({ kind: "board", board })),
      ),
    ),
    field("Dimension", dimension),
    field("Norm", norm),
    field("LP rows", rows),
    field("ε, for slack", epsilon),
    redraws.children.length > 0 && element("h3", {}, "Redraw one random choice, holding the others"),
    redraws,
    pins,
    box(
      "row",
      button("Add these pins", () => attempt(() => session.revise({}, addPins(session.work.problem, pins.value)))),
      button("Clear pins and blocks", () => edit({ kind: "clear" })),
    ),
    box(
      "row",
      button("Views as tables", () => {
        dialog.close();
        showTables();
      }),
      button("Keys", () => {
        dialog.close();
        showKeys();
      }),
    ),
  );
  refresh();
  on(["work"], refresh, closed.signal);
  dialog.addEventListener("close", () => closed.abort());
}
