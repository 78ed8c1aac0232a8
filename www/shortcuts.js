// The keys that work anywhere.

import { findVertex } from "./board/tools.js";
import { showKeys } from "./dialogs/keys.js";
import { byId } from "./views/dom.js";
import { dismiss } from "./views/notice.js";
import { fillScreen, present } from "./views/present.js";
import { reseed } from "./views/run.js";

/** @param {string} id */
function pressIfShown(id) {
  if (!byId(id).hidden) byId(id).click();
}

/**
 * In Learn no key acts on the user's work, and in the article they scroll as usual.
 * @param {PageParts<"viewer" | "slides">} page
 * @param {KeyboardEvent} event
 */
function onLearnKey(page, event) {
  const { viewer, slides } = page;
  const { key, target } = event;
  if (document.querySelector("dialog[open]") || event.altKey || event.ctrlKey || event.metaKey) return;
  const isSliding = target instanceof HTMLInputElement && target.type === "range";
  const isTyping = target instanceof Element && target.matches("input, select, textarea") && !isSliding;
  const isPressing = key === " " && target instanceof HTMLButtonElement;
  /** @type {Record<string, number | undefined>} */
  const directions = {
    PageDown: 1,
    PageUp: -1,
    ...(!isTyping && !isSliding && { ArrowRight: 1, ArrowLeft: -1, " ": 1 }),
  };
  /** @type {Record<string, (() => void) | undefined>} */
  const onSlides = { o: () => slides.showOverview(), n: () => slides.toggleNotes(), p: () => slides.toggleProof() };
  const act = slides.areShown() && !isTyping && onSlides[key.toLowerCase()];
  const direction = slides.areShown() && !isPressing && directions[key];
  if (direction) slides.step(direction);
  else if (act) act();
  else if (key === "Escape" && viewer.isPresenting) present(page, false);
  else if (key.toLowerCase() === "f" && !isTyping) present(page, !viewer.isPresenting);
  else return;
  event.preventDefault();
}

/** @param {PageParts<"viewer" | "draws" | "pointer">} page */
function escape(page) {
  const { viewer, draws, pointer } = page;
  if (pointer.cancelGesture() || draws.leave()) return;
  if (!byId("notice").hidden) dismiss();
  else if (document.body.dataset.filled) fillScreen(undefined);
  else if (viewer.view.selection) viewer.setView({ selection: null });
  else if (viewer.isPresenting) present(page, false);
}

/**
 * @param {PageParts<"viewer" | "player" | "draws">} page
 * @param {1 | -1} direction
 * @param {KeyboardEvent} event
 */
function onClicker({ viewer, player, draws }, direction, event) {
  if (viewer.place !== "explore" || draws.leave()) return;
  // Past either end, an embedded page hands the clicker back to the slides round it.
  if (!player.step(direction, event.shiftKey) && viewer.isEmbedded) parent.focus();
}

/** @param {PageParts<"session" | "viewer" | "player" | "draws" | "camera" | "pointer" | "slides">} page */
export function startShortcuts(page) {
  const { session, viewer, player } = page;
  addEventListener("keydown", (event) => {
    if (viewer.place === "learn") return onLearnKey(page, event);
    const { target, shiftKey } = event;
    const key = event.key.toLowerCase();
    if (document.querySelector("dialog[open]") || event.altKey) return;
    const isTyping =
      target instanceof HTMLSelectElement || (target instanceof HTMLInputElement && target.id !== "scrubber");
    const isWriting = isTyping && target.matches("input:not([type=range], [type=checkbox])");
    const isPressable = target instanceof Element && target.matches("button, summary");
    const [onward, back] = /** @type {const} */ ([1, -1]).map((direction) => () => onClicker(page, direction, event));
    /** @type {Record<string, (() => unknown) | false>} */
    const viewing = {
      arrowright: onward,
      arrowleft: back,
      " ": viewer.place === "explore" && !isPressable && (() => player.togglePlay()),
    };
    const editing = viewer.isEmbedded
      ? {}
      : {
          r: () => reseed(page),
          f: () => present(page, !viewer.isPresenting),
          "/": () => findVertex(page),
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
        : { pagedown: onward, pageup: back, escape: () => escape(page), ...(!isTyping && { ...viewing, ...editing }) };
    const act = keys[key];
    if (!act) return;
    event.preventDefault();
    act();
  });
}
