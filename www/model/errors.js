// The page's own failures, and the wording of any error.

/**
 * @param {"Cancelled" | "WorkerDied"} name
 * @param {string} message
 */
export const failure = (name, message) => Object.assign(new Error(message), { name });

/**
 * @param {unknown} error
 * @param {"Cancelled" | "WorkerDied" | "Refusal"} name
 */
export const isNamed = (error, name) => error instanceof Error && error.name === name;

/**
 * The error's message, with a capital unless it starts with a file's name.
 * @param {unknown} error
 */
export function messageOf(error) {
  const given = error instanceof Error ? error.message : String(error);
  // The flags for reading become controls in the preview. These two have none.
  const message = given.replace(/, as --pins$/, "").replace(/give it as --start$/, "open it as your placement");
  return /^[a-z]+[ :]/.test(message) ? message.charAt(0).toUpperCase() + message.slice(1) : message;
}
