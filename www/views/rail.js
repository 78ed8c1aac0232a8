// The stage rail: named stops, back, play, next and the scrubber.

import { session } from "../app.js";
import { button, byId, fill } from "./dom.js";
import { goTo, jumpTo, player, position, stageRange, startOf, step, togglePlay } from "./player.js";
import { currentStage, on, stageIndex } from "./state.js";

/** @param {StageInfo} stage */
function stopFor({ id, title, isIdle }) {
  const idle = isIdle && { className: "idle", title: "This step changes nothing on this graph" };
  return button(title, () => goTo(id), { "data-stage": id, ...idle });
}

export function startRail() {
  const stops = byId("stops");
  const scrubber = byId("scrubber", HTMLInputElement);
  byId("back").onclick = () => step(-1);
  byId("next").onclick = () => step(1);
  byId("play").onclick = togglePlay;

  // Every stage gets an equal stretch of the scrubber, as it does of the row of stops above it.
  scrubber.oninput = () => {
    const share = Math.max(scrubber.valueAsNumber, stageRange()[0] + 0.001);
    const index = Math.ceil(share) - 1;
    jumpTo(startOf(index) + (share - index) * session.stages[index].beats);
  };

  let listed = "";
  on(["scene", "moment", "mode"], () => {
    const [first, last] = stageRange();
    const stages = session.stages.slice(first, last + 1);
    const ids = stages.map(({ id, title, isIdle }) => [id, title, isIdle]).join();
    if (ids !== listed) fill(stops, ...stages.map(stopFor));
    listed = ids;
    const { beats, title } = currentStage();
    Object.assign(scrubber, {
      min: first,
      max: last + 1,
      value: stageIndex() + (position() - startOf(stageIndex())) / beats,
    });
    scrubber.ariaValueText = title;
    scrubber.style.setProperty("--share", `${(100 * (scrubber.valueAsNumber - first)) / stages.length}%`);
    byId("play").textContent = player.isPlaying ? "Pause" : "Play";
    const current = stops.children[stageIndex() - first];
    if (current instanceof HTMLElement && !current.ariaCurrent) {
      for (const stop of stops.children) stop.ariaCurrent = stop === current ? "step" : null;
      // A focus ring left on the stop that was clicked would look like the present stage to a class.
      if (stops.contains(document.activeElement)) current.focus({ preventScroll: true });
      stops.scrollLeft = current.offsetLeft - stops.offsetLeft - (stops.clientWidth - current.clientWidth) / 2;
    }
  });
}
