// The header: the places, the Graph menu, Share, Export and Present.

import { session } from "../app.js";
import { enterLearn, printHandout, reading } from "../course/learn.js";
import { showExporter } from "../dialogs/exporter.js";
import { showGallery } from "../dialogs/gallery.js";
import { showImporter } from "../dialogs/importer.js";
import { showLessons } from "../dialogs/lessons.js";
import { showLibrary } from "../dialogs/library.js";
import { shareLesson, showShare } from "../dialogs/share.js";
import { algorithmInfo } from "../model/catalogue.js";
import { blankWork } from "../model/work.js";
import { byId } from "./dom.js";
import { onPress } from "./notice.js";
import { halt } from "./player.js";
import { present } from "./present.js";
import { searchInstead } from "./run.js";
import { saver } from "./saving.js";
import { on, setPlace, state } from "./state.js";
import { takeTool } from "./tools.js";

/** Solve shows the best placement found, so it starts a search unless the work has a placement of its own. */
function enterSolve() {
  const { settings, stored, game } = session.work;
  halt();
  if (!algorithmInfo(settings.algorithm)?.searches && !stored && !game) searchInstead();
  setPlace("solve");
}

function startFromNothing() {
  session.open(blankWork());
  takeTool("graph");
}

export function startHeader() {
  onPress({
    new: startFromNothing,
    open: () => showImporter(),
    examples: showGallery,
    library: showLibrary,
    lessons: showLessons,
    share: () => (state.place === "learn" ? shareLesson(reading.link) : showShare()),
    export: () => (state.place === "learn" ? printHandout() : showExporter()),
    present: () => present(true),
  });
  const enter = { learn: enterLearn, explore: () => setPlace("explore"), solve: enterSolve };
  const places = [...byId("places").querySelectorAll("button")];
  for (const place of places) {
    place.onclick = () => enter[/** @type {Place} */ (place.dataset.place)]();
  }
  on(["mode"], () => {
    document.body.dataset.place = state.place;
    for (const place of places) place.ariaCurrent = place.dataset.place === state.place ? "page" : null;
  });

  const showTitle = () => {
    byId("graph-name").textContent = session.work.project.title;
    document.title = `${session.work.project.title} – pinlay`;
  };
  on(["work"], showTitle);
  saver.on(["title"], showTitle);
}
