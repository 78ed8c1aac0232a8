// The work that is kept across reloads.

import { readViewpoint, writeViewpoint } from "./link.js";
import { VERSION, checkVersion, recordOf, workFromRecord } from "./record.js";

const WORK_KEY = "pinlay";
const VIEWPOINT_KEY = "pinlay-view";
const UNREAD_KEY = "pinlay-unread";

/**
 * A store of values by key. Either call may throw or reject, as a full or disabled store does.
 * @typedef {{get: (key: string) => Promise<any>, set: (key: string, value: unknown) => Promise<void>}} Store
 */

export class SavedWork {
  #store;
  #files;
  /** Counts the saves, so that a slow one cannot overwrite a later one. */
  #saves = 0;

  /**
   * @param {Store} store
   * @param {import("../workers/remote.js").Caller} files
   */
  constructor(store, files) {
    this.#store = store;
    this.#files = files;
  }

  /**
   * Hands the stored work, if there is any, to `open`. If that fails, the work is set aside and the error thrown.
   * @param {(work: Work, viewpoint: import("./link.js").Viewpoint) => Promise<void>} open
   */
  async restore(open) {
    const saved = await this.#read(WORK_KEY);
    if (saved === undefined) return;
    const viewpoint = await this.#read(VIEWPOINT_KEY);
    try {
      checkVersion(saved?.version, "it");
      const work = await workFromRecord(saved, this.#files);
      await open(work, readViewpoint(new URLSearchParams(typeof viewpoint === "string" ? viewpoint : "")));
    } catch (error) {
      // A newer pinlay may yet read it.
      await this.#store.set(UNREAD_KEY, saved).catch(() => {});
      throw error;
    }
  }

  /** @param {import("./session.js").Session} session */
  async save(session) {
    const turn = ++this.#saves;
    const record = await recordOf(session, this.#files);
    if (turn === this.#saves) await this.#store.set(WORK_KEY, { version: VERSION, ...record });
  }

  /** @param {import("./link.js").Viewpoint} viewpoint */
  async saveViewpoint(viewpoint) {
    await this.#store.set(VIEWPOINT_KEY, String(writeViewpoint(viewpoint)));
  }

  /** @param {string} key */
  async #read(key) {
    try {
      return await this.#store.get(key);
    } catch {
      return undefined;
    }
  }
}
