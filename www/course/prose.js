// Markdown with TeX and {{values}}, read into a plain tree. Markup and scripts in it stay text.

import MarkdownIt from "markdown-it";
import { checkFormula } from "../views/formula.js";

/** @typedef {{tag: string, href?: string, children: Prose[]}} Tagged */
/** @typedef {string | Tagged | {tex: string, isDisplay: boolean} | {value: string, line: number}} Prose */
/** @typedef {ReturnType<typeof markdown.parse>[number]} Token */

const SPECIAL =
  /^(?:\$\$(?<display>[^]+?)\$\$|\$(?<inline>[^$\s](?:[^$]*[^$\s])?)\$(?!\d)|\{\{\s*(?<value>\w+)\s*\}\})/;

const markdown = new MarkdownIt({ html: false }).disable("image");
markdown.validateLink = (/** @type {string} */ address) => /^(https?:\/\/|#)/i.test(address);
markdown.inline.ruler.before("escape", "special", (state, isSilent) => {
  const match = "${".includes(state.src[state.pos]) && SPECIAL.exec(state.src.slice(state.pos, state.posMax));
  if (!match) return false;
  const linesBefore = state.src.slice(0, state.pos).split("\n").length - 1;
  if (!isSilent) state.push("special", "", 0).meta = { ...match.groups, linesBefore };
  state.pos += match[0].length;
  return true;
});

/**
 * @param {number} line
 * @param {string} cause
 */
export const faultAt = (line, cause) => Object.assign(new Error(`line ${line}: ${cause}`), { line });

/**
 * @param {Record<string, string>} found
 * @param {number} line
 * @returns {Prose}
 */
function special({ display, inline, value }, line) {
  if (value) return { value, line };
  const tex = display ?? inline;
  try {
    checkFormula(tex, Boolean(display));
  } catch (error) {
    throw faultAt(line, `the formula cannot be read: ${/** @type {Error} */ (error).message.trim()}`);
  }
  return { tex, isDisplay: Boolean(display) };
}

/**
 * @param {Token[]} tokens
 * @param {number} firstLine
 */
function treeOf(tokens, firstLine) {
  /** @type {Tagged[]} */
  const open = [{ tag: "", children: [] }];
  let line = firstLine;
  for (const token of tokens.filter((token) => !token.hidden)) {
    const { children } = open[open.length - 1];
    if (token.map) line = firstLine + token.map[0];
    if (token.nesting > 0) {
      // The chapter and its sections have the higher headings.
      const tag = /^h\d$/.test(token.tag) ? "h4" : token.tag;
      open.push({ tag, href: token.attrGet("href")?.toString(), children: [] });
      children.push(open[open.length - 1]);
    } else if (token.nesting < 0) open.pop();
    else if (token.type === "inline") children.push(...treeOf(token.children ?? [], line));
    else if (token.type === "special")
      children.push(special(Object(token.meta), line + Object(token.meta).linesBefore));
    else if (token.type === "softbreak") children.push(" ");
    else if (token.type === "text") children.push(token.content);
    else children.push({ tag: token.block && token.tag === "code" ? "pre" : token.tag, children: [token.content] });
  }
  return open[0].children;
}

/**
 * @param {string} text
 * @param {number} firstLine of the text in its file
 */
export const readProse = (text, firstLine) => treeOf(markdown.parse(text, {}), firstLine);

/**
 * @param {Prose[]} prose
 * @returns {{value: string, line: number}[]}
 */
export function valuesIn(prose) {
  return prose.flatMap((part) => {
    if (typeof part === "string" || "tex" in part) return [];
    return "value" in part ? [part] : valuesIn(part.children);
  });
}
