// Each view's twin as a table. The table of edges also edits them.

import { applyEdits } from "../board/edits.js";
import { messageOf } from "../model/errors.js";
import { box, button, choice, element, field, fill, openDialog, paragraph, problemBox, table } from "../views/dom.js";

/** @typedef {import("../wasm/pinlay.js").Subject} Subject */

const PAGE = 50;

/** @param {PageParts<"session" | "viewer">} page */
export function showTables(page) {
  const { session, viewer } = page;
  const holder = box("stack");
  const problem = problemBox();
  const closed = new AbortController();
  let first = 0;
  /** @type {[string, string][]} */
  const subjects = [
    ["vertices", "Vertices: the board, the strip and the tree"],
    ["edges", "Edges"],
    ["charts", "Charts"],
  ];
  const subject = choice(subjects, "vertices", () => turnTo(0));
  const attempt = async (/** @type {() => Edit} */ edit) => {
    try {
      // Names and edges are looked up in the picture, which must be the setup's own.
      if (session.isStale) await session.appeared;
      problem.textContent = "";
      applyEdits(page, [edit()], {});
    } catch (error) {
      problem.textContent = `${messageOf(error)}.`;
    }
  };

  const weightInput = (/** @type {string[]} */ [from, to, value], /** @type {number} */ index) => {
    const edge = session.scene?.edge(index);
    if (!edge) return value;
    const { u, v } = edge;
    const input = element("input", {
      type: "number",
      min: 0,
      step: "any",
      value,
      "aria-label": `Weight from ${from} to ${to}; 0 removes the edge`,
    });
    input.onchange = async () => {
      await attempt(() => ({ kind: "weigh", u, v, weight: input.valueAsNumber }));
      // The table must not go on showing a weight that was refused.
      if (problem.textContent) input.value = String(session.scene?.edge(index)?.weight ?? value);
    };
    return input;
  };

  const [from, to, name] = [0, 1, 2].map(() => element("input", { size: 8 }));
  const vertexOf = (/** @type {HTMLInputElement} */ { value }) => {
    const [vertex, name] = session.scene?.find(value, 1)[0] ?? [];
    if (vertex === undefined || name !== value) throw new Error(`no vertex is called "${value}"`);
    return vertex;
  };
  /** @returns {Edit} */
  const addedEdge = () => {
    const u = vertexOf(from);
    const v = vertexOf(to);
    const existing = session.scene?.edgeBetween(u, v);
    if (existing === undefined) return { kind: "weigh", u, v, weight: 1 };
    throw new Error(`that edge is there already, with weight ${session.scene?.edge(existing)?.weight}`);
  };
  const newEdge = box(
    "row",
    field("From", from),
    field("To", to),
    button("Add the edge", () => attempt(addedEdge)),
  );
  const newVertex = box(
    "row",
    field("Name", name),
    button("Add the vertex", () => attempt(() => ({ kind: "addVertex", name: name.value || undefined }))),
  );
  const earlier = button("Earlier", () => turnTo(first - PAGE));
  const later = button("Later", () => turnTo(first + PAGE));
  const count = paragraph("", "muted");

  /** @param {number} row */
  function turnTo(row) {
    first = row;
    const { headings, rows, total } = session.scene?.table(
      viewer.fullView(),
      /** @type {Subject} */ (subject.value),
      first,
      PAGE,
    ) ?? {
      headings: [],
      rows: [],
      total: 0,
    };
    const isEdges = subject.value === "edges";
    const cells = rows.map((row, index) =>
      row.map((text, column) => (isEdges && column === 2 ? weightInput(row, first + index) : text)),
    );
    fill(holder, table(headings, cells, "The table"));
    count.textContent = total ? `Rows ${first + 1} to ${first + rows.length} of ${total}` : "This stage has no chart.";
    earlier.disabled = first === 0;
    later.disabled = first + PAGE >= total;
    newEdge.hidden = !isEdges;
    newVertex.hidden = subject.value !== "vertices";
  }

  const dialog = openDialog(
    `${viewer.currentStage().title}, as tables`,
    "",
    field("Show", subject),
    holder,
    box("row", earlier, later, count),
    newEdge,
    newVertex,
    problem,
  );
  turnTo(0);
  // A rerun must not take a weight from under the hand that is typing it, so the table waits until that has left.
  let isOutdated = false;
  const refresh = () => {
    if (!isOutdated || session.isStale || holder.querySelector("input:focus") || !dialog.open) return;
    isOutdated = false;
    turnTo(first);
  };
  const outdate = () => {
    isOutdated = true;
    refresh();
  };
  viewer.on(["scene"], outdate, closed.signal);
  holder.addEventListener("focusout", () => setTimeout(refresh));
  dialog.addEventListener("close", () => closed.abort());
}
