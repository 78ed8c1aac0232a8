// "Run 50 seeds": a dot plot that fills as results arrive. A dot loads its seed.

import { Scene, figure, paintAxis } from "../wasm/pinlay.js";
import { Surface } from "../core/canvas.js";
import { box, button, choice, element, field, fill, messageOf } from "../core/dom.js";
import { isNamed } from "../core/engine.js";
import { goTo } from "../core/player.js";
import { Runner } from "../core/runner.js";
import { state, theme } from "../core/state.js";
import { revise } from "../core/work.js";

const SEEDS = 50;

/** @param {Uint8Array} problem @param {() => Settings} settingsNow @param {() => void} onLoad */
export function seedPlot(problem, settingsNow, onLoad) {
  const runner = new Runner(0);
  /** @type {number[]} */
  let costs = [];
  let { settings } = state.work;
  const mean = () => costs.reduce((sum, cost) => sum + cost, 0) / costs.length;
  const paint = (/** @type {CanvasRenderingContext2D} */ context, /** @type {number} */ width, /** @type {number} */ height, { x, y } = { x: -1, y: -1 }) => {
    const marks = costs.length > 0 ? [["least", Math.min(...costs), false], ["mean", mean(), true], ["most", Math.max(...costs), false]] : [];
    return paintAxis(context, { marks, dots: costs, theme: theme() }, width, height, x, y);
  };
  const plot = Surface.framed("dots", "The cost at each seed", paint);
  const [summary, list] = [element("p"), box("row")];
  plot.frame.hidden = true;

  const load = (/** @type {number} */ seed) => {
    onLoad();
    revise({ ...settings, seed });
    goTo("best");
  };
  plot.canvas.onclick = (event) => {
    const dot = paint(/** @type {CanvasRenderingContext2D} */ (plot.canvas.getContext("2d")), ...plot.size, plot.pointOf(event));
    if (dot) load(dot.index + 1);
  };

  /** @param {Uint8Array} story @param {number} seed */
  async function costAt(story, seed) {
    if (settings.algorithm !== "best") return runner.costWith({ ...settings, seed });
    const sequel = await runner.search(problem, { ...settings, seed });
    const scene = new Scene(story);
    scene.setSequel(sequel);
    const { last } = scene.numbers();
    scene.free();
    return last;
  }

  async function run() {
    runner.cancel();
    [settings, costs, plot.frame.hidden] = [{ ...settingsNow(), redraw: undefined }, [], false];
    fill(list);
    plot.frame.scrollIntoView({ block: "nearest" });
    const story = await runner.story(problem, settings);
    while (costs.length < SEEDS) {
      const cost = await costAt(story, costs.length + 1);
      costs.push(cost);
      const spread = Math.sqrt(costs.reduce((sum, cost) => sum + (cost - mean()) ** 2, 0) / costs.length);
      summary.textContent = `${settings.algorithm}, ${costs.length} seeds: mean ${figure(mean())}, standard deviation ${figure(spread)}. Click a dot to load it.`;
      plot.invalidate();
    }
    const seeds = costs.map((cost, index) => /** @type {[string, string]} */ ([String(index + 1), `seed ${index + 1}: ${figure(cost)}`]));
    const picker = choice(seeds, "1");
    fill(list, field("Or choose", picker), button("Load", () => load(Number(picker.value))));
  }

  const start = button(`Run ${SEEDS} seeds`, () => run().catch((error) => isNamed(error, "Cancelled") || (summary.textContent = messageOf(error))));
  return { node: box("stack", box("row", start, summary), plot.frame, list), dispose: () => (runner.end(), plot.dispose()) };
}
