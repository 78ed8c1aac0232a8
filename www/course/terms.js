// The course's terms, from the glossary. A tap on one recalls what it means.

import { byId, element, fill } from "../views/dom.js";

/** @typedef {{name: string, meaning: string, pattern: RegExp}} Term */

/**
 * The entries of the glossary from those of the paper's algorithms on, the longest first.
 * @param {string} glossary
 * @returns {Term[]}
 */
export function readTerms(glossary) {
  const rows = glossary
    .slice(glossary.indexOf("## The paper's algorithms"))
    .matchAll(/^\| \*\*(.+?)\*\* \| (.+) \|$/gm);
  const terms = [...rows].map(([, name, meaning]) => ({
    name,
    meaning: meaning.replaceAll("`", ""),
    pattern: new RegExp(`(?<![\\p{L}-])${name}s?(?![\\p{L}-])`, "iu"),
  }));
  return terms.sort((one, other) => other.name.length - one.name.length);
}

/**
 * Makes the first use of each term in `root` a button. A term in bold is being defined, and needs none.
 * @param {HTMLElement} root
 * @param {Term[]} terms
 */
export function offerTerms(root, terms) {
  const defined = [...root.querySelectorAll("strong")].map((node) => node.textContent ?? "").join(" ");
  for (const { name, meaning, pattern } of terms.filter(({ pattern }) => !pattern.test(defined))) {
    const texts = [...root.querySelectorAll(":is(.text, .after, .reveal, .proof) :is(p, li)")].flatMap((node) => [
      ...node.childNodes,
    ]);
    const text = texts.find((node) => node instanceof Text && pattern.test(node.data));
    const match = text instanceof Text && pattern.exec(text.data);
    if (!match) continue;
    const word = text.splitText(match.index);
    word.splitText(match[0].length);
    const recall = () => fill(byId("recall"), element("strong", {}, name), `. ${meaning}.`);
    const properties = {
      className: "term",
      popoverTargetElement: byId("recall"),
      popoverTargetAction: "show",
      onclick: recall,
    };
    word.replaceWith(element("button", properties, match[0]));
  }
}
