// Present mode: full screen, on white, with the tools put away.

import { changed, state } from "./state.js";

/** @param {boolean} isPresenting */
export function present(isPresenting) {
  state.isPresenting = isPresenting;
  document.body.classList.toggle("present", isPresenting);
  // Where full screen is refused, as on some phones, the mode still works in the window.
  if (isPresenting) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
  changed("mode");
}

export function startPresent() {
  document.addEventListener(
    "fullscreenchange",
    () => state.isPresenting && !document.fullscreenElement && present(false),
  );
}
