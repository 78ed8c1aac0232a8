// Makes the page's parts, hands each view the ones that it needs, and opens the first graph.

import startWasm from "./wasm/pinlay.js";
import { pageApi } from "./api.js";
import { Board } from "./board/board.js";
import { Camera } from "./board/camera.js";
import { BoardKeys } from "./board/keys.js";
import { Pointer } from "./board/pointer.js";
import { startTools } from "./board/tools.js";
import { startButtons } from "./buttons.js";
import { Course } from "./course/course.js";
import { Editor } from "./course/editor.js";
import { Slides } from "./course/slides.js";
import { acceptDropsAndPastes } from "./dialogs/importer.js";
import { catalogue } from "./model/catalogue.js";
import { messageOf } from "./model/errors.js";
import { isLearnLink, normalLink, parametersOf } from "./model/link.js";
import { Saver } from "./model/saver.js";
import { Session } from "./model/session.js";
import { setupFromExample, visitProject } from "./model/setup.js";
import { embed, follow, keepAddress, openAtStart, tryLink } from "./navigation.js";
import { startShortcuts } from "./shortcuts.js";
import { startActions } from "./views/actions.js";
import { startChoices } from "./views/choices.js";
import { byId } from "./views/dom.js";
import { Draws } from "./views/draws.js";
import { startGame } from "./views/game.js";
import { startHeader } from "./views/header.js";
import { startHint } from "./views/hint.js";
import { startLook } from "./views/look.js";
import { startMenu } from "./views/menu.js";
import { startMethod } from "./views/method.js";
import { notify, startNotices } from "./views/notice.js";
import { readPageFile } from "./views/page-file.js";
import { Player } from "./views/player.js";
import { startOwn } from "./views/own.js";
import { startPresent } from "./views/present.js";
import { startRail } from "./views/rail.js";
import { startRun } from "./views/run.js";
import { startSide } from "./views/side.js";
import { openOldStore, openStore, tabStorage } from "./views/stores.js";
import { startSupport } from "./views/support.js";
import { Viewer } from "./views/viewer.js";
import { Workers } from "./workers/workers.js";

/**
 * Nothing here calls the wasm module, which has yet to load.
 * @returns {Page}
 */
function createPage() {
  const pageFile = readPageFile();
  const workers = new Workers();
  const session = new Session(workers.runner, workers.previews);
  const stores = { store: openStore(), oldStore: openOldStore(), tabStorage };
  const saver = new Saver(session, { ...stores, files: workers.files, home: pageFile.home });
  const viewer = new Viewer(session);
  const player = new Player({ session, viewer });
  const board = new Board({ session, viewer });
  const draws = new Draws({ session, viewer, workers });
  // Only now, since a new scene must have its glide and its tally before any view hears of it.
  viewer.followSession();
  const camera = new Camera({ session, viewer, board });
  const pointer = new Pointer({ session, viewer, player, board, camera });
  const course = new Course({ session, viewer, player, workers });
  const slides = new Slides({ viewer, course });
  const editor = new Editor({ session, viewer, player, course });
  /** @type {Page} */
  const page = {
    pageFile,
    workers,
    session,
    saver,
    viewer,
    player,
    board,
    draws,
    camera,
    pointer,
    course,
    slides,
    editor,
    followLink: (link) => follow(page, link),
  };
  return page;
}

/** @param {Page} page */
function startViews(page) {
  startNotices(page);
  startMenu(page);
  startRail(page);
  startSide(page);
  startChoices(page);
  startSupport(page);
  startActions(page);
  // It folds to fit the room that the rest of the column has left.
  startMethod(page);
  startHint(page);
  startHeader(page);
  startTools(page);
  startRun(page);
  startLook(page);
  startOwn(page);
  startGame(page);
  startPresent(page);
  startButtons(page);
  startShortcuts(page);
  if (!page.viewer.isEmbedded) {
    new BoardKeys(page);
    acceptDropsAndPastes(page);
  }
  page.viewer.emit("mode");
}

/**
 * @param {Page} page
 * @param {string} link
 */
async function openEmbedded(page, link) {
  // <pin-lay src> loads its own file, and no other graph may stand in for it.
  if (parametersOf(link).has("blank"))
    return page.viewer.setPlace(parametersOf(link).has("place") ? "solve" : "explore");
  const fault = await tryLink(page, link);
  if (fault) throw new Error(fault);
  await ensurePicture(page);
  page.board.paintNow();
  addEventListener("popstate", () => follow(page, normalLink(location.hash)));
}

/**
 * Opens the first example, unless something is open.
 * @param {Page} page
 */
async function ensurePicture({ session, player }) {
  if (session.scene) return;
  const name = catalogue().firstExample;
  session.open({ ...setupFromExample(name), project: visitProject(name, "") });
  player.explore("input");
  await session.appeared;
}

/**
 * @param {Page} page
 * @param {string} link
 */
async function openWholePage(page, link) {
  const { session, workers, viewer, board } = page;
  const faults = await openAtStart(page, isLearnLink(link) ? undefined : link);
  await ensurePicture(page);
  // The course opens over the setup, which stays as it is.
  if (isLearnLink(link)) faults.push(await tryLink(page, link));
  else if (parametersOf(link).get("place") === "solve") viewer.setPlace("solve");
  board.paintNow();
  if (faults.some(Boolean)) notify(faults.filter(Boolean).join("\n"));
  keepAddress(page);
  // Its worker is started now, so that the first drag does not wait for it.
  const { problem, settings } = session.setup;
  if (session.isSmall) workers.previews.call("quickRun", problem, settings, "story").catch(() => {});
}

/** @param {Page} page */
async function start(page) {
  const { pageFile, viewer, workers } = page;
  // A lesson, or a page in a notebook, opens as it was saved, whatever work the browser holds.
  const isBinding = isLearnLink(pageFile.link) || parametersOf(pageFile.link).has("embed");
  const link = normalLink(location.hash || (isBinding ? pageFile.link : ""));
  const parameters = parametersOf(link);
  viewer.on(["theme"], () => (document.documentElement.dataset.theme = viewer.theme()));
  if (parameters.get("embed")) embed(page, parameters);
  viewer.emit("mode");
  await startWasm({ module_or_path: await workers.module });
  startViews(page);
  if (viewer.isEmbedded) await openEmbedded(page, link);
  else await openWholePage(page, link);
}

const page = createPage();
const ready = start(page);
ready.catch((error) => {
  byId("caption").textContent = `${page.viewer.isEmbedded ? "" : "pinlay could not start. "}${messageOf(error)}`;
});
Object.assign(window, { pinlay: pageApi(page, ready) });
