// Saves the work as it changes, and restores it. A store that is full, disabled or damaged never stops the page.

import { get, set } from "idb-keyval";
import { fileWorker, session } from "../app.js";
import { messageOf } from "../model/errors.js";
import { beginTask, track } from "../model/pending.js";
import { SavedWork } from "../model/storage.js";
import { notify } from "./notice.js";
import { currentViewpoint, showViewpoint } from "./player.js";
import { on } from "./state.js";

const VIEWPOINT_DELAY_MILLISECONDS = 200;

const savedWork = new SavedWork({ get, set }, fileWorker);

/** Opens the stored work, if there is any, and returns what went wrong, if anything did. */
export async function restore() {
  try {
    await savedWork.restore((work, viewpoint) => {
      session.open(work);
      showViewpoint(viewpoint);
      return session.appeared;
    });
    return undefined;
  } catch (error) {
    return `The work saved in this browser could not be opened, and has been set aside. ${messageOf(error)}.`;
  }
}

/** @param {boolean} isNew whether the work in hand came from a link, and so is not stored yet */
export function startSaving(isNew) {
  let hasWarned = false;
  const warn = () => {
    if (hasWarned) return;
    hasWarned = true;
    notify("This browser will not store your work, so a reload would lose it. Export or Share keeps it.");
  };
  const save = () => {
    if (isNew) track(savedWork.save(session).catch(warn));
  };
  // Opening the page changes nothing, so what is stored stays until the user does something.
  session.on(["work"], () => (isNew = true));
  session.on(["work", "result"], save);
  save();

  let timer = 0;
  let finishWaiting = () => {};
  on(["moment", "view"], () => {
    clearTimeout(timer);
    finishWaiting();
    finishWaiting = beginTask();
    timer = setTimeout(() => {
      track(savedWork.saveViewpoint(currentViewpoint()).catch(() => {}));
      finishWaiting();
    }, VIEWPOINT_DELAY_MILLISECONDS);
  });
}
