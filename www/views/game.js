// Beat the algorithm: the player swaps vertices, and passes the marks on a cost axis.

import { paintAxis } from "../wasm/pinlay.js";
import { session } from "../app.js";
import { defaultSettings } from "../model/catalogue.js";
import { Surface, axisMark } from "./canvas.js";
import { box, button, byId, element, fill, openDialog, paragraph } from "./dom.js";
import { complain } from "./notice.js";
import { explore, goTo } from "./player.js";
import { on, setView, theme } from "./state.js";

/** @param {"random" | "paper"} from */
async function start(from) {
  const { algorithm } = defaultSettings();
  if (session.work.settings.algorithm !== algorithm) session.revise({ algorithm });
  await session.solved;
  session.commit({
    ...session.work,
    game: from === "random" ? session.scene?.randomPlacement() : session.scene?.placement(false),
  });
  explore("game");
}

export function showChallenge() {
  const option = (/** @type {string} */ label, /** @type {"random" | "paper"} */ from) =>
    button(
      label,
      () => {
        dialog.close();
        start(from).catch(complain);
      },
      { className: "primary" },
    );
  const aim = session.work.settings.objective === "hpwl" ? "shrink the nets' boxes" : "shorten the edges";
  const rules =
    `Swap vertices to ${aim}: drag one onto another, or tap one and then the other. ` +
    "Pins stay locked. Can you pass the paper, and then best?";
  const dialog = openDialog(
    "Beat the algorithm",
    "",
    paragraph(rules),
    box("row", option("Start from random", "random"), option("Start from the paper's result", "paper")),
  );
}

function hint() {
  const swap = session.scene?.hint();
  goTo("game");
  setView(
    { marked: swap?.cells ?? [] },
    swap ? `Swap the two marked cells: ${swap.change}.` : "No nearby swap helps: try a bolder move.",
  );
}

function finish() {
  session.commit({ ...session.work, game: undefined });
  goTo("best");
}

export function startGame() {
  const activity = byId("activity");
  const status = element("p", { "aria-live": "polite" });
  const marks = () => {
    const { random, paper, best, last = 0 } = session.scene?.numbers() ?? {};
    const costs = Object.entries({ random, "the paper": paper, best });
    return { yours: last, rivals: costs.flatMap(([name, cost]) => (cost == null ? [] : [{ name, cost }])) };
  };
  const axis = Surface.framed("axis", "Your cost among the others", (context, width, height) => {
    const { yours, rivals } = marks();
    paintAxis(
      context,
      {
        marks: [...rivals.map(({ name, cost }) => axisMark(name, cost)), axisMark("you", yours, true)],
        theme: theme(),
      },
      width,
      height,
      -1,
      -1,
    );
  });
  const panel = [
    element("h2", {}, "Beat the algorithm"),
    axis.frame,
    status,
    box("row", button("Hint", hint), button("Finish: show best", finish)),
  ];

  on(["scene", "mode"], () => {
    const isShown = activity.contains(status) && !activity.hidden;
    if (session.stages.at(-1)?.id !== "game") {
      if (isShown) activity.hidden = true;
      return;
    }
    if (!isShown) fill(activity, ...panel);
    activity.hidden = false;
    const { yours, rivals } = marks();
    const passed = rivals.filter(({ cost }) => yours < cost * (1 - 1e-9)).map(({ name }) => name);
    const next = rivals.filter(({ cost }) => yours >= cost * (1 - 1e-9)).sort((a, b) => b.cost - a.cost)[0];
    const isOptimal = session.scene?.numbers().optimal;
    const praise = passed.length > 0 ? `You have passed ${passed.join(" and ")}. ` : "";
    const goal = next ? `Next to beat: ${next.name}.` : "";
    status.textContent = isOptimal ? "Optimal: nothing costs less." : praise + goal;
    setView({ marked: [] }, "");
    axis.invalidate();
  });
}
