// A small picture of a problem.

import { Scene } from "../wasm/pinlay.js";
import { framedCanvas } from "./canvas.js";
import { SceneCanvas } from "./scene-canvas.js";

/**
 * A canvas that shows whichever problem, or example by name, it is last given: roughly placed, unless told how.
 * @param {PageParts<"workers" | "viewer">} page
 * @param {string} className
 * @param {string} label
 */
export function thumbnail({ workers, viewer }, className, label) {
  /** @type {Scene | undefined} */
  let scene;
  /** @type {Uint8Array | string | undefined} */
  let wanted;
  const picture = new SceneCanvas(viewer, framedCanvas(className, label), {
    scene: () => scene,
    view: () => ({ bare: true }),
  });
  /**
   * @param {Uint8Array | string | undefined} problem
   * @param {Int32Array} [placement]
   */
  const show = async (problem, placement) => {
    wanted = problem;
    const story =
      problem === undefined
        ? undefined
        : await (typeof problem === "string"
            ? workers.files.call("exampleThumbnail", problem)
            : workers.files.call("thumbnail", problem, placement));
    if (wanted !== problem) return;
    scene?.free();
    scene = story && new Scene(story);
    picture.invalidate();
  };
  return {
    frame: picture.frame,
    show,
    dispose: () => {
      picture.dispose();
      show(undefined);
    },
  };
}
