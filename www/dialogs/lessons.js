// Opening a lesson file, and playing one of version 1: links into the live page, each with a question and an answer.

import { session } from "../app.js";
import { chapters } from "../course/chapters.js";
import { openOwnLesson, reading } from "../course/learn.js";
import { messageOf } from "../model/errors.js";
import { track } from "../model/pending.js";
import { checkVersion } from "../model/record.js";
import {
  box,
  button,
  byId,
  closeDialogs,
  download,
  element,
  fill,
  openDialog,
  paragraph,
  problemBox,
} from "../views/dom.js";
import { follow } from "../views/navigation.js";
import { currentViewpoint, showViewpoint } from "../views/player.js";

/** @typedef {{question: string, answer: string, link: string, reveal?: string}} Step */
/** @typedef {{pinlay_lesson: number, title: string, about?: string, steps: Step[]}} Lesson */

/**
 * What was open before the lesson, to be given back at its end.
 * @type {{work: Work, viewpoint: import("../model/link.js").Viewpoint} | undefined}
 */
let before;

function endLesson() {
  byId("activity").hidden = true;
  if (!before) return;
  if (before.work !== session.work) session.open(before.work);
  showViewpoint(before.viewpoint).catch(() => {});
  before = undefined;
}

/** @param {Lesson} lesson */
function startLesson(lesson) {
  // One lesson may be left for another, but the user's own work is never a lesson's step.
  if (!before || session.work.project.isOwn) before = { work: session.work, viewpoint: currentViewpoint() };
  return showStep(lesson, 0);
}

/** @param {Lesson} lesson */
function check(lesson) {
  checkVersion(lesson?.pinlay_lesson, "the lesson");
  if (typeof lesson.title !== "string" || !Array.isArray(lesson.steps) || lesson.steps.length === 0)
    throw new Error('a lesson needs a "title" and a list of "steps"');
  lesson.steps.forEach((step, index) => {
    const missing = /** @type {const} */ (["link", "question", "answer"]).find(
      (key) => typeof step?.[key] !== "string",
    );
    if (missing) throw new Error(`step ${index + 1} has no "${missing}"`);
  });
  return lesson;
}

/**
 * @param {Lesson} lesson
 * @param {number} index
 * @param {boolean} [isRevealed]
 */
async function showStep(lesson, index, isRevealed = false) {
  const activity = byId("activity");
  const step = lesson.steps[index];
  closeDialogs();
  if (!step) return endLesson();
  await follow((isRevealed && step.reveal) || step.link);
  const isLast = index + 1 === lesson.steps.length;
  const onward = button(
    isRevealed ? (isLast ? "Finish" : "Next") : "Reveal",
    () => (isRevealed ? showStep(lesson, index + 1) : showStep(lesson, index, true)),
    { className: "primary" },
  );
  const back = button("Back", () => showStep(lesson, isRevealed ? index : index - 1), {
    disabled: index === 0 && !isRevealed,
  });
  const words = element(
    "p",
    { "aria-live": "polite" },
    element("strong", {}, isRevealed ? "Answer: " : "Predict: "),
    isRevealed ? step.answer : step.question,
  );
  const parts = [
    element("h2", {}, `${lesson.title}, ${index + 1} of ${lesson.steps.length}`),
    words,
    box(
      "row",
      onward,
      back,
      button("Leave", () => showStep(lesson, -1)),
    ),
  ];
  // An exhibit is a dialog, so the lesson goes into it, and comes back out when it closes.
  const dialog = document.querySelector("dialog[open]");
  const returnToPage = () => {
    fill(activity, ...parts);
    activity.hidden = false;
  };
  if (dialog) {
    dialog.querySelector(".halves > .stack")?.prepend(box("stack lesson", ...parts));
    dialog.addEventListener("cancel", returnToPage);
    dialog.querySelector(".heading button")?.addEventListener("click", returnToPage);
    activity.hidden = true;
  } else returnToPage();
  onward.focus();
}

export function showLessons() {
  const problem = problemBox();
  const picker = element("input", { type: "file", accept: ".md,.json,.txt", hidden: true });
  const open = async () => {
    try {
      const source = (await picker.files?.[0]?.text()) ?? "";
      if (source.trimStart().startsWith("{")) await startLesson(check(JSON.parse(source)));
      else await openOwnLesson(source);
      dialog.close();
    } catch (error) {
      problem.textContent = `That lesson could not be opened. ${messageOf(error)}.`;
    }
    picker.value = "";
  };
  picker.onchange = () => track(open());
  const saveChapter = () => {
    const { id, source } = reading.lesson ?? chapters()[0];
    download(`${id || "lesson"}.md`, source);
  };
  const dialog = openDialog(
    "Your own lesson",
    "",
    paragraph(
      "A lesson is a Markdown file, written as the course's chapters are. Once it is open, Share makes a link to it.",
    ),
    box(
      "row",
      button("Open a lesson file", () => picker.click(), { className: "primary" }),
      picker,
      button("Save a chapter to start from", saveChapter),
    ),
    problem,
  );
}
