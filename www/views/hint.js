// The line above the board: what is pointed at, what an action will do, or what can be done.

import { byId, setText } from "./dom.js";

/** @type {Record<Tool, string>} */
const HINTS = {
  pin: "Drag a pin, or click a vertex to pin it.",
  select: "Click a vertex or an edge to follow it through the stages.",
  block: "Paint cells to block them; hold Shift for a rectangle.",
  graph: "Click to add a vertex. Drag one to move it, or onto another to join them.",
};

/** @param {PageParts<"session" | "viewer">} page */
const isAtInput = ({ viewer }) => viewer.place === "explore" && viewer.currentStage().id === "input";

/** @param {PageParts<"session" | "viewer" | "board">} page */
function hint(page) {
  const { session, viewer, board } = page;
  if (viewer.view.tally) return "Click an edge to follow it.";
  if (viewer.isPlacingByHand()) return "Drag a vertex onto another cell to swap the two.";
  if (viewer.tool !== "pin") return HINTS[viewer.tool];
  if (session.summary.nets > 0 && viewer.showsResult())
    return "Point at a vertex to see the boxes of its nets. Drag a pin to move it.";
  if (viewer.place === "solve" && !viewer.isEditing && !board.hasImage)
    return "Drag a tile onto another to swap them. Click one to pin it.";
  const looks = viewer.place === "explore" && (viewer.isReadOnly() || !viewer.isEditing);
  if (looks && viewer.currentStage().id === "quadtree") return "Click a region or a piece of string to see its tree.";
  if (looks && !viewer.isEmbedded && viewer.narration?.controls.some(({ kind }) => kind === "tau") && viewer.time <= 2)
    return "Drag the ring to turn it.";
  if (board.hasImage && !viewer.isReadOnly())
    return "Click a cell to pin the piece that came from it, or drop an image of your own here.";
  if (looks && viewer.showsResult())
    return `Pull a vertex to stretch its edges${viewer.isReadOnly() ? "" : ", or drag a pin"}.`;
  if (isAtInput(page)) return "Click a vertex to drop a pin, or drag a pin.";
  if (session.summary.pins === 0) return "Click a vertex to pin it.";
  return viewer.place === "explore" && viewer.narration?.edge
    ? "Drag a pin, or click an edge to follow it."
    : HINTS.pin;
}

/** @param {PageParts<"session" | "viewer" | "board">} page */
export function startHint(page) {
  const { session, viewer } = page;
  // The narration changes with the beat, which is as often as a moment matters here.
  viewer.on(["scene", "setup", "narration", "view", "mode"], () => {
    // An older picture would describe what is no longer so.
    const focus = session.isStale ? null : (viewer.view.hover ?? viewer.view.selection);
    const described = focus && session.scene?.describe(viewer.fullView(), focus);
    setText("detail", viewer.prompt || described || hint(page));
    const { title, isOwn } = session.setup.project;
    byId("jigsaw").hidden = !isAtInput(page) || isOwn || title === "jigsaw";
  });
}
