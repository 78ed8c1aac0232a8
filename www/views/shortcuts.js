// The keys that work anywhere.

import { session } from "../app.js";
import { cancelGesture } from "../board/pointer.js";
import { showKeys } from "../dialogs/keys.js";
import { findVertex, reseed } from "./controls.js";
import { byId } from "./dom.js";
import { dismiss } from "./notice.js";
import { step, togglePlay } from "./player.js";
import { present } from "./present.js";
import { setView, state } from "./state.js";

function escape() {
  if (cancelGesture()) return;
  if (!byId("notice").hidden) dismiss();
  else if (state.view.selection) setView({ selection: null });
  else if (state.isPresenting) present(false);
}

/**
 * @param {1 | -1} direction
 * @param {KeyboardEvent} event
 * @param {boolean} isEmbedded
 */
function onClicker(direction, event, isEmbedded) {
  // Past either end, an embedded page hands the clicker back to the slides round it.
  if (!step(direction, event.shiftKey) && isEmbedded) parent.focus();
}

/** @param {boolean} isEmbedded */
export function startShortcuts(isEmbedded) {
  addEventListener("keydown", (event) => {
    const { target, shiftKey } = event;
    const key = event.key.toLowerCase();
    if (document.querySelector("dialog[open]") || event.altKey) return;
    const isTyping =
      target instanceof HTMLSelectElement || (target instanceof HTMLInputElement && target.id !== "scrubber");
    const [onward, back] = /** @type {const} */ ([1, -1]).map(
      (direction) => () => onClicker(direction, event, isEmbedded),
    );
    /** @type {Record<string, (() => unknown) | false>} */
    const viewing = { arrowright: onward, arrowleft: back, " ": !(target instanceof HTMLButtonElement) && togglePlay };
    const editing = isEmbedded
      ? {}
      : { r: reseed, f: () => present(!state.isPresenting), "/": findVertex, "?": showKeys };
    /** @type {Record<string, (() => unknown) | false | undefined>} */
    const keys =
      event.ctrlKey || event.metaKey
        ? {
            z: !isTyping && (() => (shiftKey ? session.redo() : session.undo())),
            y: !isTyping && (() => session.redo()),
          }
        : { pagedown: onward, pageup: back, escape, ...(!isTyping && { ...viewing, ...editing }) };
    const act = keys[key];
    if (!act) return;
    event.preventDefault();
    act();
  });
}
