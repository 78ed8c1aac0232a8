// The record of a `Work` that links and the browser's store share. docs/formats.md describes it.

import { defaultSettings } from "./catalogue.js";
import { workFromFile } from "./work.js";

export const VERSION = 1;

/**
 * @typedef {object} WorkRecord
 * @property {string} title
 * @property {string} file the problem file, with its result if there is one
 * @property {Settings} settings
 * @property {Work["qaplib"]} [qaplib]
 * @property {number[]} [game]
 */

/** @typedef {import("../workers/remote.js").Caller} Caller */

/**
 * @param {unknown} version
 * @param {string} what
 */
export function checkVersion(version, what) {
  if (version === VERSION) return;
  if (typeof version === "number" && version > VERSION) {
    throw new Error(`${what} has version ${version}, newer than this pinlay reads: update pinlay`);
  }
  throw new Error(`${what} is damaged: it has no version`);
}

/**
 * The work in hand, with its result.
 * @param {import("./session.js").Session} session
 * @param {Caller} files
 * @returns {Promise<WorkRecord>}
 */
export async function recordOf(session, files) {
  const { title, problem, settings, qaplib, game } = session.work;
  const solution = session.isStale || game ? undefined : session.scene?.solution();
  const file = await files.call("problemFile", problem, solution);
  return { title, settings, qaplib, game: game && [...game], file };
}

/**
 * @param {WorkRecord} record
 * @param {Caller} files
 * @returns {Promise<Work>}
 */
export async function workFromRecord({ title, file, settings, qaplib, game }, files) {
  if (typeof file !== "string") throw new Error("it holds no problem");
  const bytes = new TextEncoder().encode(file);
  const reading = await files.call("read", [{ name: "", bytes }], { format: "pinlay" }, "");
  const work = workFromFile(String(title ?? "graph"), reading, defaultSettings());
  return {
    ...work,
    qaplib,
    game: game && Int32Array.from(game),
    // A stored result knows the effort that was spent on it.
    settings: work.stored ? { ...settings, ...work.settings } : { ...work.settings, ...settings },
  };
}
