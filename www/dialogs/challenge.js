// The start of the game: its rules, and the placement to begin from.

import { defaultSettings, paperAlgorithm } from "../model/catalogue.js";
import { box, button, openDialog, paragraph } from "../views/dom.js";
import { notifyError } from "../views/notice.js";

/**
 * @param {PageParts<"session" | "player">} page
 * @param {"random" | "paper"} from
 */
async function start({ session, player }, from) {
  const { algorithm } = defaultSettings();
  if (session.setup.settings.algorithm !== algorithm) session.revise({ algorithm });
  await session.solved;
  session.commit({
    ...session.setup,
    game: from === "random" ? session.scene?.randomPlacement() : session.scene?.placement(false),
  });
  player.explore("game");
}

/** @param {PageParts<"session" | "player">} page */
export function showChallenge(page) {
  const option = (/** @type {string} */ label, /** @type {"random" | "paper"} */ from) =>
    button(
      label,
      () => {
        dialog.close();
        start(page, from).catch(notifyError);
      },
      { className: "primary" },
    );
  const aim = page.session.setup.settings.objective === "hpwl" ? "shrink the nets' boxes" : "shorten the edges";
  // The game is played against the steps that the search follows, which keep any that were left out or chosen.
  const { algorithm } = page.session.setup.settings;
  const isFollowed = [defaultSettings().algorithm, paperAlgorithm(page.session.summary)].includes(algorithm);
  const rival = (isFollowed && page.session.scene?.numbers().paperName) || "the algorithm's placement";
  const rules =
    `Swap vertices to ${aim}: drag one onto another, or tap one and then the other. ` +
    `Pins stay locked. Can you pass ${rival}, and then best?`;
  const dialog = openDialog(
    "Beat the algorithm",
    "",
    paragraph(rules),
    box("row", option("Start from random", "random"), option(`Start from ${rival}`, "paper")),
  );
}
