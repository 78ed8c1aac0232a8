// The course in Present: each section is a slide, and the clicker goes through its beats, its formula, and on.

import { idle } from "../model/pending.js";
import { box, button, byId, element, openDialog } from "../views/dom.js";
import { onPress } from "../views/notice.js";
import { present } from "../views/present.js";

/** @typedef {{lesson: import("./lesson.js").Lesson, section: number}} Slide */

/** Text starts at this share of the window's height, and is made smaller until a slide fits, but not below 17 px. */
const TEXT = { share: 0.036, least: 17 };

export class Slides {
  #isShortPath = false;
  #press = 0;
  /** @type {import("./section.js").SectionView | undefined} */
  #shown;
  #page;

  /** @param {PageParts<"viewer" | "course">} page */
  constructor(page) {
    this.#page = page;
    const { viewer, course } = page;
    onPress({
      "short-path": () => this.#startShortPath(),
      "slide-back": () => this.step(-1),
      "slide-next": () => this.step(1),
      "slide-count": () => this.showOverview(),
      "slide-notes": () => this.toggleNotes(),
      "slide-proof": () => this.toggleProof(),
      "slide-leave": () => present(page, false),
    });
    addEventListener("resize", () => this.#fitText());
    viewer.on(["mode"], () => this.#followCourse());
    course.on(["follow"], (parameters) => {
      const slide = Math.trunc(Number(parameters.get("slide")));
      if (slide > 0) course.keepPlace(Math.min(slide, course.sections.length) - 1);
      this.#isShortPath = slide > 0 && parameters.get("path") === "short";
      if (slide > 0 || viewer.isPresenting) present(page, slide > 0);
    });
  }

  areShown() {
    const { viewer } = this.#page;
    return viewer.place === "learn" && viewer.isPresenting;
  }

  #followCourse() {
    const { course } = this.#page;
    const wanted = this.areShown() ? course.sections[course.section] : undefined;
    const before = this.#shown;
    course.viewpoint.slide = wanted && String(course.section + 1);
    course.viewpoint.path = wanted && this.#isShortPath ? "short" : undefined;
    if (wanted === before) return;
    this.#shown = wanted;
    if (before && course.sections.includes(before)) {
      before.node.classList.remove("current");
      before.toggleProof(false);
      before.showPress(0);
    }
    if (wanted) return this.#showPress(0);
    this.#isShortPath = false;
    course.scrollToPlace();
    course.sections.forEach((section) => section.fitFormulas());
  }

  /**
   * Every slide of the course, or of the lecturer's lesson.
   * @returns {Slide[]}
   */
  #deck() {
    const { course } = this.#page;
    const all = course.whole().flatMap((lesson) => lesson.sections.map((_, section) => ({ lesson, section })));
    return all.filter(
      (slide) => !this.#isShortPath || slide.lesson.sections[slide.section].isShort || this.#isShown(slide),
    );
  }

  /** @param {Slide} slide */
  #isShown({ lesson, section }) {
    const { course } = this.#page;
    return lesson === course.lesson && section === course.section;
  }

  #fitText() {
    const slide = this.#shown;
    if (!slide) return;
    let size = Math.max(Math.round(TEXT.share * Math.min(innerHeight, 0.7 * innerWidth)), TEXT.least);
    do {
      byId("article").style.setProperty("--slide-text", `${size}px`);
      slide.fitFormulas();
    } while (slide.node.scrollHeight > slide.node.clientHeight + 1 && --size >= TEXT.least);
  }

  /** @param {number} press */
  #showPress(press) {
    const { course } = this.#page;
    const deck = this.#deck();
    this.#press = press;
    this.#shown?.node.classList.add("current");
    this.#shown?.start();
    this.#shown?.showPress(press);
    course.sections[course.section + 1]?.start();
    byId("slide-count").textContent = `${deck.findIndex((slide) => this.#isShown(slide)) + 1} of ${deck.length}`;
    byId("slide-proof").hidden = !this.#shown?.hasProof;
    this.#fitText();
    // A caption that comes later may need room too.
    idle().then(() => this.#fitText());
  }

  /** @param {Slide} slide */
  #goTo({ lesson, section }) {
    const { viewer, course } = this.#page;
    if (lesson !== course.lesson) course.showLesson(lesson, section);
    course.keepPlace(section);
    viewer.emit("mode");
  }

  /** @param {number} direction */
  step(direction) {
    const wanted = this.#press + direction;
    const deck = this.#deck();
    const next = deck[deck.findIndex((slide) => this.#isShown(slide)) + direction];
    if (this.#shown?.node.querySelector(".proof[open]")) this.toggleProof();
    else if (wanted >= 0 && wanted <= (this.#shown?.presses ?? -1)) this.#showPress(wanted);
    else if (next) {
      this.#goTo(next);
      if (direction < 0) this.#showPress(this.#shown?.presses ?? 0);
    }
  }

  toggleNotes() {
    byId("slide-notes").ariaPressed = String(byId("article").classList.toggle("with-notes"));
    this.#fitText();
  }

  toggleProof() {
    this.#shown?.toggleProof();
  }

  showOverview() {
    const deck = this.#deck();
    /** @param {Slide} slide */
    const card = (slide) => {
      const open = () => {
        dialog.close();
        this.#goTo(slide);
      };
      const { title } = slide.lesson.sections[slide.section];
      return button(`${deck.indexOf(slide) + 1}. ${title}`, open, {
        ariaPressed: String(this.#isShown(slide)),
        autofocus: this.#isShown(slide),
      });
    };
    const chapters = [...new Set(deck.map(({ lesson }) => lesson))].map((chapter) =>
      box("", element("h3", {}, chapter.title), ...deck.filter(({ lesson }) => lesson === chapter).map(card)),
    );
    const dialog = openDialog("Overview", "wide", box("overview", ...chapters));
  }

  #startShortPath() {
    const { course } = this.#page;
    this.#isShortPath = course.whole().some(({ sections }) => sections.some(({ isShort }) => isShort));
    const first = this.#deck().find(({ lesson, section }) => !this.#isShortPath || lesson.sections[section].isShort);
    if (first) this.#goTo(first);
    present(this.#page, true);
  }
}
