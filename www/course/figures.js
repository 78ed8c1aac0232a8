// A section's figure, made from its directive.

import { catalogue } from "../model/catalogue.js";
import { element, fill } from "../views/dom.js";
import { growthPlot } from "../views/growth-plot.js";
import { punishingSetup, stepPair } from "../views/step-pair.js";
import { linkFigure } from "./link-figure.js";
import { exhibitFigure, gameFigure, stageFigure, tallyFigure } from "./live.js";
import { questionFigure } from "./question.js";

/**
 * @typedef {object} Figure
 * @property {HTMLElement} node
 * @property {() => unknown} [start] called once, when it is about to be seen
 * @property {number} [presses] how many it takes after it first appears
 * @property {(press: number) => void} [showPress]
 * @property {boolean} [isReveal] whether its last press is also the one that shows the section's reveal
 * @property {HTMLElement} [controls] where the article puts its buttons for those presses
 * @property {() => void} [dispose]
 */

/**
 * A figure that starts as soon as it is made, and so is made only when it is wanted.
 * @param {() => {node: HTMLElement, dispose: () => void}} make
 * @returns {Figure}
 */
function deferred(make) {
  const node = element("figure", { className: "broad" });
  /** @type {ReturnType<typeof make> | undefined} */
  let made;
  return {
    node,
    start() {
      made = make();
      fill(node, made.node);
    },
    dispose: () => made?.dispose(),
  };
}

/**
 * @param {PageParts<"session" | "workers" | "viewer" | "player">} page
 * @param {import("./lesson.js").Directive} directive
 * @param {import("./scene-figure.js").OnValues} onValues
 * @param {() => void} onAnswer
 * @returns {Figure}
 */
export function figureFor(page, { kind, options }, onValues, onAnswer) {
  const step = /** @type {Step} */ (options.step);
  const algorithm = /** @type {AlgorithmName} */ (options.algorithm ?? catalogue().paperOnBoard);
  switch (kind) {
    case "figure":
      return stageFigure(page, options, onValues);
    case "tally":
      return tallyFigure(page, options, onValues);
    case "game":
      return gameFigure(page, options, onValues);
    case "exhibit":
      return exhibitFigure(page, options);
    case "view":
      return linkFigure(page, options);
    case "why":
      return deferred(() => stepPair(page, punishingSetup(step), step));
    case "growth":
      return deferred(() => growthPlot(page, { family: options.family, algorithm }));
    default:
      return questionFigure(options, onAnswer);
  }
}
