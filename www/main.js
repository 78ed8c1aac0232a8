// Starts the page.

import { pageApi } from "./api.js";
import { session } from "./app.js";
import { startBoardKeys } from "./board/keys.js";
import { startPointer } from "./board/pointer.js";
import { openExample } from "./dialogs/gallery.js";
import { acceptDropsAndPastes } from "./dialogs/importer.js";
import { messageOf } from "./model/errors.js";
import { parametersOf } from "./model/link.js";
import { startCaptions } from "./views/captions.js";
import { startControls } from "./views/controls.js";
import { byId } from "./views/dom.js";
import { startGame } from "./views/game.js";
import { embed, follow, tryLink } from "./views/navigation.js";
import { notify, startNotices } from "./views/notice.js";
import { board, startGliding, startPanels } from "./views/panels.js";
import { startPresent } from "./views/present.js";
import { startRail } from "./views/rail.js";
import { restore, startSaving } from "./views/saving.js";
import { startShortcuts } from "./views/shortcuts.js";
import { changed, followSession, on, theme } from "./views/state.js";
import { loaded } from "./workers/module.js";

/** Once followed, a link is taken out of the address, so that a reload restores later edits and not the link. */
function takeLink() {
  const link = location.hash;
  if (link && !parametersOf(link).get("embed")) history.replaceState(null, "", location.href.split("#")[0]);
  return link.length > 1 ? link : "";
}

/** @param {boolean} isEmbedded */
function startViews(isEmbedded) {
  // The glide must be set up before anything paints the new scene.
  startGliding();
  followSession();
  startNotices();
  startPanels();
  startRail();
  startCaptions();
  startControls();
  startGame();
  startPresent();
  startPointer(isEmbedded);
  startShortcuts(isEmbedded);
  if (!isEmbedded) {
    startBoardKeys();
    acceptDropsAndPastes();
  }
  changed("mode");
}

async function start() {
  const link = takeLink();
  const isEmbedded = Boolean(parametersOf(link).get("embed"));
  on(["mode"], () => (document.documentElement.dataset.theme = theme()));
  if (isEmbedded) embed(parametersOf(link));
  changed("mode");
  await loaded;
  startViews(isEmbedded);

  // Stored work is opened even under a link, so that Undo leads back to it.
  const carried = document.querySelector('meta[name="pinlay-link"]')?.getAttribute("content");
  const restored = !isEmbedded && (await restore());
  const linkFault = link || carried ? await tryLink(link || carried || "") : undefined;
  if (!session.scene) {
    openExample("mesh");
    await session.appeared;
  }
  board.paintNow();
  const faults = [restored, linkFault].filter((fault) => typeof fault === "string");
  if (faults.length > 0) notify(faults.join("\n"));
  if (!isEmbedded) startSaving(Boolean(link) && !linkFault);
  addEventListener("hashchange", () => location.hash.length > 1 && follow(takeLink()));
}

const ready = start();
ready.catch((error) => (byId("caption").textContent = `pinlay could not start. ${messageOf(error)}`));
Object.assign(window, { pinlay: pageApi(ready) });
