// The whole course, or the lesson that is open, on paper.

import { idle } from "../model/pending.js";
import { box, button, element, openDialog, paragraph } from "../views/dom.js";
import { dismiss, notify } from "../views/notice.js";

/**
 * Prints once every figure is drawn.
 * @param {PageParts<"viewer" | "course">} page
 * @param {{hasAnswers: boolean, hasProofs: boolean}} wishes
 */
async function printHandout({ viewer, course }, { hasAnswers, hasProofs }) {
  const { lesson, link } = course;
  if (!lesson) return;
  const asked = viewer.askedTheme;
  const isStillOpen = () => viewer.place === "learn" && course.lesson === lesson;
  viewer.askedTheme = "light";
  viewer.emit("mode");
  document.body.classList.toggle("with-answers", hasAnswers);
  course.renderForPaper().forEach((section) => section.prepareForPrint(hasAnswers, hasProofs));
  notify("Drawing every figure…");
  await idle();
  dismiss();
  if (isStillOpen()) {
    const printed = new Promise((resolve) => addEventListener("afterprint", resolve, { once: true }));
    print();
    await printed;
  }
  document.body.classList.remove("with-answers");
  viewer.askedTheme = asked;
  viewer.emit("mode");
  if (course.lesson === lesson) course.showAgain(lesson, link);
}

/** @param {PageParts<"viewer" | "course">} page */
export function showHandout(page) {
  const [answers, proofs] = [false, true].map((checked) => element("input", { type: "checkbox", checked }));
  const start = () => {
    dialog.close();
    printHandout(page, { hasAnswers: answers.checked, hasProofs: proofs.checked });
  };
  const dialog = openDialog(
    "Handout",
    "",
    paragraph("Every figure is drawn first, which takes a few seconds."),
    box(
      "row",
      element("label", { className: "field" }, proofs, "With the proofs"),
      element("label", { className: "field" }, answers, "With the answers"),
      button("Print", start, { className: "primary" }),
    ),
  );
}
