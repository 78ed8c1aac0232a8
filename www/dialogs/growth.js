// Growth, as a dialog that Analysis leads to.

import { narratedAlgorithm } from "../model/catalogue.js";
import { onClickerIn, openDialog } from "../views/dom.js";
import { growthPlot } from "../views/growth-plot.js";

/** @param {PageParts<"session" | "workers" | "viewer">} page */
export function showGrowth(page) {
  const { session } = page;
  const plot = growthPlot(page, { algorithm: narratedAlgorithm(session.setup.settings.algorithm, session.summary) });
  const dialog = openDialog("How does the loss grow?", "wide", plot.node);
  dialog.addEventListener("close", plot.dispose);
  onClickerIn(dialog, () => dialog.close());
}
