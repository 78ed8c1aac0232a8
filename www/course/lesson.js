// Reads a chapter, or an own lesson, in the format of docs/reference/course.md. Each fault names its line.

import { read, summary, valueNames } from "../wasm/pinlay.js";
import { checkVersion } from "../model/record.js";
import { checkDirective } from "./directives.js";
import { faultAt, readProse, valuesIn } from "./prose.js";

export const LESSON_VERSION = 3;
/** A figure is solved whenever it is shown, so its graph must be quick to solve. */
const MAX_GRAPH_VERTICES = 2500;

/** @typedef {import("./prose.js").Prose} Prose */
/** @typedef {{kind: string, options: Record<string, string>, line: number, graph?: Uint8Array}} Directive */
/**
 * @typedef {object} Section
 * @property {string} title its heading, as it was written
 * @property {number} line
 * @property {Prose[]} heading
 * @property {boolean} isShort
 * @property {Prose[]} text what stands before the figure
 * @property {Directive} [figure]
 * @property {Prose[]} after
 * @property {Prose[]} reveal
 * @property {Prose[]} proof
 */
/** @typedef {{id: string, title: string, source: string, hasTextOnSlides: boolean, sections: Section[]}} Lesson */
/** @typedef {{text: string, number: number, isFenced: boolean}} Line */

/** @param {unknown} error */
const causeOf = (error) => /** @type {Error} */ (error).message;

/**
 * @param {string} name
 * @param {string[]} lines
 * @param {number} line of the fence that opens it
 */
function readGraph(name, lines, line) {
  try {
    const { problem } = read([{ name, bytes: new TextEncoder().encode(lines.join("\n")) }], {}, "");
    if (summary(problem).vertices <= MAX_GRAPH_VERTICES) return problem;
  } catch (error) {
    const within = /** @type {Refusal} */ (error).line ?? 0;
    throw faultAt(line + within, `the graph cannot be read: ${causeOf(error).replace(/^.*?line \d+: /, "")}`);
  }
  throw faultAt(line, `a lesson's graph may have at most ${MAX_GRAPH_VERTICES} vertices`);
}

/**
 * Marks the lines of code, in which nothing is a heading or a directive, and blanks those of graphs.
 * @param {string[]} texts
 */
function takeGraphs(texts) {
  /** @type {Line[]} */
  const lines = texts.map((text, index) => ({ text, number: index + 1, isFenced: false }));
  /** @type {Map<string, Uint8Array>} */
  const graphs = new Map();
  for (let start = 0; start < lines.length; start++) {
    if (!texts[start].startsWith("```")) continue;
    const end = texts.findIndex((text, index) => index > start && text.trim() === "```");
    const [isGraph, name] = /^```\s*graph\b\s*(\S*)/.exec(texts[start]) ?? [];
    if (isGraph && (end < 0 || !name || graphs.has(name)))
      throw faultAt(start + 1, "a graph starts with ```graph and a name of its own, and ends with ```");
    if (end < 0) continue;
    if (isGraph) graphs.set(name, readGraph(name, texts.slice(start + 1, end), start + 1));
    for (const line of lines.slice(start, end + 1)) Object.assign(line, isGraph ? { text: "" } : { isFenced: true });
    start = end;
  }
  return { lines, graphs };
}

/**
 * @param {Line} line
 * @param {Map<string, Uint8Array>} graphs
 * @returns {Directive}
 */
function readDirective({ text, number }, graphs) {
  const [kind, ...words] = text.slice(1).trim().split(/\s+/);
  const options = Object.fromEntries(words.map((word) => (word.includes("=") ? word.split(/=(.*)/, 2) : ["id", word])));
  const directive = { kind, options, line: number, graph: graphs.get(options.graph) };
  try {
    checkDirective(directive, [...graphs.keys()]);
  } catch (error) {
    throw faultAt(number, causeOf(error));
  }
  return directive;
}

/** @param {Section} section */
export const valuesOf = ({ heading, text, after, reveal, proof }) =>
  valuesIn([...heading, ...text, ...after, ...reveal, ...proof]);

/**
 * @param {Line[]} lines
 * @param {Map<string, Uint8Array>} graphs
 * @returns {Section}
 */
function readSection(lines, graphs) {
  const line = lines[0].number;
  const [, title = "", short] = /^## +(.*?)\s*(\{short\})?\s*$/.exec(lines[0].text) ?? [];
  /** @type {Directive | undefined} */
  let figure;
  let part = "text";
  const owners = lines.map((own, index) => {
    if (index === 0 && title) return "";
    if (own.isFenced || !own.text.startsWith("@")) return part;
    const word = own.text.slice(1).trim();
    if (word === "reveal" || word === "proof") part = word;
    else if (figure) throw faultAt(own.number, "a section has at most one figure: start another with ##");
    else {
      figure = readDirective(own, graphs);
      if (part === "text") part = "after";
    }
    return "";
  });
  // The other parts leave blank lines, so that each keeps its line numbers.
  const [text, after, reveal, proof] = ["text", "after", "reveal", "proof"].map((name) =>
    readProse(lines.map((own, index) => (owners[index] === name ? own.text : "")).join("\n"), line),
  );
  const heading = readProse(`# ${title}`, line).flatMap((tagged) => Object(tagged).children);
  const section = { title, line, heading, isShort: Boolean(short), text, figure, after, reveal, proof };
  for (const { value, line } of valuesOf(section)) {
    if (!valueNames().includes(value))
      throw faultAt(line, `unknown value "${value}": use one of ${valueNames().join(", ")}`);
    if (!["figure", "tally", "game"].includes(figure?.kind ?? ""))
      throw faultAt(line, `{{${value}}} needs a @figure, @tally or @game in its section`);
  }
  return section;
}

/**
 * @param {string} source
 * @returns {Lesson}
 */
export function readLesson(source) {
  const texts = source.replace(/^\uFEFF/, "").split(/\r\n?|\n/);
  const end = texts.findIndex((text, index) => index > 0 && text.trim() === "---");
  if (texts[0].trim() !== "---" || end < 0) {
    throw faultAt(1, `a lesson starts with ---, pinlay_lesson: ${LESSON_VERSION}, a title, and ---`);
  }
  const head = Object.fromEntries(texts.slice(1, end).map((text) => text.split(/:(.*)/).map((part) => part.trim())));
  checkVersion(Number(head.pinlay_lesson), "the lesson", LESSON_VERSION);
  if (!head.title) throw faultAt(end + 1, "the lesson needs a title");

  const { lines, graphs } = takeGraphs(texts);
  const isHeading = (/** @type {Line} */ { text, number, isFenced }) =>
    number > end && !isFenced && text.startsWith("## ");
  const starts = [end + 1, ...lines.filter(isHeading).map(({ number }) => number - 1)];
  const sections = starts.flatMap((start, index) => {
    const own = lines.slice(start, starts[index + 1]);
    return own.some(({ text }) => text.trim()) ? [readSection(own, graphs)] : [];
  });
  if (sections.length === 0) throw faultAt(end + 1, "the lesson has no text");
  return { id: head.id ?? "", title: head.title, source, hasTextOnSlides: head.slides === "text", sections };
}
