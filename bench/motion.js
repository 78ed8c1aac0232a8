// Plays every beat in Chromium, and prints its frame rate and the longest task on the main thread. Build first.
// The goals are 60 frames a second at 1,024 vertices and 30 at 10,000, with no task over 100 ms.
//
// usage: node bench/motion.js [EXAMPLE:SIDE ...]

import { readFileSync } from "node:fs";
import { PROJECTOR, launch, settled } from "../tests/site/browser.js";
import { example, initSync, problemFile } from "../www/wasm/pinlay.js";

const CASES = ["mesh:32", "jigsaw:48", "jigsaw:100"];
/** A short search, since its result is of no interest here. */
const EFFORT = 1e6;

const row = (...fields) => console.log(`| ${fields.join(" | ")} |`);

/**
 * Presses Next, and times the frames until the beat has come to rest. Runs in the page.
 * Chromium reports only tasks of 50 ms or more.
 */
async function playBeat() {
  const tasks = [];
  const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()));
  observer.observe({ type: "longtask" });
  const times = [await new Promise(requestAnimationFrame)];
  let isMoving = true;
  document.getElementById("next").click();
  pinlay.idle().then(() => (isMoving = false));
  const scrubber = document.getElementById("scrubber");
  // Frames in which the page only waits for its last chores would flatter the rate.
  let movingFrames = 0;
  for (let position = scrubber.value; isMoving; position = scrubber.value) {
    times.push(await new Promise(requestAnimationFrame));
    if (scrubber.value !== position) movingFrames = times.length - 1;
  }
  const durations = [...tasks, ...observer.takeRecords()].map(({ duration }) => duration);
  observer.disconnect();
  const { stage, beat } = pinlay.state();
  return {
    name: `${stage} ${beat}`,
    rate: movingFrames && (1000 * movingFrames) / (times[movingFrames] - times[0]),
    slowestFrame: Math.max(...times.slice(1).map((time, index) => time - times[index])),
    longestTask: Math.max(0, ...durations),
  };
}

initSync({ module: readFileSync("www/wasm/pinlay_bg.wasm") });
const site = await launch();
const page = await site.open(PROJECTOR);
row("Graph", "Beat", "Frames a second", "Slowest frame", "Longest task");
row("---", "---", "---", "---", "---");
for (const which of process.argv.length > 2 ? process.argv.slice(2) : CASES) {
  const [name, side] = which.split(":");
  const file = problemFile(example(name, { size: Number(side) }));
  await page.evaluate(
    async ([file, effort]) => {
      await pinlay.load(file, "graph.json");
      await pinlay.solve({ effort });
      await pinlay.goTo("input");
    },
    [file, EFFORT],
  );
  await settled(page);
  const graph = `${name}, ${JSON.parse(file).vertices.length.toLocaleString("en")} vertices`;
  const isAtEnd = () => {
    const { stage, beat, beats } = pinlay.state();
    return stage === pinlay.stages().at(-1) && beat === beats;
  };
  while (!(await page.evaluate(isAtEnd))) {
    const { name: beat, rate, slowestFrame, longestTask } = await page.evaluate(playBeat);
    const task = longestTask ? `${longestTask.toFixed(0)} ms` : "under 50 ms";
    row(graph, beat, rate.toFixed(0), `${slowestFrame.toFixed(0)} ms`, task);
  }
}
await site.close();
