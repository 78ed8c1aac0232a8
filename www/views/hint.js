// The line above the board: what is pointed at, what an action will do, or what can be done.

import { byId, setText } from "./dom.js";

/** @type {Record<Tool, string>} */
const HINTS = {
  pin: "Drag a pin, or click a vertex to pin it.",
  select: "Click a vertex or an edge to follow it through the stages.",
  block: "Paint cells to block them; hold Shift for a rectangle.",
  graph: "Click to add a vertex. Drag from one to another to join them.",
};

/** @param {PageParts<"session" | "viewer">} page */
const isAtInput = ({ viewer }) => viewer.place === "explore" && viewer.currentStage().id === "input";

/** @param {PageParts<"session" | "viewer">} page */
function hint(page) {
  const { session, viewer } = page;
  if (viewer.view.tally) return "Click an edge to follow it.";
  if (session.setup.game) return "Drag a vertex onto another cell to swap the two.";
  if (viewer.tool !== "pin") return HINTS[viewer.tool];
  if (session.summary.nets > 0 && viewer.showsResult())
    return "Point at a vertex to see the boxes of its nets. Drag a pin to move it.";
  if (isAtInput(page)) return "Click a vertex to drop a pin, or drag a pin.";
  if (session.summary.pins === 0) return "Click a vertex to pin it.";
  return viewer.place === "explore" && viewer.narration?.edge
    ? "Drag a pin, or click an edge to follow it."
    : HINTS.pin;
}

/** @param {PageParts<"session" | "viewer">} page */
export function startHint(page) {
  const { session, viewer } = page;
  viewer.on(["scene", "setup", "moment", "view", "mode"], () => {
    // An older picture would describe what is no longer so.
    const focus = session.isStale ? null : (viewer.view.hover ?? viewer.view.selection);
    const described = focus && session.scene?.describe(viewer.fullView(), focus);
    setText("detail", viewer.prompt || described || hint(page));
    const { title, isOwn } = session.setup.project;
    byId("jigsaw").hidden = !isAtInput(page) || isOwn || title === "jigsaw";
  });
}
