// Edits of the problem. One that is impossible is refused on the spot, with the reason and, if there is one, a remedy.

import { session } from "../app.js";
import { algorithmInfo } from "../model/catalogue.js";
import { edited, remediesFor } from "../model/editing.js";
import { messageOf } from "../model/errors.js";
import { box, button, element, field, fill, openDialog, problemBox } from "../views/dom.js";
import { complain, notify } from "../views/notice.js";
import { explore } from "../views/player.js";
import { setView, showsResult, state } from "../views/state.js";

/**
 * Throws if the edits are refused, and says so if they change the algorithm.
 * @param {Edit[]} edits
 * @param {{point?: number[]}} [drawing]
 * @param {(message: string) => void} [say]
 */
export function applyEdits(edits, drawing, say = notify) {
  const before = session.work.settings.algorithm;
  session.edit(edits, drawing);
  const { algorithm } = session.work.settings;
  if (algorithm !== before) say(`To suit this board, the algorithm is now “${algorithmInfo(algorithm)?.label}”.`);
}

/**
 * Edits that come from pointing at the picture. They are dropped while its vertices are not the work's.
 * @param {Edit[]} edits
 * @param {{point?: number[]}} [drawing] given by the tool that draws the graph
 */
export function tryEdits(edits, drawing) {
  if (!session.isAddressable && edits.some((change) => "vertex" in change || "u" in change)) return;
  try {
    applyEdits(edits, drawing);
  } catch (error) {
    const offers = remediesFor(session.work, edits, error).map(([label, remedy]) => [
      label,
      () => tryEdits(remedy, drawing),
    ]);
    notify(`${messageOf(error)}.`, Object.fromEntries(offers));
  }
}

/** @param {number[]} point in cells */
export function addVertex(point) {
  explore("input");
  tryEdits([{ kind: "addVertex" }], { point });
}

/** @param {number} vertex */
export const removeVertex = (vertex) => tryEdits([{ kind: "removeVertex", vertex }], {});

/** @param {Hit} found */
export const toggleBlock = ({ cell, blocked }) =>
  tryEdits([{ kind: "block", from: cell, to: cell, blocked: !blocked }]);

/**
 * Shows what pinning a vertex to a cell, or else freeing it, would lead to.
 * @param {number} vertex
 * @param {Cell | undefined} cell
 */
export function previewPin(vertex, cell) {
  if (!session.isSmall || !session.isAddressable || session.work.game) return;
  const wantsResult = showsResult() && algorithmInfo(session.work.settings.algorithm)?.searches;
  try {
    /** @type {Edit} */
    const change = cell ? { kind: "pin", vertex, cell } : { kind: "free", vertex };
    session.preview(edited(session.work, [change], { before: session.summary }), wantsResult ? "result" : "story");
  } catch {
    // The cell is taken or blocked. The last picture stays, and a release here is refused with the reason.
  }
}

/**
 * @param {number} vertex
 * @param {Cell} cell
 */
export const pin = (vertex, cell) => tryEdits([{ kind: "pin", vertex, cell }]);
/** @param {number} vertex */
export const free = (vertex) => tryEdits([{ kind: "free", vertex }]);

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
  if (!edge || !session.isAddressable) return;
  const { u, v, names, weight } = edge;
  const input = element("input", { type: "number", min: 0, step: "any", value: weight, autofocus: true });
  const problem = problemBox();
  const weigh = (/** @type {number} */ weight) => {
    try {
      applyEdits([{ kind: "weigh", u, v, weight }], {});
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
 * The first end of an edge that is being made by two taps. A selection made for another purpose is not one.
 * @type {Focus | undefined}
 */
let firstEnd;

/**
 * The first call chooses one end of a new edge, and the second makes it.
 * @param {number} vertex
 */
export function joinTo(vertex) {
  const from = firstEnd && firstEnd === state.view.selection ? firstEnd.index : undefined;
  setView({ selection: null }, "");
  if (from === undefined) {
    firstEnd = { kind: "vertex", index: vertex };
    setView({ selection: firstEnd }, "Now choose the other end of the edge.");
  } else if (from !== vertex) {
    join(from, vertex);
  }
}

/**
 * Adds an edge, or offers to weigh the one that is there.
 * @param {number} u
 * @param {number} v
 */
export async function join(u, v) {
  if (!session.isAddressable) return;
  // Only the work's own picture knows whether the edge is there.
  if (session.isStale) await session.appeared.catch(() => {});
  const existing = session.scene?.edgeBetween(u, v);
  if (existing === undefined) tryEdits([{ kind: "weigh", u, v, weight: 1 }], {});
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
 * @param {Cell | undefined} cell none, if it is well off the board
 */
export function drop(vertex, cell) {
  if (!session.work.game) return cell ? pin(vertex, cell) : free(vertex);
  if (!cell) return;
  try {
    const swap = session.scene?.swapped(vertex, new Int32Array(cell));
    if (swap) session.commit({ ...session.work, game: Int32Array.from(swap.placement) });
  } catch (error) {
    complain(error);
  }
}
