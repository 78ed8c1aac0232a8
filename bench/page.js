// The page's speed in Chromium, and wasm against native. Build first, with ./build.sh and cargo build --release.
//
// usage: node bench/page.js DATA

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { drag, launch, locate, settled } from "../tests/site/browser.js";

const site = await launch();
const row = (...fields) => console.log(`| ${fields.join(" | ")} |`);
const ms = (value) => `${value.toFixed(value < 20 ? 1 : 0)} ms`;
const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

/** A triangulated grid of `side`² vertices with four pins. */
function mesh(side) {
  const name = (x, y) => String(y * side + x);
  const cells = Array.from({ length: side * side }, (_, index) => [index % side, Math.floor(index / side)]);
  const edges = cells.flatMap(([x, y]) =>
    [
      [x + 1, y],
      [x, y + 1],
      [x + 1, y + 1],
    ]
      .filter((to) => Math.max(...to) < side)
      .map((to) => [name(x, y), name(...to)]),
  );
  const pins = [
    [1, 1],
    [side - 2, 1],
    [1, side - 2],
    [side - 2, side - 2],
  ].map((cell) => [name(...cell), cell]);
  return JSON.stringify({ pinlay: 1, edges, pins: Object.fromEntries(pins) });
}

const load = (page, text) =>
  page.evaluate(async (text) => {
    const start = performance.now();
    await pinlay.load(text, "mesh.json");
    return performance.now() - start;
  }, text);

/** The time from each of a kind of event until the board has been painted with words that differ from before. */
function timeAnswers(page, kind) {
  return page.evaluate((kind) => {
    window.answers = [];
    window.timing?.abort();
    window.timing = new AbortController();
    const isAnswered = (before) =>
      !document.body.classList.contains("stale") && document.getElementById("side").textContent !== before;
    const time = async ({ timeStamp }) => {
      const before = document.getElementById("side").textContent;
      while (!isAnswered(before) && performance.now() - timeStamp < 2000) await new Promise(requestAnimationFrame);
      window.answers.push(performance.now() - timeStamp);
    };
    addEventListener(kind, time, { capture: true, signal: window.timing.signal });
  }, kind);
}

async function answerTimes(page) {
  await settled(page);
  const times = await page.evaluate(() => window.answers);
  return `${ms(quantile(times, 0.5))} median, ${ms(Math.max(...times))} at most`;
}

/** Carries the pin at (1, 1) across the board, a cell at a time. */
async function followDrag(page) {
  await drag(page, await locate(page, [1, 1]), await locate(page, [2, 2]), false);
  await settled(page);
  await timeAnswers(page, "pointermove");
  for (const cell of [
    [3, 2],
    [4, 3],
    [5, 3],
    [5, 5],
    [4, 5],
    [3, 4],
    [2, 4],
    [2, 3],
  ]) {
    const { x, y } = await locate(page, cell);
    await page.mouse.move(x, y);
    await settled(page);
  }
  const times = await answerTimes(page);
  await page.keyboard.press("Escape");
  await page.mouse.up();
  return times;
}

/** Moves that pin to and fro. */
async function reruns(page) {
  const cells = [
    [1, 1],
    [3, 2],
  ];
  await timeAnswers(page, "pointerup");
  for (let move = 0; move < 6; move++) {
    await drag(page, await locate(page, cells[move % 2]), await locate(page, cells[1 - (move % 2)]));
    await settled(page);
  }
  return answerTimes(page);
}

/** The time to paint a stage's end, the slowest stage's. */
const stillFrame = (page) =>
  page.evaluate(async () => {
    let slowest = 0;
    for (const stage of pinlay.stages()) {
      await pinlay.goTo(stage);
      // goTo paints before it first waits for the screen.
      const start = performance.now();
      const shown = pinlay.goTo(stage);
      await Promise.resolve();
      await Promise.resolve();
      slowest = Math.max(slowest, performance.now() - start);
      await shown;
    }
    return slowest;
  });

row("Measure", "Result", "Target");
row("---", "---", "---");
const page = await site.open({
  before: () => addEventListener("load", () => pinlay.ready.then(() => (window.readyAt = performance.now()))),
});
row("First picture", ms(await page.evaluate(() => window.readyAt)), "1,000 ms");
await page.evaluate(() => {
  const note = ({ duration }) => (window.longest = Math.max(window.longest, duration));
  new PerformanceObserver((list) => list.getEntries().forEach(note)).observe({ type: "longtask" });
});

