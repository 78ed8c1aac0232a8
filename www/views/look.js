// Solve's controls over its picture: the title, the edges and the colouring.

import { track } from "../model/pending.js";
import { byId, element, fill } from "./dom.js";
import { complain } from "./notice.js";
import { saver } from "./saving.js";
import { changed, isReadOnly, on, shownTitle, state } from "./state.js";

/** @type {[NonNullable<Look["colouring"]> | "", string][]} */
const COLOURINGS = [
  ["", "Default"],
  ["shape", "Position in the graph"],
  ["stretch", "Length of its edges"],
];

export function startLook() {
  const title = byId("title", HTMLInputElement);
  const edges = byId("edges", HTMLInputElement);
  const colouring = byId("colouring", HTMLSelectElement);
  fill(colouring, ...COLOURINGS.map(([value, label]) => element("option", { value }, label)));

  const choose = () => {
    state.look = { edges: edges.checked, colouring: COLOURINGS[colouring.selectedIndex][0] || undefined };
    changed("mode");
  };
  edges.onchange = choose;
  colouring.onchange = choose;
  title.onchange = () => {
    if (title.value.trim()) track(saver.retitle(title.value.trim()).catch(complain));
    else title.value = shownTitle();
  };
  title.onkeydown = (event) => (event.key === "Enter" ? title.blur() : undefined);

  on(["mode", "work"], () => {
    if (document.activeElement !== title) title.value = shownTitle();
    title.readOnly = isReadOnly();
    edges.checked = state.look.edges;
    colouring.value = state.look.colouring ?? "";
  });
  let shown = "";
  saver.on(["title"], () => {
    if (shown !== shownTitle()) changed("mode");
    shown = shownTitle();
  });
}
