// The stage rail: named stops, back, play, next and the scrubber.

import { button, byId, fill } from "./dom.js";

/**
 * @param {PageParts<"player">} page
 * @param {StageInfo} stage
 */
function stopFor({ player }, { id, title, isIdle }) {
  const idle = isIdle && { className: "idle", title: "This step changes nothing on this graph" };
  return button(title, () => player.goTo(id), { "data-stage": id, ...idle });
}

/** @param {PageParts<"session" | "viewer" | "player">} page */
export function startRail(page) {
  const { session, viewer, player } = page;
  const stops = byId("stops");
  const scrubber = byId("scrubber", HTMLInputElement);
  byId("back").onclick = () => player.step(-1);
  byId("next").onclick = () => player.step(1);
  byId("play").onclick = () => player.togglePlay();

  // Every stage gets an equal stretch of the scrubber, as it does of the row of stops above it.
  scrubber.oninput = () => {
    const share = Math.max(scrubber.valueAsNumber, player.stageRange()[0] + 0.001);
    const index = Math.ceil(share) - 1;
    player.jumpTo(player.startOf(index) + (share - index) * session.stages[index].beats);
  };

  let listed = "";
  viewer.on(["scene", "moment", "mode"], () => {
    const [first, last] = player.stageRange();
    const stages = session.stages.slice(first, last + 1);
    const ids = stages.map(({ id, title, isIdle }) => [id, title, isIdle]).join();
    if (ids !== listed) fill(stops, ...stages.map((given) => stopFor(page, given)));
    listed = ids;
    const { beats, title } = viewer.currentStage();
    Object.assign(scrubber, {
      min: first,
      max: last + 1,
      value: viewer.stageIndex() + (player.position() - player.startOf(viewer.stageIndex())) / beats,
    });
    scrubber.ariaValueText = title;
    scrubber.style.setProperty("--share", `${(100 * (scrubber.valueAsNumber - first)) / stages.length}%`);
    byId("play").textContent = player.isPlaying ? "Pause" : "Play";
    const current = stops.children[viewer.stageIndex() - first];
    if (current instanceof HTMLElement && !current.ariaCurrent) {
      for (const stop of stops.children) stop.ariaCurrent = stop === current ? "step" : null;
      // A focus ring left on the stop that was clicked would look like the present stage to a class.
      if (stops.contains(document.activeElement)) current.focus({ preventScroll: true });
      stops.scrollLeft = current.offsetLeft - stops.offsetLeft - (stops.clientWidth - current.clientWidth) / 2;
    }
  });
}
