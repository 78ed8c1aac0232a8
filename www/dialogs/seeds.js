// "Run 50 seeds": a dot plot that fills as results arrive. A dot loads its seed.

import { Scene, formatNumber, paintAxis } from "../wasm/pinlay.js";
import { algorithmInfo, defaultSettings, paperAlgorithm } from "../model/catalogue.js";
import { isNamed, messageOf } from "../model/errors.js";
import { ResponsiveCanvas, axisMark, framedCanvas } from "../views/canvas.js";
import { box, button, choice, element, field, fill } from "../views/dom.js";
import { notify } from "../views/notice.js";
import { Runner } from "../workers/runner.js";

const SEEDS = 50;

/**
 * @param {PageParts<"session" | "workers" | "viewer" | "player">} page
 * @param {Uint8Array} problem
 * @param {() => Settings} settingsNow
 * @param {() => void} onLoad
 */
export function seedPlot({ session, workers, viewer, player }, problem, settingsNow, onLoad) {
  const runner = new Runner(workers.spawn());
  /** @type {number[]} */
  let costs = [];
  let { settings } = session.setup;
  const mean = () => costs.reduce((sum, cost) => sum + cost, 0) / costs.length;
  const paint = (
    /** @type {CanvasRenderingContext2D} */ context,
    /** @type {number} */ width,
    /** @type {number} */ height,
    { x, y } = { x: -1, y: -1 },
  ) => {
    const marks =
      costs.length > 0
        ? [axisMark("least", Math.min(...costs)), axisMark("mean", mean(), true), axisMark("most", Math.max(...costs))]
        : [];
    return paintAxis(context, { marks, dots: costs, theme: viewer.theme() }, width, height, x, y);
  };
  const plot = new ResponsiveCanvas(viewer, framedCanvas("dots", "The cost at each seed"), paint);
  const summary = element("p");
  const list = box("row");
  plot.frame.hidden = true;

  const load = (/** @type {number} */ seed) => {
    onLoad();
    // A search tells the paper's algorithm with the same seed before it, so that run is shown with Best still to come.
    const told = paperAlgorithm(session.summary);
    const { algorithm: search } = defaultSettings();
    const hadBest = session.setup.settings.algorithm === search;
    const keepsBest = settings.algorithm === told && session.setup.settings.algorithm !== told;
    session.revise({ ...settings, seed, ...(keepsBest && { algorithm: search }) });
    player.goTo("best");
    if (hadBest && session.setup.settings.algorithm !== search) {
      const back = () => session.revise({ algorithm: search });
      notify(`This is a run of “${algorithmInfo(settings.algorithm)?.label}”, which has no Best after it.`, {
        "Bring Best back": back,
      });
    }
    if (!keepsBest) return;
    const showPlacement = () => player.explore(session.stages.findLast(({ act }) => act === "place")?.id ?? "best");
    // The session reports a failure.
    session.appeared.then(showPlacement, () => {});
  };
  plot.canvas.onclick = (event) => {
    const dot = paint(
      /** @type {CanvasRenderingContext2D} */ (plot.canvas.getContext("2d")),
      ...plot.size,
      plot.pointOf(event),
    );
    if (dot) load(dot.index + 1);
  };

  /**
   * @param {Uint8Array} story
   * @param {number} seed
   */
  async function costAt(story, seed) {
    if (!algorithmInfo(settings.algorithm)?.searches) return runner.costWith({ ...settings, seed });
    const searchResult = await runner.search(problem, { ...settings, seed });
    const scene = new Scene(story);
    scene.setSearchResult(searchResult);
    const { last } = scene.numbers();
    scene.free();
    return last;
  }

  async function run() {
    runner.cancel();
    settings = { ...settingsNow(), redraw: undefined };
    costs = [];
    plot.frame.hidden = false;
    fill(list);
    plot.frame.scrollIntoView({ block: "nearest" });
    const story = await runner.story(problem, settings);
    while (costs.length < SEEDS) {
      const cost = await costAt(story, costs.length + 1);
      costs.push(cost);
      const spread = Math.sqrt(costs.reduce((sum, cost) => sum + (cost - mean()) ** 2, 0) / costs.length);
      const statistics = `mean ${formatNumber(mean())}, standard deviation ${formatNumber(spread)}`;
      summary.textContent = `${settings.algorithm}, ${costs.length} seeds: ${statistics}. Click a dot to load it.`;
      plot.invalidate();
    }
    const seeds = costs.map(
      (cost, index) =>
        /** @type {[string, string]} */ ([String(index + 1), `seed ${index + 1}: ${formatNumber(cost)}`]),
    );
    const picker = choice(seeds, "1");
    fill(
      list,
      field("Or choose", picker),
      button("Load", () => load(Number(picker.value))),
    );
  }

  const start = button(`Run ${SEEDS} seeds`, () =>
    run().catch((error) => isNamed(error, "Cancelled") || (summary.textContent = messageOf(error))),
  );
  return {
    node: box("stack", box("row", start, summary), plot.frame, list),
    dispose: () => {
      runner.end();
      plot.dispose();
    },
  };
}
