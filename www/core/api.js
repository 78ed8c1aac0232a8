// `window.pinlay`, which drives the same code as the page's controls.

import { problemFile } from "../wasm/pinlay.js";
import { clerk } from "./engine.js";
import { board, locate } from "./panels.js";
import { goTo } from "./player.js";
import { DEFAULT_SETTINGS, currentStage, setView, state } from "./state.js";
import { appeared, open, revise, solved, workFrom } from "./work.js";

/** @param {Promise<void>} ready */
export function pageApi(ready) {
  const showEnd = () => (goTo(state.stages.at(-1)?.id ?? "best"), setView({ glide: 1 }), board.paintNow());
  return {
    ready,

    /** Opens a file's text without the import preview. @param {string | Uint8Array} text */
    async load(text, fileName = "") {
      await ready;
      const bytes = typeof text === "string" ? new TextEncoder().encode(text) : text;
      const reading = await clerk.call("read", [{ name: fileName, bytes }], {}, "");
      open(workFrom(fileName || "graph", reading));
      goTo("best");
      await appeared();
      board.paintNow();
      return { format: reading.format, notices: reading.notices };
    },

    /** Returns what `pinlay solve --json` prints. @param {Partial<Settings>} [settings] */
    async solve({ algorithm, seed, effort, epsilon, rows } = {}) {
      await ready;
      const given = Object.entries({ algorithm, seed, effort, epsilon, rows }).filter(([, value]) => value != null);
      revise({ ...DEFAULT_SETTINGS, redraw: undefined, ...Object.fromEntries(given) });
      await solved();
      showEnd();
      return JSON.parse(state.scene?.result() ?? "null");
    },

    stages: () => state.stages.map((stage) => stage.id),

    /** @param {string} id @param {number} [beat] by default, the stage's end */
    async goTo(id, beat) {
      await ready;
      if (!state.stages.some((stage) => stage.id === id)) throw new Error(`there is no stage "${id}"`);
      goTo(id, beat);
      setView({ glide: 1 });
      board.paintNow();
      await new Promise((resolve) => (requestAnimationFrame(resolve), setTimeout(resolve, 50)));
    },

    state: () => ({
      problem: JSON.parse(problemFile(state.work.problem)),
      stage: currentStage().id,
      beat: Math.min(state.time, currentStage().beats),
      beats: currentStage().beats,
      algorithm: state.work.settings.algorithm,
      seed: state.work.settings.seed,
      solving: state.isSolving,
    }),

    /** Where a cell, or the vertex of a name, is in the window. @param {Cell | string} what @returns {Point} */
    locate(what) {
      const vertex = typeof what === "string" ? state.scene?.find(what, 1)[0]?.[0] : what;
      if (vertex === undefined) throw new Error(`there is no vertex "${what}"`);
      const [{ x, y }, { left, top }] = [locate(vertex), board.canvas.getBoundingClientRect()];
      return { x: left + x, y: top + y };
    },
  };
}
