// Edits of the problem. One that is impossible is refused on the spot, with the reason and, if there is one, a remedy.

import { session } from "../app.js";
import { messageOf } from "../model/errors.js";
import { box, button, element, field, fill, openDialog, problemBox } from "../views/dom.js";
import { complain, notify } from "../views/notice.js";
import { setView, state } from "../views/state.js";

/** @param {...Edit} edits */
export function tryEdits(...edits) {
  try {
    session.edit(edits);
  } catch (error) {
    const sides = /** @type {Refusal} */ (error).board;
    if (!sides) return notify(`${messageOf(error)}.`);
    const grow = () => tryEdits(...edits, { kind: "board", board: sides.join("x") });
    notify(`${messageOf(error)}.`, { [`Grow to ${sides.join("×")}`]: grow });
  }
}

/**
 * @param {number} vertex
 * @param {Cell} cell
 */
export const pin = (vertex, cell) => tryEdits({ kind: "pin", vertex, cell });
/** @param {number} vertex */
export const free = (vertex) => tryEdits({ kind: "free", vertex });

/**
 * Pins what is on the cell; on an empty cell, the selected vertex, or one chosen from a list.
 * @param {Hit} found
 */
export function pinAt({ vertex, pinned, cell, onBoard }) {
  const { selection } = state.view;
  if (pinned && vertex !== null) setView({ selection: { kind: "vertex", index: vertex } });
  else if (!onBoard) setView({ selection: null });
  else if (vertex !== null) pin(vertex, cell);
  else if (selection?.kind === "vertex") pin(selection.index, cell);
  else chooseVertex(`Pin which vertex to (${cell.join(", ")})?`, (chosen) => pin(chosen, cell));
}

/**
 * @param {string} title
 * @param {(vertex: number) => void} onChoice
 */
export function chooseVertex(title, onChoice) {
  const input = element("input", { type: "search", autofocus: true });
  const matches = box("row");
  const list = () => {
    const found = session.scene?.find(input.value, 24) ?? [];
    const offers = found.map(([vertex, name]) =>
      button(name.slice(0, 30), () => {
        dialog.close();
        onChoice(vertex);
      }),
    );
    fill(matches, ...offers, found.length === 0 && "No vertex has that in its name.");
  };
  input.oninput = list;
  input.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    matches.querySelector("button")?.click();
  };
  const dialog = openDialog(title, "", field("Name", input), matches);
  list();
}

/** @param {number} index */
export function editWeight(index) {
  const edge = session.scene?.edge(index);
  if (!edge) return;
  const { u, v, names, weight } = edge;
  const input = element("input", { type: "number", min: 0, step: "any", value: weight, autofocus: true });
  const problem = problemBox();
  const weigh = (/** @type {number} */ weight) => {
    try {
      session.edit([{ kind: "weigh", u, v, weight }]);
      dialog.close();
    } catch (error) {
      problem.textContent = messageOf(error);
    }
  };
  input.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    weigh(input.valueAsNumber);
  };
  const actions = box(
    "row",
    button("Set the weight", () => weigh(input.valueAsNumber), { className: "primary" }),
    button("Remove the edge", () => weigh(0)),
  );
  const dialog = openDialog(`Edge ${names.join(" – ")}`, "", field("Weight", input), problem, actions);
  input.select();
}

/**
 * The first call selects one end of a new edge, and the second makes it.
 * @param {number} vertex
 */
export function joinTo(vertex) {
  const { selection } = state.view;
  if (selection?.kind !== "vertex")
    return setView({ selection: { kind: "vertex", index: vertex } }, "Now choose the other end of the edge.");
  setView({ selection: null }, "");
  if (selection.index !== vertex) join(selection.index, vertex);
}

/**
 * Adds an edge, or offers to weigh the one that is there.
 * @param {number} u
 * @param {number} v
 */
export function join(u, v) {
  const existing = session.scene?.edgeBetween(u, v);
  if (existing === undefined) tryEdits({ kind: "weigh", u, v, weight: 1 });
  else editWeight(existing);
}

/**
 * What dropping `vertex` on `cell` would do to the player's cost.
 * @param {number} vertex
 * @param {Cell} cell
 */
export function swapPrompt(vertex, cell) {
  try {
    return `This swap changes the cost by ${session.scene?.swapped(vertex, new Int32Array(cell)).change}.`;
  } catch (error) {
    return `${messageOf(error)}.`;
  }
}

/**
 * Sets down a vertex that was lifted: a swap in the game, and otherwise a pin.
 * @param {number} vertex
 * @param {Hit} target
 */
export function drop(vertex, target) {
  if (!session.work.game) return target.onBoard ? pin(vertex, target.cell) : free(vertex);
  try {
    const swap = session.scene?.swapped(vertex, new Int32Array(target.cell));
    if (swap) session.commit({ ...session.work, game: Int32Array.from(swap.placement) });
  } catch (error) {
    complain(error);
  }
}
