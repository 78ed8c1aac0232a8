// The stage rail: named stops, back, play, next, the scrubber and the speed.

import { session } from "../app.js";
import { button, byId, fill } from "./dom.js";
import { goTo, jumpTo, player, position, stageRange, startOf, step, togglePlay } from "./player.js";
import { currentStage, on, stageIndex } from "./state.js";

export function startRail() {
  const stops = byId("stops");
  const scrubber = byId("scrubber", HTMLInputElement);
  const speed = byId("speed", HTMLSelectElement);
  byId("back").onclick = () => step(-1);
  byId("next").onclick = () => step(1);
  byId("play").onclick = togglePlay;
  speed.onchange = () => (player.speed = Number(speed.value));

  // Every stage gets an equal stretch of the scrubber, as it does of the row of stops above it.
  scrubber.oninput = () => {
    const share = Math.max(scrubber.valueAsNumber, stageRange()[0] + 0.001);
    const index = Math.ceil(share) - 1;
    jumpTo(startOf(index) + (share - index) * session.stages[index].beats);
  };

  let listed = "";
  on(["scene", "moment"], () => {
    const [first, last] = stageRange();
    const stages = session.stages.slice(first, last + 1);
    const ids = stages.map((stage) => stage.id).join();
    if (ids !== listed)
      fill(stops, ...stages.map(({ id, title }) => button(title, () => goTo(id), { "data-stage": id })));
    listed = ids;
    const { beats, title } = currentStage();
    Object.assign(scrubber, {
      min: first,
      max: last + 1,
      value: stageIndex() + (position() - startOf(stageIndex())) / beats,
    });
    scrubber.ariaValueText = title;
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
