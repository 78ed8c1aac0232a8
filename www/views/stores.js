// The browser's stores, in the form that the saver takes.

import { createStore, get, keys, promisifyRequest } from "idb-keyval";

/** @typedef {import("../model/store.js").Store} Store */

/**
 * Nothing is opened until it is used.
 * @param {string} name
 * @param {string} storeName
 * @returns {Store}
 */
function indexedStore(name, storeName) {
  const database = createStore(name, storeName);
  return {
    get: async (key) => get(key, database),
    keys: async (prefix) => (await keys(database)).map(String).filter((key) => key.startsWith(prefix)),
    change: async (keys, decide) =>
      database("readwrite", async (objects) => {
        const write = async () => {
          const values = await Promise.all(keys.map((key) => promisifyRequest(objects.get(key))));
          for (const [key, value] of Object.entries(decide(...values))) {
            if (value === undefined) objects.delete(key);
            else objects.put(value, key);
          }
        };
        const written = write().catch((error) => {
          objects.transaction.abort();
          throw error;
        });
        await Promise.all([written, promisifyRequest(objects.transaction)]);
      }),
  };
}

export const openStore = () => indexedStore("pinlay", "work");
export const openOldStore = () => indexedStore("keyval-store", "keyval");

/** Merely naming `sessionStorage` throws where it is disabled, so that is left until it is used. */
export const tabStorage = {
  getItem: (/** @type {string} */ key) => sessionStorage.getItem(key),
  setItem: (/** @type {string} */ key, /** @type {string} */ value) => sessionStorage.setItem(key, value),
  removeItem: (/** @type {string} */ key) => sessionStorage.removeItem(key),
};
