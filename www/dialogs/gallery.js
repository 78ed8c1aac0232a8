// The examples, as thumbnails that each name their lesson.

import { Scene } from "../wasm/pinlay.js";
import { fileWorker, session } from "../app.js";
import { catalogue } from "../model/catalogue.js";
import { withoutBlanks, workFromExample } from "../model/work.js";
import { Surface, paintBlank } from "../views/canvas.js";
import { box, element, openDialog } from "../views/dom.js";
import { explore } from "../views/player.js";
import { theme } from "../views/state.js";
import { showExhibit } from "./exhibit.js";

/** @param {string} name */
export const titleOf = (name) =>
  name.charAt(0).toUpperCase() +
  name
    .slice(1)
    .replace(/-(yes|no)$/, ": $1")
    .replaceAll("-", " ");

/** @param {string} name */
export function openExample(name) {
  const made = catalogue().examples.find((entry) => entry.name === name);
  session.open(workFromExample(name, made && withoutBlanks({ algorithm: made.algorithm, objective: made.objective })));
  explore("input");
}

/**
 * A canvas that shows a rough placement of whichever problem, or example by name, it is last given.
 * @param {string} className
 * @param {string} label
 */
export function thumbnail(className, label) {
  /** @type {Scene | undefined} */
  let scene;
  /** @type {Uint8Array | string | undefined} */
  let wanted;
  const surface = Surface.framed(className, label, (context, width, height) => {
    if (scene) return scene.paint(context, "board", { bare: true, theme: theme() }, width, height);
    paintBlank(context, width, height);
  });
  const show = async (/** @type {Uint8Array | string | undefined} */ problem) => {
    wanted = problem;
    const story =
      problem === undefined
        ? undefined
        : await (typeof problem === "string"
            ? fileWorker.call("exampleThumbnail", problem)
            : fileWorker.call("thumbnail", problem));
    if (wanted !== problem) return;
    scene?.free();
    scene = story && new Scene(story);
    surface.invalidate();
  };
  return {
    frame: surface.frame,
    show,
    dispose: () => {
      surface.dispose();
      show(undefined);
    },
  };
}

export function showGallery() {
  const { examples } = catalogue();
  const cards = examples.map(({ name, lesson, isExhibit }) => {
    const picture = thumbnail("", "");
    picture.frame.ariaHidden = "true";
    picture.show(name);
    const onclick = () => {
      dialog.close();
      if (isExhibit) showExhibit(name);
      else openExample(name);
    };
    const card = element(
      "button",
      { className: "card", onclick },
      picture.frame,
      element("strong", {}, titleOf(name)),
      element("span", {}, lesson),
    );
    return { card, picture, isExhibit };
  });
  const group = (/** @type {boolean} */ exhibits) =>
    box("cards", ...cards.filter(({ isExhibit }) => isExhibit === exhibits).map(({ card }) => card));
  const dialog = openDialog(
    "Examples",
    "wide",
    group(false),
    element("h3", {}, "Exhibits: why no algorithm can do much better"),
    group(true),
  );
  dialog.addEventListener("close", () => cards.forEach(({ picture }) => picture.dispose()));
}
