// Checks of a caller's options.

/**
 * The options that are set and `known`. Any other gets a warning.
 * @template {object} T
 * @param {T} options
 * @param {string[]} known
 * @param {string} user the function that was given them
 */
export function knownOptions(options, known, user) {
  for (const key of Object.keys(options).filter((key) => !known.includes(key))) {
    console.warn(`pinlay: ${user} ignores the unknown option "${key}". It knows ${known.join(", ")}.`);
  }
  const kept = Object.entries(options).filter(([key, value]) => value != null && known.includes(key));
  return /** @type {T} */ (Object.fromEntries(kept));
}

/** @param {string} message */
export const refusal = (message) => Object.assign(new Error(message), { name: "Refusal" });
