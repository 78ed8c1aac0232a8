// Each view's twin as a table. The table of edges also edits them.

import { applyEdits } from "../board/edits.js";
import { box, button, choice, element, field, fill, messageOf, openDialog, paragraph, problemBox, table } from "../core/dom.js";
import { currentStage, on, state, view } from "../core/state.js";

const PAGE = 50;

export function showTables() {
  const [holder, problem, closed] = [box("stack"), problemBox(), new AbortController()];
  let first = 0;
  /** @type {[string, string][]} */
  const subjects = [["vertices", "Vertices: the board, the strip and the tree"], ["edges", "Edges"], ["charts", "Charts"]];
  const subject = choice(subjects, "vertices", () => turnTo(0));
  const attempt = (/** @type {() => Edit} */ edit) => {
    try {
      problem.textContent = "";
      applyEdits([edit()]);
    } catch (error) {
      problem.textContent = `${messageOf(error)}.`;
    }
  };

  const weightInput = (/** @type {string[]} */ [from, to, value], /** @type {number} */ index) => {
    const { u, v } = state.scene?.edge(index) ?? {};
    const input = element("input", { type: "number", min: 0, step: "any", value, "aria-label": `Weight from ${from} to ${to}; 0 removes the edge` });
    input.onchange = () => attempt(() => ({ kind: "weigh", u, v, weight: input.valueAsNumber }));
    return input;
  };

  const [from, to, name] = [0, 1, 2].map(() => element("input", { size: 8 }));
  const vertexOf = (/** @type {HTMLInputElement} */ { value }) => {
    const [vertex, name] = state.scene?.find(value, 1)[0] ?? [];
    if (name !== value) throw new Error(`no vertex is called "${value}"`);
    return vertex;
  };
  const newEdge = box("row", field("From", from), field("To", to), button("Add the edge", () => attempt(() => ({ kind: "weigh", u: vertexOf(from), v: vertexOf(to), weight: 1 }))));
  const newVertex = box("row", field("Name", name), button("Add the vertex", () => attempt(() => ({ kind: "addVertex", name: name.value || undefined }))));
  const [earlier, later, count] = [button("Earlier", () => turnTo(first - PAGE)), button("Later", () => turnTo(first + PAGE)), paragraph("", "muted")];

  /** @param {number} row */
  function turnTo(row) {
    first = row;
    /** @type {{headings: string[], rows: string[][], total: number}} */
    const { headings, rows, total } = state.scene?.table(view(), subject.value, first, PAGE) ?? { headings: [], rows: [], total: 0 };
    const isEdges = subject.value === "edges";
    const cells = rows.map((row, index) => row.map((text, column) => (isEdges && column === 2 ? weightInput(row, first + index) : text)));
    fill(holder, table(headings, cells, "The table"));
    count.textContent = total ? `Rows ${first + 1} to ${first + rows.length} of ${total}` : "This stage has no chart.";
    [earlier.disabled, later.disabled, newEdge.hidden, newVertex.hidden] = [first === 0, first + PAGE >= total, !isEdges, subject.value !== "vertices"];
  }

  const dialog = openDialog(`${currentStage().title}, as tables`, "", field("Show", subject), holder, box("row", earlier, later, count), newEdge, newVertex, problem);
  turnTo(0);
  on(["result"], () => turnTo(first), closed.signal);
  dialog.addEventListener("close", () => closed.abort());
}
