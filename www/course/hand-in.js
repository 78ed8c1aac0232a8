// A student's answers as a text file, with every try.

import { box, button, download, element, field, openDialog, paragraph } from "../views/dom.js";
import { Task } from "./task.js";

/** @typedef {import("./lesson.js").Lesson} Lesson */

/**
 * @param {Task} task
 * @param {number} index
 */
function moveLines(task, index) {
  const tries = task.attempt.tries[index].map((given) =>
    given === null ? "asked to be shown" : JSON.stringify(given),
  );
  const outcome = task.outcome(index) ?? (tries.length > 0 ? "not right yet" : "not tried");
  return [
    `  ${index + 1}. ${task.moves[index].prompt}`,
    `     ${[outcome, tries.join(", ")].filter(Boolean).join(": ")}`,
  ];
}

/**
 * @param {Lesson[]} lessons
 * @param {import("./progress.js").Progress} progress
 */
export function answersOf(lessons, progress) {
  const lines = [];
  let right = 0;
  let all = 0;
  for (const lesson of lessons) {
    for (const section of lesson.sections) {
      if (section.figure?.kind !== "question") continue;
      const task = new Task(section.figure.options, progress.attempts(lesson, section).load());
      const { id } = section.figure.options;
      lines.push("", `${lesson.title} / ${section.title}${id ? ` (${id}, seed ${task.attempt.seed})` : ""}`);
      lines.push(...task.moves.flatMap((_, index) => moveLines(task, index)));
      right += task.moves.filter((_, index) => task.outcome(index) === "right").length;
      all += task.moves.length;
      task.free();
    }
  }
  return { score: `${right} of ${all} moves are right.`, lines };
}

/** @param {PageParts<"course">} page */
export function showHandIn({ course }) {
  const { score, lines } = answersOf(course.whole(), course.progress);
  const name = element("input", { autocomplete: "name" });
  const save = () =>
    download("pinlay-answers.txt", ["pinlay_answers: 1", `Name: ${name.value}`, score, ...lines, ""].join("\n"));
  openDialog(
    "Hand in your answers",
    "",
    paragraph(`${score} The file has each question, with every answer that you tried.`),
    !course.progress.isStored &&
      paragraph("This browser will not keep your answers, so save them before you leave.", "problem"),
    box("row", field("Your name", name), button("Save the file", save, { className: "primary" })),
  );
}
