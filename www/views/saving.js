// Joins the saver to the browser: reopening, unloading, and the warning when nothing can be stored.

import { isNamed, messageOf } from "../model/errors.js";
import { readViewpoint, writeViewpoint } from "../model/link.js";
import { debounced, track } from "../model/pending.js";
import { byId } from "./dom.js";
import { notify } from "./notice.js";

const VIEWPOINT_DELAY_MILLISECONDS = 200;

/**
 * @param {PageParts<"session" | "player">} page
 * @param {SavedSetup} reopened
 */
export async function openSaved({ session, player }, { setup, viewpoint }) {
  session.open(setup);
  await player.showViewpoint(readViewpoint(new URLSearchParams(viewpoint)));
}

/**
 * Opens the first that can be opened, and returns what went wrong, if anything did.
 * @param {PageParts<"session" | "player">} page
 * @param {(() => Promise<SavedSetup>)[]} openers
 */
export async function openFirst(page, openers) {
  let fault;
  for (const opener of openers) {
    try {
      await openSaved(page, await opener());
      break;
    } catch (error) {
      if (isNamed(error, "Cancelled")) break;
      fault ??= `Your latest work could not be opened, but is kept in My work. ${messageOf(error)}.`;
    }
  }
  return fault;
}

/**
 * @param {PageParts<"saver" | "viewer" | "player">} page
 * @param {string | undefined} link the address's, unless that leads to no work
 */
export function startSaving({ saver, viewer, player }, link) {
  const viewpoint = () => String(writeViewpoint(player.currentViewpoint()));
  saver.on(["refusing"], (isRefusing) => (byId("storage-warning").hidden = !isRefusing));
  saver.on(["copy"], (title) => notify(`Another tab has changed this graph, so this one goes on as “${title}”.`));
  // Asked only once there is work to keep, since a browser may put the question to its user.
  const asked = new AbortController();
  const askToPersist = () => {
    asked.abort();
    navigator.storage?.persist().catch(() => {});
  };
  saver.on(["stored"], askToPersist, asked.signal);
  addEventListener("beforeunload", (event) => saver.flush(viewpoint()) || event.preventDefault());
  addEventListener("pagehide", () => saver.flush(viewpoint()));

  const saveViewpoint = debounced(VIEWPOINT_DELAY_MILLISECONDS, () => track(saver.setViewpoint(viewpoint())));
  viewer.on(["moment", "view", "mode", "setup"], saveViewpoint);
  return saver.start(link);
}
