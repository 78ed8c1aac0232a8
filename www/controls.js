// The top bar, the tool strip and the keys that work anywhere.

import { freshSeed } from "./wasm/pinlay.js";
import { centreOn, fit, moveCamera } from "./board/camera.js";
import { chooseVertex } from "./board/edits.js";
import { cancelGesture } from "./board/pointer.js";
import { byId } from "./core/dom.js";
import { complain, dismiss, notify } from "./core/notice.js";
import { step, togglePlay } from "./core/player.js";
import { changed, on, setView, state, theme } from "./core/state.js";
import { canRedo, canUndo, redo, revise, undo } from "./core/work.js";
import { showCompare } from "./dialogs/compare.js";
import { showExporter } from "./dialogs/exporter.js";
import { showGallery } from "./dialogs/gallery.js";
import { showImporter } from "./dialogs/importer.js";
import { showKeys } from "./dialogs/keys.js";
import { showSettings } from "./dialogs/settings.js";
import { showQr, showShare } from "./dialogs/share.js";
import { showChallenge } from "./modes/game.js";
import { showLessons } from "./modes/lessons.js";
import { present } from "./modes/present.js";

const reseed = () => revise({ seed: freshSeed(), redraw: undefined });
const isZoomed = () => state.view.zoom !== 1 || state.view.pan.x !== 0 || state.view.pan.y !== 0;

function find() {
  chooseVertex("Find a vertex", (index) => {
    setView({ selection: { kind: "vertex", index } });
    centreOn(index);
  });
}

/** What each button does, by its id. @type {Record<string, () => unknown>} */
const ACTIONS = {
  examples: showGallery,
  open: () => showImporter(),
  lessons: showLessons,
  dice: reseed,
  compare: showCompare,
  challenge: showChallenge,
  share: showShare,
  export: showExporter,
  present: () => present(true),
  settings: showSettings,
  undo,
  redo,
  find,
  zoom: () => (isZoomed() ? fit() : moveCamera({ factor: 2 })),
  rotate: () => setView({ rotation: state.view.rotation == null ? 0.55 : null }),
  qr: showQr,
  leave: () => present(false),
};

/** @param {string} attribute @param {() => string | undefined} current @param {(value: string) => void} choose */
function radioButtons(attribute, current, choose) {
  const buttons = [...document.querySelectorAll(`button[${attribute}]`)];
  const refresh = () => buttons.forEach((button) => (button.ariaPressed = String(button.getAttribute(attribute) === current())));
  buttons.forEach((button) => button.addEventListener("click", () => (choose(button.getAttribute(attribute) ?? ""), refresh())));
  refresh();
}

export function startControls() {
  for (const [id, act] of Object.entries(ACTIONS)) {
    byId(id).onclick = () => {
      byId("menu").togglePopover(false);
      (async () => act())().catch(complain);
    };
  }
  radioButtons("data-panel", () => document.body.dataset.panel, (panel) => (document.body.dataset.panel = panel));
  radioButtons("data-tool", () => state.tool, (tool) => {
    state.tool = /** @type {Tool} */ (tool);
    cancelGesture();
    changed("mode");
  });

  const [algorithm, seed, epsilon] = [byId("algorithm", HTMLSelectElement), byId("seed", HTMLInputElement), byId("epsilon", HTMLInputElement)];
  const refresh = () => {
    const { settings, title } = state.work;
    [algorithm.value, seed.value, epsilon.value] = [settings.algorithm, settings.seed, settings.epsilon].map(String);
    byId("epsilon-value").textContent = String(settings.epsilon);
    byId("epsilon-field").hidden = settings.algorithm !== "slack";
    byId("rotate").hidden = state.summary.dimension !== 3;
    if (state.summary.dimension !== 3) setView({ rotation: null });
    byId("undo", HTMLButtonElement).disabled = !canUndo();
    byId("redo", HTMLButtonElement).disabled = !canRedo();
    document.title = `${title} – pinlay`;
  };
  algorithm.onchange = () => revise({ algorithm: algorithm.value });
  epsilon.oninput = () => (byId("epsilon-value").textContent = epsilon.value);
  epsilon.onchange = () => revise({ epsilon: epsilon.valueAsNumber });
  seed.onchange = () => {
    if (seed.checkValidity()) return revise({ seed: seed.valueAsNumber, redraw: undefined });
    refresh();
    notify("A seed is a whole number from 0 to 4,294,967,295.");
  };
  on(["work"], refresh);
  on(["view"], () => {
    byId("rotate").ariaPressed = String(state.view.rotation != null);
    const label = byId("zoom").querySelector("span");
    if (label) label.textContent = isZoomed() ? "Fit" : "Zoom";
  });
  on(["mode"], () => (document.documentElement.dataset.theme = theme()));
}

function escape() {
  if (cancelGesture()) return;
  if (!byId("notice").hidden) dismiss();
  else if (state.view.selection) setView({ selection: null });
  else if (state.isPresenting) present(false);
}

/** @param {1 | -1} direction @param {KeyboardEvent} event @param {boolean} isEmbedded */
function click(direction, event, isEmbedded) {
  // Past either end, an embedded page hands the clicker back to the slides round it.
  if (!step(direction, event.shiftKey) && isEmbedded) parent.focus();
}

/** @param {boolean} isEmbedded */
export function startShortcuts(isEmbedded) {
  addEventListener("keydown", (event) => {
    const { target, shiftKey } = event;
    const key = event.key.toLowerCase();
    if (document.querySelector("dialog[open]") || event.altKey) return;
    const isTyping = target instanceof HTMLSelectElement || (target instanceof HTMLInputElement && target.id !== "scrubber");
    const [onward, back] = /** @type {const} */ ([1, -1]).map((direction) => () => click(direction, event, isEmbedded));
    /** @type {Record<string, (() => unknown) | false>} */
    const viewing = { arrowright: onward, arrowleft: back, " ": !(target instanceof HTMLButtonElement) && togglePlay };
    const editing = isEmbedded ? {} : { r: reseed, f: () => present(!state.isPresenting), "/": find, "?": showKeys };
    /** @type {Record<string, (() => unknown) | false | undefined>} */
    const keys =
      event.ctrlKey || event.metaKey
        ? { z: !isTyping && (shiftKey ? redo : undo), y: !isTyping && redo }
        : { pagedown: onward, pageup: back, escape, ...(!isTyping && { ...viewing, ...editing }) };
    const act = keys[key];
    if (!act) return;
    event.preventDefault();
    act();
  });
}
