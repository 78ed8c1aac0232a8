// The top bar and the tool strip.

import { freshSeed } from "../wasm/pinlay.js";
import { session } from "../app.js";
import { centreOn, fit, moveCamera } from "../board/camera.js";
import { chooseVertex } from "../board/edits.js";
import { cancelGesture } from "../board/pointer.js";
import { showCompare } from "../dialogs/compare.js";
import { showExporter } from "../dialogs/exporter.js";
import { showGallery } from "../dialogs/gallery.js";
import { showImporter } from "../dialogs/importer.js";
import { showLessons } from "../dialogs/lessons.js";
import { showLibrary } from "../dialogs/library.js";
import { showSettings } from "../dialogs/settings.js";
import { showQr, showShare } from "../dialogs/share.js";
import { algorithmInfo, catalogue } from "../model/catalogue.js";
import { byId, element, fill } from "./dom.js";
import { showChallenge } from "./game.js";
import { complain, notify } from "./notice.js";
import { present } from "./present.js";
import { saver } from "./saving.js";
import { changed, on, setView, state } from "./state.js";

export const reseed = () => session.revise({ seed: freshSeed(), redraw: undefined });
const isZoomed = () => state.view.zoom !== 1 || state.view.pan.x !== 0 || state.view.pan.y !== 0;

export function findVertex() {
  chooseVertex("Find a vertex", (index) => {
    setView({ selection: { kind: "vertex", index } });
    centreOn(index);
  });
}

/**
 * What each button does, by its id.
 * @type {Record<string, () => unknown>}
 */
const ACTIONS = {
  examples: showGallery,
  open: () => showImporter(),
  library: showLibrary,
  lessons: showLessons,
  dice: reseed,
  compare: showCompare,
  challenge: showChallenge,
  share: showShare,
  export: showExporter,
  present: () => present(true),
  settings: showSettings,
  undo: () => session.undo(),
  redo: () => session.redo(),
  find: findVertex,
  zoom: () => (isZoomed() ? fit() : moveCamera({ factor: 2 })),
  rotate: () => setView({ rotation: state.view.rotation == null ? 0.55 : null }),
  qr: showQr,
  leave: () => present(false),
};

/**
 * @param {string} attribute
 * @param {() => string | undefined} current
 * @param {(value: string) => void} choose
 */
function radioButtons(attribute, current, choose) {
  const buttons = [...document.querySelectorAll(`button[${attribute}]`)];
  const refresh = () =>
    buttons.forEach((button) => (button.ariaPressed = String(button.getAttribute(attribute) === current())));
  buttons.forEach((button) =>
    button.addEventListener("click", () => {
      choose(button.getAttribute(attribute) ?? "");
      refresh();
    }),
  );
  refresh();
}

/** The paper's algorithms stand together, between the search and the baseline. */
function algorithmOptions() {
  const options = (/** @type {(info: import("../wasm/pinlay.js").AlgorithmInfo) => boolean} */ isWanted) =>
    catalogue()
      .algorithms.filter(isWanted)
      .map(({ name, label }) => element("option", { title: label }, name));
  return [
    ...options((info) => info.searches),
    element("optgroup", { label: "The paper's" }, ...options((info) => info.isFromPaper)),
    ...options((info) => !info.searches && !info.isFromPaper),
  ];
}

export function startControls() {
  for (const [id, act] of Object.entries(ACTIONS)) {
    byId(id).onclick = () => {
      byId("menu").togglePopover(false);
      (async () => act())().catch(complain);
    };
  }
  radioButtons(
    "data-panel",
    () => document.body.dataset.panel,
    (panel) => (document.body.dataset.panel = panel),
  );
  radioButtons(
    "data-tool",
    () => state.tool,
    (tool) => {
      state.tool = /** @type {Tool} */ (tool);
      cancelGesture();
      changed("mode");
    },
  );

  const algorithm = byId("algorithm", HTMLSelectElement);
  const seed = byId("seed", HTMLInputElement);
  const epsilon = byId("epsilon", HTMLInputElement);
  fill(algorithm, ...algorithmOptions());
  const refresh = () => {
    const { settings, project } = session.work;
    algorithm.value = settings.algorithm;
    seed.value = String(settings.seed);
    epsilon.value = String(settings.epsilon);
    byId("epsilon-value").textContent = String(settings.epsilon);
    byId("epsilon-field").hidden = !algorithmInfo(settings.algorithm)?.takesEpsilon;
    byId("rotate").hidden = session.summary.dimension !== 3;
    if (session.summary.dimension !== 3) setView({ rotation: null });
    byId("undo", HTMLButtonElement).disabled = !session.history.canUndo;
    byId("redo", HTMLButtonElement).disabled = !session.history.canRedo;
    document.title = `${project.title} – pinlay`;
  };
  algorithm.onchange = () => session.revise({ algorithm: /** @type {AlgorithmName} */ (algorithm.value) });
  epsilon.oninput = () => (byId("epsilon-value").textContent = epsilon.value);
  epsilon.onchange = () => session.revise({ epsilon: epsilon.valueAsNumber });
  seed.onchange = () => {
    if (seed.checkValidity()) return session.revise({ seed: seed.valueAsNumber, redraw: undefined });
    refresh();
    notify("A seed is a whole number from 0 to 4,294,967,295.");
  };
  on(["work"], refresh);
  saver.on(["title"], refresh);
  on(["view"], () => {
    byId("rotate").ariaPressed = String(state.view.rotation != null);
    const label = byId("zoom").querySelector("span");
    if (label) label.textContent = isZoomed() ? "Fit" : "Zoom";
  });
}
