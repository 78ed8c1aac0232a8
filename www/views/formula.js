// TeX as MathML, with the course's coloured symbols.

import temml from "temml";

/** Each is a macro, and a class that `styles/course.css` colours as the figures do. */
const SYMBOLS = ["chance", "price", "length", "ranks"];
const MIN_FIT = 0.6;

/**
 * @param {boolean} displayMode
 * @returns {import("temml").Options}
 */
const optionsFor = (displayMode) => ({
  displayMode,
  macros: Object.fromEntries(SYMBOLS.map((name) => [`\\${name}`, `\\class{${name}}{#1}`])),
  // A lesson comes from anyone, so it gets no other class.
  trust: (/** @type {{command: string, class?: string}} */ asked) =>
    asked.command === "\\class" && SYMBOLS.includes(asked.class ?? ""),
});

/**
 * Throws if the formula cannot be read.
 * @param {string} tex
 * @param {boolean} isDisplay
 */
export function checkFormula(tex, isDisplay) {
  temml.renderToString(tex, { ...optionsFor(isDisplay), throwOnError: true });
}

/**
 * @param {string} tex
 * @param {HTMLElement} holder
 * @param {boolean} isDisplay
 */
export function showFormula(tex, holder, isDisplay) {
  temml.render(tex, holder, { ...optionsFor(isDisplay), throwOnError: false });
}

/**
 * Makes a formula smaller until it fits its column, as far as it stays legible. Past that it scrolls.
 * @param {HTMLElement} holder
 */
export function fitFormula(holder) {
  holder.style.removeProperty("--fit");
  if (holder.scrollWidth > holder.clientWidth)
    holder.style.setProperty("--fit", String(Math.max((0.98 * holder.clientWidth) / holder.scrollWidth, MIN_FIT)));
}
