// Learn: the course, or a lecturer's own lesson, and the reader's place in it. It never touches the user's work.

import { packRecord, parametersOf, unpackRecord } from "../model/link.js";
import { Emitter } from "../model/events.js";
import { debounced } from "../model/pending.js";
import { checkVersion } from "../model/record.js";
import { box, byId, closeDialogs, element, fill, paragraph } from "../views/dom.js";
import { TERMS, readChapters } from "./chapters.js";
import { readLesson } from "./lesson.js";
import { Progress } from "./progress.js";
import { SectionView } from "./section.js";
import { offerTerms } from "./terms.js";
import { upgradedLesson } from "./upgrade.js";

/** @typedef {import("./lesson.js").Lesson} Lesson */

/** The section that is being read is the one that reaches below this share of the window. */
const READING_LINE = 0.3;

/** @param {Lesson} chapter */
const linkTo = ({ id }) => `#v=1&learn=${id}`;

/**
 * `follow` comes with the keys of a link, once its lesson is shown.
 * @extends {Emitter<{lesson: void, follow: URLSearchParams}>}
 */
export class Course extends Emitter {
  /**
   * What is open. A lecturer's own lesson is not among the chapters.
   * @type {Lesson | undefined}
   */
  lesson;
  /** The link to what is open. */
  link = "";
  /**
   * What the address says beside that, such as the slide.
   * @type {Record<string, string | undefined>}
   */
  viewpoint = {};
  /** @type {SectionView[]} */
  sections = [];
  /** The one that is being read, or shown as a slide. */
  section = 0;
  progress = new Progress(() => localStorage);
  /** @type {Lesson[] | undefined} */
  #chaptersRead;
  /** @type {IntersectionObserver | undefined} */
  #watcher;
  #scrollTop = 0;
  #page;

  /** @param {PageParts<"session" | "workers" | "viewer" | "player">} page */
  constructor(page) {
    super();
    this.#page = page;
    const { viewer } = page;
    const learn = byId("learn");
    // A print that the browser starts cannot wait, so it gets whichever figures are quick enough.
    addEventListener("beforeprint", () => this.sections.forEach((section) => section.start()));
    addEventListener("resize", () => this.sections.forEach((section) => section.fitFormulas()));
    const keepPlace = debounced(150, () => this.#isArticle() && this.#notePlace());
    learn.onscroll = () => {
      if (this.#isArticle()) this.#scrollTop = learn.scrollTop;
      keepPlace();
    };
    viewer.on(["mode"], () => {
      const isReturn = learn.hidden && viewer.place === "learn";
      learn.hidden = viewer.place !== "learn";
      if (isReturn) learn.scrollTop = this.#scrollTop;
    });
  }

  get address() {
    const keys = Object.entries(this.viewpoint).flatMap(([key, value]) => (value ? [`&${key}=${value}`] : []));
    return this.link + keys.join("");
  }

  /** They are read when first wanted, since that needs the wasm module and takes a moment. */
  chapters() {
    this.#chaptersRead ??= readChapters();
    return this.#chaptersRead;
  }

  /** The whole course, or else the lecturer's lesson that is open. */
  whole() {
    return this.lesson && !this.chapters().includes(this.lesson) ? [this.lesson] : this.chapters();
  }

  #isArticle() {
    const { viewer } = this.#page;
    return viewer.place === "learn" && !viewer.isPresenting;
  }

  #notePlace() {
    const line = READING_LINE * innerHeight;
    const index = this.sections.findIndex(({ node }) => node.getBoundingClientRect().bottom > line);
    if (this.sections.length === this.lesson?.sections.length) this.keepPlace(Math.max(index, 0));
  }

  /** @param {number} section */
  keepPlace(section) {
    this.section = section;
    if (this.lesson && this.chapters().includes(this.lesson)) this.progress.keepPlace(this.lesson.id, section);
  }

  scrollToPlace() {
    if (this.section > 0) this.sections[this.section]?.node.scrollIntoView();
    else byId("learn").scrollTop = 0;
    this.#scrollTop = byId("learn").scrollTop;
  }

  /**
   * @param {Lesson[]} lessons
   * @param {Progress} progress
   */
  #render(lessons, progress) {
    this.#watcher?.disconnect();
    this.sections.forEach((section) => section.dispose());
    this.sections = [];
    const parts = lessons.flatMap((lesson) => {
      const number = this.chapters().indexOf(lesson) + 1;
      const sections = lesson.sections.map(
        (section) => new SectionView(this.#page, lesson, section, progress.attempts(lesson, section)),
      );
      this.sections.push(...sections);
      // A lecturer may use these words in another sense.
      if (number) sections.forEach(({ node }) => offerTerms(node, TERMS));
      const title = box(
        "title",
        paragraph(number ? `Chapter ${number}` : "A lesson", "kicker"),
        element("h2", {}, lesson.title),
      );
      return [title, ...sections.map((section) => section.node)];
    });
    fill(byId("article"), ...parts);
  }

  /** Puts everything in the article, with nobody's answers, until `showAgain`. */
  renderForPaper() {
    this.#render(this.whole(), new Progress(() => ({ getItem: () => null, setItem() {} })));
    return this.sections;
  }

  /**
   * Shows a lesson in place of the one that is open, at the same place.
   * @param {Lesson} lesson
   * @param {string} link
   */
  showAgain(lesson, link) {
    const scrollTop = this.#scrollTop;
    this.lesson = lesson;
    this.link = link;
    this.#render([lesson], this.progress);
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
    this.emit("lesson");
    this.#page.viewer.emit("mode");
    this.sections.forEach((section) => section.fitFormulas());
    byId("learn").scrollTop = scrollTop;
  }

  /**
   * @param {Lesson} lesson
   * @param {number} section
   * @param {string} link
   */
  showLesson(lesson, section = 0, link = linkTo(lesson)) {
    this.section = Math.max(Math.min(section, lesson.sections.length - 1), 0);
    this.#page.viewer.place = "learn";
    this.showAgain(lesson, link);
    this.keepPlace(this.section);
    this.scrollToPlace();
    byId("learn").focus({ preventScroll: true });
  }

  enter() {
    const { viewer, player } = this.#page;
    player.halt();
    if (this.lesson) return viewer.setPlace("learn");
    const { chapter, sections } = this.progress.places();
    const lesson = this.chapters().find(({ id }) => id === chapter) ?? this.chapters()[0];
    this.showLesson(lesson, sections[lesson.id]);
  }

  /** @param {string} link */
  async follow(link) {
    const parameters = parametersOf(link);
    checkVersion(Number(parameters.get("v")), "it");
    const packed = parameters.get("lesson");
    const id = parameters.get("learn");
    const lesson = packed
      ? readLesson(upgradedLesson(String(Object(await unpackRecord(packed)).source)))
      : this.chapters().find((chapter) => !id || chapter.id === id);
    if (!lesson) throw new Error(`there is no chapter "${id}"`);
    closeDialogs();
    if (this.#isArticle()) this.#notePlace();
    // Only an entry that has been seen before has a state: this is Back, Forward or a reload.
    const isReturn = history.state !== null;
    if (isReturn && lesson.source === this.lesson?.source) this.#page.viewer.setPlace("learn");
    else if (packed) this.showLesson(lesson, 0, `#${new URLSearchParams({ v: "1", lesson: packed })}`);
    else this.showLesson(lesson, isReturn ? this.progress.places().sections[lesson.id] : 0);
    this.emit("follow", parameters);
  }
}

/** @param {string} source */
export const linkToOwn = async (source) => `#v=1&lesson=${await packRecord({ source })}`;
