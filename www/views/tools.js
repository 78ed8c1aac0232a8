// The strip beside the board: the editing tools, Undo and Redo, and ways of looking.

import { session } from "../app.js";
import { centreOn, fit, moveCamera } from "../board/camera.js";
import { chooseVertex } from "../board/edits.js";
import { cancelGesture } from "../board/pointer.js";
import { byId } from "./dom.js";
import { onPress } from "./notice.js";
import { explore } from "./player.js";
import { changed, on, setView, state } from "./state.js";

const isZoomed = () => state.view.zoom !== 1 || state.view.pan.x !== 0 || state.view.pan.y !== 0;

export function findVertex() {
  chooseVertex("Find a vertex", (index) => {
    setView({ selection: { kind: "vertex", index } });
    centreOn(index);
  });
}

/** @param {Tool} tool */
export function takeTool(tool, isEditing = true) {
  state.tool = tool;
  state.isEditing = isEditing;
  cancelGesture();
  // A graph is drawn where its vertices stay as they were put.
  if (tool === "graph") explore("input");
  changed("mode");
}

export function startTools() {
  onPress({
    edit: () => takeTool("pin", !state.isEditing),
    undo: () => session.undo(),
    redo: () => session.redo(),
    find: findVertex,
    zoom: () => (isZoomed() ? fit() : moveCamera({ factor: 2 })),
    rotate: () => setView({ rotation: state.view.rotation == null ? 0.55 : null }),
  });
  const tools = [...byId("editing").querySelectorAll("button")];
  for (const tool of tools) tool.onclick = () => takeTool(/** @type {Tool} */ (tool.dataset.tool));
  session.on(["open"], () => takeTool("pin", false));

  /**
   * @param {string} id
   * @param {string} text
   */
  const relabel = (id, text) => byId(id).querySelector("span")?.replaceChildren(text);
  on(["mode"], () => {
    document.body.classList.toggle("editing", state.isEditing);
    byId("editing").hidden = !state.isEditing;
    byId("edit").ariaExpanded = String(state.isEditing);
    relabel("edit", state.isEditing ? "Done" : "Edit");
    for (const tool of tools) tool.ariaPressed = String(tool.dataset.tool === state.tool);
  });
  on(["work"], () => {
    byId("rotate").hidden = session.summary.dimension !== 3;
    if (session.summary.dimension !== 3) setView({ rotation: null });
    byId("undo", HTMLButtonElement).disabled = !session.history.canUndo;
    byId("redo", HTMLButtonElement).disabled = !session.history.canRedo;
  });
  on(["view"], () => {
    byId("rotate").ariaPressed = String(state.view.rotation != null);
    relabel("zoom", isZoomed() ? "Fit" : "Zoom");
  });
}
