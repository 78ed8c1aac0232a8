// A text with its whole numbers taken out and kept as differences. Names, edges and cells mostly count upwards, which
// deflate cannot see until then. Nothing is lost, whatever the text.

import { checkVersion } from "./record.js";

const VERSION = 1;
/** Stands for a number. JSON text never has it unescaped. */
const MARK = "\0";
/** With no zero in front, and no part of a word or of a run of hexadecimal digits. */
const NUMBER = /\b(?:0|[1-9]\d{0,8})\b/;

/** @typedef {{version: number, text: string, numbers: number[]}} Differences */

/**
 * Calls `step` for each gap between the pieces, with the last number that came after the same piece.
 * @param {string[]} pieces
 * @param {(index: number, previous: number) => number} step gives the number in that gap
 */
function eachGap(pieces, step) {
  /** @type {Map<string, number>} */
  const latest = new Map();
  pieces.slice(0, -1).forEach((piece, index) => latest.set(piece, step(index, latest.get(piece) ?? 0)));
}

/**
 * @param {string} json
 * @returns {Differences}
 */
export function toDifferences(json) {
  const pieces = json.split(NUMBER);
  const values = (json.match(new RegExp(NUMBER, "g")) ?? []).map(Number);
  /** @type {number[]} */
  const numbers = [];
  eachGap(pieces, (index, previous) => {
    numbers.push(values[index] - previous);
    return values[index];
  });
  return { version: VERSION, text: pieces.join(MARK), numbers };
}

/** @param {Differences} differences */
export function fromDifferences({ version, text, numbers }) {
  checkVersion(version, "it", VERSION);
  const pieces = String(text).split(MARK);
  if (numbers?.length !== pieces.length - 1 || !numbers.every?.(Number.isInteger)) throw new Error("it is damaged");
  let json = pieces[0];
  eachGap(pieces, (index, previous) => {
    json += String(previous + numbers[index]) + pieces[index + 1];
    return previous + numbers[index];
  });
  return json;
}
