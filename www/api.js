// `window.pinlay`, which drives the same code as the page's controls.

import { problemFile } from "./wasm/pinlay.js";
import { fileWorker, readable, session } from "./app.js";
import { board, locate } from "./board/surface.js";
import { reading } from "./course/learn.js";
import { algorithmInfo, catalogue, defaultSettings } from "./model/catalogue.js";
import { idle } from "./model/pending.js";
import { workFromTrace } from "./model/trace.js";
import { withoutBlanks, workFromFile } from "./model/work.js";
import { playSteps } from "./views/navigation.js";
import { explore, goTo } from "./views/player.js";
import { currentStage, setPlace, setView, state } from "./views/state.js";

/** @param {Promise<void>} ready */
export function pageApi(ready) {
  const showEnd = () => {
    explore("best");
    setView({ glide: 1 });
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
      const trace = await workFromTrace({ name: fileName, bytes }, session.work, fileWorker);
      if (trace) {
        playSteps(trace.work);
        await session.appeared;
        return { format: "trace", notices: trace.notices, hasResult: true };
      }
      const reading = await fileWorker.call(
        "read",
        [await readable({ name: fileName, bytes })],
        { names: "labels" },
        "",
      );
      session.open(workFromFile(fileName || "graph", reading, session.work.settings));
      goTo("best");
      if (!state.isEmbedded) setPlace("solve");
      await session.appeared;
      board.paintNow();
      return { format: reading.format, notices: reading.notices, hasResult: Boolean(reading.result) };
    },

    /**
     * Returns what `pinlay solve --json` prints.
     * @param {GivenSettings} [settings]
     */
    async solve({ algorithm, objective, seed, effort, epsilon, rows, without } = {}) {
      await ready;
      const given = withoutBlanks({ algorithm, seed, effort, epsilon, rows });
      if (without?.length && !algorithmInfo(algorithm ?? "")?.isFromPaper) {
        throw new Error("only the paper's algorithms have steps to leave out");
      }
      session.revise({
        ...defaultSettings(),
        redraw: undefined,
        chosen: undefined,
        given: undefined,
        without,
        objective: objective ?? undefined,
        ...given,
      });
      setPlace("explore");
      await session.solved;
      showEnd();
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
      explore(id, beat);
      setView({ glide: 1 });
      board.paintNow();
      await new Promise((resolve) => {
        requestAnimationFrame(resolve);
        setTimeout(resolve, 50);
      });
    },

    state: () => ({
      problem: JSON.parse(problemFile(session.work.problem, undefined, session.work.qaplib)),
      place: state.place,
      chapter: state.place === "learn" ? reading.lesson?.id : undefined,
      stage: currentStage().id,
      beat: Math.min(state.time, currentStage().beats),
      beats: currentStage().beats,
      algorithm: session.work.settings.algorithm,
      objective: session.work.settings.objective ?? catalogue().defaults.objective,
      seed: session.work.settings.seed,
      solving: session.isSolving,
    }),

    /**
     * Where a cell, or the vertex of a name, is in the window.
     * @param {Cell | string} what
     * @returns {Point}
     */
    locate(what) {
      const vertex = typeof what === "string" ? session.scene?.find(what, 1)[0]?.[0] : what;
      if (vertex === undefined) throw new Error(`there is no vertex "${what}"`);
      const { x, y } = locate(vertex);
      const { left, top } = board.canvas.getBoundingClientRect();
      return { x: left + x, y: top + y };
    },
  };
}
