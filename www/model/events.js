// Named events, each of which may carry a value.

/** @template {Record<string, unknown>} Values the value of each event, by its name */
export class Emitter {
  /** @type {Set<{kinds: (keyof Values)[], listener: (value: any) => void}>} */
  #entries = new Set();

  /**
   * Listeners are called at once, in the order in which they were added.
   * @template {keyof Values} Kind
   * @param {Kind[]} kinds
   * @param {(value: Values[Kind]) => void} listener
   * @param {AbortSignal} [signal]
   */
  on(kinds, listener, signal) {
    const entry = { kinds, listener };
    this.#entries.add(entry);
    signal?.addEventListener("abort", () => this.#entries.delete(entry));
  }

  /**
   * @template {keyof Values} Kind
   * @param {Kind} kind
   * @param {Values[Kind]} [value]
   */
  emit(kind, value) {
    for (const { kinds, listener } of [...this.#entries]) {
      try {
        if (kinds.includes(kind)) listener(value);
      } catch (error) {
        // A fault in one listener is reported, but stops neither the others nor the sender.
        queueMicrotask(() => {
          throw error;
        });
      }
    }
  }
}
