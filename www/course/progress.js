// A student's place and answers, which this browser keeps. model/README.md describes them.

const KEY = "pinlay-course";
const VERSION = 1;

/**
 * For each move of a question, what was tried in turn. `null` stands for asking to be shown.
 * @typedef {{seed: number, tries: (string | null)[][]}} Attempt
 */
/** @typedef {{load: () => Attempt | undefined, save: (attempt: Attempt) => void}} Attempts */
/**
 * @typedef {{version: number, chapter?: string, places: Record<string, number>, answers: Record<string, Attempt>}}
 *   Kept
 */

export class Progress {
  /**
   * All that there is, where the browser will not store or holds what this release cannot read.
   * @type {Kept}
   */
  #kept = { version: VERSION, places: {}, answers: {} };
  #storage;
  /** Whether the last change was stored. */
  isStored = true;

  /** @param {() => Pick<Storage, "getItem" | "setItem">} storage it throws where storage is disabled */
  constructor(storage) {
    this.#storage = storage;
  }

  /** Another tab may have changed it, so it is read afresh each time. Tells whether it may be written. */
  #refresh() {
    try {
      const stored = JSON.parse(this.#storage().getItem(KEY) ?? "null");
      const isReadable = stored?.version === VERSION && Boolean(stored.places && stored.answers);
      if (isReadable && this.isStored) this.#kept = stored;
      return isReadable || stored === null;
    } catch {
      return false;
    }
  }

  /** @param {(kept: Kept) => void} change */
  #change(change) {
    const isWritable = this.#refresh();
    change(this.#kept);
    this.isStored = false;
    try {
      if (isWritable) this.#storage().setItem(KEY, JSON.stringify(this.#kept));
      this.isStored = isWritable;
    } catch {
      // The store is full, and the answers last as long as the tab.
    }
  }

  /** The chapter that was read last, and the section that each was left at. */
  places() {
    this.#refresh();
    return { chapter: this.#kept.chapter, sections: this.#kept.places };
  }

  /**
   * @param {string} chapter
   * @param {number} section
   */
  keepPlace(chapter, section) {
    this.#change((kept) => Object.assign(kept, { chapter, places: { ...kept.places, [chapter]: section } }));
  }

  /**
   * @param {import("./lesson.js").Lesson} lesson
   * @param {import("./lesson.js").Section} section
   * @returns {Attempts}
   */
  attempts(lesson, section) {
    const { id, answer } = section.figure?.options ?? {};
    const key = `${lesson.title}/${id ?? `${section.title}=${answer}`}`;
    return {
      load: () => {
        this.#refresh();
        return this.#kept.answers[key];
      },
      save: (attempt) => this.#change((kept) => (kept.answers[key] = attempt)),
    };
  }
}
