// The browser's stores, in the form that the saver takes.

import { createStore, get, keys, promisifyRequest } from "idb-keyval";

/** @returns {import("../model/library.js").Store} */
export function openSharedStore() {
  const database = createStore("keyval-store", "keyval");
  return {
    get: async (key) => get(key, database),
    keys: async (prefix) => (await keys(database)).map(String).filter((key) => key.startsWith(prefix)),
    change: async (key, decide) =>
      database("readwrite", (objects) => {
        const request = objects.get(key);
        request.onsuccess = () => {
          try {
            for (const [key, value] of Object.entries(decide(request.result))) {
              if (value === undefined) objects.delete(key);
              else objects.put(value, key);
            }
          } catch {
            objects.transaction.abort();
          }
        };
        return promisifyRequest(objects.transaction);
      }),
  };
}

/** Merely naming `sessionStorage` throws where it is disabled, so that is left until it is used. */
export const tabStorage = {
  getItem: (/** @type {string} */ key) => sessionStorage.getItem(key),
  setItem: (/** @type {string} */ key, /** @type {string} */ value) => sessionStorage.setItem(key, value),
};
