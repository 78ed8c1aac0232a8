// Keeps the work across reloads. A store that is full, disabled or damaged never stops the page.

import { get, set } from "idb-keyval";
import { messageOf } from "./dom.js";
import { VERSION, applyView, checkVersion, record, viewParameters, workOf } from "./link.js";
import { notify } from "./notice.js";
import { on } from "./state.js";
import { appeared, open } from "./work.js";

const KEY = "pinlay";
const VIEW_KEY = "pinlay-view";
const VIEW_DELAY_MILLISECONDS = 200;

/** Opens the stored work, if there is any, and returns what went wrong, if anything did. */
export async function restore() {
  const [saved, view] = await Promise.resolve().then(() => Promise.all([get(KEY), get(VIEW_KEY)])).catch(() => []);
  if (saved === undefined) return undefined;
  try {
    checkVersion(saved?.version, "it");
    open(await workOf(saved));
    applyView(new URLSearchParams(typeof view === "string" ? view : ""));
    await appeared();
    return undefined;
  } catch (error) {
    // It is set aside, not overwritten: a newer pinlay may yet read it.
    await set(`${KEY}-unread`, saved).catch(() => {});
    return `The work saved in this browser could not be opened, and has been set aside. ${messageOf(error)}.`;
  }
}

/** @param {boolean} isNew whether the work in hand came from a link, and so is not stored yet */
export function startSaving(isNew) {
  let [hasWarned, latest, timer] = [false, 0, 0];
  const warn = () => {
    if (!hasWarned) notify("This browser will not store your work, so a reload would lose it. Export or Share keeps it.");
    hasWarned = true;
  };
  const save = async () => {
    const turn = ++latest;
    const saved = { version: VERSION, ...(await record()) };
    if (turn === latest) await set(KEY, saved);
  };
  const saveOrWarn = () => void (isNew && save().catch(warn));
  // Opening the page changes nothing, so what is stored stays until the user does something.
  on(["work"], () => (isNew = true));
  on(["work", "result"], saveOrWarn);
  saveOrWarn();
  on(["moment", "view"], () => {
    clearTimeout(timer);
    timer = setTimeout(() => Promise.resolve().then(() => set(VIEW_KEY, String(viewParameters()))).catch(() => {}), VIEW_DELAY_MILLISECONDS);
  });
}
