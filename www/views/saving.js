// Joins the saver to the browser: its stores, the address, unloading, and the warning when nothing can be stored.

import { createStore, get, keys, promisifyRequest } from "idb-keyval";
import { fileWorker, session } from "../app.js";
import { reading } from "../course/learn.js";
import { isNamed, messageOf } from "../model/errors.js";
import { normalLink, readViewpoint, writeViewpoint } from "../model/link.js";
import { beginTask, track } from "../model/pending.js";
import { Saver } from "../model/saver.js";
import { byId } from "./dom.js";
import { notify } from "./notice.js";
import { currentViewpoint, showViewpoint } from "./player.js";
import { on, state } from "./state.js";

const VIEWPOINT_DELAY_MILLISECONDS = 200;

/** The link that an offline file was saved with. */
export const carriedLink = document.querySelector('meta[name="pinlay-link"]')?.getAttribute("content") ?? "";

const database = createStore("keyval-store", "keyval");

/** @type {import("../model/library.js").Store} */
const store = {
  get: async (key) => get(key, database),
  keys: async (prefix) => (await keys(database)).map(String).filter((key) => key.startsWith(prefix)),
  change: async (key, decide) =>
    database("readwrite", (objects) => {
      const request = objects.get(key);
      request.onsuccess = () => {
        try {
          for (const [key, value] of Object.entries(decide(request.result))) {
            if (value === undefined) objects.delete(key);
            else objects.put(value, key);
          }
        } catch {
          objects.transaction.abort();
        }
      };
      return promisifyRequest(objects.transaction);
    }),
};

/** Merely naming `sessionStorage` throws where it is disabled, so that is left until it is used. */
const tabStorage = {
  getItem: (/** @type {string} */ key) => sessionStorage.getItem(key),
  setItem: (/** @type {string} */ key, /** @type {string} */ value) => sessionStorage.setItem(key, value),
};

// Some browsers give all local files one store. A link ends in a checksum of its work, which tells them apart.
export const saver = new Saver(session, { store, tabStorage, files: fileWorker, home: carriedLink.slice(-16) });

/** A visit has its link in the address, and the user's own work has the bare address. */
export function showAddress() {
  const { link } = state.place === "learn" ? reading : session.work.project;
  if (normalLink(location.hash) !== link) history.replaceState(null, "", location.href.split("#")[0] + link);
}

/** @param {Reopened} reopened */
export async function openSaved({ work, viewpoint }) {
  session.open(work);
  await showViewpoint(readViewpoint(new URLSearchParams(viewpoint)));
}

/**
 * Opens the first that can be opened, and returns what went wrong, if anything did.
 * @param {(() => Promise<Reopened>)[]} openers
 */
export async function openFirst(openers) {
  let fault;
  for (const opener of openers) {
    try {
      await openSaved(await opener());
      break;
    } catch (error) {
      if (isNamed(error, "Cancelled")) break;
      fault ??= `Your latest work could not be opened, but is kept in My work. ${messageOf(error)}.`;
    }
  }
  return fault;
}

/** @param {string | undefined} link the address's, unless that leads to no work */
export function startSaving(link) {
  const viewpoint = () => String(writeViewpoint(currentViewpoint()));
  session.on(["work"], showAddress);
  on(["mode"], () => session.scene && showAddress());
  saver.on(["refusing"], (isRefusing) => (byId("storage-warning").hidden = !isRefusing));
  saver.on(["copy"], (title) => notify(`Another tab has changed this graph, so this one goes on as “${title}”.`));
  addEventListener("beforeunload", (event) => saver.flush(viewpoint()) || event.preventDefault());
  addEventListener("pagehide", () => saver.flush(viewpoint()));

  let timer = 0;
  let finishWaiting = () => {};
  on(["moment", "view", "mode", "work"], () => {
    clearTimeout(timer);
    finishWaiting();
    finishWaiting = beginTask();
    timer = setTimeout(() => {
      track(saver.setViewpoint(viewpoint()));
      finishWaiting();
    }, VIEWPOINT_DELAY_MILLISECONDS);
  });
  return saver.start(link);
}
