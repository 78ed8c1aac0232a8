// Edits of the problem. One that is impossible is refused on the spot, with the reason and, if there is one, a remedy.

import { algorithmInfo } from "../model/catalogue.js";
import { edited, remediesFor } from "../model/editing.js";
import { messageOf } from "../model/errors.js";
import { ownCell } from "../model/own.js";
import { box, button, element, field, fill, openDialog, problemBox } from "../views/dom.js";
import { notify, notifyError } from "../views/notice.js";

/**
 * Throws if the edits are refused, and says so if they change the algorithm.
 * @param {PageParts<"session">} page
 * @param {Edit[]} edits
 * @param {{point?: number[]}} [drawing]
 * @param {(message: string) => void} [say]
 */
export function applyEdits({ session }, edits, drawing, say = notify) {
  const before = session.setup.settings.algorithm;
  session.edit(edits, drawing);
  const { algorithm } = session.setup.settings;
  if (algorithm !== before) say(`To suit this board, the algorithm is now “${algorithmInfo(algorithm)?.label}”.`);
}

/**
 * Edits that come from pointing at the picture. They are dropped while its vertices are not the setup's.
 * @param {PageParts<"session">} page
 * @param {Edit[]} edits
 * @param {{point?: number[]}} [drawing] given by the tool that draws the graph
 */
export function tryEdits(page, edits, drawing) {
  const { session } = page;
  if (!session.isSceneEditable && edits.some((change) => "vertex" in change || "u" in change)) return;
  try {
    applyEdits(page, edits, drawing);
  } catch (error) {
    const offers = remediesFor(session.setup, edits, error).map(([label, remedy]) => [
      label,
      () => tryEdits(page, remedy, drawing),
    ]);
    notify(`${messageOf(error)}.`, Object.fromEntries(offers));
  }
}

/**
 * @param {PageParts<"session" | "player">} page
 * @param {number[]} point in cells
 */
export function addVertex(page, point) {
  page.player.explore("input");
  tryEdits(page, [{ kind: "addVertex" }], { point });
}

/**
 * @param {PageParts<"session">} page
 * @param {number} vertex
 */
export const removeVertex = (page, vertex) => tryEdits(page, [{ kind: "removeVertex", vertex }], {});

/**
 * @param {PageParts<"session">} page
 * @param {Hit} found
 */
export const toggleBlock = (page, { cell, blocked }) =>
  tryEdits(page, [{ kind: "block", from: cell, to: cell, blocked: !blocked }]);

/**
 * Shows what pinning a vertex to a cell, or else freeing it, would lead to. Returns the reason if it would be refused.
 * @param {PageParts<"session" | "viewer">} page
 * @param {number} vertex
 * @param {Cell | undefined} cell
 */
export function previewPin({ session, viewer }, vertex, cell) {
  if (!session.isSmall || !session.isSceneEditable || session.setup.game) return undefined;
  const wantsResult = viewer.showsResult() && algorithmInfo(session.setup.settings.algorithm)?.searches;
  try {
    /** @type {Edit} */
    const change = cell ? { kind: "pin", vertex, cell } : { kind: "free", vertex };
    const setup = edited(session.setup, [change], { before: session.summary });
    // The layers of a lattice are laid out by how many are in use, so a new picture would move them under the hand.
    if (session.summary.board || session.summary.dimension <= 2)
      session.preview(setup, wantsResult ? "result" : "story");
    return undefined;
  } catch (error) {
    return `${messageOf(error)}.`;
  }
}

/**
 * @param {PageParts<"session">} page
 * @param {number} vertex
 * @param {Cell} cell
 */
export const pin = (page, vertex, cell) => tryEdits(page, [{ kind: "pin", vertex, cell }]);

/**
 * A click on a tile that the search has moved may mean "leave this one alone", so its own cell is offered too.
 * @param {PageParts<"session">} page
 * @param {number} vertex
 * @param {Cell} cell
 */
function pinWhereShown(page, vertex, cell) {
  const { setup } = page.session;
  const home = ownCell(setup, vertex, cell.length);
  pin(page, vertex, cell);
  if (!home || String(home) === String(cell) || page.session.setup === setup) return;
  notify(`You had this vertex on (${home.join(", ")}). Pinning it here moves it in your own placement too.`, {
    [`Pin it to (${home.join(", ")}) instead`]: () => pin(page, vertex, home),
  });
}

/**
 * @param {PageParts<"session">} page
 * @param {number} vertex
 */
export const free = (page, vertex) => tryEdits(page, [{ kind: "free", vertex }]);

/**
 * Pins what is on the cell or, in an image, what came from it. An empty cell takes the selected vertex, or one chosen
 * from a list.
 * @param {PageParts<"session" | "viewer">} page
 * @param {Hit} found
 */
