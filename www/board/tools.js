// The strip beside the board: the editing tools, Undo and Redo, and ways of looking.

import { byId } from "../views/dom.js";
import { onPress } from "../views/notice.js";
import { chooseVertex } from "./edits.js";

/** @param {PageParts<"viewer">} page */
const isZoomed = ({ viewer }) => viewer.view.zoom !== 1 || viewer.view.pan.x !== 0 || viewer.view.pan.y !== 0;

/** @param {PageParts<"session" | "viewer" | "camera">} page */
export function findVertex(page) {
  const { viewer, camera } = page;
  chooseVertex(page, "Find a vertex", (index) => {
    viewer.setView({ selection: { kind: "vertex", index } });
    camera.centreOn(index);
  });
}

/**
 * @param {PageParts<"viewer" | "player">} page
 * @param {Tool} tool
 */
export function takeTool({ viewer, player }, tool, isEditing = true) {
  viewer.tool = tool;
  viewer.isEditing = isEditing;
  viewer.emit("interrupt");
  // A graph is drawn where its vertices stay as they were put.
  if (tool === "graph") player.explore("input");
  viewer.emit("mode");
}

/** @param {PageParts<"session" | "viewer" | "player" | "camera">} page */
export function startTools(page) {
  const { session, viewer, camera } = page;
  onPress({
    edit: () => takeTool(page, "pin", !viewer.isEditing),
    undo: () => session.undo(),
    redo: () => session.redo(),
    find: () => findVertex(page),
    zoom: () => (isZoomed(page) ? camera.fit() : camera.move({ factor: 2 })),
    rotate: () => viewer.setView({ rotation: viewer.view.rotation == null ? 0.55 : null }),
  });
  const tools = [...byId("editing").querySelectorAll("button")];
  for (const tool of tools) tool.onclick = () => takeTool(page, /** @type {Tool} */ (tool.dataset.tool));
  session.on(["open"], () => takeTool(page, "pin", false));

  /**
   * @param {string} id
   * @param {string} text
   */
  const relabel = (id, text) => byId(id).querySelector("span")?.replaceChildren(text);
  viewer.on(["mode"], () => {
    document.body.classList.toggle("editing", viewer.isEditing);
    byId("editing").hidden = !viewer.isEditing;
    byId("edit").ariaExpanded = String(viewer.isEditing);
    relabel("edit", viewer.isEditing ? "Done" : "Edit");
    for (const tool of tools) tool.ariaPressed = String(tool.dataset.tool === viewer.tool);
  });
  viewer.on(["setup", "mode"], () => {
    byId("edit", HTMLButtonElement).disabled = viewer.isPlacingByHand();
    if (viewer.isPlacingByHand() && viewer.isEditing) takeTool(page, "pin", false);
  });
  viewer.on(["setup"], () => {
    byId("rotate").hidden = session.summary.dimension !== 3;
    if (session.summary.dimension !== 3) viewer.setView({ rotation: null });
    byId("undo", HTMLButtonElement).disabled = !session.history.canUndo;
    byId("redo", HTMLButtonElement).disabled = !session.history.canRedo;
  });
  viewer.on(["view"], () => {
    byId("rotate").ariaPressed = String(viewer.view.rotation != null);
    relabel("zoom", isZoomed(page) ? "Fit" : "Zoom");
  });
}
