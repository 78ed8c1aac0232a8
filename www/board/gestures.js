// What a press on the board does, for each tool. A gesture is a tap, or a drag that ends or is cancelled.

import { focusOf } from "../views/scene-canvas.js";
import { carrying, joiningOrMoving, painting, panning, pulling, refusing, resizing, turning } from "./drags.js";
import { addVertex, drop, editWeight, joinTo, pinAt, toggleBlock } from "./edits.js";

/** @typedef {PageParts<"session" | "viewer" | "player" | "board" | "camera">} Parts */
/** @typedef {import("./drags.js").Drag & {tap?: () => unknown}} Gesture */

/**
 * In the game, one tap chooses a vertex and the next says where it goes.
 * @param {PageParts<"session" | "viewer">} page
 * @param {Hit} found
 */
function tapInGame(page, found) {
  const { viewer } = page;
  const { selection } = viewer.view;
  viewer.setView({ selection: selection || found.vertex === null ? null : { kind: "vertex", index: found.vertex } });
  if (selection?.kind === "vertex" && selection.index !== found.vertex) drop(page, selection.index, found.cell);
}

/**
 * With the tools out, a click on the very middle of a cell means the cell, even if an edge passes through it.
 * @param {PageParts<"viewer">} page
 * @param {Hit} found
 */
const isMidCell = ({ viewer }, { cell, point }) =>
  viewer.isEditing && cell.every((at, axis) => Math.abs(point[axis] - at) < 0.2);

/**
 * The control of the ring that is under the pointer, if it can be turned.
 * @param {PageParts<"viewer">} page
 * @param {Hit} found
 */
export const ringAt = ({ viewer }, { target }) =>
  target?.kind === "turn" && !viewer.isEmbedded
    ? viewer.narration?.controls.find((control) => control.kind === "tau")
    : undefined;

/**
 * The sub-cluster that a tap there selects: a piece of string or, at Quadtree, a region too.
 * @param {PageParts<"viewer">} page
 * @param {Hit} found
 */
export function pieceAt({ viewer }, { target, onBoard }) {
  const choosesRegions = viewer.currentStage().id === "quadtree" && !viewer.isEditing;
  return target?.kind === "run" && (!onBoard || choosesRegions) ? target : undefined;
}

/**
 * @param {PageParts<"viewer" | "player" | "board">} page
 * @param {Focus} selection
 */
function selectPiece({ viewer, player, board }, selection) {
  const { id, beats } = viewer.currentStage();
  board.glideTo({ selection });
  // The last beat has every region's curve, and no tree.
  if (id === "quadtree" && viewer.time > beats - 1) player.replayStage();
}

/**
 * Whether a drag from there pulls a vertex. With the tools out it pins it instead.
 * @param {PageParts<"viewer">} page
 * @param {Hit} found
 */
export const canPull = ({ viewer }, { canPull, vertex, pinned }) =>
  canPull &&
  vertex !== null &&
  !pinned &&
  viewer.place === "explore" &&
  !viewer.view.tally &&
  (viewer.isReadOnly() || !viewer.isEditing);

/**
 * A large graph takes a while to solve, so a pin in an image is shown on its cell meanwhile.
 * @param {PageParts<"session" | "viewer" | "board">} page
 * @param {Hit} found
 */
function tapWithPin(page, found) {
  const { session, viewer, board } = page;
  const { setup } = session;
  const { edge, onDot, homeOf, cell } = found;
  const meansEdge = edge !== null && !onDot && homeOf === null && viewer.place === "explore" && !isMidCell(page, found);
  if (meansEdge) return viewer.setView({ selection: focusOf(found) });
  pinAt(page, found);
  if (homeOf !== null && session.setup !== setup) board.pickUp(homeOf, cell);
}

/**
 * @param {Parts} page
 * @param {Hit} found
 * @param {PointerEvent} event
 * @param {boolean} canEdit
 * @returns {Gesture}
 */
function gestureOfTool(page, found, event, canEdit) {
  const { viewer } = page;
  const { vertex, onDot, edge, pinned } = found;
  const isTouch = event.pointerType === "touch";
  const select = () => viewer.setView({ selection: focusOf(found) });
  const isWhole = viewer.view.zoom <= 1;
  // A finger is wider than a dot, so it has the whole cell until there is somewhere to pan to.
  const pulls = vertex !== null && canPull(page, found) && (onDot || (isTouch && isWhole));
  const looking = pulls ? pulling(page, vertex, found) : panning(page);
  const locked = refusing(
    page,
    canEdit ? "Pins stay where they are while you place by hand." : "A pin stays where it is.",
  );
  if (!canEdit || (viewer.isPlacingByHand() && !viewer.showsResult()))
    return { ...(pinned ? locked : looking), tap: select };
  if (viewer.isPlacingByHand()) {
    const tap = () => tapInGame(page, found);
    if (vertex !== null)
      return { ...(pinned ? locked : carrying(page, vertex, found, { isTouch, isSwap: true })), tap };
    return { ...(isWhole ? refusing(page, "") : panning(page)), tap };
  }
  if (found.onHandle) {
    return {
      ...resizing(page),
      tap: () => viewer.setView({}, "Drag this corner to resize the board, or use Settings."),
    };
  }
  switch (viewer.tool) {
    case "pin": {
      const isSwap = viewer.place === "solve" && !pinned && !viewer.isEditing && !event.shiftKey;
      const carries = vertex !== null && (pinned || onDot || (isSwap && isWhole)) && (!pulls || event.shiftKey);
      return {
        ...(carries ? carrying(page, vertex, found, { isTouch, isSwap }) : looking),
        tap: () => tapWithPin(page, found),
      };
    }
    case "block":
      return found.onBoard
        ? { ...painting(page, found, event.shiftKey), tap: () => toggleBlock(page, found) }
        : looking;
    case "graph":
      if (vertex !== null && onDot) return { ...joiningOrMoving(page, vertex, found), tap: () => joinTo(page, vertex) };
      return {
        ...looking,
        tap: () => (edge === null ? found.onBoard && addVertex(page, found.point) : editWeight(page, edge)),
      };
    default:
      return { ...looking, tap: select };
  }
}

/**
 * @param {Parts} page
 * @param {Hit} found
 * @param {PointerEvent} event
 * @param {boolean} canEdit
 * @returns {Gesture}
 */
export function gestureFor(page, found, event, canEdit) {
  const { viewer } = page;
  const select = () => viewer.setView({ selection: focusOf(found) });
  if (found.onMinimap) return panning(page);
  if (viewer.view.tally || viewer.view.rotation != null || event.button === 1) return { ...panning(page), tap: select };
  const ring = ringAt(page, found);
  if (ring && found.target) return { ...turning(page, ring, found.target.index), tap: select };
  const gesture = gestureOfTool(page, found, event, canEdit);
  const piece = pieceAt(page, found);
  const joins = viewer.tool === "graph" && found.onDot && canEdit;
  return piece && !joins ? { ...gesture, tap: () => selectPiece(page, piece) } : gesture;
}
