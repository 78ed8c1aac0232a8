// My work: the user's graphs, in a store that every tab shares. model/README.md describes its keys.

import { mergedBests, readBests } from "./bests.js";
import { VERSION, checkVersion } from "./record.js";

export const STORE_VERSION = 3;
export const ENTRY = "entry:";
export const RECORD = "record:";
const BESTS = "bests:";

/** @typedef {import("./store.js").Store} Store */

/**
 * What the library lists. The setup's record is stored beside it, since that may be large.
 * @typedef {object} Entry
 * @property {number} version
 * @property {string} id
 * @property {string} title
 * @property {string} revision changes with every edit, so that a tab can tell that another has made one
 * @property {number} editedAt
 * @property {string} home the offline file in which it was last edited, or "" for the site
 * @property {number} [cost] of the result in its record
 * @property {string} [viewpoint]
 */

/** @typedef {import("./record.js").SetupRecord} SetupRecord */

/**
 * All that is stored of one graph.
 * @typedef {{entry: Entry, record: SetupRecord & {version?: number}, bests: BestResult[]}} Work
 */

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
   * As it is stored, even if it is damaged or newer.
   * @param {string} id
   * @returns {Promise<Work>}
   */
  async readUnchecked(id) {
    // In this order, an edit that comes between the two can only cause a needless copy, never a lost one.
    const entry = await this.#store.get(ENTRY + id);
    const record = await this.#store.get(RECORD + id);
    return { entry, record, bests: await this.bests(id) };
  }

  /** @param {string} id */
  async read(id) {
    const work = await this.readUnchecked(id);
    if (work.entry === undefined) throw new Error("it has been deleted");
    checkVersion(work.entry?.version, "it", STORE_VERSION);
    checkVersion(work.record?.version, "it");
    return work;
  }

  /** @param {string} id */
  async bests(id) {
    return readBests(await this.#store.get(BESTS + id));
  }

  /**
   * Each result names its own problem, so any tab may add one, whichever revision it holds.
   * @param {string} id
   * @param {BestResult[]} found
   */
  keepBests(id, found) {
    return this.#store.change([ENTRY + id, BESTS + id], (entry, stored) => {
      const kept = readBests(stored);
      const merged = mergedBests(kept, found);
      return entry?.version === STORE_VERSION && merged !== kept ? { [BESTS + id]: merged } : {};
    });
  }

  /**
   * Adds work from elsewhere, and replaces nothing: beside another revision of itself it becomes a copy.
   * @param {Work} work
   * @returns {Promise<boolean>} whether it was not here already
   */
  async add({ entry, record, bests }) {
    // The copy's id is the same each time, so that adding twice makes one copy.
    const ids = [entry.id, `${entry.id}-${entry.revision}`];
    let { id } = entry;
    let isNew = false;
    const keys = ids.map((id) => ENTRY + id);
    await this.#store.change(keys, (...stored) => {
      const same = stored.findIndex((other) => other !== undefined && other?.revision === entry.revision);
      isNew = same < 0;
      id = ids[isNew ? stored.indexOf(undefined) : same] ?? newId();
      const title = id === entry.id ? entry.title : `${entry.title} (copy)`;
      return isNew ? { [ENTRY + id]: { ...entry, id, title }, [RECORD + id]: record } : {};
    });
    await this.keepBests(id, bests);
    return isNew;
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
    await this.#store.change([ENTRY + claim.id], (stored) => {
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
    return this.#store.change([ENTRY + claim.id], (entry) => {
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
    return this.#store.change([key], (entry) => (isHeld(entry, claim) ? { [key]: { ...entry, viewpoint } } : {}));
  }

  /**
   * @param {string} id
   * @param {string} title
   */
  rename(id, title) {
    const key = ENTRY + id;
    return this.#store.change([key], (entry) => (entry === undefined ? {} : { [key]: { ...entry, title } }));
  }

  /**
   * Deletes an entry, and returns what brings it back.
   * @param {string} id
   */
  async remove(id) {
    const keys = [ENTRY + id, RECORD + id, BESTS + id];
    /** @param {unknown[]} values */
    const withKeys = (values) => Object.fromEntries(keys.map((key, index) => [key, values[index]]));
    let removed = withKeys([]);
    await this.#store.change(keys, (...values) => {
      removed = withKeys(values);
      return withKeys([]);
    });
    return () => this.#store.change([ENTRY + id], (revived) => (revived ? {} : removed));
  }
}
