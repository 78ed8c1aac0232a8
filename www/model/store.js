// The store that tabs share, as the model sees it, and a limit on waiting for one that does not open.

/**
 * Values by key. Any call may fail, as a full or disabled store does.
 * @typedef {object} Store
 * @property {(key: string) => Promise<any>} get
 * @property {(prefix: string) => Promise<string[]>} keys
 * @property {(keys: string[], decide: (...values: any[]) => Record<string, unknown>) => Promise<void>} change
 *   reads values and, in the same transaction, writes what `decide` returns; `undefined` deletes
 */

/**
 * A page that was left while it opened the database can hold up every other for good. So if the store has not answered
 * in time, calls fail until it does. Once it has, a large write may take as long as it needs.
 * @param {Store} store
 * @param {number} milliseconds
 * @param {() => void} onLateAnswer
 * @returns {Store}
 */
export function withDeadline(store, milliseconds, onLateAnswer) {
  let hasAnswered = false;
  /** @type {Promise<void> | undefined} */
  let waited;
  const whenOpen = async () => {
    await (waited ??= new Promise((resolve) => {
      let isLate = false;
      const timer = setTimeout(() => {
        isLate = true;
        resolve();
      }, milliseconds);
      const onAnswer = () => {
        hasAnswered = true;
        clearTimeout(timer);
        resolve();
        if (isLate) onLateAnswer();
      };
      store.get("").then(onAnswer, onAnswer);
    }));
    if (!hasAnswered) throw new Error("the browser's store does not answer");
  };
  return {
    get: (key) => whenOpen().then(() => store.get(key)),
    keys: (prefix) => whenOpen().then(() => store.keys(prefix)),
    change: (keys, decide) => whenOpen().then(() => store.change(keys, decide)),
  };
}
