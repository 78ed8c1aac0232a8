// One section as elements. The article, the slides and the handout all show these same elements.

import temml from "temml";
import { track } from "../model/pending.js";
import { box, button, element, paragraph } from "../views/dom.js";
import { figureFor } from "./figures.js";
import { valuesOf } from "./lesson.js";

/**
 * @param {import("./prose.js").Prose} part
 * @returns {Node | string}
 */
function nodeOf(part) {
  if (typeof part === "string") return part;
  if ("value" in part) return element("span", { "data-value": part.value }, "…");
  if ("tex" in part) {
    const holder = element("span", { className: part.isDisplay ? "display" : "" });
    temml.render(part.tex, holder, { displayMode: part.isDisplay, throwOnError: false });
    return holder;
  }
  const link = part.href && { href: part.href, rel: "noopener noreferrer" };
  return element(/** @type {"p"} */ (part.tag), { ...link }, ...part.children.map(nodeOf));
}

export class SectionView {
  #figure;
  #reveal;
  #hasStarted = false;
  #press = 0;
  /** @type {(() => void) | undefined} */
  #showStepper;

  /**
   * @param {PageParts<"session" | "workers" | "viewer" | "player">} page
   * @param {import("./lesson.js").Section} section
   * @param {string} chapterTitle which a slide shows above its heading
   */
  constructor(page, section, chapterTitle) {
    const { heading, text, figure: directive, reveal, isShort } = section;
    this.isShort = isShort;
    this.hasValues = valuesOf(section).length > 0;
    this.#reveal = reveal.length > 0 ? box("reveal", ...reveal.map(nodeOf)) : undefined;
    this.#figure =
      directive &&
      figureFor(
        page,
        directive,
        (values) => this.#showValues(values),
        () => this.#reveal?.classList.add("shown"),
      );
    // In the article, only an answer waits.
    this.#reveal?.classList.toggle("awaits", directive?.kind === "question" || Boolean(this.#figure?.isReveal));
    this.node = element(
      "section",
      { "data-kind": directive?.kind ?? "text" },
      paragraph(chapterTitle, "kicker"),
      heading.length > 0 && element("h3", {}, ...heading.map(nodeOf)),
      box("text", ...text.map(nodeOf)),
      this.#figure?.node,
      this.#reveal,
    );
    this.#addStepper();
  }

  /** How many presses of the clicker it takes after it first appears. */
  get presses() {
    return (this.#figure?.presses ?? 0) + (this.#reveal && !this.#figure?.isReveal ? 1 : 0);
  }

  start() {
    if (!this.#hasStarted) track(Promise.resolve(this.#figure?.start?.()));
    this.#hasStarted = true;
  }

  /** @param {number} press */
  showPress(press) {
    const own = Math.min(press, this.#figure?.presses ?? 0);
    if (own !== this.#press) this.#figure?.showPress?.(own);
    this.#press = own;
    this.#reveal?.classList.toggle("shown", press === this.presses);
    this.#showStepper?.();
  }

  /** On paper a figure stands at its last beat, and a question stays open. */
  prepareForPrint() {
    this.start();
    if (this.#figure?.controls) this.showPress(this.presses);
  }

  dispose() {
    this.#figure?.dispose?.();
  }

  #addStepper() {
    const { controls, presses = 0, isReveal } = this.#figure ?? {};
    if (!controls || presses === 0) return;
    const back = button("Back", () => this.showPress(this.#press - 1));
    const next = button("Next", () => this.showPress((this.#press + 1) % (presses + 1)), { className: "primary" });
    const onward = isReveal ? "Reveal" : "Next";
    const count = element("span", { className: "muted" });
    this.#showStepper = () => {
      back.disabled = this.#press === 0;
      next.textContent = this.#press === presses ? "Again" : onward;
      count.textContent = `${this.#press + 1} of ${presses + 1}`;
    };
    this.#showStepper();
    controls.prepend(back, next, count);
  }

  /** @param {Record<string, string>} values */
  #showValues(values) {
    for (const place of this.node.querySelectorAll("span")) {
      if (place.dataset.value) place.textContent = values[place.dataset.value] ?? "?";
    }
  }
}
