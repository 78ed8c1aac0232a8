// Solve's controls over its picture: the title, the edges and the colouring.

import { track } from "../model/pending.js";
import { pictureTitle } from "../model/setup.js";
import { byId, element, fill } from "./dom.js";
import { notifyError } from "./notice.js";

/** @type {[NonNullable<Look["colouring"]> | "", string][]} */
const COLOURINGS = [
  ["", "Default"],
  ["shape", "Position in the graph"],
  ["stretch", "Length of its edges"],
];

/** @param {PageParts<"session" | "saver" | "viewer">} page */
export function startLook({ session, saver, viewer }) {
  const title = byId("title", HTMLInputElement);
  const edges = byId("edges", HTMLInputElement);
  const colouring = byId("colouring", HTMLSelectElement);
  fill(colouring, ...COLOURINGS.map(([value, label]) => element("option", { value }, label)));

  const choose = () => {
    viewer.look = { edges: edges.checked, colouring: COLOURINGS[colouring.selectedIndex][0] || undefined };
    viewer.emit("mode");
  };
  edges.onchange = choose;
  colouring.onchange = choose;
  title.onchange = () => {
    if (title.value.trim()) track(saver.retitle(title.value.trim()).catch(notifyError));
    else title.value = pictureTitle(session.setup.project);
  };
  title.onkeydown = (event) => (event.key === "Enter" ? title.blur() : undefined);

  viewer.on(["mode", "setup"], () => {
    if (document.activeElement !== title) title.value = pictureTitle(session.setup.project);
    title.readOnly = viewer.isReadOnly();
    edges.checked = viewer.look.edges;
    colouring.value = viewer.look.colouring ?? "";
  });
  let shown = "";
  saver.on(["title"], () => {
    if (shown !== pictureTitle(session.setup.project)) viewer.emit("mode");
    shown = pictureTitle(session.setup.project);
  });
}
