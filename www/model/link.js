// The parts of a link: the setup that it names, and where it looks. docs/reference/formats.md describes them.

import { catalogue } from "./catalogue.js";
import { fromDifferences, toDifferences } from "./differences.js";
import { VERSION, checkVersion, setupFromRecord } from "./record.js";
import { visitProject, withoutBlanks, setupFromExample } from "./setup.js";

/** Longer links are cut short by mail and chat programs. */
export const MAX_LINK_LENGTH = 32_000;
/** Room for the rest of a link, beside its data. */
const VIEWPOINT_LENGTH = 1000;
/** A link that is this many times too long is not worth the time that differences take. */
const MAX_SHORTENING = 8;
const MAX_UNPACKED_BYTES = 64e6;

/**
 * Where the viewer is: the stage, the selection and the camera.
 * @typedef {object} Viewpoint
 * @property {string} stage
 * @property {Place} place
 * @property {Look} look
 * @property {import("../wasm/pinlay.js").Beat} [beat] by default, the stage's end
 * @property {Focus | null} selection
 * @property {number} zoom
 * @property {Point} pan
 * @property {number | null} rotation
 */

/** @param {string} link a whole address, or just its fragment */
export const parametersOf = (link) => new URLSearchParams(link.slice(link.indexOf("#") + 1));

/** @param {string} link */
export const isLearnLink = (link) => parametersOf(link).has("learn") || parametersOf(link).has("lesson");

/**
 * The exhibit that a link names, if it names one.
 * @param {URLSearchParams} parameters
 */
export function linkedExhibit(parameters) {
  const name = parameters.get("exhibit");
  if (name === null) return undefined;
  checkVersion(Number(parameters.get("v")), "it");
  return { name, pose: Math.abs(Math.trunc(Number(parameters.get("pose")))) || 0 };
}

/**
 * Whether the text is one of our links, or its fragment, and nothing else.
 * @param {string} text
 */
