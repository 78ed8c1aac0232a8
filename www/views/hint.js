// The line above the board: what is pointed at, what an action will do, or what can be done.

import { session } from "../app.js";
import { byId } from "./dom.js";
import { currentNarration } from "./side.js";
import { on, showsResult, state, view } from "./state.js";

/** @type {Record<Tool, string>} */
const HINTS = {
  pin: "Drag a pin, or click a vertex to pin it.",
  select: "Click a vertex or an edge to follow it through the stages.",
  block: "Paint cells to block them; hold Shift for a rectangle.",
  graph: "Click to add a vertex. Drag from one to another to join them.",
};

function hint() {
  if (state.view.tally) return "Click an edge to follow it.";
  if (session.work.game) return "Drag a vertex onto another cell to swap the two.";
  if (state.tool !== "pin") return HINTS[state.tool];
  if (session.summary.nets > 0 && showsResult())
    return "Point at a vertex to see the boxes of its nets. Drag a pin to move it.";
  if (session.summary.pins === 0) return "Click a vertex to pin it.";
  return state.place === "explore" && currentNarration()?.edge
    ? "Drag a pin, or click an edge to follow it."
    : HINTS.pin;
}

export function startHint() {
  on(["scene", "work", "moment", "view", "mode"], () => {
    // An older picture would describe what is no longer so.
    const focus = session.isStale ? null : (state.view.hover ?? state.view.selection);
    const described = focus && session.scene?.describe(view(), focus);
    byId("detail").textContent = state.prompt || described || hint();
  });
}
