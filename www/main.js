// Starts the page.

import { startBoardKeys } from "./board/keys.js";
import { startPointer } from "./board/pointer.js";
import { startControls, startShortcuts } from "./controls.js";
import { pageApi } from "./core/api.js";
import { byId, messageOf } from "./core/dom.js";
import { loaded } from "./core/engine.js";
import { notify } from "./core/notice.js";
import { board, startPanels } from "./core/panels.js";
import { startRail } from "./core/rail.js";
import { changed, state } from "./core/state.js";
import { restore, startSaving } from "./core/storage.js";
import { startTelling } from "./core/telling.js";
import { appeared } from "./core/work.js";
import { openExample } from "./dialogs/gallery.js";
import { acceptDropsAndPastes } from "./dialogs/importer.js";
import { startGame } from "./modes/game.js";
import { embed, follow, parametersOf, tryLink } from "./modes/navigation.js";
import { startPresent } from "./modes/present.js";

/** Once followed, a link is taken out of the address, so that a reload restores later edits and not the link. */
function takeLink() {
  const link = location.hash;
  if (link && !parametersOf(link).get("embed")) history.replaceState(null, "", location.href.split("#")[0]);
  return link.length > 1 ? link : "";
}

async function start() {
  const link = takeLink();
  const isEmbedded = Boolean(parametersOf(link).get("embed"));
  [startPanels, startRail, startTelling, startControls, startGame, startPresent].forEach((startPart) => startPart());
  startPointer(isEmbedded);
  startShortcuts(isEmbedded);
  if (isEmbedded) embed(parametersOf(link));
  else [startBoardKeys, acceptDropsAndPastes].forEach((startPart) => startPart());
  changed("mode");
  await loaded;

  // Stored work is opened even under a link, so that Undo leads back to it.
  const carried = document.querySelector('meta[name="pinlay-link"]')?.getAttribute("content");
  const restored = !isEmbedded && (await restore());
  const linkFault = link || carried ? await tryLink(link || carried || "") : undefined;
  if (!state.scene) {
    openExample("mesh");
    await appeared();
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
