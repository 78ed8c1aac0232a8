// One section as elements. The article, the slides and the handout all show these same elements.

import { track } from "../model/pending.js";
import { box, button, element, paragraph } from "../views/dom.js";
import { fitFormula, showFormula } from "../views/formula.js";
import { figureFor } from "./figures.js";
import { valuesOf } from "./lesson.js";
import { faultAt } from "./prose.js";

/**
 * @param {import("./prose.js").Prose} part
 * @returns {Node | string}
 */
function nodeOf(part) {
  if (typeof part === "string") return part;
  if ("value" in part) return element("span", { "data-value": part.value }, "…");
  if ("tex" in part) {
    const holder = element("span", { className: part.isDisplay ? "display" : "" });
    showFormula(part.tex, holder, part.isDisplay);
    return holder;
  }
  const link = part.href && { href: part.href, rel: "noopener noreferrer" };
  return element(/** @type {"p"} */ (part.tag), { ...link }, ...part.children.map(nodeOf));
}

/** @param {string} value */
const whatGives = (value) =>
  value.startsWith("best") ? "add algorithm=best to the figure" : "try another algorithm or graph";

export class SectionView {
  /**
   * The mistakes that only its run could show, by their messages.
   * @type {Map<string, number>}
   */
  faults = new Map();
  #section;
  #figure;
  #after;
  #reveal;
  #proof;
  #faultList = box("");
  #hasStarted = false;
  #press = 0;
  /** @type {(() => void) | undefined} */
  #showStepper;

  /**
   * @param {PageParts<"session" | "workers" | "viewer" | "player">} page
   * @param {import("./lesson.js").Lesson} lesson
   * @param {import("./lesson.js").Section} section
   * @param {import("./progress.js").Attempts} attempts
   */
  constructor(page, lesson, section, attempts) {
    const { heading, text, figure: directive, after, reveal, proof } = section;
    this.#section = section;
    this.line = section.line;
    this.isShort = section.isShort;
    this.hasValues = valuesOf(section).length > 0;
    this.#after = box("after", ...after.map(nodeOf));
    this.#reveal = reveal.length > 0 ? box("reveal", ...reveal.map(nodeOf)) : undefined;
    this.#proof =
      proof.length > 0
        ? element(
            "details",
            { className: "proof", ontoggle: () => this.fitFormulas() },
            element("summary", {}, "Proof"),
            ...proof.map(nodeOf),
          )
        : undefined;
    this.#figure =
      directive &&
      figureFor(page, directive, {
        attempts,
        onValues: (values) => this.#showValues(values),
        onFault: (cause) => this.#showFault(directive.line, cause),
        onAnswer: (isAnswered) => this.#reveal?.classList.toggle("shown", isAnswered),
      });
    // In the article, only an answer waits.
    this.#reveal?.classList.toggle("awaits", Boolean(this.#figure?.isReveal));
    const needsText = lesson.hasTextOnSlides || !directive || Boolean(directive.options.answer);
    this.node = element(
      "section",
      { "data-kind": directive?.kind ?? "text", className: needsText ? "with-text" : "" },
      paragraph(lesson.title, "kicker"),
      heading.length > 0 && element("h3", {}, ...heading.map(nodeOf)),
      box("text", ...text.map(nodeOf)),
      this.#figure?.node,
      box("below", this.#faultList, this.#after, this.#reveal),
      this.#proof,
    );
    this.#addControls();
  }

  /** How many presses of the clicker it takes after it first appears: the figure's, and one for what follows it. */
  get presses() {
    const follows = this.#reveal ?? this.#after.querySelector(".display, table, ol, ul");
    return (this.#figure?.presses ?? 0) + (follows && !this.#figure?.isReveal ? 1 : 0);
  }

  get hasProof() {
    return this.#proof !== undefined;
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
    this.#after.classList.toggle("shown", press === this.presses);
    if (this.node.dataset.kind !== "question") this.#reveal?.classList.toggle("shown", press === this.presses);
    this.#showStepper?.();
  }

  /** @param {boolean} [isOpen] by default, the other way */
  toggleProof(isOpen = !this.#proof?.open) {
    if (this.#proof) this.#proof.open = isOpen;
  }

  fitFormulas() {
    for (const holder of this.node.querySelectorAll("span")) if (holder.matches(".display")) fitFormula(holder);
  }

  /**
   * On paper a figure stands at its last beat, unless that is an answer.
   * @param {boolean} hasAnswers
   * @param {boolean} hasProofs
   */
  prepareForPrint(hasAnswers, hasProofs) {
    this.start();
    this.toggleProof(hasProofs);
    if (hasAnswers || !this.#figure?.isReveal) this.showPress(this.presses);
  }

  dispose() {
    this.#figure?.dispose?.();
  }

  #addControls() {
    const { controls, presses = 0, isReveal, reset } = this.#figure ?? {};
    const startAgain = () => {
      this.showPress(0);
      reset?.();
    };
    if (reset) controls?.append(button("Reset", startAgain, { className: "link" }));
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
    controls.prepend(box("row stepper", back, next, count));
  }

  /**
   * @param {number} line
   * @param {string} cause
   */
  #showFault(line, cause) {
    const { message } = faultAt(line, cause);
    if (this.faults.has(message)) return;
    this.faults.set(message, line);
    this.#faultList.append(paragraph(`This lesson has a mistake at ${message}.`, "problem"));
    this.node.dispatchEvent(new Event("fault", { bubbles: true }));
  }

  /** @param {Record<string, string>} values */
  #showValues(values) {
    for (const place of this.node.querySelectorAll("span")) {
      if (place.dataset.value) place.textContent = values[place.dataset.value] ?? "?";
    }
    for (const { value, line } of valuesOf(this.#section)) {
      if (!(value in values)) this.#showFault(line, `this run has no {{${value}}}: ${whatGives(value)}`);
    }
  }
}
