// The examples, as thumbnails that each name their lesson.

import { Scene, catalogue, example } from "../wasm/pinlay.js";
import { Surface } from "../core/canvas.js";
import { box, element, openDialog } from "../core/dom.js";
import { clerk } from "../core/engine.js";
import { goTo } from "../core/player.js";
import { DEFAULT_SETTINGS, theme } from "../core/state.js";
import { open } from "../core/work.js";
import { showExhibit } from "./exhibit.js";

/** The examples that were made for one of the paper's other algorithms. @type {Record<string, string>} */
const ALGORITHMS = { lattice: "unbounded", tiles: "slack" };

/** @param {string} name */
export const titleOf = (name) => name.charAt(0).toUpperCase() + name.slice(1).replace(/-(yes|no)$/, ": $1").replaceAll("-", " ");

/** @param {string} name */
export function openExample(name) {
  open({ title: name, problem: example(name, {}), settings: { ...DEFAULT_SETTINGS, algorithm: ALGORITHMS[name] ?? "best" } });
  goTo("best");
}

/** A canvas that shows a rough placement of whichever problem it is last given. @param {string} className @param {string} label */
export function thumbnail(className, label) {
  /** @type {Scene | undefined} */
  let scene;
  /** @type {Uint8Array | undefined} */
  let wanted;
  const surface = Surface.framed(className, label, (context, width, height) => {
    if (scene) return scene.paint(context, "board", { bare: true, theme: theme() }, width, height);
    context.fillStyle = getComputedStyle(document.body).backgroundColor;
    context.fillRect(0, 0, width, height);
  });
  const show = async (/** @type {Uint8Array | undefined} */ problem) => {
    wanted = problem;
    const story = problem && (await clerk.call("glimpse", problem));
    if (wanted !== problem) return;
    scene?.free();
    scene = story && new Scene(story);
    surface.invalidate();
  };
  return { frame: surface.frame, show, dispose: () => (surface.dispose(), show(undefined)) };
}

export function showGallery() {
  /** @type {{name: string, lesson: string, isExhibit: boolean}[]} */
  const examples = catalogue().examples;
  const cards = examples.map(({ name, lesson, isExhibit }) => {
    const picture = thumbnail("", "");
    picture.frame.ariaHidden = "true";
    picture.show(example(name, {}));
    const onclick = () => (dialog.close(), isExhibit ? showExhibit(name) : openExample(name));
    const card = element("button", { className: "card", onclick }, picture.frame, element("strong", {}, titleOf(name)), element("span", {}, lesson));
    return { card, picture, isExhibit };
  });
  const group = (/** @type {boolean} */ exhibits) => box("cards", ...cards.filter(({ isExhibit }) => isExhibit === exhibits).map(({ card }) => card));
  const dialog = openDialog("Examples", "wide", group(false), element("h3", {}, "Exhibits: why no algorithm can do much better"), group(true));
  dialog.addEventListener("close", () => cards.forEach(({ picture }) => picture.dispose()));
}
