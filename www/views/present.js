// Present mode, which is full screen, on white and without the tools; and one view filling the window.

import { onPress } from "./notice.js";

/**
 * @param {PageParts<"viewer">} page
 * @param {boolean} isPresenting
 */
export function present({ viewer }, isPresenting) {
  viewer.isPresenting = isPresenting;
  document.body.classList.toggle("present", isPresenting);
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

/** @param {PageParts<"viewer">} page */
export function startPresent(page) {
  onPress({ leave: () => present(page, false) });
  for (const { id, dataset } of fillButtons()) {
    onPress({ [id]: () => fillScreen(document.body.dataset.filled ? undefined : dataset.fill) });
  }
  document.addEventListener("fullscreenchange", () => {
    if (page.viewer.isPresenting && !document.fullscreenElement) present(page, false);
  });
}
