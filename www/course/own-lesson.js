// The dialog that opens a lecturer's own lesson file.

import { messageOf } from "../model/errors.js";
import { track } from "../model/pending.js";
import { box, button, download, element, openDialog, paragraph, problemBox } from "../views/dom.js";

/** @param {PageParts<"course">} page */
export function showOwnLesson({ course }) {
  const problem = problemBox();
  const picker = element("input", { type: "file", accept: ".md,.json,.txt", hidden: true });
  const open = async () => {
    try {
      await course.openOwnLesson((await picker.files?.[0]?.text()) ?? "");
      dialog.close();
    } catch (error) {
      problem.textContent = `That lesson could not be opened. ${messageOf(error)}.`;
    }
    picker.value = "";
  };
  picker.onchange = () => track(open());
  const saveChapter = () => {
    const { id, source } = course.lesson ?? course.chapters()[0];
    download(`${id || "lesson"}.md`, source);
  };
  const dialog = openDialog(
    "Open a lesson",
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
