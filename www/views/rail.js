// The rail: back, play, next, the scrubber, and the acts, of which the current one is open into its stages.

import { button, byId, element, fill, setText } from "./dom.js";

const ACT_TITLES = { cluster: "Cluster", order: "Order", place: "Place" };

/** @typedef {{title: string, act?: StageInfo["act"], stops: {index: number, stage: StageInfo}[]}} Part */

/**
 * The stages that may be shown, in parts: Input, the acts, and what comes after them.
 * @param {PageParts<"session" | "player">} page
 */
function partsOf({ session, player }) {
  const [first, last] = player.stageRange();
  /** @type {Part[]} */
  const parts = [];
  session.stages.slice(first, last + 1).forEach((stage, offset) => {
    const { id, act } = stage;
    const title = act ? ACT_TITLES[act] : id === "input" ? stage.title : "Results";
    if (parts.at(-1)?.title !== title) parts.push({ title, act, stops: [] });
    parts.at(-1)?.stops.push({ index: first + offset, stage });
  });
  return parts;
}

/**
 * @param {PageParts<"player">} page
 * @param {Part} part
 * @param {boolean} isOpen
 */
function nodeFor({ player }, { title, act, stops }, isOpen) {
  /** @type {(label: string, stop: Part["stops"][number], className: string) => HTMLElement} */
  const start = (label, { index, stage }, className) =>
    button(label, () => player.startStage(index), {
      "data-stage": stage.id,
      className,
      title: className === "idle" ? "This step changes nothing on this graph" : "",
    });
  if (!act && stops.length === 1) return start(stops[0].stage.title, stops[0], "");
  if (!isOpen) return start(title, stops[0], act ? "act" : "");
  return element(
    "div",
    { role: "group", "aria-label": title },
    act && element("span", { className: "act" }, title),
    ...stops.map((stop) => start(stop.stage.title, stop, stop.stage.isIdle ? "idle" : "")),
  );
}

/**
 * The same part in the list that stands in for the rail where there is no room for it.
 * @param {Part} part
 */
function optionsFor({ title, act, stops }) {
  const options = stops.map(({ index, stage }) => element("option", { value: index }, stage.title));
  return act ? [element("optgroup", { label: title }, ...options)] : options;
}

/** @param {PageParts<"session" | "viewer" | "player">} page */
export function startRail(page) {
  const { viewer, player } = page;
  const stops = byId("stops");
  const list = byId("stage", HTMLSelectElement);
  const scrubber = byId("scrubber", HTMLInputElement);
  byId("back").onclick = () => player.step(-1);
  byId("next").onclick = () => player.step(1);
  byId("play").onclick = () => player.togglePlay();
  list.onchange = () => player.startStage(Number(list.value));
  scrubber.oninput = () => player.jumpTo(scrubber.valueAsNumber);

  let listed = "";
  viewer.on(["scene", "moment", "mode"], () => {
    const [min, max] = player.limits();
    Object.assign(scrubber, { min, max, value: player.position() });
    scrubber.style.setProperty("--share", `${(100 * (scrubber.valueAsNumber - min)) / (max - min || 1)}%`);
    setText("play", player.isPlaying ? "Pause" : "Play");
  });
  // Every new stage has a new narration, so none of this is done for each frame.
  viewer.on(["scene", "narration", "mode"], () => {
    const parts = partsOf(page);
    const current = viewer.stageIndex();
    const shown = JSON.stringify([parts, current]);
    if (shown === listed) return;
    listed = shown;
    const hadFocus = stops.contains(document.activeElement);
    const isOpen = (/** @type {Part} */ part) => part.stops.some(({ index }) => index === current);
    fill(stops, ...parts.map((part) => nodeFor(page, part, isOpen(part))));
    fill(list, ...parts.flatMap(optionsFor));
    list.value = String(current);
    const { id, title } = viewer.currentStage();
    scrubber.ariaValueText = title;
    const stop = stops.querySelector(`[data-stage="${id}"]`);
    if (!(stop instanceof HTMLElement)) return;
    stop.ariaCurrent = "step";
    if (hadFocus) stop.focus({ preventScroll: true });
  });
}
