// Brings work from where releases 1 and 2 kept it: idb-keyval's default database, which other pages also use.

import { OVERFLOW } from "./draft.js";
import { ENTRY, Library, RECORD, STORE_VERSION, newId } from "./library.js";

/** @typedef {import("./store.js").Store} Store */

/** Release 1 kept one graph, its viewpoint, and a graph that it had failed to open. */
const VERSION_1_KEYS = { setup: "pinlay", viewpoint: "pinlay-view", unread: "pinlay-unread" };
/** Holds the revision that was last brought over, so that work that has been deleted here does not come back. */
const MIGRATED = "migrated:";

/**
 * Makes one of release 1's graphs an entry of version 2, as it is, and tells whether there was one.
 * @param {Store} old
 * @param {string} key
 * @param {{editedAt: number, viewpoint?: string}} details
 */
async function upgradeVersion1(old, key, details) {
  if ((await old.get(key)) === undefined) return false;
  const id = newId();
  await old.change([key], (record) => {
    const entry = { version: 2, id, title: String(record?.title ?? "graph"), revision: newId(), home: "", ...details };
    // Another tab may have been quicker.
    return record === undefined ? {} : { [key]: undefined, [ENTRY + id]: entry, [RECORD + id]: record };
  });
  return true;
}

/**
 * Nothing leaves the old database before the new one has it.
 * @param {Store} old
 * @param {Store} store
 * @param {string} id
 */
async function moveEntry(old, store, id) {
  const entry = await old.get(ENTRY + id);
  // Any other value is another page's.
  if (entry?.version !== 2 || entry.id !== id || typeof entry.revision !== "string") return;
  if ((await store.get(MIGRATED + id)) !== entry.revision) {
    const record = await old.get(RECORD + id);
    if (record === undefined) return;
    await new Library(store).add({ entry: { ...entry, version: STORE_VERSION }, record, bests: [] });
    await store.change([], () => ({ [MIGRATED + id]: entry.revision }));
  }
  // An offline file carries its own release, which will look for its edits where it left them.
  if (entry.home) return;
  await old.change([ENTRY + id], (latest) =>
    latest?.revision === entry.revision ? { [ENTRY + id]: undefined, [RECORD + id]: undefined } : {},
  );
}

/**
 * @param {Store} old
 * @param {Store} store
 * @param {string} key
 */
async function moveDraft(old, store, key) {
  const record = await old.get(key);
  if (typeof record?.file !== "string" || !record.settings?.algorithm) return;
  await store.change([], () => ({ [key]: record }));
  await old.change([], () => ({ [key]: undefined }));
}

/**
 * @param {Store} old
 * @param {Store} store
 * @returns {Promise<boolean>} whether release 1's graph was among the work
 */
export async function migrate(old, store) {
  const viewpoint = await old.get(VERSION_1_KEYS.viewpoint);
  await upgradeVersion1(old, VERSION_1_KEYS.unread, { editedAt: 0 });
  const hadVersion1 = await upgradeVersion1(old, VERSION_1_KEYS.setup, { editedAt: Date.now(), viewpoint });
  for (const key of await old.keys(ENTRY)) await moveEntry(old, store, key.slice(ENTRY.length));
  for (const key of await old.keys(OVERFLOW)) await moveDraft(old, store, key);
  return hadVersion1;
}
