// Present mode, which is full screen, on white and without the tools; and one view filling the window.

import { cancelGesture } from "../board/pointer.js";
import { showQr } from "../dialogs/share.js";
import { onPress } from "./notice.js";
import { changed, state } from "./state.js";

/** @param {boolean} isPresenting */
export function present(isPresenting) {
  state.isPresenting = isPresenting;
  document.body.classList.toggle("present", isPresenting);
  cancelGesture();
  // Where full screen is refused, as on some phones, the mode still works in the window.
  if (isPresenting) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
  changed("mode");
}

const fillButtons = () => [...document.querySelectorAll("button")].filter((button) => button.dataset.fill);

/** @param {string | undefined} panel */
export function fillScreen(panel) {
  if (panel) document.body.dataset.filled = panel;
  else delete document.body.dataset.filled;
  for (const button of fillButtons()) button.ariaPressed = String(button.dataset.fill === panel);
}

export function startPresent() {
  onPress({ qr: showQr, leave: () => present(false) });
  for (const button of fillButtons()) {
    button.onclick = () => fillScreen(document.body.dataset.filled ? undefined : button.dataset.fill);
  }
  document.addEventListener("fullscreenchange", () => {
    if (state.isPresenting && !document.fullscreenElement) present(false);
  });
}
