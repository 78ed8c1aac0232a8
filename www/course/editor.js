// A lecturer's own lesson: opening one, and editing it beside its preview.

import { problemFile } from "../wasm/pinlay.js";
import { messageOf } from "../model/errors.js";
import { debounced, track } from "../model/pending.js";
import { pictureTitle } from "../model/setup.js";
import { button, byId, download, element, fill, selectLine } from "../views/dom.js";
import { notify, onPress } from "../views/notice.js";
import { linkToOwn } from "./course.js";
import { deleteDraft, listDrafts, saveDraft } from "./drafts.js";
import { LESSON_VERSION, readLesson } from "./lesson.js";
import { upgradedLesson } from "./upgrade.js";

const PREVIEW_MILLISECONDS = 400;
const FIRST_LESSON = `---
pinlay_lesson: ${LESSON_VERSION}
title: My lesson
---

## Each vertex joins a pin

This paragraph is the speaker's note. The clusters cut {{cut}} of the {{edges}} edges.

@figure graph=mine stage=clusters beat=first-pin,all-pins

## How many edges has a path of 6 vertices?

@question answer=5

@reveal

One fewer than its vertices.

\`\`\`graph mine
{"pinlay": 1, "board": [3, 2], "pins": {"a": [0, 0], "f": [2, 1]},
 "edges": [["a", "b"], ["b", "c", 3], ["c", "d"], ["d", "e"], ["e", "f"]]}
\`\`\`
`;

/** @param {string} source */
const titleOf = (source) => /^title:(.*)$/m.exec(source)?.[1].trim() || "Untitled";

export class Editor {
  #text = byId("lesson-text", HTMLTextAreaElement);
  #list = byId("lesson-list", HTMLSelectElement);
  /** @type {import("./drafts.js").Draft | undefined} */
  #draft;
  /**
   * Why the text cannot be read, if it cannot.
   * @type {Refusal | undefined}
   */
  #fault;
  #isStored = true;
  #page;

