// The paper's random choices, to be made by hand: α, γ, τ and the order of the pins.
// While one is dragged the picture follows it, and its release is one step of Undo.

import { withPaperSteps } from "../model/setup.js";
import { byId, element, fill } from "./dom.js";

/** @typedef {import("../wasm/pinlay.js").Control} Control */
/** @typedef {NonNullable<Settings["chosen"]>} Chosen */

/** α and γ lie in [1, 2). */
const SCALE = { min: 1, max: 1.99, step: 0.01 };

/**
 * @param {[number, number][] | undefined} pairs
 * @param {number} key
 * @param {number} value
 * @returns {[number, number][]}
 */
const withPair = (pairs, key, value) => [...(pairs ?? []).filter(([other]) => other !== key), [key, value]];

/**
 * The setup's choices, with one slider's value among them.
 * @param {PageParts<"session">} page
 * @param {Exclude<Control, {kind: "pinOrder"}>} control
 * @param {number} value
 * @returns {Chosen}
 */
export function chosenWith({ session }, control, value) {
  const { chosen = {} } = session.setup.settings;
  if (control.kind === "alpha") return { ...chosen, alpha: value };
  if (control.kind === "gamma") return { ...chosen, gammas: withPair(chosen.gammas, control.cluster, value) };
  return { ...chosen, shifts: withPair(chosen.shifts, control.subcluster, value) };
}

/**
 * @param {PageParts<"session">} page
 * @param {Chosen} chosen
 */
export const tryChosen = ({ session }, chosen) =>
  session.preview(withPaperSteps(session.setup, { chosen }), "rounding");

/**
 * @param {PageParts<"session">} page
 * @param {Exclude<Control, {kind: "pinOrder"}>} first
 */
function slider(page, first) {
  const { session } = page;
  let control = first;
  const symbol = { alpha: "α", gamma: "γ", tau: "τ" }[control.kind];
  const input = element("input", { type: "range", "aria-label": symbol });
  const output = element("output", { ariaHidden: "true" });
  const showValue = () => (output.value = input.valueAsNumber.toFixed(control.kind === "tau" ? 0 : 2));
  let isHeld = false;
  input.oninput = () => {
    isHeld = true;
    showValue();
    tryChosen(page, chosenWith(page, control, input.valueAsNumber));
  };
  input.onchange = () => {
    isHeld = false;
    session.choose(chosenWith(page, control, input.valueAsNumber));
  };
  // A drag that ends where it began is no change, but its preview must end all the same.
  input.onpointerup = () =>
    setTimeout(() => {
      if (isHeld) session.cancelPreview();
      isHeld = false;
    });
  const update = (/** @type {Control} */ latest) => {
    if (isHeld || session.isStale || latest.kind === "pinOrder") return;
    control = latest;
    Object.assign(input, control.kind === "tau" ? { min: 0, max: control.size - 1, step: 1 } : SCALE);
    input.valueAsNumber = control.value;
    showValue();
  };
  return { node: element("label", { className: "field" }, symbol, input, output), update };
}

/** @param {PageParts<"session">} page */
function pinChips(page) {
  const { session } = page;
  const row = element("div", { className: "chips", role: "group", "aria-label": "The pins' order" });
  let isHeld = false;
  const chips = () => [...row.querySelectorAll("button")];
  const chosen = () => ({ ...session.setup.settings.chosen, pin_order: chips().map((chip) => Number(chip.value)) });

  /**
   * Moves the others round the chip, which so keeps the focus and the pointer. Tells whether anything moved.
   * @param {HTMLButtonElement} chip
   * @param {number} place
   */
  function moveTo(chip, place) {
    if (place === chips().indexOf(chip) || !chips()[place]) return false;
    const others = chips().filter((other) => other !== chip);
    chip.before(...others.slice(0, place));
    chip.after(...others.slice(place));
    return true;
  }

  /** @param {Extract<Control, {kind: "pinOrder"}>["pins"][number]} pin */
  function chipFor({ index, letter, colour }) {
    const chip = element("button", { value: index, title: "Drag it, or press ← or →" }, letter);
    chip.style.setProperty("--pin", colour);
    let hasMoved = false;
    chip.onpointerdown = (event) => {
      chip.setPointerCapture(event.pointerId);
      isHeld = true;
      hasMoved = false;
    };
    chip.onpointermove = ({ clientX, clientY }) => {
      if (!isHeld) return;
      const under = document.elementFromPoint(clientX, clientY);
      if (
        !moveTo(
          chip,
          chips().findIndex((other) => other === under),
        )
      )
        return;
      hasMoved = true;
      tryChosen(page, chosen());
    };
    chip.onlostpointercapture = () => {
      isHeld = false;
      if (hasMoved) session.choose(chosen());
    };
    chip.onkeydown = (event) => {
      const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!direction) return;
      event.stopPropagation();
      if (moveTo(chip, chips().indexOf(chip) + direction)) session.choose(chosen());
    };
    return chip;
  }

  let shown = "";
  const update = (/** @type {Control} */ control) => {
    if (isHeld || session.isStale || control.kind !== "pinOrder") return;
    const look = JSON.stringify(control.pins.toSorted((a, b) => a.index - b.index));
    const isInOrder = String(chosen().pin_order) === String(control.pins.map((pin) => pin.index));
    if (look !== shown || !isInOrder) fill(row, ...control.pins.map(chipFor));
    shown = look;
  };
  return { node: element("details", {}, element("summary", {}, "The pins' order"), row), update };
}

/** @param {PageParts<"session" | "viewer">} page */
export function startChoices(page) {
  const { viewer } = page;
  /** @type {{node: HTMLElement, update: (control: Control) => void}[]} */
  let widgets = [];
  let kinds = "";
  viewer.on(["narration"], (narration) => {
    const controls = viewer.isEmbedded ? [] : narration.controls;
    const wanted = controls.map((control) => control.kind).join();
    // Widgets are kept while the same kinds are asked for, so that none is replaced under the hand.
    if (wanted !== kinds) {
      widgets = controls.map((control) => (control.kind === "pinOrder" ? pinChips(page) : slider(page, control)));
      fill(byId("choices"), ...widgets.map((widget) => widget.node));
    }
    kinds = wanted;
    byId("choices").hidden = controls.length === 0;
    widgets.forEach((widget, index) => widget.update(controls[index]));
  });
}
