// The keys that work anywhere.

import { session } from "../app.js";
import { cancelGesture } from "../board/pointer.js";
import { isSlides, stepSlides } from "../course/slides.js";
import { showKeys } from "../dialogs/keys.js";
import { byId } from "./dom.js";
import { leaveDraws } from "./draws.js";
import { dismiss } from "./notice.js";
import { step, togglePlay } from "./player.js";
import { fillScreen, present } from "./present.js";
import { reseed } from "./run.js";
import { setView, state } from "./state.js";
import { findVertex } from "./tools.js";

/** @param {string} id */
function pressIfShown(id) {
  if (!byId(id).hidden) byId(id).click();
}

/**
 * In Learn no key acts on the user's work, and in the article they scroll as usual.
 * @param {KeyboardEvent} event
 */
function onLearnKey(event) {
  const { key, target } = event;
  if (document.querySelector("dialog[open]") || event.altKey || event.ctrlKey || event.metaKey) return;
  const isTyping = target instanceof HTMLInputElement || target instanceof HTMLSelectElement;
  const isPressing = key === " " && target instanceof HTMLButtonElement;
  /** @type {Record<string, number | undefined>} */
  const directions = { PageDown: 1, PageUp: -1, ...(!isTyping && { ArrowRight: 1, ArrowLeft: -1, " ": 1 }) };
  const direction = isSlides() && !isPressing && directions[key];
  if (direction) stepSlides(direction);
  else if (key === "Escape" && state.isPresenting) present(false);
  else if (key.toLowerCase() === "f" && !isTyping) present(!state.isPresenting);
  else return;
  event.preventDefault();
}

function escape() {
  if (cancelGesture() || leaveDraws()) return;
  if (!byId("notice").hidden) dismiss();
  else if (document.body.dataset.filled) fillScreen(undefined);
  else if (state.view.selection) setView({ selection: null });
  else if (state.isPresenting) present(false);
}

/**
 * @param {1 | -1} direction
 * @param {KeyboardEvent} event
 * @param {boolean} isEmbedded
 */
function onClicker(direction, event, isEmbedded) {
  if (state.place !== "explore" || leaveDraws()) return;
  // Past either end, an embedded page hands the clicker back to the slides round it.
  if (!step(direction, event.shiftKey) && isEmbedded) parent.focus();
}

/** @param {boolean} isEmbedded */
export function startShortcuts(isEmbedded) {
  addEventListener("keydown", (event) => {
    if (state.place === "learn") return onLearnKey(event);
    const { target, shiftKey } = event;
    const key = event.key.toLowerCase();
    if (document.querySelector("dialog[open]") || event.altKey) return;
    const isTyping =
      target instanceof HTMLSelectElement || (target instanceof HTMLInputElement && target.id !== "scrubber");
    const isWriting = isTyping && target.matches("input:not([type=range], [type=checkbox])");
    const isPressable = target instanceof Element && target.matches("button, summary");
    const [onward, back] = /** @type {const} */ ([1, -1]).map(
      (direction) => () => onClicker(direction, event, isEmbedded),
    );
    /** @type {Record<string, (() => unknown) | false>} */
    const viewing = {
      arrowright: onward,
      arrowleft: back,
      " ": state.place === "explore" && !isPressable && togglePlay,
    };
    const editing = isEmbedded
      ? {}
      : {
          r: reseed,
          f: () => present(!state.isPresenting),
          "/": findVertex,
          "?": showKeys,
          w: () => pressIfShown("why"),
          d: () => pressIfShown("draw"),
        };
    /** @type {Record<string, (() => unknown) | false | undefined>} */
    const keys =
      event.ctrlKey || event.metaKey
        ? {
            z: !isWriting && (() => (shiftKey ? session.redo() : session.undo())),
            y: !isWriting && (() => session.redo()),
          }
        : { pagedown: onward, pageup: back, escape, ...(!isTyping && { ...viewing, ...editing }) };
    const act = keys[key];
    if (!act) return;
    event.preventDefault();
    act();
  });
}
