// Present mode, which is full screen, on white and without the tools; and one view filling the window.

import { onPress } from "./notice.js";

/**
 * @param {PageParts<"viewer">} page
 * @param {boolean} isPresenting
 */
export function present({ viewer }, isPresenting) {
  viewer.isPresenting = isPresenting;
  document.body.classList.toggle("present", isPresenting);
  document.body.classList.remove("blank");
  viewer.emit("interrupt");
  // Where full screen is refused, as on some phones, the mode still works in the window.
  if (isPresenting) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
  viewer.emit("mode");
}

const fillButtons = () => [...document.querySelectorAll("button")].filter((button) => button.dataset.fill);

/** @param {string | undefined} panel */
export function fillScreen(panel) {
  if (panel) document.body.dataset.filled = panel;
  else delete document.body.dataset.filled;
  for (const button of fillButtons()) button.ariaPressed = String(button.dataset.fill === panel);
}

/**
 * B or the full stop, which is what a clicker sends, blanks the screen. Any key or click then only brings it back.
 * @param {PageParts<"viewer">} page
 * @param {KeyboardEvent | MouseEvent} event
 */
function blankOrReturn({ viewer }, event) {
  const { classList } = document.body;
  const isTyping = event.target instanceof Element && event.target.matches("input:not([type=range]), select, textarea");
  const isAsked = event instanceof KeyboardEvent && /^[b.]$/i.test(event.key) && viewer.isPresenting && !isTyping;
  if (!isAsked && !classList.contains("blank")) return;
  classList.toggle("blank");
  event.preventDefault();
  event.stopPropagation();
}

/** @param {PageParts<"viewer">} page */
export function startPresent(page) {
  addEventListener("keydown", (event) => blankOrReturn(page, event), { capture: true });
  addEventListener("click", (event) => blankOrReturn(page, event), { capture: true });
  onPress({ leave: () => present(page, false), "slide-blank": () => document.body.classList.add("blank") });
  for (const { id, dataset } of fillButtons()) {
    onPress({ [id]: () => fillScreen(document.body.dataset.filled ? undefined : dataset.fill) });
  }
  document.addEventListener("fullscreenchange", () => {
    if (page.viewer.isPresenting && !document.fullscreenElement) present(page, false);
  });
}
