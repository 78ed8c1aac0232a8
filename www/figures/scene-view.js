// A canvas that shows one view of a scene that is not the session's.

import { focusOf } from "../board/gestures.js";
import { Surface, paintBlank } from "../views/canvas.js";
import { theme } from "../views/state.js";

export class SceneView {
  /** @type {import("../wasm/pinlay.js").Scene | undefined} */
  scene;
  #view;

  /**
   * @param {Panel} panel
   * @param {() => View} view
   * @param {(focus: Focus | null) => void} [onSelect] told what is clicked on a board
   */
  constructor(panel, view, onSelect) {
    this.#view = () => ({ theme: theme(), ...view() });
    this.surface = Surface.framed("", "", (context, width, height) => {
      if (this.scene) this.scene.paint(context, panel, this.#view(), width, height);
      else paintBlank(context, width, height);
    });
    this.frame = this.surface.frame;
    this.surface.canvas.ariaLabel = "Working…";
    this.surface.canvas.onclick = (event) => {
      const { x, y } = this.surface.pointOf(event);
      const found = panel === "board" && this.scene?.hit(this.#view(), ...this.surface.size, x, y);
      if (found) onSelect?.(focusOf(found));
    };
  }

  /** Paints again, and gives a screen reader the picture's caption. */
  refresh() {
    if (this.scene) this.surface.canvas.ariaLabel = this.scene.narrate(this.#view()).caption;
    this.surface.invalidate();
  }

  dispose() {
    this.surface.dispose();
    this.scene?.free();
    this.scene = undefined;
  }
}
