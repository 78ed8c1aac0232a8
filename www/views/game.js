// Beat the algorithm: the player swaps vertices, and passes the marks on a cost axis.

import { paintAxis } from "../wasm/pinlay.js";
import { ResponsiveCanvas, axisMark, framedCanvas } from "./canvas.js";
import { box, button, byId, element, fill } from "./dom.js";

/** @param {PageParts<"session" | "viewer" | "player">} page */
function hint({ session, viewer, player }) {
  const swap = session.scene?.hint();
  player.goTo("game");
  viewer.setView(
    { marked: swap?.cells ?? [] },
    swap ? `Swap the two marked cells: ${swap.change}.` : "No nearby swap helps: try a bolder move.",
  );
}

/** @param {PageParts<"session" | "player">} page */
function finish({ session, player }) {
  session.commit({ ...session.setup, game: undefined });
  player.goTo("best");
}

/** @param {PageParts<"session" | "viewer" | "player">} page */
export function startGame(page) {
  const { session, viewer } = page;
  const panel = byId("game");
  const status = element("p", { "aria-live": "polite" });
  const marks = () => {
    const { random, paper, paperName = "", best, last = 0 } = session.scene?.numbers() ?? {};
    const costs = Object.entries({ random, [paperName]: paper, best });
    return { yours: last, rivals: costs.flatMap(([name, cost]) => (cost == null ? [] : [{ name, cost }])) };
  };
  const axis = new ResponsiveCanvas(
    viewer,
    framedCanvas("axis", "Your cost among the others"),
    (context, width, height) => {
      const { yours, rivals } = marks();
      paintAxis(
        context,
        {
          marks: [...rivals.map(({ name, cost }) => axisMark(name, cost)), axisMark("you", yours, true)],
          theme: viewer.theme(),
        },
        width,
        height,
        -1,
        -1,
      );
    },
  );
  fill(
    panel,
    element("h2", {}, "Beat the algorithm"),
    axis.frame,
    status,
    box(
      "row",
      button("Hint", () => hint(page)),
      button("Finish: show best", () => finish(page)),
    ),
  );

  viewer.on(["scene", "mode"], () => {
    panel.hidden = session.stages.at(-1)?.id !== "game" || viewer.place === "solve";
    if (panel.hidden) return;
    const { yours, rivals } = marks();
    const passed = rivals.filter(({ cost }) => yours < cost * (1 - 1e-9)).map(({ name }) => name);
    const next = rivals.filter(({ cost }) => yours >= cost * (1 - 1e-9)).sort((a, b) => b.cost - a.cost)[0];
    const isOptimal = session.scene?.numbers().optimal;
    const praise = passed.length > 0 ? `You have passed ${passed.join(" and ")}. ` : "";
    const goal = next ? `Next to beat: ${next.name}.` : "";
    status.textContent = isOptimal ? "Optimal: nothing costs less." : praise + goal;
    viewer.setView({ marked: [] }, "");
    axis.invalidate();
  });
}
