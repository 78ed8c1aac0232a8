// Beat the algorithm: the player swaps vertices, and passes the marks on a cost axis.

import { paintAxis } from "../wasm/pinlay.js";
import { Surface } from "../core/canvas.js";
import { box, button, byId, element, fill, openDialog, paragraph } from "../core/dom.js";
import { complain } from "../core/notice.js";
import { goTo } from "../core/player.js";
import { on, setView, state, theme } from "../core/state.js";
import { commit, revise, solved } from "../core/work.js";

/** @param {"random" | "paper"} from */
async function start(from) {
  if (state.work.settings.algorithm !== "best") revise({ algorithm: "best" });
  await solved();
  commit({ ...state.work, game: from === "random" ? state.scene?.randomPlacement() : state.scene?.placement(false) });
  goTo("game");
}

export function showChallenge() {
  const option = (/** @type {string} */ label, /** @type {"random" | "paper"} */ from) => button(label, () => (dialog.close(), start(from).catch(complain)), { className: "primary" });
  const rules = "Swap vertices to shorten the edges: drag one onto another, or tap one and then the other. Pins stay locked. Can you pass the paper, and then best?";
  const dialog = openDialog("Beat the algorithm", "", paragraph(rules), box("row", option("Start from random", "random"), option("Start from the paper's result", "paper")));
}

function hint() {
  const swap = state.scene?.hint();
  goTo("game");
  setView({ marked: swap?.cells ?? [] }, swap ? `Swap the two marked cells: ${swap.change}.` : "No nearby swap helps: try a bolder move.");
}

function finish() {
  commit({ ...state.work, game: undefined });
  goTo("best");
}

export function startGame() {
  const activity = byId("activity");
  const status = element("p", { "aria-live": "polite" });
  const marks = () => {
    const { random, paper, best, last } = state.scene?.numbers() ?? {};
    return { yours: last, rivals: Object.entries({ random, "the paper": paper, best }).filter(([, cost]) => cost != null) };
  };
  const axis = Surface.framed("axis", "Your cost among the others", (context, width, height) => {
    const { yours, rivals } = marks();
    paintAxis(context, { marks: [...rivals.map((rival) => [...rival, false]), ["you", yours, true]], theme: theme() }, width, height, -1, -1);
  });
  const panel = [element("h2", {}, "Beat the algorithm"), axis.frame, status, box("row", button("Hint", hint), button("Finish: show best", finish))];

  on(["scene", "mode"], () => {
    const isShown = activity.contains(status) && !activity.hidden;
    if (state.stages.at(-1)?.id !== "game") return void (isShown && (activity.hidden = true));
    if (!isShown) fill(activity, ...panel);
    activity.hidden = false;
    const { yours, rivals } = marks();
    const passed = rivals.filter(([, cost]) => yours < cost * (1 - 1e-9)).map(([name]) => name);
    const next = rivals.filter(([, cost]) => yours >= cost * (1 - 1e-9)).sort((a, b) => b[1] - a[1])[0];
    const isOptimal = state.scene?.figures({}).ratio === "optimal";
    status.textContent = isOptimal ? "Optimal: nothing costs less." : `${passed.length > 0 ? `You have passed ${passed.join(" and ")}. ` : ""}${next ? `Next to beat: ${next[0]}.` : ""}`;
    setView({ marked: [] }, "");
    axis.invalidate();
  });
}