export function pinAt(page, { vertex, pinned, cell, onBoard, homeOf }) {
  const { viewer } = page;
  const { selection } = viewer.view;
  if (pinned || !onBoard) viewer.setView({ selection: vertex === null ? null : { kind: "vertex", index: vertex } });
  else if (homeOf !== null) pin(page, homeOf, cell);
  else if (vertex !== null) pinWhereShown(page, vertex, cell);
  else if (selection?.kind === "vertex") pin(page, selection.index, cell);
  else chooseVertex(page, `Pin which vertex to (${cell.join(", ")})?`, (chosen) => pin(page, chosen, cell));
}

/**
 * @param {PageParts<"session">} page
 * @param {string} title
 * @param {(vertex: number) => void} onChoice
 */
export function chooseVertex({ session }, title, onChoice) {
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

/**
 * @param {PageParts<"session">} page
 * @param {number} index
 */
export function editWeight(page, index) {
  const { session } = page;
  const edge = session.scene?.edge(index);
  if (!edge || !session.isSceneEditable) return;
  const { u, v, names, weight } = edge;
  const input = element("input", { type: "number", min: 0, step: "any", value: weight, autofocus: true });
  const problem = problemBox();
  const weigh = (/** @type {number} */ weight) => {
    try {
      applyEdits(page, [{ kind: "weigh", u, v, weight }], {});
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
 * The first call chooses one end of a new edge, and the second makes it.
 * @param {PageParts<"session" | "viewer">} page
 * @param {number} vertex
 */
export function joinTo(page, vertex) {
  const { viewer } = page;
  const from = viewer.firstEnd && viewer.firstEnd === viewer.view.selection ? viewer.firstEnd.index : undefined;
  viewer.setView({ selection: null }, "");
  if (from === undefined) {
    viewer.firstEnd = { kind: "vertex", index: vertex };
    viewer.setView({ selection: viewer.firstEnd }, "Now choose the other end of the edge.");
  } else if (from !== vertex) {
    join(page, from, vertex);
  }
}

/**
 * Adds an edge, or offers to weigh the one that is there.
 * @param {PageParts<"session">} page
 * @param {number} u
 * @param {number} v
 */
export async function join(page, u, v) {
  const { session } = page;
  if (!session.isSceneEditable) return;
  // Only the setup's own picture knows whether the edge is there.
  if (session.isStale) await session.appeared.catch(() => {});
  const existing = session.scene?.edgeBetween(u, v);
  if (existing === undefined) tryEdits(page, [{ kind: "weigh", u, v, weight: 1 }], {});
  else editWeight(page, existing);
}

/**
 * What dropping `vertex` on `cell` would do to the player's cost.
 * @param {PageParts<"session">} page
 * @param {number} vertex
 * @param {Cell} cell
 */
export function swapPrompt({ session }, vertex, cell) {
  try {
    return `This swap changes the cost by ${session.scene?.swapped(vertex, new Int32Array(cell)).change}.`;
  } catch (error) {
    return `${messageOf(error)}.`;
  }
}

/**
 * The cell that a vertex has in the result, which for a pin is its own at every stage.
 * @param {PageParts<"session">} page
 * @param {number} vertex
 * @returns {Cell}
 */
export function cellOf({ session }, vertex) {
  const { dimension } = session.summary;
  return [...(session.scene?.placement(true).subarray(vertex * dimension, (vertex + 1) * dimension) ?? [])];
}

/**
 * The cell of the board that is nearest to any cell.
 * @param {PageParts<"session">} page
 * @param {Cell} cell
 */
export function nearestCell({ session }, cell) {
  const sides = session.summary.board;
  return sides ? cell.map((coordinate, axis) => Math.max(0, Math.min(sides[axis] - 1, coordinate))) : cell;
}

/**
 * Whether the drawing is in view with the tool that makes it, so that a vertex can be moved without being pinned.
 * @param {PageParts<"viewer">} page
 */
export const isDrawing = ({ viewer }) =>
  viewer.tool === "graph" && viewer.place === "explore" && viewer.currentStage().id === "input";

/**
 * Sets down a vertex that was lifted: as a swap while placing by hand, and otherwise as a pin.
 * @param {PageParts<"session">} page
 * @param {number} vertex
 * @param {Cell | undefined} cell none, if it is well off the board
 * @param {boolean} isSwap
 */
export function drop(page, vertex, cell, isSwap = Boolean(page.session.setup.game)) {
  const { session } = page;
  if (!isSwap) return cell ? pin(page, vertex, cell) : free(page, vertex);
  if (!cell || session.isStale) return;
  try {
    const swap = session.scene?.swapped(vertex, new Int32Array(cell));
    if (swap) session.commit({ ...session.setup, game: Int32Array.from(swap.placement) }, true);
  } catch (error) {
    notifyError(error);
  }
}
