// Links, and the record that links and the browser's store share. docs/formats.md describes both.

import { example } from "../wasm/pinlay.js";
import { clerk } from "./engine.js";
import { goTo } from "./player.js";
import { DEFAULT_SETTINGS, currentStage, setView, state } from "./state.js";
import { appeared, open, workFrom } from "./work.js";

export const VERSION = 1;
/** Longer links are cut short by mail and chat programs. */
export const LONGEST_LINK = 32_000;
const MOST_UNPACKED_BYTES = 64e6;

/** @typedef {{title: string, file: string, settings: Settings, qaplib?: unknown, game?: number[]}} Record1 */

/** @param {unknown} version @param {string} what */
export function checkVersion(version, what) {
  if (version === VERSION) return;
  const isNewer = typeof version === "number" && version > VERSION;
  throw new Error(isNewer ? `${what} has version ${version}, newer than this pinlay reads: update pinlay` : `${what} is damaged: it has no version`);
}

/** The work in hand with its result, which is what a link or the store keeps. @returns {Promise<Record1>} */
export async function record() {
  const { title, problem, settings, qaplib, game } = state.work;
  const solution = state.isStale || game ? undefined : state.scene?.solution();
  return { title, settings, qaplib, game: game && [...game], file: await clerk.call("problemFile", problem, solution) };
}

/** @param {Record1} record @returns {Promise<Work>} */
export async function workOf({ title, file, settings, qaplib, game }) {
  if (typeof file !== "string") throw new Error("it holds no problem");
  const reading = await clerk.call("read", [{ name: "", bytes: new TextEncoder().encode(file) }], { format: "pinlay" }, "");
  const work = workFrom(String(title ?? "graph"), reading);
  return { ...work, qaplib, game: game && Int32Array.from(game), settings: { ...work.settings, ...settings, ...(work.stored && work.settings) } };
}

/** The stage, the selection and the camera. */
export function viewParameters() {
  const { selection, zoom, pan, rotation } = state.view;
  const entries = {
    v: VERSION,
    stage: currentStage().id,
    beat: state.time < currentStage().beats && Math.ceil(state.time),
    select: selection && `${selection.kind}:${selection.index}`,
    camera: (zoom !== 1 || pan.x || pan.y) && [zoom, pan.x, pan.y].map((value) => +value.toFixed(5)).join(),
    turn: rotation?.toFixed(3),
  };
  return new URLSearchParams(Object.entries(entries).flatMap(([key, value]) => (value ? [[key, String(value)]] : [])));
}

/** @param {URLSearchParams} parameters */
export function applyView(parameters) {
  const numbers = (/** @type {string} */ key) => (parameters.get(key) ?? "").split(",").map(parseFloat).filter(Number.isFinite);
  const [[zoom = 1, x = 0, y = 0], [beat], [rotation = null]] = [numbers("camera"), numbers("beat"), numbers("turn")];
  const [, kind, index] = /^(vertex|edge|run):(\d{1,9})$/.exec(parameters.get("select") ?? "") ?? [];
  const selection = kind ? /** @type {Focus} */ ({ kind, index: Number(index) }) : null;
  setView({ zoom: zoom > 0 ? zoom : 1, pan: { x, y }, rotation, selection });
  goTo(parameters.get("stage") ?? "best", beat);
}

/** The fragment of a link to the work in hand, less its `#`. */
export async function fragment() {
  const packed = new Blob([JSON.stringify(await record())]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `${viewParameters()}&data=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** @param {string} data @returns {Promise<Record1>} */
async function unpack(data) {
  let size = 0;
  const capped = new TransformStream({
    transform: (chunk, stream) => ((size += chunk.length) > MOST_UNPACKED_BYTES ? stream.error() : stream.enqueue(chunk)),
  });
  try {
    const bytes = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
    const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(capped).pipeThrough(new TextDecoderStream()).getReader();
    let text = "";
    for (let part = await reader.read(); !part.done; part = await reader.read()) text += part.value;
    return JSON.parse(text);
  } catch {
    throw new Error("it is damaged, perhaps cut short");
  }
}

/** The example last opened by a link, so that a lesson's steps through it need no rerun. */
let linked = { key: "", problem: new Uint8Array(), settings: DEFAULT_SETTINGS };

/** @param {string} name @param {URLSearchParams} parameters @returns {Work} */
function exampleWork(name, parameters) {
  const given = ["algorithm", "rows", "seed", "epsilon"].flatMap((key, index) => {
    const value = parameters.get(key);
    return value === null ? [] : [[key, index < 2 ? value : Number(value)]];
  });
  const key = JSON.stringify([name, given]);
  if (key !== linked.key) linked = { key, problem: new Uint8Array(example(name, {})), settings: { ...DEFAULT_SETTINGS, ...Object.fromEntries(given) } };
  return { title: name, problem: linked.problem, settings: linked.settings };
}

/** Opens the work that a link names. If it fails, nothing has changed. @param {URLSearchParams} parameters */
export async function openLink(parameters) {
  const [data, name] = [parameters.get("data"), parameters.get("example")];
  checkVersion(Number(parameters.get("v")), "it");
  if (data === null && name === null) throw new Error("it is damaged: it names no problem");
  const work = data === null ? exampleWork(name ?? "", parameters) : await workOf(await unpack(data));
  if (work.problem !== state.work.problem || work.settings !== state.work.settings || state.work.game) open(work);
  applyView(parameters);
  await appeared();
}
