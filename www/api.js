// `window.pinlay`, which drives the same code as the page's controls.

import { problemFile, settingsFor } from "./wasm/pinlay.js";
import { catalogue } from "./model/catalogue.js";
import { idle } from "./model/pending.js";
import { setupFromFile } from "./model/setup.js";
import { setupFromTrace } from "./model/trace.js";

/**
 * @param {PageParts<"session" | "workers" | "viewer" | "player" | "board" | "course">} page
 * @param {Promise<void>} ready
 */
export function pageApi({ session, workers, viewer, player, board, course }, ready) {
  const showEnd = () => {
    player.explore("best");
    board.finishGlide();
    board.paintNow();
  };
  return {
    ready,

    /** Settles when nothing is being solved, moved, painted or saved. */
    async idle() {
      await ready;
      await idle();
    },

    /**
     * Opens a file's text without the import preview.
     * @param {string | Uint8Array} text
     */
    async load(text, fileName = "") {
      await ready;
      const bytes = typeof text === "string" ? new TextEncoder().encode(text) : text;
      const trace = await setupFromTrace({ name: fileName, bytes }, session.setup, workers.files);
      if (trace) {
        player.playSteps(trace.setup);
        await session.appeared;
        return { format: "trace", notices: trace.notices, hasResult: true };
      }
      const reading = await workers.files.call("read", [{ name: fileName, bytes }], {}, "");
      session.open(setupFromFile(fileName || "graph", reading, session.setup.settings));
      player.goTo("best");
      if (!viewer.isEmbedded) viewer.setPlace("solve");
      await session.appeared;
      board.paintNow();
      return { format: reading.format, notices: reading.notices, hasResult: Boolean(reading.result) };
    },

    /**
     * Returns what `pinlay solve --json` prints.
     * @param {object} [options]
     */
    async solve(options = {}) {
      await ready;
      const { algorithm, objective, seed, effort, epsilon, rows, without, given } = settingsFor(
        session.setup.problem,
        JSON.stringify(options),
      );
      const drawnAfresh = { redraw: undefined, chosen: undefined };
      session.revise({ algorithm, objective, seed, effort, epsilon, rows, without, given, ...drawnAfresh });
      // An embedded plain picture stays one.
      const staysPlain = viewer.isEmbedded && viewer.place === "solve";
      if (!staysPlain) viewer.setPlace("explore");
      await session.solved;
      if (!staysPlain) showEnd();
      return JSON.parse(session.scene?.result() ?? "null");
    },

    stages: () => session.stages.map((stage) => stage.id),

    /**
     * @param {string} id
     * @param {number} [beat] by default, the stage's end
     */
    async goTo(id, beat) {
      await ready;
      if (!session.stages.some((stage) => stage.id === id)) throw new Error(`there is no stage "${id}"`);
      player.explore(id, beat);
      board.finishGlide();
      board.paintNow();
      await new Promise((resolve) => {
        requestAnimationFrame(resolve);
        setTimeout(resolve, 50);
      });
    },

    state: () => ({
      problem: JSON.parse(problemFile(session.setup.problem, undefined, session.setup.qaplib)),
      place: viewer.place,
      chapter: viewer.place === "learn" ? course.lesson?.id : undefined,
      stage: viewer.currentStage().id,
      beat: Math.min(viewer.time, viewer.currentStage().beats),
      beats: viewer.currentStage().beats,
      seconds: viewer.currentStage().seconds,
      algorithm: session.setup.settings.algorithm,
      objective: session.setup.settings.objective ?? catalogue().defaults.objective,
      seed: session.setup.settings.seed,
      solving: session.isSolving,
      running_cost: session.scene?.runningCost(board.view) ?? null,
    }),

    /**
     * Where a cell, or the vertex of a name, is in the window.
     * @param {Cell | string} what
     * @returns {Point}
     */
    locate(what) {
      const vertex = typeof what === "string" ? session.scene?.find(what, 1)[0]?.[0] : what;
      if (vertex === undefined) throw new Error(`there is no vertex "${what}"`);
      const { x, y } = board.locate(vertex);
      const { left, top } = board.canvas.getBoundingClientRect();
      return { x: left + x, y: top + y };
    },
  };
}
