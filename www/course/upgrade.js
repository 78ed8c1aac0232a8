// Turns an older lesson into today's. Version 1 was JSON: a list of links, each with a question and an answer.
// Both it and version 2 had their text on their slides.

import { normalLink } from "../model/link.js";
import { checkVersion } from "../model/record.js";

/** @typedef {{question: string, answer: string, link: string, reveal?: string}} Version1Step */
/** @typedef {{pinlay_lesson: number, title: string, about?: string, steps: Version1Step[]}} Version1Lesson */

/** The characters that have a meaning anywhere in a lesson's text, and those that start a list. */
const MARKUP = /[\\`*_~[\]<>&|$#@{}]|^[-+]|(?<=^\d+)[.)]/g;

const HEAD = "pinlay_lesson: 3\nslides: text";

/** @param {string} text */
const oneLine = (text) => text.replace(/\s+/g, " ").trim();

/**
 * Version 1 had plain text only, which must not turn into formulas or directives.
 * @param {string} text
 */
const literal = (text) => oneLine(text).replace(MARKUP, "\\$&");

/** @param {Version1Lesson} lesson */
function checkVersion1(lesson) {
  checkVersion(lesson.pinlay_lesson, "the lesson", 1);
  if (typeof lesson.title !== "string" || !Array.isArray(lesson.steps) || lesson.steps.length === 0) {
    throw new Error('a lesson needs a "title" and a list of "steps"');
  }
  for (const [index, step] of lesson.steps.entries()) {
    for (const key of /** @type {const} */ (["link", "question", "answer"])) {
      if (typeof step?.[key] !== "string") throw new Error(`step ${index + 1} has no "${key}"`);
    }
  }
}

/**
 * @param {Version1Step} step
 * @param {number} index
 * @param {Version1Step[]} steps
 */
function sectionOf({ question, answer, link, reveal }, index, steps) {
  // An empty link is reported by its own figure, and the other steps still open.
  const shown = normalLink(link) || "#";
  const revealed = reveal ? normalLink(String(reveal)) : shown;
  return [
    `## Step ${index + 1} of ${steps.length}`,
    `**Predict:** ${literal(question)}`,
    `@view link=${shown} reveal=${revealed}`,
    "@reveal",
    `**Answer:** ${literal(answer)}`,
  ];
}

/**
 * A lesson file's text in today's format.
 * @param {string} text
 */
export function upgradedLesson(text) {
  if (!text.trimStart().startsWith("{")) return text.replace(/^[ \t]*pinlay_lesson[ \t]*:[ \t]*2(\.0*)?[ \t]*$/m, HEAD);
  /** @type {Version1Lesson} */
  const lesson = JSON.parse(text);
  checkVersion1(lesson);
  const head = `---\n${HEAD}\ntitle: ${oneLine(lesson.title) || "Untitled"}\n---`;
  const about = lesson.about ? [literal(String(lesson.about))] : [];
  return [head, ...about, ...lesson.steps.flatMap(sectionOf)].join("\n\n");
}
