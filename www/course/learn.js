// Learn: the course, or a lecturer's own lesson, as an article and as a handout. It never touches the user's work.

import { showLessons } from "../dialogs/lessons.js";
import { normalLink, packRecord, parametersOf, unpackRecord } from "../model/link.js";
import { idle } from "../model/pending.js";
import { checkVersion } from "../model/record.js";
import { repaintAll } from "../views/canvas.js";
import { box, byId, closeDialogs, element, fill, paragraph } from "../views/dom.js";
import { dismiss, notify, onPress } from "../views/notice.js";
import { halt } from "../views/player.js";
import { changed, on, setPlace, state, theme } from "../views/state.js";
import { chapters } from "./chapters.js";
import { readLesson } from "./lesson.js";
import { SectionView } from "./section.js";

/** @typedef {import("./lesson.js").Lesson} Lesson */

/** What is open. A lecturer's own lesson is not among the chapters. */
export const reading = {
  /** @type {Lesson | undefined} */
  lesson: undefined,
  link: "",
  /** @type {SectionView[]} */
  sections: [],
};

/** @type {IntersectionObserver | undefined} */
let watcher;

/** @param {Lesson} chapter */
const linkTo = ({ id }) => `#v=1&learn=${id}`;

/** @param {string} link */
export const isLearnLink = (link) => parametersOf(link).has("learn") || parametersOf(link).has("lesson");

/** @param {Lesson[]} lessons */
function render(lessons) {
  watcher?.disconnect();
  reading.sections.forEach((section) => section.dispose());
  reading.sections = [];
  const parts = lessons.flatMap((lesson) => {
    const number = chapters().indexOf(lesson) + 1;
    const sections = lesson.sections.map((section) => new SectionView(section, lesson.title));
    reading.sections.push(...sections);
    const title = box(
      "title",
      paragraph(number ? `Chapter ${number}` : "A lesson", "kicker"),
      element("h2", {}, lesson.title),
    );
    return [title, ...sections.map((section) => section.node)];
  });
  fill(byId("article"), ...parts);
}

/**
 * @param {Lesson} lesson
 * @param {string} link
 */
export function showLesson(lesson, link = linkTo(lesson)) {
  Object.assign(reading, { lesson, link });
  render([lesson]);
  const index = chapters().indexOf(lesson);
  const next = index < 0 ? undefined : chapters()[index + 1];
  if (next) byId("article").append(element("a", { className: "onward", href: linkTo(next) }, `Next: ${next.title}`));
  const entry = (/** @type {Lesson} */ chapter) =>
    element(
      "li",
      {},
      element("a", { href: linkTo(chapter), ariaCurrent: chapter === lesson ? "page" : null }, chapter.title),
    );
  fill(byId("chapters"), ...chapters().map(entry));

  const startSeen = (/** @type {IntersectionObserverEntry[]} */ entries) => {
    const seen = entries.filter((entry) => entry.isIntersecting).map((entry) => entry.target);
    reading.sections.filter((section) => seen.includes(section.node)).forEach((section) => section.start());
  };
  watcher = new IntersectionObserver(startSeen, { root: byId("learn"), rootMargin: "60%" });
  for (const section of reading.sections) {
    // The numbers in the text must be there for a reader who never scrolls to their figure.
    if (section.hasValues) section.start();
    watcher.observe(section.node);
  }
  state.place = "learn";
  changed("mode");
  byId("learn").scrollTop = 0;
  byId("learn").focus({ preventScroll: true });
}

export function enterLearn() {
  halt();
  if (reading.lesson) setPlace("learn");
  else showLesson(chapters()[0]);
}

/** @param {string} source */
export async function openOwnLesson(source) {
  const lesson = readLesson(source);
  showLesson(lesson, `#v=1&lesson=${await packRecord({ source })}`);
}

/** @param {string} link */
export async function followLearnLink(link) {
  const parameters = parametersOf(link);
  checkVersion(Number(parameters.get("v")), "it");
  const packed = parameters.get("lesson");
  const id = parameters.get("learn");
  const lesson = packed
    ? readLesson(String(Object(await unpackRecord(packed)).source))
    : chapters().find((chapter) => !id || chapter.id === id);
  if (!lesson) throw new Error(`there is no chapter "${id}"`);
  closeDialogs();
  showLesson(lesson, normalLink(link));
}

/** Prints the whole course, or the lesson that is open, once every figure is drawn. */
export async function printHandout() {
  const { lesson, link } = reading;
  if (!lesson) return;
  const { theme: asked } = state;
  state.theme = "light";
  changed("mode");
  render(chapters().includes(lesson) ? chapters() : [lesson]);
  reading.sections.forEach((section) => section.prepareForPrint());
  notify("Drawing every figure…");
  await idle();
  dismiss();
  if (state.place === "learn" && reading.lesson === lesson) {
    const printed = new Promise((resolve) => addEventListener("afterprint", resolve, { once: true }));
    print();
    await printed;
  }
  state.theme = asked;
  changed("mode");
  if (state.place === "learn" && reading.lesson === lesson) showLesson(lesson, link);
}

export function startLearn() {
  onPress({ "own-lesson": showLessons, handout: printHandout, course: enterLearn });
  // A print that the browser starts cannot wait, so it gets whichever figures are quick enough.
  addEventListener("beforeprint", () => reading.sections.forEach((section) => section.start()));
  let painted = theme();
  on(["mode"], () => {
    byId("learn").hidden = state.place !== "learn";
    if (painted !== theme()) repaintAll();
    painted = theme();
  });
}
