// The steps that Undo and Redo lead to.

/** The oldest steps are forgotten past this many, or past this many bytes of problems. */
const LIMITS = { steps: 200, bytes: 200e6 };

export class UndoHistory {
  /** @type {Work[]} */
  #past = [];
  /** @type {Work[]} */
  #future = [];
  #limits;

  constructor(limits = LIMITS) {
    this.#limits = limits;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** @param {Work} work the work that a new step replaces */
  push(work) {
    this.#past.push(work);
    this.#future = [];
    while (this.#isOverLimit()) this.#past.shift();
  }

  /** @param {Work} present */
  undo(present) {
    const work = this.#past.pop();
    if (work) this.#future.push(present);
    return work;
  }

  /** @param {Work} present */
  redo(present) {
    const work = this.#future.pop();
    if (work) this.#past.push(present);
    return work;
  }

  /**
   * Forgets `work` and the steps after it, as if they had not been taken. Tells whether it was there.
   * @param {Work} work
   */
  rewindTo(work) {
    const index = this.#past.lastIndexOf(work);
    if (index >= 0) this.#past.splice(index);
    return index >= 0;
  }

  /** The last step is kept whatever its size. Steps that share a problem share its bytes. */
  #isOverLimit() {
    const problems = [...new Set(this.#past.map((step) => step.problem))];
    const bytes = problems.reduce((sum, problem) => sum + problem.length, 0);
    return this.#past.length > this.#limits.steps || (this.#past.length > 1 && bytes > this.#limits.bytes);
  }
}
