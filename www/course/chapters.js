// The course's chapters, in order. They are bundled as text, so the offline file has them.

import problemText from "./chapters/01-problem.md";
import lpText from "./chapters/02-lp.md";
import orderText from "./chapters/03-order.md";
import clustersText from "./chapters/04-clusters.md";
import unboundedText from "./chapters/05-unbounded.md";
import regionsText from "./chapters/06-regions.md";
import quadtreeText from "./chapters/07-quadtree.md";
import analysisText from "./chapters/08-analysis.md";
import hardnessText from "./chapters/09-hardness.md";
import practiceText from "./chapters/10-practice.md";
import glossary from "../../docs/glossary.md";
import { readLesson } from "./lesson.js";
import { readTerms } from "./terms.js";

export const TERMS = readTerms(glossary);

export function readChapters() {
  const texts = [
    problemText,
    lpText,
    orderText,
    clustersText,
    unboundedText,
    regionsText,
    quadtreeText,
    analysisText,
    hardnessText,
    practiceText,
  ];
  return texts.map(readLesson);
}
