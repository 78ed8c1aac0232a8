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

/** From releasing a pin until the picture is no longer out of date. */
async function rerun(page, from, to) {
  await drag(page, await locate(page, from), await locate(page, to), false);
  await page.evaluate(() => {
    window.timed = new Promise((resolve) =>
      addEventListener(
        "pointerup",
        ({ timeStamp }) => {
          const observer = new MutationObserver(() => {
            if (document.body.classList.contains("stale")) return;
            observer.disconnect();
            resolve(performance.now() - timeStamp);
          });
          observer.observe(document.body, { attributeFilter: ["class"] });
        },
        { once: true },
      ),
    );
  });
  await page.mouse.up();
  return page.evaluate(() => window.timed);
}

/** Plays the whole story, and returns each frame's interval and the time spent drawing it. */
async function frames(page) {
  await page.selectOption("#speed", "2");
  return page.evaluate(async () => {
    await pinlay.goTo("input");
    const request = window.requestAnimationFrame;
    const spent = new Map();
    window.requestAnimationFrame = (callback) =>
      request((time) => {
        const start = performance.now();
        callback(time);
        spent.set(time, (spent.get(time) ?? 0) + performance.now() - start);
      });
    const intervals = [];
    for (let caption = ""; caption !== document.getElementById("caption").textContent;) {
      caption = document.getElementById("caption").textContent;
      document.getElementById("next").click();
      for (let last = await new Promise(request), until = last + 450; last < until;) {
        const now = await new Promise(request);
        intervals.push(now - last);
        last = now;
      }
    }
    window.requestAnimationFrame = request;
    return { intervals, drawing: [...spent.values()] };
  });
}

row("Measure", "Result");
row("---", "---");
const page = await site.open({
  before: () => addEventListener("load", () => pinlay.ready.then(() => (window.readyAt = performance.now()))),
});
row("First example on screen", ms(await page.evaluate(() => window.readyAt)));

for (const side of [8, 32, 100, 317]) {
  const size = `${(side * side).toLocaleString("en")} vertices`;
  const text = mesh(side);
  await page.evaluate(() => {
    window.longest = 0;
    window.tasks ??= new PerformanceObserver((list) =>
      list.getEntries().forEach(({ duration }) => (window.longest = Math.max(window.longest, duration))),
    );
    window.tasks.observe({ type: "longtask" });
  });
  const first = await load(page, text);
  await page.evaluate(() => (window.longest = 0));
  await page
    .locator("#progress")
    .waitFor({ state: "hidden", timeout: side > 100 ? 8000 : 60_000 })
    .catch(() => page.click("#stop"));
  await settled(page);
  if (side >= 100) {
    row(`First placement, ${size}`, ms(first));
    row(
      `Longest task while solving, ${size}`,
      await page.evaluate(() => (window.longest ? `${window.longest} ms` : "under 50 ms")),
    );
  }
  for (const algorithm of side < 100 ? ["bounded", "best"] : []) {
    await page.selectOption("#algorithm", algorithm);
    const times = [];
    for (let move = 0; move < 6; move++)
      await settled(page).then(async () =>
        times.push(
          await rerun(
            page,
            ...(move % 2
              ? [
                  [3, 2],
                  [1, 1],
                ]
              : [
                  [1, 1],
                  [3, 2],
                ]),
          ),
        ),
      );
    row(`Rerun after moving a pin, ${algorithm}, ${size} (median)`, ms(quantile(times, 0.5)));
  }
  await settled(page);
  const { intervals, drawing } = await frames(page);
  const rate = (1000 * intervals.length) / intervals.reduce((sum, interval) => sum + interval);
  row(
    `Animation, ${size}`,
    `${rate.toFixed(0)} frames/s; drawing ${ms(quantile(drawing, 0.5))} median, ` +
      `${ms(quantile(drawing, 0.95))} at the 95th percentile`,
  );
}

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
const memoryAfter = async (reruns) => {
  await fresh.evaluate(async (reruns) => {
    for (let seed = 0; seed < reruns; seed++) await pinlay.solve({ seed, effort: 5000 });
  }, reruns);
  await session.send("HeapProfiler.collectGarbage");
  const heap = await session.send("Runtime.getHeapUsage");
  const wasm = await fresh.evaluate(() => window.memory.buffer.byteLength);
  return `${((heap.usedSize + wasm) / 1e6).toFixed(1)} MB`;
};
row("Main thread's memory after 50 reruns, and after 200 more", `${await memoryAfter(50)}, ${await memoryAfter(200)}`);

// The npm package's solver runs on one thread, as the command does.
await page.goto(site.url.replace("dist/", "pkg/package.json"));
for (const file of ["qaplib/sko100a.dat", "large/data.graph", "minla/D-c1y.rmf"].map(
  (name) => `${process.argv[2]}/${name}`,
)) {
  const board = file.endsWith("rmf") ? { dimension: 1, board: [828] } : {};
  const start = performance.now();
  const native = JSON.parse(
    execFileSync(
      "target/release/pinlay",
      ["solve", file, "--json", "--effort", "2000000", ...(board.board ? ["--board", "828"] : [])],
      { stdio: "pipe" },
    ),
  );
  const nativeTime = performance.now() - start;
  const [result, time] = await page.evaluate(
    async ([text, board]) => {
      const { read, solve } = await import("./index.js");
      const problem = { ...(await read(text)).problem, ...board };
      await solve(problem, { effort: 100_000 });
      const start = performance.now();
      return [await solve(problem, { effort: 2_000_000 }), performance.now() - start];
    },
    [readFileSync(file, "utf8"), board],
  );
  row(
    `wasm time over native, ${file.split("/").at(-1)}`,
    `${(time / nativeTime).toFixed(2)}×, ` +
      `${JSON.stringify(result) === JSON.stringify(native) ? "same" : "DIFFERENT"} result`,
  );
}
await site.close();