  /** @param {PageParts<"session" | "viewer" | "player" | "course">} page */
  constructor(page) {
    this.#page = page;
    const { course } = page;
    onPress({
      "lesson-graph": () => this.#insertGraph(),
      "lesson-save": () => download(`${titleOf(this.#text.value)}.md`, this.#text.value),
      "lesson-delete": () => this.#delete(),
      "lesson-done": () => this.#close(),
    });
    const preview = debounced(PREVIEW_MILLISECONDS, () => track(this.#preview()));
    this.#text.oninput = () => {
      this.#save();
      preview();
    };
    this.#text.onclick = () => this.#followCursor();
    this.#list.onchange = () => this.#choose(this.#list.value);
    byId("article").addEventListener("fault", () => this.#showFaults());
    course.on(["follow"], (parameters) => {
      const id = parameters.get("draft");
      const draft = listDrafts().find((draft) => draft.id === id);
      if (id) this.#edit(draft?.source ?? course.lesson?.source ?? FIRST_LESSON, draft);
      else this.#close();
    });
  }

  /** Edits the lecturer's lesson that is open, or else their latest. */
  start() {
    const { course } = this.#page;
    const open = course.lesson && !course.chapters().includes(course.lesson) ? course.lesson.source : undefined;
    const draft = listDrafts().find(({ source }) => open === undefined || source === open);
    return this.#edit(open ?? draft?.source ?? FIRST_LESSON, draft);
  }

  /**
   * Opens a lesson file of any version. One with a mistake opens in the editor, at its line.
   * @param {string} text
   */
  async openFile(text) {
    let source = text;
    try {
      source = upgradedLesson(text);
      const lesson = readLesson(source);
      if (!byId("editor").hidden) return await this.#edit(source);
      this.#page.player.halt();
      this.#page.course.showLesson(lesson, 0, await linkToOwn(source));
    } catch (error) {
      const { line } = /** @type {Refusal} */ (error);
      if (!line) return notify(`That lesson could not be opened. ${messageOf(error)}.`);
      await this.#edit(source);
      selectLine(this.#text, line);
    }
  }

  /**
   * @param {string} source
   * @param {import("./drafts.js").Draft} [draft] where it is kept, once it has been changed
   */
  async #edit(source, draft) {
    const { course } = this.#page;
    this.#text.value = source;
    this.#draft = draft;
    byId("editor").hidden = false;
    this.#showList();
    course.enter();
    await track(this.#preview());
    course.keepPlace(0);
    course.scrollToPlace();
  }

  #close() {
    const { viewer, course } = this.#page;
    byId("editor").hidden = true;
    course.viewpoint.draft = undefined;
    viewer.emit("mode");
  }

  /** @param {string} choice a draft's id, or a chapter's */
  #choose(choice) {
    const draft = listDrafts().find(({ id }) => id === choice);
    const chapter = this.#page.course.chapters().find(({ id }) => id === choice);
    this.#edit(draft?.source ?? chapter?.source ?? FIRST_LESSON, draft);
  }

  #showList() {
    const option = (/** @type {string} */ value, /** @type {string} */ label) => element("option", { value }, label);
    const chapters = this.#page.course.chapters().map(({ id, title }) => option(id, title));
    fill(
      this.#list,
      !this.#draft && option("", titleOf(this.#text.value)),
      element(
        "optgroup",
        { label: "Your lessons" },
        ...listDrafts().map(({ id, source }) => option(id, titleOf(source))),
      ),
      element("optgroup", { label: "Start from" }, option("new", "A new lesson"), ...chapters),
    );
    this.#list.value = this.#draft?.id ?? "";
    byId("lesson-delete").hidden = !this.#draft;
    this.#page.course.viewpoint.draft = this.#draft?.id ?? "new";
  }

  #save() {
    const id = this.#draft?.id;
    try {
      this.#draft = saveDraft(this.#text.value, this.#draft);
      this.#isStored = true;
    } catch {
      this.#isStored = false;
    }
    this.#showList();
    // The address names the draft, so that a reload finds it.
    if (this.#draft?.id !== id) this.#page.viewer.emit("mode");
  }

  #delete() {
    const draft = this.#draft;
    if (!draft) return;
    deleteDraft(draft);
    this.#choose(listDrafts()[0]?.id ?? "new");
    notify(`“${titleOf(draft.source)}” is deleted.`, { Undo: () => this.#edit(draft.source, saveDraft(draft.source)) });
  }

  /** The preview stays as it was while the text cannot be read. */
  async #preview() {
    const { course } = this.#page;
    const source = this.#text.value;
    try {
      const lesson = readLesson(upgradedLesson(source));
      const link = await linkToOwn(lesson.source);
      if (source !== this.#text.value || byId("editor").hidden) return;
      this.#fault = undefined;
      course.showAgain(lesson, link);
      // Some mistakes show only in a run.
      course.sections.forEach((section) => section.start());
    } catch (error) {
      this.#fault = /** @type {Refusal} */ (error);
    }
    this.#showFaults();
  }

  #showFaults() {
    /** @type {[string, number][]} */
    const faults = this.#fault
      ? [[this.#fault.message, this.#fault.line ?? 1]]
      : this.#page.course.sections.flatMap((section) => [...section.faults]);
    fill(
      byId("lesson-faults"),
      !this.#isStored && "This browser will not keep your lesson, so save it as a file. ",
      ...faults.map(([message, line]) => button(`${messageOf(message)}.`, () => selectLine(this.#text, line))),
    );
  }

  #followCursor() {
    const line = this.#text.value.slice(0, this.#text.selectionStart).split("\n").length;
    if (byId("learn").scrollWidth > 2 * byId("editor").offsetWidth)
      this.#page.course.sections
        .filter((section) => section.line <= line)
        .at(-1)
        ?.node.scrollIntoView();
  }

  /** Adds the graph that is open in Explore, with its pins and its board, and a figure of it. */
  #insertGraph() {
    const { project, problem } = this.#page.session.setup;
    const title = pictureTitle(project).replace(/\s+/g, " ");
    const stem = title.replace(/[^\p{L}\d]+/gu, "-");
    let name = stem;
    for (let copy = 2; this.#text.value.includes(`\`\`\`graph ${name}\n`); copy++) name = `${stem}-${copy}`;
    const file = problemFile(problem, undefined, undefined).replace(/,\n {4}/g, ", ");
    const added = [`## ${stem}`, `@figure graph=${name} stage=placement`, `\`\`\`graph ${name}\n${file}\`\`\`\n`];
    this.#text.value = [this.#text.value.trimEnd(), ...added].join("\n\n");
    this.#text.scrollTop = this.#text.scrollHeight;
    this.#save();
    return track(this.#preview());
  }
}
