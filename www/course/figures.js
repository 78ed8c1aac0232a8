// A section's figure, made from its directive.

import { catalogue } from "../model/catalogue.js";
import { element, fill } from "../views/dom.js";
import { growthPlot } from "../views/growth-plot.js";
import { punishingSetup, stepPair } from "../views/step-pair.js";
import { setupOfFigure } from "./directives.js";
import { ideaFigure } from "./idea-figure.js";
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
 * @property {() => void} [reset] undoes whatever the reader has done to it
 * @property {() => void} [dispose]
 */

/**
 * What a figure may ask of its section.
 * @typedef {object} Host
 * @property {(values: Record<string, string>) => void} onValues its run has these numbers for the text
 * @property {(cause: string) => void} onFault its directive has a mistake that only the run could show
 * @property {(isAnswered: boolean) => void} onAnswer
 * @property {import("./progress.js").Attempts} attempts
 */

/**
 * A figure that starts as soon as it is made, and so is made only when it is wanted.
 * @param {Host} host
 * @param {() => {node: HTMLElement, dispose: () => void}} make
 * @returns {Figure}
 */
function deferred(host, make) {
  const node = element("figure", { className: "broad" });
  /** @type {ReturnType<typeof make> | undefined} */
  let made;
  return {
    node,
    start() {
      try {
        made = make();
        fill(node, made.node);
      } catch (error) {
        host.onFault(/** @type {Error} */ (error).message);
      }
    },
    dispose: () => made?.dispose(),
  };
}

/**
 * @param {PageParts<"session" | "workers" | "viewer" | "player">} page
 * @param {import("./lesson.js").Directive} directive
 * @param {Host} host
 * @returns {Figure}
 */
export function figureFor(page, directive, host) {
  const { kind, options, graph } = directive;
  const step = /** @type {Step} */ (options.step);
  const algorithm = /** @type {AlgorithmName} */ (options.algorithm ?? catalogue().paperOnBoard);
  switch (kind) {
    case "idea":
      return ideaFigure(page, options);
    case "figure":
      return stageFigure(page, directive, host);
    case "tally":
      return tallyFigure(page, directive, host);
    case "game":
      return gameFigure(page, directive, host);
    case "exhibit":
      return exhibitFigure(page, options, host);
    case "view":
      return linkFigure(page, options, host);
    case "why":
      return deferred(host, () =>
        stepPair(page, graph || options.example ? setupOfFigure(directive) : punishingSetup(step, algorithm), step),
      );
    case "growth":
      return deferred(host, () => growthPlot(page, { family: options.family, algorithm }));
    default:
      return questionFigure(page, options, host);
  }
}
