// My work: the user's graphs, in a store that every tab shares. docs/formats.md describes its keys.

import { VERSION, checkVersion } from "./record.js";

export const STORE_VERSION = 2;
const ENTRY = "entry:";
const RECORD = "record:";
/** Release 1 kept one graph, its viewpoint, and a graph that it had failed to open. */
const VERSION_1_KEYS = { setup: "pinlay", viewpoint: "pinlay-view", unread: "pinlay-unread" };

/**
 * Values by key. Any call may fail, as a full or disabled store does.
 * @typedef {object} Store
 * @property {(key: string) => Promise<any>} get
 * @property {(prefix: string) => Promise<string[]>} keys
 * @property {(key: string, decide: (value: any) => Record<string, unknown>) => Promise<void>} change
 *   reads a value and, in the same transaction, writes what `decide` returns; `undefined` deletes
 */

/**
 * What the library lists. The setup's record is stored beside it, since that may be large.
 * @typedef {object} Entry
 * @property {number} version
 * @property {string} id
 * @property {string} title
 * @property {string} revision changes with every edit, so that a tab can tell that another has made one
 * @property {number} editedAt
 * @property {string} home the offline file in which it was last edited, or "" for the site
 * @property {number} [cost] of its result
 * @property {string} [viewpoint]
 */

/** @typedef {import("./record.js").SetupRecord} SetupRecord */

export const newId = () => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);

/**
 * @param {Entry | undefined} entry
 * @param {EntryClaim} claim
 * @returns {entry is Entry}
 */
const isHeld = (entry, claim) => entry?.version === STORE_VERSION && claim.revisions.includes(entry.revision);

export class Library {
  #store;

  /** @param {Store} store */
  constructor(store) {
    this.#store = store;
  }

  /** Moves release 1's work into the library, as it is, and returns its id if there was any. */
  async migrate() {
    const viewpoint = await this.#store.get(VERSION_1_KEYS.viewpoint);
    await this.#adopt(VERSION_1_KEYS.unread, { editedAt: 0 });
    return this.#adopt(VERSION_1_KEYS.setup, { editedAt: Date.now(), viewpoint });
  }

  /**
   * @param {string} key
   * @param {{editedAt: number, viewpoint?: string}} details
   */
  async #adopt(key, details) {
    if ((await this.#store.get(key)) === undefined) return undefined;
    const id = newId();
    let isMoved = false;
    await this.#store.change(key, (record) => {
      // Another tab may have been quicker.
      isMoved = record !== undefined;
      const title = String(record?.title ?? "graph");
      const entry = { version: STORE_VERSION, id, title, revision: newId(), home: "", ...details };
      return isMoved ? { [key]: undefined, [ENTRY + id]: entry, [RECORD + id]: record } : {};
    });
    return isMoved ? id : undefined;
  }

  /**
   * The latest first. One that is damaged or newer is listed too, so that it can be seen and deleted.
   * @returns {Promise<Entry[]>}
   */
  async list() {
    const read = async (/** @type {string} */ key) => {
      const entry = Object(await this.#store.get(key));
      const title = String(entry.title ?? "graph");
      return { ...entry, id: key.slice(ENTRY.length), title, editedAt: Number(entry.editedAt) || 0 };
    };
    const entries = await Promise.all((await this.#store.keys(ENTRY)).map(read));
    return entries.sort((a, b) => b.editedAt - a.editedAt);
  }

  /**
   * @param {string} id
   * @returns {Promise<{entry: Entry, record: SetupRecord}>}
   */
  async read(id) {
    // In this order, an edit that comes between the two can only cause a needless copy, never a lost one.
    const entry = await this.#store.get(ENTRY + id);
    const record = await this.#store.get(RECORD + id);
    if (entry === undefined) throw new Error("it has been deleted");
    checkVersion(entry?.version, "it", STORE_VERSION);
    checkVersion(record?.version, "it");
    return { entry, record };
  }

  /**
   * Stores an edit. If another tab has edited the entry meanwhile, that is left alone and a copy is made.
   * @param {EntryClaim} claim whose last revision is the one to write
   * @param {SetupRecord} record
   * @param {Pick<Entry, "home" | "cost" | "viewpoint">} details
   * @returns {Promise<Entry>}
   */
  async write(claim, record, details) {
    const revision = claim.revisions[claim.revisions.length - 1];
    const entry = {
      ...details,
      version: STORE_VERSION,
      id: claim.id,
      title: record.title,
      revision,
      editedAt: Date.now(),
    };
    await this.#store.change(ENTRY + claim.id, (stored) => {
      if (isHeld(stored, claim)) entry.title = stored.title;
      else if (stored !== undefined) Object.assign(entry, { id: newId(), title: `${record.title} (copy)` });
      return { [ENTRY + entry.id]: entry, [RECORD + entry.id]: { version: VERSION, ...record } };
    });
    return entry;
  }

  /**
   * Stores a cheaper result for the same revision. It is no edit, so it neither copies an entry nor revives one.
   * @param {EntryClaim} claim
   * @param {SetupRecord} record
   * @param {number} cost
   */
  improve(claim, record, cost) {
    return this.#store.change(ENTRY + claim.id, (entry) => {
      if (!isHeld(entry, claim) || cost >= (entry.cost ?? Infinity)) return {};
      return { [ENTRY + claim.id]: { ...entry, cost }, [RECORD + claim.id]: { version: VERSION, ...record } };
    });
  }

  /**
   * @param {EntryClaim} claim
   * @param {string} viewpoint
   */
  setViewpoint(claim, viewpoint) {
    const key = ENTRY + claim.id;
    return this.#store.change(key, (entry) => (isHeld(entry, claim) ? { [key]: { ...entry, viewpoint } } : {}));
  }

  /**
   * @param {string} id
   * @param {string} title
   */
  rename(id, title) {
    const key = ENTRY + id;
    return this.#store.change(key, (entry) => (entry === undefined ? {} : { [key]: { ...entry, title } }));
  }

  /**
   * Deletes an entry, and returns what brings it back.
   * @param {string} id
   */
  async remove(id) {
    const entry = await this.#store.get(ENTRY + id);
    const record = await this.#store.get(RECORD + id);
    await this.#store.change(ENTRY + id, () => ({ [ENTRY + id]: undefined, [RECORD + id]: undefined }));
    return () =>
      this.#store.change(ENTRY + id, (revived) => (revived ? {} : { [ENTRY + id]: entry, [RECORD + id]: record }));
  }
}
