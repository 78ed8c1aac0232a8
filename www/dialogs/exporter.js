// The Export menu: the result as data, the stage as a picture, the whole story as a handout or a video.

import { fileWorker, session } from "../app.js";
import { algorithmInfo } from "../model/catalogue.js";
import { messageOf } from "../model/errors.js";
import { toldSettings } from "../model/work.js";
import { Surface, tween } from "../views/canvas.js";
import {
  box,
  button,
  choice,
  copyable,
  download,
  element,
  field,
  openDialog,
  paragraph,
  problemBox,
} from "../views/dom.js";
import { goTo } from "../views/player.js";
import { currentNarration } from "../views/side.js";
import { currentStage, on, state, view } from "../views/state.js";

/** @typedef {import("../wasm/pinlay.js").Form} Form */
/** @typedef {Required<import("../wasm/pinlay.js").Figure>} Figure */

/** @type {[label: string, form: Form][]} */
const DATA_FORMS = [
  ["CSV", "csv"],
  ["pinlay JSON", "json"],
  ["DOT", "dot"],
  ["GraphML", "graphml"],
  ["Bookshelf .pl", "pl"],
  ["QAPLIB .sln", "sln"],
];
/** A PNG has this many pixels to each of the picture's own. */
const DENSITY = 2;
/** @type {Figure} */
const WHOLE = { views: ["board", "support"], caption: true };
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
  grid: false,
  moving: false,
  glide: 1,
  trails: false,
  ...parts,
});

/**
 * @param {Form} form
 * @param {View} [parts]
 * @param {Figure} [figure]
 */
export function exported(form, parts, figure) {
  if (!session.scene || session.isStale) throw new Error("the result is not ready yet: try again in a moment");
  return session.scene.export(form, session.work.problem, session.work.qaplib, plainView(parts), figure);
}

/**
 * Paints a figure as large as fits, in the middle of a white ground.
 * @param {CanvasRenderingContext2D} context
 * @param {number} width
 * @param {number} height
 * @param {View} parts
 * @param {Figure} figure
 */
function paintFitted(context, width, height, parts, figure) {
  context.fillStyle = "#fff";
  context.fillRect(0, 0, width, height);
  const size = session.scene?.figureSize(plainView(parts), figure);
  if (!size) return;
  const scale = Math.min(width / size.x, height / size.y);
  context.save();
  context.translate((width - scale * size.x) / 2, (height - scale * size.y) / 2);
  context.scale(scale, scale);
  session.scene?.paintFigure(context, plainView(parts), figure);
  context.restore();
}

/** @param {string} ending */
const pictureName = (ending) => `${baseName()}-${state.place === "solve" ? "picture" : currentStage().id}.${ending}`;

/** @param {Figure} figure */
function savePng(figure) {
  const { x = 0, y = 0 } = session.scene?.figureSize(plainView(), figure) ?? {};
  const canvas = element("canvas", { width: Math.round(x * DENSITY), height: Math.round(y * DENSITY) });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  paintFitted(context, canvas.width, canvas.height, {}, figure);
  canvas.toBlob((blob) => blob && download(pictureName("png"), blob, "image/png"));
}

/**
 * The choice of what a picture holds, with a preview.
 * @param {AbortSignal} signal
 */
