// Solve's controls for someone who has a placement already: before and after, and placing by hand.

import { formatNumber } from "../wasm/pinlay.js";
import { isShowingOwn, showingOwn, withOwn } from "../model/own.js";
import { revised } from "../model/setup.js";
import { box, button, byId, element, fill, paragraph } from "./dom.js";
import { Savings } from "./savings.js";

/** @param {PageParts<"session" | "workers" | "viewer">} page */
export function startOwn(page) {
  const { session, viewer } = page;
  const commit = (/** @type {Setup} */ setup) => session.commit(setup);
  const savings = new Savings(page);
  const leaveHand = () => commit({ ...session.setup, game: undefined });
  const before = button("Before", () => commit(showingOwn(session.setup)));
  const after = button("After", () => session.setup.game && leaveHand());
  const forget = button("Forget mine", () =>
    commit({ ...revised(session.setup, { move_cost: undefined }), own: undefined }),
  );
  const compared = box("row", element("div", { className: "segments", role: "group" }, before, after), forget);
  const openOwn = button("Open your placement", () => byId("open").click());
  const byHand = button("Move by hand", () => commit({ ...session.setup, game: session.scene?.placement(true) }));
  const search = button("Search from here", () => session.searchFromShown({}), { className: "primary" });
  const keep = button(
    "Keep as mine",
    () => session.scene && commit(showingOwn(withOwn(session.setup, { own: session.scene.asOwn() }))),
  );
  const discard = button("Discard", leaveHand);
  const status = paragraph("");
  fill(byId("own"), compared, status, box("row", search, keep, discard, openOwn, byHand), savings.node);

  viewer.on(["scene", "mode", "busy"], () => {
    const { setup, scene, isStale } = session;
    byId("own").hidden = viewer.place !== "solve" || !scene;
    if (byId("own").hidden || !scene) return;
    const { own, game } = setup;
    const isBefore = isShowingOwn(setup);
    const isByHand = viewer.isPlacingByHand();
    const { best } = scene.numbers();
    before.ariaPressed = String(isBefore);
    after.ariaPressed = String(!game);
    compared.hidden = savings.node.hidden = !own;
    status.hidden = search.hidden = keep.hidden = discard.hidden = !isByHand;
    openOwn.hidden = byHand.hidden = Boolean(own || game);
    byHand.disabled = search.disabled = keep.disabled = isStale;
    const beside = best == null ? "" : ` The best found costs ${formatNumber(best)}.`;
    status.textContent = `Placed by hand. Nothing is solved until you ask.${beside}`;
    if (own) savings.update();
  });
}
