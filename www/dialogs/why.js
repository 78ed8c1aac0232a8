// "Why this step?": the paper's way beside the obvious one, on the graph in hand and then on one made to punish it.

import { session } from "../app.js";
import { aboutStep, punishingWork, stepPair } from "../figures/step-pair.js";
import { withStep } from "../model/work.js";
import { box, button, fill, onClickerIn, openDialog, paragraph, segments } from "../views/dom.js";
import { explore } from "../views/player.js";
import { state } from "../views/state.js";

/** @param {Step} step */
export function showWhy(step) {
  const about = aboutStep(step);
  const inHand = session.work;
  const holder = box("");
  /** @type {ReturnType<typeof stepPair> | undefined} */
  let pair;
  let isExample = false;

  /** @param {"own" | "example"} which */
  function show(which) {
    isExample = which === "example";
    pair?.dispose();
    pair = stepPair(isExample ? punishingWork(step) : inHand, step);
    fill(holder, pair.node);
    graphs.select(which);
    goOn.textContent = isExample || !isLeftOut ? "Explore it the obvious way" : "Put the paper's step back";
  }

  function exploreOtherWay() {
    dialog.close();
    const { stage } = state;
    if (isExample) {
      const work = punishingWork(step);
      session.open({ ...work, settings: { ...work.settings, without: [step] } });
      explore(stage);
    } else {
      session.leaveOut(withStep(inHand.settings.without, step, isLeftOut));
    }
  }

  const isLeftOut = inHand.settings.without?.includes(step) ?? false;
  const graphs = segments(
    "Which graph",
    [
      ["own", "On this graph"],
      ["example", "On a graph made to punish it"],
    ],
    show,
  );
  const goOn = button("", exploreOtherWay);
  const dialog = openDialog(
    about.question,
    "full",
    box("row spread", graphs.node, goOn),
    holder,
    paragraph(about.buys, "verdict"),
  );
  dialog.addEventListener("close", () => pair?.dispose());
  onClickerIn(dialog, (direction) => {
    if (direction > 0 === isExample) dialog.close();
    else show(isExample ? "own" : "example");
  });
  show("own");
}
