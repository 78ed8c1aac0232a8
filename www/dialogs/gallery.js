// The examples, as thumbnails that each name their lesson.

import { catalogue } from "../model/catalogue.js";
import { setupFromExample, withoutBlanks } from "../model/setup.js";
import { box, element, openDialog } from "../views/dom.js";
import { thumbnail } from "../views/thumbnail.js";
import { showExhibit } from "./exhibit.js";

/** @param {string} name */
export const titleOf = (name) =>
  name.charAt(0).toUpperCase() +
  name
    .slice(1)
    .replace(/-(yes|no)$/, ": $1")
    .replaceAll("-", " ");

/**
 * @param {PageParts<"session" | "player">} page
 * @param {string} name
 */
export function openExample({ session, player }, name) {
  const made = catalogue().examples.find((entry) => entry.name === name);
  session.open(setupFromExample(name, made && withoutBlanks({ algorithm: made.algorithm, objective: made.objective })));
  player.showOpened();
}

/** @param {PageParts<"session" | "workers" | "viewer" | "player">} page */
export function showGallery(page) {
  const { examples } = catalogue();
  const cards = examples.map(({ name, lesson, isExhibit }) => {
    const picture = thumbnail(page, "", "");
    picture.frame.ariaHidden = "true";
    picture.show(name);
    const onclick = () => {
      dialog.close();
      if (isExhibit) showExhibit(page, name);
      else openExample(page, name);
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
