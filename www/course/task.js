// A question as a list of moves: one of the course's exercises, or a lecturer's own question, which has one move.

import { Exercise, isSameNumber } from "../wasm/pinlay.js";
import { answerOf } from "./directives.js";

/** @typedef {import("./progress.js").Attempt} Attempt */

export class Task {
  /** @type {Exercise | undefined} */
  exercise;
  #answer;

  /**
   * @param {import("./directives.js").Options} options
   * @param {Attempt} [attempt]
   */
  constructor(options, { seed, tries } = { seed: 1, tries: [] }) {
    this.#answer = answerOf(options);
    this.exercise = options.id ? new Exercise(options.id, seed) : undefined;
    this.moves = this.exercise?.moves() ?? [{ prompt: "", choices: [], solution: options.answer }];
    /** @type {Attempt} */
    this.attempt = { seed, tries: this.moves.map((_, index) => tries[index] ?? []) };
  }

  /**
   * @param {number} index
   * @param {string} given
   */
  check(index, given) {
    if (this.exercise) return this.exercise.check(index, given);
    const isRight = isSameNumber(this.#answer, given);
    const reason = isRight === undefined ? "Write one number, such as 12, 2.5, 3/8 or 40%." : "";
    return { isRight: Boolean(isRight), reason };
  }

  /** @param {number} index */
  reason(index) {
    return this.exercise?.check(index, this.moves[index].solution).reason ?? "";
  }

  /**
   * How a move ended, if it has.
   * @param {number} index
   */
  outcome(index) {
    const last = this.attempt.tries[index].at(-1);
    if (last === null) return "shown";
    return last !== undefined && this.check(index, last).isRight ? "right" : undefined;
  }

  /** How many moves have been made. */
  get done() {
    const open = this.moves.findIndex((_, index) => !this.outcome(index));
    return open < 0 ? this.moves.length : open;
  }

  free() {
    this.exercise?.free();
  }
}
