// The Export menu: the result as data, the stage as a picture, the whole story as a handout or a video.

import { algorithmInfo } from "../model/catalogue.js";
import { messageOf } from "../model/errors.js";
import { restSeconds } from "../model/pacing.js";
import { narratedSettings } from "../model/setup.js";
import { framedCanvas, tween } from "../views/canvas.js";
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
import { SceneCanvas } from "../views/scene-canvas.js";

/** @typedef {Required<import("../wasm/pinlay.js").PictureContents>} PictureContents */

/** @type {[label: string, form: string][]} */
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
/** @type {PictureContents} */
const WHOLE = { views: ["board", "support"], caption: true };
const VIDEO = { width: 1280, height: 720, types: ["video/webm", "video/mp4"] };

/** @param {PageParts<"session">} page */
export const baseName = ({ session }) =>
  session.setup.project.title.replace(/(\.\w+)+$/, "").replace(/[^\p{L}\p{N}_-]+/gu, "-") || "graph";

/**
 * The view without what only the pointer and the screen add.
 * @param {PageParts<"viewer">} page
 * @param {View} [parts]
 * @returns {View}
 */
const plainView = ({ viewer }, parts) => ({
  ...viewer.fullView(),
  theme: "light",
  hover: null,
  marked: [],
  handle: false,
  grid: false,
  moving: false,
  glide: 1,
  ...parts,
});

/**
 * @param {PageParts<"session" | "viewer">} page
 * @param {string} form
 * @param {View} [parts]
 * @param {PictureContents} [contents]
 */
export function exported(page, form, parts, contents) {
  const { session } = page;
  if (!session.scene || session.isStale) throw new Error("the result is not ready yet: try again in a moment");
  return session.scene.export(form, session.setup.problem, session.setup.qaplib, plainView(page, parts), contents);
}

/**
 * Paints a picture as large as fits, in the middle of a white ground.
 * @param {import("../wasm/pinlay.js").Scene | undefined} scene
 * @param {CanvasRenderingContext2D} context
 * @param {View} view
 * @param {number} width
 * @param {number} height
 * @param {PictureContents} contents
 */
function paintFitted(scene, context, view, width, height, contents) {
  context.fillStyle = "#fff";
  context.fillRect(0, 0, width, height);
  if (!scene) return;
  const size = scene.pictureSize(view, contents);
  const scale = Math.min(width / size.x, height / size.y);
  context.save();
  context.translate((width - scale * size.x) / 2, (height - scale * size.y) / 2);
  context.scale(scale, scale);
  scene.paintPicture(context, view, contents);
  context.restore();
}

/**
 * @param {PageParts<"session" | "viewer">} page
 * @param {string} ending
 */
const pictureName = (page, ending) =>
  `${baseName(page)}-${page.viewer.place === "solve" ? "picture" : page.viewer.currentStage().id}.${ending}`;

/**
 * @param {PageParts<"session" | "viewer">} page
 * @param {PictureContents} contents
 */
function savePng(page, contents) {
  const { session } = page;
  const { x = 0, y = 0 } = session.scene?.pictureSize(plainView(page), contents) ?? {};
  const canvas = element("canvas", { width: Math.round(x * DENSITY), height: Math.round(y * DENSITY) });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  paintFitted(session.scene, context, plainView(page), canvas.width, canvas.height, contents);
  // Chrome runs toBlob only when it thinks itself idle, which can be seven seconds later.
  const [, base64] = canvas.toDataURL().split(",");
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  download(pictureName(page, "png"), bytes, "image/png");
}

/**
 * The choice of what a picture holds, with a preview.
 * @param {PageParts<"session" | "viewer" | "player">} page
 * @param {AbortSignal} signal
 */
