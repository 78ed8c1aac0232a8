// All of My work as one file. model/README.md describes it.

import { readBests } from "./bests.js";
import { checkVersion } from "./record.js";

const BACKUP_VERSION = 1;

/** @param {import("./library.js").Library} library */
export async function writeBackup(library) {
  const work = [];
  for (const listed of await library.list()) {
    const { entry, record, bests } = await library.readUnchecked(listed.id);
    const { id, title, editedAt } = listed;
    // An offline file's path is of no use elsewhere, and the file may be passed on.
    if (entry !== undefined) work.push({ entry: { ...Object(entry), id, title, editedAt, home: "" }, record, bests });
  }
  return JSON.stringify({ pinlay_work: BACKUP_VERSION, work });
}

/**
 * @param {string} text
 * @returns {import("./library.js").Work[]}
 */
function readBackup(text) {
  let backup;
  try {
    backup = JSON.parse(text);
  } catch {
    throw new Error("this file is not one that My work saved, or it is cut short");
  }
  if (backup?.pinlay_work === undefined) throw new Error("this file is not one that My work saved: try Open");
  checkVersion(backup.pinlay_work, "this file", BACKUP_VERSION);
  const { work } = backup;
  if (!Array.isArray(work) || work.some((item) => typeof item?.entry?.id !== "string")) {
    throw new Error("this file is damaged");
  }
  return work.map(({ entry, record, bests }) => ({ entry, record, bests: readBests(bests) }));
}

/**
 * Adds the file's graphs to the library. A file that is refused adds none.
 * @param {import("./library.js").Library} library
 * @param {string} text
 */
export async function restoreBackup(library, text) {
  const work = readBackup(text);
  let added = 0;
  for (const item of work) if (await library.add(item)) added += 1;
  return { added, present: work.length - added };
}
