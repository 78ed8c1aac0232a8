// The lessons that a lecturer has written in this browser. model/README.md describes how they are kept.

const PREFIX = "pinlay-lesson:";
const VERSION = 1;

/** @typedef {{id: string, source: string, editedAt: number}} Draft */

/**
 * @param {Storage} storage
 * @param {string} id
 * @returns {Draft | undefined}
 */
function loadDraft(storage, id) {
  try {
    const { version, source, editedAt } = JSON.parse(storage.getItem(PREFIX + id) ?? "");
    return version === VERSION && typeof source === "string" ? { id, source, editedAt } : undefined;
  } catch {
    return undefined;
  }
}

/** The latest first. There are none where storage is disabled. */
export function listDrafts() {
  try {
    const ids = Object.keys(localStorage).flatMap((key) => (key.startsWith(PREFIX) ? [key.slice(PREFIX.length)] : []));
    return ids.flatMap((id) => loadDraft(localStorage, id) ?? []).sort((one, other) => other.editedAt - one.editedAt);
  } catch {
    return [];
  }
}

/**
 * Writes over `before`, unless another tab has changed that: then both are kept. Throws if the browser will not store.
 * @param {string} source
 * @param {Draft} [before]
 * @returns {Draft}
 */
export function saveDraft(source, before) {
  const isUnchanged = before && loadDraft(localStorage, before.id)?.source === before.source;
  const draft = { id: isUnchanged ? before.id : Math.random().toString(36).slice(2), source, editedAt: Date.now() };
  localStorage.setItem(PREFIX + draft.id, JSON.stringify({ version: VERSION, source, editedAt: draft.editedAt }));
  return draft;
}

/** @param {Draft} draft */
export const deleteDraft = ({ id }) => localStorage.removeItem(PREFIX + id);
