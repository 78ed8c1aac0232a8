// What one tab shows, kept apart from the library so that a reload finds it whatever other tabs have done.
// It lives in the tab's own storage, which can be written even as the page unloads.

import { newId } from "./library.js";

const DRAFT_VERSION = 2;
/** A longer file would not fit the tab's storage, and goes to the shared store. */
const MAX_FILE_LENGTH = 2e6;
export const OVERFLOW = "draft:";
/** Nothing tells when a tab has closed, so only the latest drafts in the shared store are kept. */
const MAX_OVERFLOWS = 8;

/**
 * @typedef {object} DraftState
 * @property {Project} project
 * @property {boolean} isUnsaved whether it has edits that the library lacks
 * @property {string} viewpoint
 */

/** @typedef {Pick<Storage, "getItem" | "setItem" | "removeItem">} TabStorage */

export class Draft {
  #storage;
  #store;
  #key;
  /** A duplicated tab starts with its original's key, so each page writes under a new one. */
  #overflowKey = `${OVERFLOW}${Date.now()}:${newId()}`;

  /**
   * @param {TabStorage} storage
   * @param {import("./store.js").Store} store
   * @param {string} home
   */
  constructor(storage, store, home) {
    this.#storage = storage;
    this.#store = store;
    this.#key = `pinlay-draft:${home}`;
  }

  /** @returns {Promise<(DraftState & {record: import("./record.js").SetupRecord}) | undefined>} */
  async read() {
    try {
      const state = JSON.parse(this.#storage.getItem(this.#key) ?? "null");
      if (state?.version !== DRAFT_VERSION || !state.project) return undefined;
      const kept = JSON.parse(this.#storage.getItem(`${this.#key}:work`) ?? "null");
      return { ...state, record: kept.record ?? (await this.#store.get(kept.overflowKey)) };
    } catch {
      return undefined;
    }
  }

  /**
   * Writes at once, and tells whether the record fitted.
   * @param {import("./record.js").SetupRecord} record
   * @param {DraftState} state
   */
  writeNow(record, state) {
    return (
      record.file.length <= MAX_FILE_LENGTH && this.#set(`${this.#key}:work`, { record }) && this.writeState(state)
    );
  }

  /**
   * @param {import("./record.js").SetupRecord} record
   * @param {DraftState} state
   */
  async write(record, state) {
    if (this.writeNow(record, state)) return;
    const others = (await this.#store.keys(OVERFLOW)).filter((key) => key !== this.#overflowKey);
    const dropped = others.sort().slice(0, 1 - MAX_OVERFLOWS);
    const deletions = Object.fromEntries(dropped.map((key) => [key, undefined]));
    const overflow = { ...record, entryId: state.project.claim?.id };
    await this.#store.change([], () => ({ ...deletions, [this.#overflowKey]: overflow }));
    if (this.#set(`${this.#key}:work`, { overflowKey: this.#overflowKey })) this.writeState(state);
  }

  /** @param {DraftState} state of the record last written */
  writeState(state) {
    // The best placements may be large, and the library has them.
    return this.#set(this.#key, { version: DRAFT_VERSION, ...state, project: { ...state.project, bests: undefined } });
  }

  /**
   * Removes this tab's draft if it is of that entry, and any tab's that is in the shared store.
   * @param {string} id
   */
  async forget(id) {
    if ((await this.read())?.project.claim?.id === id) {
      for (const key of [this.#key, `${this.#key}:work`]) this.#storage.removeItem(key);
    }
    for (const key of await this.#store.keys(OVERFLOW)) {
      await this.#store.change([key], (overflow) => (overflow?.entryId === id ? { [key]: undefined } : {}));
    }
  }

  /**
   * @param {string} key
   * @param {unknown} value
   */
  #set(key, value) {
    try {
      this.#storage.setItem(key, JSON.stringify(value));
      return true;
    } catch {
      return false;
    }
  }
}
