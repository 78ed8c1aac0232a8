// The Export menu: the result as data, the stage as a picture, the whole story as a handout or a video.

import { session } from "../app.js";
import { messageOf } from "../model/errors.js";
import { tween } from "../views/canvas.js";
import { box, button, copyable, download, element, openDialog, paragraph, problemBox } from "../views/dom.js";
import { currentStage, on, view } from "../views/state.js";

/** @typedef {import("../wasm/pinlay.js").Form} Form */

/** @type {[label: string, form: Form][]} */
const DATA_FORMS = [
  ["CSV", "csv"],
  ["pinlay JSON", "json"],
  ["DOT", "dot"],
  ["GraphML", "graphml"],
  ["QAPLIB .sln", "sln"],
];
const POSTER = 800;
const VIDEO = { width: 1280, height: 720, moving: 700, resting: 1100, types: ["video/webm", "video/mp4"] };

export const baseName = () =>
  session.work.project.title.replace(/(\.\w+)+$/, "").replace(/[^\p{L}\p{N}_-]+/gu, "-") || "graph";

/**
 * The view without what only the pointer and the screen add.
 * @param {View} [parts]
 * @returns {View}
 */
const plainView = (parts) => ({
  ...view(),
  theme: "light",
  hover: null,
  marked: [],
  handle: false,
  glide: 1,
  trails: false,
  ...parts,
});

/**
 * @param {Form} form
 * @param {View} [parts]
 */
export function exported(form, parts) {
  if (!session.scene || session.isStale) throw new Error("the result is not ready yet: try again in a moment");
  return session.scene.export(form, session.work.problem, session.work.qaplib, plainView(parts));
}

/**
 * @param {number} width
 * @param {number} height
 * @param {number} density
 */
function poster(width, height, density) {
  const canvas = element("canvas", { width: width * density, height: height * density });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.scale(density, density);
  return {
    canvas,
    paint: (/** @type {View} */ parts) => session.scene?.paint(context, "poster", plainView(parts), width, height),
  };
}

function savePng() {
  const { canvas, paint } = poster(POSTER, POSTER, 2);
  paint({});
  canvas.toBlob((blob) => blob && download(`${baseName()}-${currentStage().id}.png`, blob, "image/png"));
}

/** One page of HTML, two stages to a row, that prints as it is. */
function saveHandout() {
  const pictures = session.stages.map((_, stage) =>
    exported("svg", { stage, time: Infinity, zoom: 1, pan: { x: 0, y: 0 } }),
  );
  const { project, settings, game } = session.work;
  const title = element(
    "h1",
    {},
    `${project.title}: ${game ? "placed by hand" : `${settings.algorithm}, seed ${settings.seed}`}`,
  ).outerHTML;
  const style =
    "body{font-family:sans-serif;max-width:60em;margin:auto}svg{width:48%;height:auto;margin:1%;break-inside:avoid}";
  const head = `<!doctype html><meta charset="utf-8"><title>pinlay handout</title><style>${style}</style>`;
  download(`${baseName()}-handout.html`, head + title + pictures.join(""), "text/html");
}

/**
 * Records the story in real time.
 * @param {HTMLProgressElement} progress
 * @param {AbortSignal} signal
 */
async function saveVideo(progress, signal) {
  const mimeType = VIDEO.types.find((type) => globalThis.MediaRecorder?.isTypeSupported(type));
  if (!mimeType) throw new Error("this browser cannot record video");
  const { canvas, paint } = poster(VIDEO.width, VIDEO.height, 1);
  const recorder = new MediaRecorder(canvas.captureStream(30), { mimeType, videoBitsPerSecond: 4e6 });
  recorder.ondataavailable = ({ data }) =>
    signal.aborted || download(`${baseName()}-stages.${mimeType.split("/")[1]}`, data, mimeType);
  const beats = session.stages.flatMap((info, stage) =>
    Array.from({ length: info.beats }, (_, beat) => ({ stage, beat })),
  );
  Object.assign(progress, { hidden: false, max: beats.length, value: 0 });
  recorder.start();
  const length = VIDEO.moving + VIDEO.resting;
  for (const { stage, beat } of beats) {
    await tween(
      length,
      (share) => paint({ stage, time: beat + Math.min(Math.max((share * length) / VIDEO.moving, 0.001), 1) }),
      signal,
    );
    progress.value += 1;
  }
  recorder.stop();
  progress.hidden = true;
}

const credit = () => (session.isStale ? undefined : session.scene?.credit(view()));

/**
 * Names the maker, so that it never takes the name of the file that the graph came from.
 * @param {Form} form
 */
const resultName = (form) => `${baseName()}-${credit()?.maker}.${form}`;

/**
 * Saves the result of the stage in view.
 * @param {Form} form
 */
export const saveResult = (form) => download(resultName(form), exported(form));

export function showExporter() {
  const problem = problemBox();
  const closed = new AbortController();
  const progress = element("progress", { hidden: true, "aria-label": "Recording" });
  const action = (/** @type {string} */ label, /** @type {() => unknown} */ save) =>
    button(label, () => {
      problem.textContent = "";
      Promise.resolve()
        .then(save)
        .catch((error) => (problem.textContent = `${messageOf(error)}.`));
    });
  const data = (/** @type {[string, Form]} */ [label, form]) => action(label, () => saveResult(form));
  const picture = (/** @type {[string, Form]} */ [label, form]) =>
    action(label, () => download(`${baseName()}-${currentStage().id}.${form}`, exported(form)));
  const heading = element("h3");
  const command = copyable("Command line", "");
  const noCommand = paragraph("", "muted");
  const refresh = () => {
    const { maker = "not ready yet", flags } = credit() ?? {};
    heading.textContent = `The result: ${maker === "hand" ? "placed by hand" : maker}`;
    command.input.value = flags ? `pinlay solve ${resultName("json")} ${flags}` : "";
    command.row.hidden = !flags;
    noCommand.textContent =
      credit() && !flags ? "No command repeats this placement, but the pinlay JSON keeps it." : "";
  };
  const dialog = openDialog(
    "Export",
    "",
    heading,
    box("row", ...DATA_FORMS.map(data)),
    element("h3", {}, `This stage: ${currentStage().title}`),
    box("row", picture(["SVG", "svg"]), picture(["TikZ", "tex"]), action("PNG", savePng)),
    element("h3", {}, "Every stage"),
    box(
      "row",
      action("Handout", saveHandout),
      action("Video", () => progress.hidden && saveVideo(progress, closed.signal)),
      progress,
    ),
    problem,
    element("h3", {}, "The same run from a terminal"),
    command.row,
    noCommand,
  );
  refresh();
  on(["scene", "busy", "moment"], refresh, closed.signal);
  dialog.addEventListener("close", () => closed.abort());
}
