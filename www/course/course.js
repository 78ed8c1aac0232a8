// Learn: the course, or a lecturer's own lesson, as an article and as a handout. It never touches the user's work.

import { normalLink, packRecord, parametersOf, unpackRecord } from "../model/link.js";
import { idle } from "../model/pending.js";
import { checkVersion } from "../model/record.js";
import { box, byId, closeDialogs, element, fill, paragraph } from "../views/dom.js";
import { dismiss, notify, onPress } from "../views/notice.js";
import { readChapters } from "./chapters.js";
import { readLesson } from "./lesson.js";
import { SectionView } from "./section.js";
import { upgradedLesson } from "./upgrade.js";

/** @typedef {import("./lesson.js").Lesson} Lesson */

/** @param {Lesson} chapter */
const linkTo = ({ id }) => `#v=1&learn=${id}`;

export class Course {
  /**
   * What is open. A lecturer's own lesson is not among the chapters.
   * @type {Lesson | undefined}
   */
  lesson;
  /** The link to what is open. */
  link = "";
  /** @type {SectionView[]} */
  sections = [];
  /** @type {Lesson[] | undefined} */
  #chaptersRead;
  /** @type {IntersectionObserver | undefined} */
  #watcher;
  #page;

  /** @param {PageParts<"session" | "workers" | "viewer" | "player">} page */
  constructor(page) {
    this.#page = page;
    const { viewer } = page;
    onPress({ handout: () => this.printHandout(), course: () => this.enter() });
    // A print that the browser starts cannot wait, so it gets whichever figures are quick enough.
    addEventListener("beforeprint", () => this.sections.forEach((section) => section.start()));
    viewer.on(["mode"], () => {
      byId("learn").hidden = viewer.place !== "learn";
    });
  }

  /** They are read when first wanted, since that needs the wasm module and takes a moment. */
  chapters() {
    this.#chaptersRead ??= readChapters();
    return this.#chaptersRead;
  }

  /** @param {Lesson[]} lessons */
  #render(lessons) {
    this.#watcher?.disconnect();
    this.sections.forEach((section) => section.dispose());
    this.sections = [];
    const parts = lessons.flatMap((lesson) => {
      const number = this.chapters().indexOf(lesson) + 1;
      const sections = lesson.sections.map((section) => new SectionView(this.#page, section, lesson.title));
      this.sections.push(...sections);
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
  showLesson(lesson, link = linkTo(lesson)) {
    const { viewer } = this.#page;
    this.lesson = lesson;
    this.link = link;
    this.#render([lesson]);
    const index = this.chapters().indexOf(lesson);
    const next = index < 0 ? undefined : this.chapters()[index + 1];
    if (next) byId("article").append(element("a", { className: "onward", href: linkTo(next) }, `Next: ${next.title}`));
    const entry = (/** @type {Lesson} */ chapter) =>
      element(
        "li",
        {},
        element("a", { href: linkTo(chapter), ariaCurrent: chapter === lesson ? "page" : null }, chapter.title),
      );
    fill(byId("chapters"), ...this.chapters().map(entry));

    const startSeen = (/** @type {IntersectionObserverEntry[]} */ entries) => {
      const seen = entries.filter((entry) => entry.isIntersecting).map((entry) => entry.target);
      this.sections.filter((section) => seen.includes(section.node)).forEach((section) => section.start());
    };
    this.#watcher = new IntersectionObserver(startSeen, { root: byId("learn"), rootMargin: "60%" });
    for (const section of this.sections) {
      // The numbers in the text must be there for a reader who never scrolls to their figure.
      if (section.hasValues) section.start();
      this.#watcher.observe(section.node);
    }
    viewer.place = "learn";
    viewer.emit("mode");
    byId("learn").scrollTop = 0;
    byId("learn").focus({ preventScroll: true });
  }

  enter() {
    const { viewer, player } = this.#page;
    player.halt();
    if (this.lesson) viewer.setPlace("learn");
    else this.showLesson(this.chapters()[0]);
  }

  /** @param {string} text a lesson file of any version */
  async openOwnLesson(text) {
    const source = upgradedLesson(text);
    const lesson = readLesson(source);
    this.showLesson(lesson, `#v=1&lesson=${await packRecord({ source })}`);
  }

  /** @param {string} link */
  async follow(link) {
    const parameters = parametersOf(link);
    checkVersion(Number(parameters.get("v")), "it");
    const packed = parameters.get("lesson");
    const id = parameters.get("learn");
    const lesson = packed
      ? readLesson(String(Object(await unpackRecord(packed)).source))
      : this.chapters().find((chapter) => !id || chapter.id === id);
    if (!lesson) throw new Error(`there is no chapter "${id}"`);
    closeDialogs();
    this.showLesson(lesson, normalLink(link));
  }

  /** Prints the whole course, or the lesson that is open, once every figure is drawn. */
  async printHandout() {
    const { viewer } = this.#page;
    const lesson = this.lesson;
    const link = this.link;
    if (!lesson) return;
    const asked = viewer.askedTheme;
    viewer.askedTheme = "light";
    viewer.emit("mode");
    this.#render(this.chapters().includes(lesson) ? this.chapters() : [lesson]);
    this.sections.forEach((section) => section.prepareForPrint());
    notify("Drawing every figure…");
    await idle();
    dismiss();
    if (viewer.place === "learn" && this.lesson === lesson) {
      const printed = new Promise((resolve) => addEventListener("afterprint", resolve, { once: true }));
      print();
      await printed;
    }
    viewer.askedTheme = asked;
    viewer.emit("mode");
    if (viewer.place === "learn" && this.lesson === lesson) this.showLesson(lesson, link);
  }
}
