// The steps that Undo and Redo lead to.

/** The oldest steps are forgotten past this many, or past this many bytes of problems. */
const LIMITS = { steps: 200, bytes: 200e6 };

export class UndoHistory {
  /** @type {Setup[]} */
  #past = [];
  /** @type {Setup[]} */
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

  /** @param {Setup} setup the setup that a new step replaces */
  push(setup) {
    this.#past.push(setup);
    this.#future = [];
    while (this.#isOverLimit()) this.#past.shift();
  }

  /** @param {Setup} present */
  undo(present) {
    const setup = this.#past.pop();
    if (setup) this.#future.push(present);
    return setup;
  }

  /** @param {Setup} present */
  redo(present) {
    const setup = this.#future.pop();
    if (setup) this.#past.push(present);
    return setup;
  }

  /**
   * Forgets `setup` and the steps after it, as if they had not been taken. Tells whether it was there.
   * @param {Setup} setup
   */
  rewindTo(setup) {
    const index = this.#past.lastIndexOf(setup);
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
