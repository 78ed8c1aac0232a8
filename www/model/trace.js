// Opening a trace, or a file of some of its steps.

import { summary } from "../wasm/pinlay.js";
import { algorithmInfo, catalogue, defaultSettings, toldAlgorithm } from "./catalogue.js";
import { revised, withoutBlanks, workFromFile } from "./work.js";

/**
 * The work that plays a file's steps: on the problem that it carries, or else on the one in hand.
 * It is run once here, so that a step that is not valid is refused before anything is replaced.
 * @param {InputFile} file
 * @param {Work} inHand
 * @param {import("../workers/remote.js").Caller} files
 * @returns {Promise<{work: Work, notices: string[]} | undefined>} nothing, if the file is no trace
 */
export async function workFromTrace(file, inHand, files) {
  const { seed, epsilon, rows } = inHand.settings;
  const told = inHand.problem.length > 0 ? toldAlgorithm(inHand.settings.algorithm, summary(inHand.problem)) : "";
  const algorithm = told && algorithmInfo(told)?.isFromPaper ? told : catalogue().paperOnBoard;
  const trace = await files.call("readTrace", file.name, file.bytes, { algorithm, seed, epsilon, rows });
  if (!trace) return undefined;

  const base = trace.hasProblem
    ? workFromFile(file.name || "trace", await files.call("read", [file], {}, ""), defaultSettings())
    : inHand;
  const settings = { ...defaultSettings(), ...withoutBlanks({ ...trace.settings, redraw: null, chosen: null }) };
  const work = { ...revised(base, {}), settings: /** @type {Settings} */ (settings) };
  await files.call("traceFile", work.problem, work.settings);
  return { work, notices: trace.notices };
}
