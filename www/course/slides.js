// The course as slides: each section is one, and the clicker goes through its beats and its reveal, and on.

import { idle } from "../model/pending.js";
import { byId } from "../views/dom.js";
import { onPress } from "../views/notice.js";
import { present } from "../views/present.js";

/** Text is made smaller until a slide fits, within these shares of the window's height. */
const TEXT = { max: 0.04, min: 0.024 };

export class Slides {
  #isShortPath = false;
  #slide = 0;
  #press = 0;
  /** @type {Page["course"]["sections"] | undefined} */
  #deckOf;
  #page;

  /** @param {PageParts<"viewer" | "course">} page */
  constructor(page) {
    this.#page = page;
    const { viewer, course } = page;
    onPress({
      "short-path": () => this.#startShortPath(),
      "slide-back": () => this.step(-1),
      "slide-next": () => this.step(1),
      "slide-leave": () => present(page, false),
    });
    addEventListener("resize", () => this.#fitText());
    let wasSlides = false;
    viewer.on(["mode"], () => {
      if (this.areShown() && this.#deckOf !== course.sections) {
        this.#slide = 0;
        this.#press = 0;
        this.#show();
      }
      if (wasSlides && !this.areShown()) {
        this.#deck()[this.#slide]?.node.scrollIntoView();
        this.#isShortPath = false;
      }
      this.#deckOf = this.areShown() ? course.sections : undefined;
      wasSlides = this.areShown();
    });
  }

  areShown() {
    const { viewer } = this.#page;
    return viewer.place === "learn" && viewer.isPresenting;
  }

  #deck() {
    return this.#page.course.sections.filter((section) => !this.#isShortPath || section.isShort);
  }

  #fitText() {
    const node = this.areShown() && this.#deck()[this.#slide]?.node;
    if (!node) return;
    const parts = [node, ...node.querySelectorAll(".display, .text, table")];
    const overflows = () =>
      node.scrollHeight > node.clientHeight + 1 || parts.some((part) => part.scrollWidth > part.clientWidth + 1);
    let size = Math.round(TEXT.max * Math.min(innerHeight, 0.62 * innerWidth));
    do byId("article").style.setProperty("--slide-text", `${size}px`);
    while (overflows() && --size >= TEXT.min * innerHeight);
  }

  #show() {
    const shown = this.#deck()[this.#slide];
    for (const section of this.#page.course.sections) section.node.classList.toggle("current", section === shown);
    shown?.start();
    shown?.showPress(this.#press);
    this.#deck()[this.#slide + 1]?.start();
    byId("slide-count").textContent = `${this.#slide + 1} of ${this.#deck().length}`;
    this.#fitText();
    // A caption that comes later may need room too.
    idle().then(() => this.#fitText());
  }

  /** @param {number} direction */
  #turnChapter(direction) {
    const { course } = this.#page;
    const index = course.lesson ? course.chapters().indexOf(course.lesson) : -1;
    const others = direction > 0 ? course.chapters().slice(index + 1) : course.chapters().slice(0, index).reverse();
    const next =
      index >= 0 && others.find(({ sections }) => !this.#isShortPath || sections.some((section) => section.isShort));
    if (!next) return;
    course.showLesson(next);
    this.#slide = direction > 0 ? 0 : this.#deck().length - 1;
    this.#press = direction > 0 ? 0 : this.#deck()[this.#slide].presses;
  }

  /** @param {number} direction */
  step(direction) {
    const wanted = this.#press + direction;
    if (wanted >= 0 && wanted <= (this.#deck()[this.#slide]?.presses ?? -1)) this.#press = wanted;
    else if (this.#deck()[this.#slide + direction]) {
      this.#slide += direction;
      this.#press = direction > 0 ? 0 : this.#deck()[this.#slide].presses;
    } else this.#turnChapter(direction);
    this.#show();
  }

  #startShortPath() {
    const { course } = this.#page;
    this.#isShortPath = true;
    if (!course.lesson || course.chapters().includes(course.lesson)) course.showLesson(course.chapters()[0]);
    this.#isShortPath = course.sections.some((section) => section.isShort);
    present(this.#page, true);
  }
}
