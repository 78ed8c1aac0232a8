// Starts the page.

import { pageApi } from "./api.js";
import { previewWorker, session } from "./app.js";
import { startBoardKeys } from "./board/keys.js";
import { startPointer } from "./board/pointer.js";
import { board, startBoard, startGliding } from "./board/surface.js";
import { isLearnLink, startLearn } from "./course/learn.js";
import { startSlides } from "./course/slides.js";
import { acceptDropsAndPastes } from "./dialogs/importer.js";
import { catalogue } from "./model/catalogue.js";
import { messageOf } from "./model/errors.js";
import { normalLink, parametersOf } from "./model/link.js";
import { track } from "./model/pending.js";
import { visit, workFromExample } from "./model/work.js";
import { byId } from "./views/dom.js";
import { startDraws } from "./views/draws.js";
import { startGame } from "./views/game.js";
import { startHeader } from "./views/header.js";
import { startHint } from "./views/hint.js";
import { startLook } from "./views/look.js";
import { embed, follow, tryLink } from "./views/navigation.js";
import { notify, startNotices } from "./views/notice.js";
import { explore } from "./views/player.js";
import { startPresent } from "./views/present.js";
import { startRail } from "./views/rail.js";
import { startRun } from "./views/run.js";
import { carriedLink, openFirst, saver, showAddress, startSaving } from "./views/saving.js";
import { startShortcuts } from "./views/shortcuts.js";
import { startSide } from "./views/side.js";
import { changed, followSession, on, setPlace, state, theme } from "./views/state.js";
import { startSupport } from "./views/support.js";
import { startTools } from "./views/tools.js";
import { loaded } from "./workers/module.js";

/** @param {boolean} isEmbedded */
function startViews(isEmbedded) {
  // A new scene must have its glide and its tally before anything paints it.
  startGliding();
  startDraws();
  followSession();
  startNotices();
  startBoard();
  startSupport();
  startRail();
  startSide();
  startHint();
  startHeader();
  startTools();
  startRun();
  startLook();
  startGame();
  startPresent();
  startLearn();
  startSlides();
  startPointer(isEmbedded);
  startShortcuts(isEmbedded);
  if (!isEmbedded) {
    startBoardKeys();
    acceptDropsAndPastes();
  }
  changed("mode");
}

/**
 * Opens the tab's own draft, or else the address's link, or else the user's latest work.
 * @param {string | undefined} link
 * @returns {Promise<(string | undefined)[]>} what went wrong
 */
async function openAtStart(link) {
  const { resumes, openers } = await startSaving(link);
  const faults = [];
  if (link && !resumes) faults.push(await tryLink(link));
  if (!session.scene) faults.push(await openFirst(openers));
  if (!session.scene && carriedLink && !isLearnLink(carriedLink)) faults.push(await tryLink(carriedLink));
  return faults;
}

/** Follows a new address. Going back to the bare one leaves a visit for the user's own work. */
async function followAddress() {
  const link = normalLink(location.hash);
  if (state.place === "learn" && link === session.work.project.link) return setPlace("explore");
  if (link) return follow(link);
  if (!session.work.project.link) return;
  const entries = await saver.list().catch(() => []);
  const fault = await openFirst(entries.map((entry) => () => saver.reopen(entry.id)));
  if (fault) notify(fault);
  showAddress();
}

async function start() {
  // A lesson, or a page in a notebook, opens as it was saved, whatever work the browser holds.
  const isBinding = isLearnLink(carriedLink) || parametersOf(carriedLink).has("embed");
  const link = normalLink(location.hash || (isBinding ? carriedLink : ""));
  const parameters = parametersOf(link);
  const isEmbedded = Boolean(parameters.get("embed"));
  on(["mode"], () => (document.documentElement.dataset.theme = theme()));
  if (isEmbedded) embed(parameters);
  changed("mode");
  await loaded;
  startViews(isEmbedded);
  // <pin-lay src> loads its own file, and no other graph may stand in for it.
  if (isEmbedded && parameters.has("blank")) return;

  const faults = (isEmbedded ? [await tryLink(link)] : await openAtStart(isLearnLink(link) ? undefined : link)).filter(
    Boolean,
  );
  if (isEmbedded && faults.length > 0) {
    byId("caption").textContent = faults.join();
    return;
  }
  if (!session.scene) {
    const name = catalogue().firstExample;
    session.open({ ...workFromExample(name), project: visit(name, "") });
    explore("input");
    await session.appeared;
  }
  // The course opens over the work, which stays as it is.
  if (isLearnLink(link) && !isEmbedded) faults.push(...[await tryLink(link)].filter(Boolean));
  board.paintNow();
  if (faults.length > 0) notify(faults.join("\n"));
  if (!isEmbedded) showAddress();
  // Its worker is started now, so that the first drag does not wait for it.
  if (!isEmbedded && session.isSmall)
    previewWorker.call("quickRun", session.work.problem, session.work.settings, "story").catch(() => {});
  addEventListener("popstate", () => track(followAddress()));
}

const ready = start();
ready.catch((error) => (byId("caption").textContent = `pinlay could not start. ${messageOf(error)}`));
Object.assign(window, { pinlay: pageApi(ready) });
