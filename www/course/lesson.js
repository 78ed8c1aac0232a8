// Reads a chapter, or a lecturer's own lesson. docs/course.md describes the format. Each fault names its line.

import { valueNames } from "../wasm/pinlay.js";
import { checkVersion } from "../model/record.js";
import { checkDirective } from "./directives.js";
import { faultAt, readProse, valuesIn } from "./prose.js";

const LESSON_VERSION = 2;

/** @typedef {import("./prose.js").Prose} Prose */
/** @typedef {{kind: string, options: Record<string, string>, line: number}} Directive */
/** @typedef {{heading: Prose[], isShort: boolean, text: Prose[], figure?: Directive, reveal: Prose[]}} Section */
/** @typedef {{id: string, title: string, source: string, sections: Section[]}} Lesson */

/**
 * @param {string} text
 * @param {number} line
 * @returns {Directive}
 */
function readDirective(text, line) {
  const [kind, ...words] = text.slice(1).trim().split(/\s+/);
  const options = Object.fromEntries(words.map((word) => (word.includes("=") ? word.split(/=(.*)/, 2) : ["id", word])));
  try {
    checkDirective(kind, options);
  } catch (error) {
    throw faultAt(line, /** @type {Error} */ (error).message);
  }
  return { kind, options, line };
}

/** @param {Section} section */
export const valuesOf = ({ heading, text, reveal }) => valuesIn([...heading, ...text, ...reveal]);

/**
 * @param {string[]} lines
 * @param {number} firstLine
 * @returns {Section}
 */
function readSection(lines, firstLine) {
  const [, title = "", short] = /^## +(.*?)\s*(\{short\})?\s*$/.exec(lines[0]) ?? [];
  /** @type {Directive | undefined} */
  let figure;
  let revealAt = lines.length;
  // Directives leave blank lines, so that the text keeps its line numbers.
  const prose = lines.map((text, index) => {
    if (index === 0 && title) return "";
    if (!text.startsWith("@")) return text;
    if (text.trim() === "@reveal") revealAt = Math.min(revealAt, index);
    else if (figure) throw faultAt(firstLine + index, "a section has at most one figure: start another with ##");
    else figure = readDirective(text, firstLine + index);
    return "";
  });
  const section = {
    heading: readProse(`# ${title}`, firstLine).flatMap((part) => Object(part).children),
    isShort: Boolean(short),
    text: readProse(prose.slice(0, revealAt).join("\n"), firstLine),
    figure,
    reveal: readProse(prose.slice(revealAt).join("\n"), firstLine + revealAt),
  };
  for (const { value, line } of valuesOf(section)) {
    if (!valueNames().includes(value))
      throw faultAt(line, `unknown value "${value}": use one of ${valueNames().join(", ")}`);
    if (!figure?.options.example) throw faultAt(line, `{{${value}}} needs a figure of an example in its section`);
  }
  return section;
}

/**
 * @param {string} source
 * @returns {Lesson}
 */
export function readLesson(source) {
  const lines = source.replace(/^\uFEFF/, "").split(/\r\n?|\n/);
  const end = lines.findIndex((text, index) => index > 0 && text.trim() === "---");
  if (lines[0].trim() !== "---" || end < 0) {
    throw faultAt(1, `a lesson starts with ---, pinlay_lesson: ${LESSON_VERSION}, a title, and ---`);
  }
  const head = Object.fromEntries(lines.slice(1, end).map((text) => text.split(/:(.*)/).map((part) => part.trim())));
  checkVersion(Number(head.pinlay_lesson), "the lesson", LESSON_VERSION);
  if (!head.title) throw faultAt(end + 1, "the lesson needs a title");

  const headings = lines.flatMap((text, index) => (index > end && text.startsWith("## ") ? [index] : []));
  const starts = [end + 1, ...headings];
  const sections = starts.flatMap((start, index) => {
    const own = lines.slice(start, starts[index + 1]);
    return own.some((text) => text.trim()) ? [readSection(own, start + 1)] : [];
  });
  if (sections.length === 0) throw faultAt(end + 1, "the lesson has no text");
  return { id: head.id ?? "", title: head.title, source, sections };
}
