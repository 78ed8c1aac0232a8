// Cost over the LP's value as a family of graphs grows, plotted as each size is measured.

import { growthCaption, growthCsv, growthFamilies, paintGrowth } from "../wasm/pinlay.js";
import { catalogue, labelled } from "../model/catalogue.js";
import { messageOf } from "../model/errors.js";
import { track } from "../model/pending.js";
import { ResponsiveCanvas, framedCanvas } from "./canvas.js";
import { box, button, choice, download, element, field, paragraph, problemBox } from "./dom.js";

const SEEDS = 20;

/**
 * It starts at once.
 * @param {PageParts<"workers" | "viewer">} page
 * @param {{family?: string, algorithm: AlgorithmName}} first
 */
export function growthPlot({ workers, viewer }, first) {
  const { algorithms } = catalogue();
  const families = growthFamilies();
  /** @type {import("../wasm/pinlay.js").GrowthPoint[]} */
  let points = [];
  let running = new AbortController();
  const family = choice(
    families.map(({ name, about }) => [name, about]),
    first.family ?? families[0].name,
    measure,
  );
  family.className = "long";
  const papers = algorithms.filter((info) => info.isFromPaper).map(({ name }) => labelled(name));
  const algorithm = choice(papers, first.algorithm, measure);
  const chosenAlgorithm = () => /** @type {AlgorithmName} */ (algorithm.value);
  const plot = new ResponsiveCanvas(
    viewer,
    framedCanvas("growth", "The plot. The words below it say what it shows."),
    (context, width, height) =>
      paintGrowth(context, family.value, chosenAlgorithm(), points, viewer.theme(), width, height),
  );
  const caption = paragraph("", "verdict");
  const problem = problemBox();
  const progress = element("progress", { "aria-label": "Measuring" });
  const stop = button("Stop", () => running.abort());
  const save = button("CSV", () => download(`growth-${family.value}-${algorithm.value}.csv`, growthCsv(points)));

  function show() {
    caption.textContent = growthCaption(family.value, chosenAlgorithm(), points);
    progress.value = points.length;
    save.disabled = points.length === 0;
    plot.invalidate();
  }

  async function measure() {
    running.abort();
    running = new AbortController();
    const { signal } = running;
    const { sizes } = families[family.selectedIndex];
    const worker = workers.spawn();
    signal.onabort = () => {
      worker.end();
      stop.hidden = true;
      progress.hidden = true;
    };
    points = [];
    problem.textContent = "";
    stop.hidden = false;
    Object.assign(progress, { hidden: false, max: sizes.length });
    show();
    try {
      for (const size of sizes) {
        const point = await worker.call("growthPoint", family.value, size, chosenAlgorithm(), SEEDS);
        signal.throwIfAborted();
        points.push(point);
        show();
      }
    } catch (error) {
      if (!signal.aborted) problem.textContent = `${messageOf(error)}.`;
    }
    worker.end();
    if (!signal.aborted) running.abort();
  }

  track(measure());
  const controls = box("row", field("Family", family), field("Algorithm", algorithm), save, stop, progress);
  return {
    node: box("stack", controls, problem, plot.frame, caption),
    dispose() {
      running.abort();
      plot.dispose();
    },
  };
}
