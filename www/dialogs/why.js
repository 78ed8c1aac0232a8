// "Why this step?": the paper's way beside the obvious one, on the graph in hand and then on one made to punish it.

import { withStep } from "../model/setup.js";
import { box, button, fill, onClickerIn, openDialog, paragraph, segments } from "../views/dom.js";
import { aboutStep, punishingSetup, stepPair } from "../views/step-pair.js";

/**
 * @param {PageParts<"session" | "workers" | "viewer" | "player">} page
 * @param {Step} step
 */
export function showWhy(page, step) {
  const { session, viewer, player } = page;
  const inHand = session.setup;
  const { algorithm } = inHand.settings;
  const about = aboutStep(step, algorithm);
  const holder = box("");
  /** @type {ReturnType<typeof stepPair> | undefined} */
  let pair;
  let isExample = false;

  /** @param {"own" | "example"} which */
  function show(which) {
    isExample = which === "example";
    pair?.dispose();
    pair = stepPair(page, isExample ? punishingSetup(step, algorithm) : inHand, step);
    fill(holder, pair.node);
    graphs.select(which);
    goOn.textContent = isExample || !isLeftOut ? "Explore it the obvious way" : "Put the paper's step back";
  }

  function exploreOtherWay() {
    dialog.close();
    const { stage } = viewer;
    if (isExample) {
      const setup = punishingSetup(step, algorithm);
      session.open({ ...setup, settings: { ...setup.settings, without: [step] } });
      player.explore(stage);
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
