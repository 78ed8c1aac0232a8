// Keeps count of what is under way (runs, motion, painting, saving), so that a script can wait until nothing is.

/** @type {Set<Promise<unknown>>} */
const pending = new Set();

/**
 * Counts `promise` as under way until it settles.
 * @template T
 * @param {Promise<T>} promise
 */
export function track(promise) {
  const forget = () => pending.delete(watched);
  /** @type {Promise<unknown>} */
  const watched = promise.then(forget, forget);
  pending.add(watched);
  return promise;
}

/** Counts something as under way until the function returned is called. */
export function beginTask() {
  let finish = () => {};
  track(new Promise((resolve) => (finish = () => resolve(undefined))));
  return finish;
}

/**
 * A function that runs `act` once it has not been called for `milliseconds`. The wait counts as under way.
 * @param {number} milliseconds
 * @param {() => void} act
 */
export function debounced(milliseconds, act) {
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  let finishWaiting = () => {};
  return () => {
    clearTimeout(timer);
    finishWaiting();
    finishWaiting = beginTask();
    timer = setTimeout(() => {
      act();
      finishWaiting();
    }, milliseconds);
  };
}

/** Lets other tasks run. */
export const nextTask = () => new Promise((resolve) => setTimeout(resolve));

export async function idle() {
  do {
    await Promise.all(pending);
    // The end of one thing often starts the next.
    await nextTask();
  } while (pending.size > 0);
}