function figureChooser(signal) {
  const check = () => element("input", { type: "checkbox", checked: true, onchange: refresh });
  const withBoard = check();
  const withSupport = check();
  const withCaption = check();
  /** @returns {Figure} */
  const figure = () => ({
    views: WHOLE.views.filter((panel) =>
      panel === "board" ? withBoard.checked : withSupport.checked && !withSupport.disabled,
    ),
    caption: withCaption.checked,
  });
  const beats = session.stages.flatMap(({ id, title, beats }) =>
    Array.from(
      { length: beats },
      (_, index) =>
        /** @type {[string, string]} */ ([
          `${id} ${index + 1}`,
          beats > 1 ? `${title}, ${index + 1} of ${beats}` : title,
        ]),
    ),
  );
  const now = `${currentStage().id} ${Math.max(Math.ceil(view().time ?? 1), 1)}`;
  const beat = choice(beats, now, (value) => goTo(value.split(" ")[0], Number(value.split(" ")[1])));
  const preview = Surface.framed("preview", "The picture to be saved", (context, width, height) =>
    paintFitted(context, width, height, {}, figure()),
  );
  function refresh() {
    withSupport.disabled = !currentNarration()?.support;
    if (figure().views.length === 0) withBoard.checked = true;
    preview.invalidate();
  }
  refresh();
  on(["scene", "moment"], refresh, signal);
  signal.addEventListener("abort", () => preview.dispose());
  const parts = box(
    "row",
    field("Board", withBoard),
    field("Supporting view", withSupport),
    field("Caption", withCaption),
  );
  return { figure, frame: preview.frame, nodes: [state.place === "explore" && box("row", field("Beat", beat)), parts] };
}

async function saveTrace() {
  const trace = await fileWorker.call("traceFile", session.work.problem, toldSettings(session.work));
  download(`${baseName()}-trace.json`, trace);
}

/** One page of HTML that prints as it is. */
function saveHandout() {
  const pictures = session.stages.map((_, stage) =>
    exported("svg", { stage, time: Infinity, zoom: 1, pan: { x: 0, y: 0 }, plain: null, tally: null }, WHOLE),
  );
  const { project, settings, game } = session.work;
  const title = element(
    "h1",
    {},
    `${project.title}: ${game ? "placed by hand" : `${settings.algorithm}, seed ${settings.seed}`}`,
  ).outerHTML;
  const style =
    "body{font-family:sans-serif;max-width:40em;margin:auto}" +
    "svg{width:100%;height:auto;margin:1em 0;break-inside:avoid}";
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
  const canvas = element("canvas", { width: VIDEO.width, height: VIDEO.height });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const paint = (/** @type {View} */ parts) =>
    paintFitted(context, VIDEO.width, VIDEO.height, { ...parts, plain: null, tally: null }, WHOLE);
  const recorder = new MediaRecorder(canvas.captureStream(30), { mimeType, videoBitsPerSecond: 4e6 });
  recorder.ondataavailable = ({ data }) =>
    signal.aborted || download(`${baseName()}-stages.${mimeType.split("/")[1]}`, data, mimeType);
  const beats = session.stages.flatMap((info, stage) =>
    Array.from({ length: info.isIdle ? 0 : info.beats }, (_, beat) => ({ stage, beat })),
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
  const chooser = figureChooser(closed.signal);
  const picture = (/** @type {[string, Form]} */ [label, form]) =>
    action(label, () => download(pictureName(form), exported(form, {}, chooser.figure())));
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
  const controls = box(
    "stack",
    element("h3", {}, "A picture"),
    ...chooser.nodes,
    box(
      "row",
      picture(["SVG", "svg"]),
      picture(["TikZ", "tex"]),
      action("PNG", () => savePng(chooser.figure())),
    ),
    heading,
    box("row", ...DATA_FORMS.map(data)),
    session.summary.nets > 0 &&
      paragraph("DOT and GraphML hold each net as its clique; the JSON keeps the nets.", "muted"),
    command.row,
    noCommand,
    element("h3", {}, "Every stage"),
    box(
      "row",
      action("Handout", saveHandout),
      algorithmInfo(toldSettings(session.work).algorithm)?.isFromPaper && action("Trace", saveTrace),
      action("Video", () => progress.hidden && saveVideo(progress, closed.signal)),
      progress,
    ),
    problem,
  );
  const dialog = openDialog("Export", "wide", box("halves", chooser.frame, controls));
  refresh();
  on(["scene", "busy", "moment"], refresh, closed.signal);
  dialog.addEventListener("close", () => closed.abort());
}
