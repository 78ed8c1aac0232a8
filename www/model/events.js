// Named events, each of which may carry a value.

/** @template {Record<string, unknown>} Values the value of each event, by its name */
export class Emitter {
  #target = new EventTarget();

  /**
   * Listeners are called at once, in the order in which they were added.
   * @template {keyof Values & string} Kind
   * @param {Kind[]} kinds
   * @param {(value: Values[Kind]) => void} listener
   * @param {AbortSignal} [signal]
   */
  on(kinds, listener, signal) {
    const onEvent = (/** @type {Event} */ event) => void listener(/** @type {CustomEvent} */ (event).detail);
    for (const kind of kinds) this.#target.addEventListener(kind, onEvent, { signal });
  }

  /**
   * @template {keyof Values & string} Kind
   * @param {Kind} kind
   * @param {Values[Kind]} [value]
   */
  emit(kind, value) {
    this.#target.dispatchEvent(new CustomEvent(kind, { detail: value }));
  }
}
