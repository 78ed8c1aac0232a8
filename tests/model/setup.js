// The page's model in Node: the real wasm module, with each worker's calls made on this thread.

import { readFileSync } from "node:fs";
import { defaultSettings } from "../../www/model/catalogue.js";
import { packRecord, parametersOf, setupFromLink } from "../../www/model/link.js";
import { recordOf } from "../../www/model/record.js";
import { idle, nextTask } from "../../www/model/pending.js";
import { Saver } from "../../www/model/saver.js";
import { Session } from "../../www/model/session.js";
import { setupFromExample, setupFromFile } from "../../www/model/setup.js";
import { initSync, problemFile } from "../../www/wasm/pinlay.js";
import { Calls } from "../../www/workers/calls.js";
import { Runner } from "../../www/workers/runner.js";

initSync({ module: readFileSync("www/wasm/pinlay_bg.wasm") });

/** Stands for a `RemoteWorker`. */
export class LocalWorker {
  #calls = new Calls();
  isBusy = false;
  /**
   * What the next call fails with.
   * @type {Error | undefined}
   */
  fault;

  /**
   * @param {keyof Calls} name
   * @param {...unknown} args
   */
  async call(name, ...args) {
    await nextTask();
    const { fault } = this;
    this.fault = undefined;
    if (fault) throw fault;
    return this.#calls[name](...args);
  }

  end() {}
}

export const files = new LocalWorker();

export const newSession = (solver = new LocalWorker()) => new Session(new Runner(solver), new LocalWorker());

/** @param {Setup} setup */
export const problemOf = (setup) => JSON.parse(problemFile(setup.problem));

/** @param {string} name */
export const fixture = (name) => readFileSync(`tests/fixtures/${name}`, "utf8").trim();

/**
 * A `Store` in memory, which refuses every change while `isFull`.
 * @param {Record<string, unknown>} [values]
 */
export function memoryStore(values = {}) {
  return {
    values,
    isFull: false,
    get: async (key) => structuredClone(values[key]),
    keys: async (prefix) => Object.keys(values).filter((key) => key.startsWith(prefix)),
    async change(keys, decide) {
      if (this.isFull) throw new Error("the store is full");
      for (const [changed, value] of Object.entries(decide(...keys.map((key) => structuredClone(values[key]))))) {
        if (value === undefined) delete values[changed];
        else values[changed] = structuredClone(value);
      }
    },
  };
}

/** A tab of the page, started as `main.js` starts it. A reload is a new tab with a copy of the old one's `items`. */
export async function openTab(store, options = {}) {
  const { items = {}, link = "", home = "", room = Infinity, oldStore = memoryStore(), patience } = options;
  const setItem = (key, value) => {
    if (value.length > room) throw new Error("the tab's storage is full");
    items[key] = value;
  };
  const session = newSession();
  const tabStorage = { getItem: (key) => items[key], setItem, removeItem: (key) => delete items[key] };
  const saver = new Saver(session, { store, oldStore, tabStorage, files, home, patience });
  const heard = { isRefusing: false, copies: [] };
  saver.on(["refusing"], (isRefusing) => (heard.isRefusing = isRefusing));
  saver.on(["copy"], (title) => heard.copies.push(title));
  const { resumes, openers } = await saver.start(link);
  if (openers.length > 0 && (resumes || !link)) session.open((await openers[0]()).setup);
  await idle();
  const reload = (address = session.setup.project.link) => {
    saver.flush("");
    return openTab(store, { ...options, items: { ...items }, link: address });
  };
  return { session, saver, items, heard, reload };
}

export const titles = async ({ saver }) => (await saver.list()).map((entry) => entry.title).sort();
export const pins = ({ session }) => Object.values(problemOf(session.setup).pins).map(String);
export const resultOf = ({ session }) => JSON.parse(session.scene.result());

export async function pin({ session }, vertex, cell) {
  session.edit([{ kind: "pin", vertex, cell }]);
  await idle();
}

/** A tab whose mesh has a pin of the user's at (4, 4). */
export async function tabWithWork(store = memoryStore(), options) {
  const tab = await openTab(store, options);
  tab.session.open(setupFromExample("mesh", { algorithm: "random" }));
  await pin(tab, 0, [4, 4]);
  return tab;
}

/** The setup that Open makes of a file. An object is taken as JSON. */
export async function setupOf(contents, name = "") {
  const bytes = Buffer.from(typeof contents === "string" ? contents : JSON.stringify(contents));
  return setupFromFile(name || "graph", await files.call("read", [{ name, bytes }], {}, ""), defaultSettings());
}

export async function solved(setup) {
  const session = newSession();
  session.open(setup);
  await idle();
  return session;
}

/** `alter` changes the link's record on its way. */
export async function throughLink(session, alter = (record) => record) {
  const data = await packRecord(alter(await recordOf(session.snapshot(), files)));
  return solved(await setupFromLink(parametersOf(`#v=1&data=${data}`), files));
}