for (const side of [12, 32, 100, 317]) {
  const size = `${(side * side).toLocaleString("en")} vertices`;
  const first = await load(page, mesh(side));
  await page.evaluate(() => (window.longest = 0));
  await page
    .locator("#progress")
    .waitFor({ state: "hidden", timeout: 8000 })
    .catch(() => page.click("#stop"));
  await settled(page);
  if (side >= 100) {
    const longest = await page.evaluate(() => window.longest);
    row(`First placement, ${size}`, ms(first), "");
    row(`Longest task while solving, ${size}`, longest ? ms(longest) : "under 50 ms", "100 ms");
    row(`Still frame with every edge, ${size}, slowest stage`, ms(await stillFrame(page)), "100 ms");
  }
  await page.evaluate(() => pinlay.goTo("placement"));
  if (side === 12) row(`Picture after a dragged pin moves, ${size}`, await followDrag(page), "50 ms");
  if (side === 32) row(`Rerun after a pin is dropped, ${size}`, await reruns(page), "250 ms");
}

await load(page, mesh(8));
await page.evaluate(() => pinlay.goTo("placement").then(pinlay.idle));
const drawing = await page.evaluate(async () => {
  const start = performance.now();
  document.getElementById("draw").click();
  while (!document.getElementById("draws-stop").hidden) await new Promise(requestAnimationFrame);
  return performance.now() - start;
});
row("1,000 draws at 64 vertices, with their LP", ms(drawing), "1,000 ms");

const fresh = await site.open({
  before: () => {
    const instantiate = WebAssembly.instantiate;
    WebAssembly.instantiate = (...args) =>
      instantiate(...args).then((instance) => {
        window.memory = instance.exports.memory;
        return instance;
      });
  },
});
const session = await fresh.context().newCDPSession(fresh);
const memoryAfter = async (count) => {
  await fresh.evaluate(async (count) => {
    for (let seed = 0; seed < count; seed++) await pinlay.solve({ seed, effort: 5000 });
  }, count);
  await session.send("HeapProfiler.collectGarbage");
  const heap = await session.send("Runtime.getHeapUsage");
  const wasm = await fresh.evaluate(() => window.memory.buffer.byteLength);
  return `${((heap.usedSize + wasm) / 1e6).toFixed(1)} MB`;
};
row(
  "Main thread's memory after 50 reruns, and after 200 more",
  `${await memoryAfter(50)}, ${await memoryAfter(200)}`,
  "",
);

// The npm package's solver runs on one thread, as the command does.
await page.goto(site.url.replace("dist/", "pkg/package.json"));
for (const [name, changes, flags] of [
  ["qaplib/sko100a.dat", {}, []],
  ["large/data.graph", {}, []],
  ["large/data.graph", { norm: "l1" }, ["--norm", "l1"]],
  ["minla/D-c1y.rmf", { dimension: 1, board: [828] }, ["--board", "828"]],
]) {
  const file = `${process.argv[2]}/${name}`;
  const start = performance.now();
  const native = JSON.parse(
    execFileSync("target/release/pinlay", ["solve", file, "--json", "--effort", "2000000", ...flags], {
      stdio: "pipe",
    }),
  );
  const nativeTime = performance.now() - start;
  const [result, time] = await page.evaluate(
    async ([text, changes]) => {
      const { read, solve } = await import("./index.js");
      const problem = { ...(await read(text)).problem, ...changes };
      await solve(problem, { effort: 100_000 });
      const start = performance.now();
      return [await solve(problem, { effort: 2_000_000 }), performance.now() - start];
    },
    [readFileSync(file, "utf8"), changes],
  );
  row(
    `wasm time over native, ${file.split("/").at(-1)}${changes.norm ? " under L1" : ""}`,
    `${(time / nativeTime).toFixed(2)}×, ` +
      `${JSON.stringify(result) === JSON.stringify(native) ? "same" : "DIFFERENT"} result`,
    "1.3×",
  );
}
await site.close();