export const isLink = (text) => /^\s*(?:(?:https?|file):[^\s#]*)?#(?:\S*&)?v=\d+&\S+\s*$/.test(text);

/**
 * Whether the text is a lesson of any version.
 * @param {string} text
 */
export const isLesson = (text) =>
  /^\s*(---\s(.*\r?\n)*?[ \t]*pinlay_lesson\s*:|\{[^]*"pinlay_lesson"\s*:)/.test(text.slice(0, 1e6));

/**
 * A link's fragment in one spelling, whatever the browser has escaped; "" if it has none.
 * @param {string} link
 */
export function normalLink(link) {
  const parameters = String(parametersOf(link));
  return parameters && `#${parameters}`;
}

/** @param {Viewpoint} viewpoint */
export function writeViewpoint({ place, look, stage, beat, selection, zoom, pan, rotation }) {
  const parameters = new URLSearchParams({ v: String(VERSION), stage });
  if (beat && "id" in beat) parameters.set("at", beat.id);
  if (selection) parameters.set("select", `${selection.kind}:${selection.index}`);
  if (zoom !== 1 || pan.x || pan.y) {
    parameters.set("camera", [zoom, pan.x, pan.y].map((value) => Number(value.toFixed(5))).join());
  }
  if (rotation !== null) parameters.set("turn", rotation.toFixed(3));
  if (place !== "explore") parameters.set("place", place);
  if (!look.edges) parameters.set("edges", "0");
  if (look.colouring) parameters.set("colour", look.colouring);
  return parameters;
}

/**
 * Release 2 wrote a number in `at`, and release 1 a number in `beat`.
 * @param {URLSearchParams} parameters
 * @returns {Viewpoint["beat"]}
 */
function readBeat(parameters) {
  const at = parameters.get("at") ?? "";
  const release2 = parseFloat(at);
  const release1 = parseFloat(parameters.get("beat") ?? "");
  if (Number.isFinite(release2)) return { release2 };
  if (at) return { id: at };
  return Number.isFinite(release1) ? { release1 } : undefined;
}

/**
 * Whatever is missing or malformed takes its default.
 * @param {URLSearchParams} parameters
 * @returns {Viewpoint}
 */
export function readViewpoint(parameters) {
  /** @param {string} key */
  const numbers = (key) => (parameters.get(key) ?? "").split(",").map(parseFloat).filter(Number.isFinite);
  const [zoom = 1, x = 0, y = 0] = numbers("camera");
  const [, kind, index] = /^(vertex|edge|net|run):(\d{1,9})$/.exec(parameters.get("select") ?? "") ?? [];
  return {
    stage: parameters.get("stage") ?? "best",
    place: parameters.get("place") === "solve" ? "solve" : "explore",
    look: {
      edges: parameters.get("edges") !== "0",
      colouring: catalogue().colourings.find((name) => name === parameters.get("colour")),
    },
    beat: readBeat(parameters),
    selection: kind ? /** @type {Focus} */ ({ kind, index: Number(index) }) : null,
    zoom: zoom > 0 ? zoom : 1,
    pan: { x, y },
    rotation: numbers("turn")[0] ?? null,
  };
}

/**
 * As deflated JSON, in the base64 that suits an address.
 * @param {object} record
 */
export async function packRecord(record) {
  const deflated = new Blob([JSON.stringify(record)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/**
 * A link's `data`. One that would be too long has its file as differences, which earlier releases cannot read.
 * @param {import("./record.js").SetupRecord} record
 */
export async function linkData(record) {
  const data = await packRecord(record);
  if (data.length <= MAX_LINK_LENGTH - VIEWPOINT_LENGTH || data.length > MAX_SHORTENING * MAX_LINK_LENGTH) return data;
  const shorter = await packRecord({ ...record, file: toDifferences(record.file) });
  return shorter.length < data.length ? shorter : data;
}

/**
 * @param {string} data
 * @returns {Promise<import("./record.js").SetupRecord>}
 */
export async function unpackRecord(data) {
  try {
    const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (letter) => letter.charCodeAt(0));
    const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
    const decoder = new TextDecoder();
    let text = "";
    let size = 0;
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      size += part.value.length;
      if (size > MAX_UNPACKED_BYTES) throw new RangeError();
      text += decoder.decode(part.value, { stream: true });
    }
    return JSON.parse(text);
  } catch {
    throw new Error("it is damaged, perhaps cut short");
  }
}

/**
 * Rust checks the settings when it runs them.
 * @param {string} name
 * @param {URLSearchParams} parameters
 */
function linkedExample(name, parameters) {
  /** @param {string} key */
  const number = (key) => (parameters.has(key) ? Number(parameters.get(key)) : undefined);
  const settings = withoutBlanks({
    algorithm: parameters.get("algorithm"),
    objective: parameters.get("objective"),
    rows: parameters.get("rows"),
    without: parameters.get("without")?.split(","),
    seed: number("seed"),
    epsilon: number("epsilon"),
  });
  const setup = setupFromExample(name, /** @type {GivenSettings} */ (settings));
  return { ...setup, project: visitProject(name, `#${parameters}`) };
}

/**
 * @param {URLSearchParams} parameters
 * @param {import("../workers/remote.js").WorkerCaller} files
 * @returns {Promise<Setup>}
 */
export async function setupFromLink(parameters, files) {
  checkVersion(Number(parameters.get("v")), "it");
  const data = parameters.get("data");
  if (data !== null) {
    const record = await unpackRecord(data);
    const { file } = /** @type {{file: string | import("./differences.js").Differences}} */ (record);
    if (file && typeof file === "object") record.file = fromDifferences(file);
    return setupFromRecord(record, visitProject(String(record.title ?? "graph"), `#${parameters}`), files);
  }
  const name = parameters.get("example");
  if (name !== null) return linkedExample(name, parameters);
  throw new Error("it is damaged: it names no problem");
}
