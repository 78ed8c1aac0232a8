// Opening a trace, or a file of some of its steps.

import { summary } from "../wasm/pinlay.js";
import { algorithmInfo, catalogue, defaultSettings, narratedAlgorithm } from "./catalogue.js";
import { revised, withoutBlanks, setupFromFile } from "./setup.js";

/**
 * The setup that plays a file's steps: on the problem that it carries, or else on the one in hand.
 * It is run once here, so that a step that is not valid is refused before anything is replaced.
 * @param {InputFile} file
 * @param {Setup} inHand
 * @param {import("../workers/remote.js").WorkerCaller} files
 * @returns {Promise<{setup: Setup, notices: string[]} | undefined>} nothing, if the file is no trace
 */
export async function setupFromTrace(file, inHand, files) {
  const { seed, epsilon, rows } = inHand.settings;
  const told = inHand.problem.length > 0 ? narratedAlgorithm(inHand.settings.algorithm, summary(inHand.problem)) : "";
  const algorithm = told && algorithmInfo(told)?.isFromPaper ? told : catalogue().paperOnBoard;
  const trace = await files.call("readTrace", file.name, file.bytes, { algorithm, seed, epsilon, rows });
  if (!trace) return undefined;

  const base = trace.hasProblem
    ? setupFromFile(file.name || "trace", await files.call("read", [file], {}, ""), defaultSettings())
    : inHand;
  const settings = { ...defaultSettings(), ...withoutBlanks({ ...trace.settings, redraw: null, chosen: null }) };
  const setup = { ...revised(base, {}), settings: /** @type {Settings} */ (settings) };
  await files.call("traceFile", setup.problem, setup.settings);
  return { setup, notices: trace.notices };
}