function contentsChooser(page, signal) {
  const { session, viewer, player } = page;
  const check = () => element("input", { type: "checkbox", checked: true, onchange: refresh });
  const withBoard = check();
  const withSupport = check();
  const withCaption = check();
  /** @returns {PictureContents} */
  const contents = () => ({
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
  const now = `${viewer.currentStage().id} ${Math.max(Math.ceil(viewer.fullView().time ?? 1), 1)}`;
  const beat = choice(beats, now, (value) => player.goTo(value.split(" ")[0], Number(value.split(" ")[1])));
  const preview = new SceneCanvas(viewer, framedCanvas("preview", "The picture to be saved"), {
    scene: () => session.scene,
    view: () => plainView(page),
    painter: (scene, context, view, width, height) => paintFitted(scene, context, view, width, height, contents()),
  });
  function refresh() {
    withSupport.disabled = !viewer.narration?.support;
    if (contents().views.length === 0) withBoard.checked = true;
    preview.invalidate();
  }
  refresh();
  viewer.on(["scene", "moment"], refresh, signal);
  signal.addEventListener("abort", () => preview.dispose());
  const parts = box("row", field("Board", withBoard), field("Chart", withSupport), field("Caption", withCaption));
  return {
    contents,
    frame: preview.frame,
    nodes: [viewer.place === "explore" && box("row", field("Beat", beat)), parts],
  };
}

/** @param {PageParts<"session" | "workers">} page */
async function saveTrace(page) {
  const { session, workers } = page;
  const trace = await workers.files.call("traceFile", session.setup.problem, session.setup.settings);
  download(`${baseName(page)}-trace.json`, trace);
}

/**
 * One page of HTML that prints as it is.
 * @param {PageParts<"session" | "viewer">} page
 */
function saveHandout(page) {
  const { session } = page;
  const pictures = session.stages.map((_, stage) =>
    exported(page, "svg", { stage, time: Infinity, zoom: 1, pan: { x: 0, y: 0 }, plain: null, tally: null }, WHOLE),
  );
  const { project, settings, game } = session.setup;
  const title = element(
    "h1",
    {},
    `${project.title}: ${game ? "placed by hand" : `${settings.algorithm}, seed ${settings.seed}`}`,
  ).outerHTML;
  const style =
    "body{font-family:sans-serif;max-width:40em;margin:auto}" +
    "svg{width:100%;height:auto;margin:1em 0;break-inside:avoid}";
  const head = `<!doctype html><meta charset="utf-8"><title>pinlay handout</title><style>${style}</style>`;
  download(`${baseName(page)}-handout.html`, head + title + pictures.join(""), "text/html");
}

/**
 * Records the story in real time, at the pace of Play.
 * @param {PageParts<"session" | "viewer" | "player">} page
 * @param {HTMLProgressElement} progress
 * @param {AbortSignal} signal
 */
async function saveVideo(page, progress, signal) {
  const { session, player } = page;
  const mimeType = VIDEO.types.find((type) => globalThis.MediaRecorder?.isTypeSupported(type));
  if (!mimeType) throw new Error("this browser cannot record video");
  const canvas = element("canvas", { width: VIDEO.width, height: VIDEO.height });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  /** @type {(stage: number, time: number) => View} */
  const viewAt = (stage, time) => plainView(page, { stage, time, plain: null, tally: null });
  const paint = (/** @type {View} */ view) =>
    paintFitted(session.scene, context, view, VIDEO.width, VIDEO.height, WHOLE);
  const recorder = new MediaRecorder(canvas.captureStream(30), { mimeType, videoBitsPerSecond: 4e6 });
  recorder.ondataavailable = ({ data }) =>
    signal.aborted || download(`${baseName(page)}-stages.${mimeType.split("/")[1]}`, data, mimeType);
  const beats = session.stages.flatMap((info, stage) =>
    info.isIdle ? [] : info.seconds.map((seconds, beat) => ({ stage, beat, seconds })),
  );
  Object.assign(progress, { hidden: false, max: beats.length, value: 0 });
  recorder.start();
  for (const { stage, beat, seconds } of beats) {
    const end = viewAt(stage, beat + 1);
    const rest = restSeconds(session.scene?.narrate(end).caption ?? "", seconds);
    await tween(
      (1000 * seconds) / player.speed,
      (share) => paint(viewAt(stage, beat + Math.max(share, 0.001))),
      signal,
    );
    // A recorder takes frames only from a canvas that is being drawn on.
    await tween((1000 * rest) / player.speed, () => context.drawImage(canvas, 0, 0), signal);
    progress.value += 1;
  }
  recorder.stop();
  progress.hidden = true;
}

/** @param {PageParts<"session" | "viewer">} page */
const credit = ({ session, viewer }) => (session.isStale ? undefined : session.scene?.credit(viewer.fullView()));

/**
 * Names the maker, so that it never takes the name of the file that the graph came from.
 * @param {PageParts<"session" | "viewer">} page
 * @param {string} form
 */
const resultName = (page, form) => `${baseName(page)}-${credit(page)?.maker}.${form}`;

/**
 * Saves the result of the stage in view.
 * @param {PageParts<"session" | "viewer">} page
 * @param {string} form
 */
export const saveResult = (page, form) => download(resultName(page, form), exported(page, form));

/** @param {PageParts<"session" | "workers" | "viewer" | "player">} page */
export function showExporter(page) {
  const { session, viewer } = page;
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
  const data = (/** @type {[string, string]} */ [label, form]) => action(label, () => saveResult(page, form));
  const chooser = contentsChooser(page, closed.signal);
  const picture = (/** @type {[string, string]} */ [label, form]) =>
    action(label, () => download(pictureName(page, form), exported(page, form, {}, chooser.contents())));
  const heading = element("h3");
  const command = copyable("Command line", "");
  const noCommand = paragraph("", "muted");
  const refresh = () => {
    const { maker = "not ready yet", flags } = credit(page) ?? {};
    heading.textContent = `The result: ${maker === "hand" ? "placed by hand" : maker}`;
    command.input.value = flags ? `pinlay solve ${resultName(page, "json")} ${flags}` : "";
    command.row.hidden = !flags;
    noCommand.textContent =
      credit(page) && !flags ? "No command is sure to repeat this placement, but the pinlay JSON keeps it." : "";
  };
  const controls = box(
    "stack",
    element("h3", {}, "A picture"),
    ...chooser.nodes,
    box(
      "row",
      picture(["SVG", "svg"]),
      picture(["TikZ", "tex"]),
      action("PNG", () => savePng(page, chooser.contents())),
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
      action("Handout", () => saveHandout(page)),
      algorithmInfo(narratedSettings(session.setup).algorithm)?.isFromPaper && action("Trace", () => saveTrace(page)),
      action("Video", () => progress.hidden && saveVideo(page, progress, closed.signal)),
      progress,
    ),
    problem,
  );
  const dialog = openDialog("Export", "wide", box("halves", chooser.frame, controls));
  refresh();
  viewer.on(["scene", "busy", "moment"], refresh, closed.signal);
  dialog.addEventListener("close", () => closed.abort());
}
