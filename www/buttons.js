// The buttons that lead elsewhere: to a place, or to a dialog. The views that show them need not know where.

import { takeTool } from "./board/tools.js";
import { showHandIn } from "./course/hand-in.js";
import { showHandout } from "./course/handout.js";
import { showChallenge } from "./dialogs/challenge.js";
import { showCompare } from "./dialogs/compare.js";
import { showExporter } from "./dialogs/exporter.js";
import { openExample, showGallery } from "./dialogs/gallery.js";
import { showGrowth } from "./dialogs/growth.js";
import { previewFiles, showImporter } from "./dialogs/importer.js";
import { showLibrary } from "./dialogs/library.js";
import { showSettings } from "./dialogs/settings.js";
import { shareLesson, showQr, showShare } from "./dialogs/share.js";
import { showWhy } from "./dialogs/why.js";
import { blankSetup } from "./model/setup.js";
import { byId } from "./views/dom.js";
import { onPress } from "./views/notice.js";
import { present } from "./views/present.js";
import { showBestFound } from "./views/run.js";

/** @param {PageParts<"session" | "viewer" | "player">} page */
function enterSolve(page) {
  page.player.halt();
  showBestFound(page);
  page.viewer.setPlace("solve");
}

/** @param {PageParts<"session" | "viewer" | "player">} page */
function startFromNothing(page) {
  page.session.open(blankSetup());
  takeTool(page, "graph");
}

/** @param {PageParts<"session" | "workers" | "viewer" | "player">} page */
function explainStep(page) {
  const { step } = page.viewer.currentStage();
  if (step) showWhy(page, step);
}

/** @param {Page} page */
export function startButtons(page) {
  const { viewer, course } = page;
  const enter = {
    learn: () => course.enter(),
    explore: () => viewer.setPlace("explore"),
    solve: () => enterSolve(page),
  };
  for (const button of byId("places").querySelectorAll("button")) {
    button.onclick = () => {
      byId("places").togglePopover(false);
      enter[/** @type {Place} */ (button.dataset.place)]();
    };
  }

  const lessonFile = byId("lesson-file", HTMLInputElement);
  lessonFile.onchange = () => previewFiles(page, lessonFile.files ?? []).then(() => (lessonFile.value = ""));
  onPress({
    new: () => startFromNothing(page),
    open: () => showImporter(page),
    examples: () => showGallery(page),
    library: () => showLibrary(page),
    course: () => course.enter(),
    lessons: () => page.editor.start(),
    "lesson-open": () => lessonFile.click(),
    handout: () => showHandout(page),
    "hand-in": () => showHandIn(page),
    jigsaw: () => openExample(page, "jigsaw"),
    share: () => (viewer.place === "learn" ? shareLesson(page, course.link) : showShare(page)),
    export: () => showExporter(page),
    present: () => present(page, true),
    qr: () => showQr(page),
    settings: () => showSettings(page),
    why: () => explainStep(page),
    growth: () => showGrowth(page),
    compare: () => showCompare(page),
    challenge: () => showChallenge(page),
  });
}
