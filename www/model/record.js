// The record of a `Setup` that links and the browser's store share. model/README.md describes it.

import { algorithmInfo, defaultSettings } from "./catalogue.js";
import { keptOwn } from "./own.js";
import { setupFromFile } from "./setup.js";

export const VERSION = 1;

/**
 * @typedef {object} SetupRecord
 * @property {string} title
 * @property {string} file the problem file, with its result if there is one
 * @property {Settings} settings
 * @property {Setup["qaplib"]} [qaplib]
 * @property {number[]} [game]
 * @property {OwnPlacement} [own]
 * @property {number[]} [sketch]
 * @property {number[]} [placement] a result that is not in `file`, as during a game
 * @property {number} [startCost] of that result
 * @property {Score} [score] of that result
 * @property {Setup["boards"]} [boards]
 * @property {AlgorithmName} [setAside]
 */

/** @typedef {import("../workers/remote.js").WorkerCaller} WorkerCaller */

/**
 * @param {unknown} version
 * @param {string} what
 * @param {number} [newest]
 */
export function checkVersion(version, what, newest = VERSION) {
  if (version === newest) return;
  if (typeof version === "number" && version > newest) {
    throw new Error(`${what} has version ${version}, newer than this pinlay reads: update pinlay`);
  }
  throw new Error(`${what} is damaged: it has no version`);
}

/**
 * @param {import("./session.js").Snapshot} snapshot
 * @param {string} file its problem file
 * @returns {SetupRecord}
 */
export function recordWith({ settled, solution }, file) {
  const { project, settings, qaplib, game, own, sketch, stored, startCost, score, boards, setAside } = settled;
  const result = stored && !solution && { placement: [...stored], startCost, score };
  return {
    title: project.title,
    settings,
    qaplib,
    game: game && [...game],
    own,
    sketch: sketch && [...sketch],
    boards,
    setAside,
    file,
    ...result,
  };
}

/**
 * @param {import("./session.js").Snapshot} snapshot
 * @param {WorkerCaller} files
 */
export async function recordOf(snapshot, files) {
  const { problem, qaplib } = snapshot.setup;
  return recordWith(snapshot, await files.call("problemFile", problem, snapshot.solution, qaplib));
}

/**
 * @param {SetupRecord} record
 * @param {Project} project
 * @param {WorkerCaller} files
 * @returns {Promise<Setup>}
 */
export async function setupFromRecord(record, project, files) {
  const { file, settings, qaplib, game, own, sketch, placement, startCost, score, boards, setAside } = record;
  if (typeof file !== "string") throw new Error("it holds no problem");
  const bytes = new TextEncoder().encode(file);
  const reading = await files.call("read", [{ name: "", bytes }], { format: "pinlay" }, "");
  const setup = setupFromFile(project.title, reading, defaultSettings());
  // A record that names no objective was solved by its edges, whatever the default is now.
  const implied = reading.result ? setup.settings : defaultSettings();
  return {
    ...setup,
    project,
    qaplib: qaplib ?? setup.qaplib,
    game: game ? Int32Array.from(game) : setup.game,
    own: keptOwn(own, setup.problem),
    sketch: sketch && Float32Array.from(sketch),
    boards: boards && Object.fromEntries(Object.entries(boards).filter(([, sides]) => Array.isArray(sides))),
    setAside: setAside && algorithmInfo(setAside)?.name,
    // A stored result knows the effort that was spent on it.
    settings: setup.stored ? { ...settings, ...setup.settings } : { ...implied, ...settings },
    ...(placement && { stored: Int32Array.from(placement), startCost, score }),
  };
}
