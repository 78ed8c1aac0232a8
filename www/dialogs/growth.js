// Growth, as a dialog that Analysis leads to.

import { session } from "../app.js";
import { growthFigure } from "../figures/growth.js";
import { toldAlgorithm } from "../model/catalogue.js";
import { onClickerIn, openDialog } from "../views/dom.js";

export function showGrowth() {
  const figure = growthFigure({ algorithm: toldAlgorithm(session.work.settings.algorithm, session.summary) });
  const dialog = openDialog("How does the loss grow?", "wide", figure.node);
  dialog.addEventListener("close", figure.dispose);
  onClickerIn(dialog, () => dialog.close());
}
