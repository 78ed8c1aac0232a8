// A reader's message advises flags of the command. The page has controls in their place.

/**
 * @typedef {object} Advice
 * @property {string} flag without its dashes
 * @property {string} [value] if the message says which
 */

/** What may follow each flag. A format is checked against the list of formats. */
const VALUES = {
  format: /^[a-z-]+/,
  header: /^(yes|no)\b/,
  decimal: /^(point|comma)\b/,
  names: /^(ids|labels)\b/,
  separator: /^('.'|".")/,
  sheet: /^"[^"]*"/,
  columns: /^("[^"]*,[^"]*"|[^\s,]*(,[^\s,)]*)*,[^\s,):;]+)/,
  // No value: its control says this already.
  unweighted: /^ignores (the )?(weights|them)/,
};

/** Quoted names and the quoted line of the file are the user's text, so they are matched only to be passed over. */
const FLAG = new RegExp(`"[^"\n]*"|\n  \\| .*|--(${Object.keys(VALUES).join("|")})\\b`, "g");

/**
 * A message as text, with advice where it names a flag.
 * @param {string} message
 * @param {string[]} formats
 * @returns {(string | Advice)[]}
 */
export function adviceIn(message, formats) {
  /** @type {(string | Advice)[]} */
  const parts = [];
  let done = 0;
  for (const { 0: written, 1: flag, index } of message.matchAll(FLAG)) {
    if (!flag || index < done) continue;
    const end = index + written.length;
    const found = message[end] === " " && VALUES[/** @type {keyof VALUES} */ (flag)].exec(message.slice(end + 1))?.[0];
    const value = found && (flag !== "format" || formats.includes(found)) ? found : undefined;
    parts.push(message.slice(done, index), {
      flag,
      value: flag === "unweighted" ? undefined : value?.replace(/^(["'])(.*)\1$/, "$2"),
    });
    done = value ? end + 1 + value.length : end;
  }
  return [...parts, message.slice(done)];
}
