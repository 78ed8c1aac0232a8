// The column beside the board: what this beat says. The other views in that column follow its narration.

import { catalogue } from "../model/catalogue.js";
import { parametersOf } from "../model/link.js";
import { box, byId, element, fill, setText, table } from "./dom.js";
import { announce, onPress } from "./notice.js";

/** @param {Narration["edge"]} edge */
function showEdge(edge) {
  byId("edge").hidden = !edge;
  if (!edge) return;
  const facts = edge.facts.map(([label, value]) => box("", element("dt", {}, label), element("dd", {}, value)));
  fill(
    byId("edge"),
    element("dl", {}, box("", element("dt", {}, "the edge we follow"), element("dd", {}, edge.title)), ...facts),
  );
}

/**
 * @param {PageParts<"session" | "viewer" | "draws">} page
 * @param {Narration} narration
 */
function show(page, narration) {
  const { viewer, draws } = page;
  const { kicker, heading, caption, tag, costs } = narration;
  const isExplore = viewer.place === "explore";
  setText("step", kicker);
  setText("heading", heading);
  setText("story", isExplore && viewer.stageIndex() === 0 ? exampleLine(page) : "");
  setText("caption", caption);
  setText("tag", tag);
  byId("tag").hidden = !tag;
  byId("costs").hidden = !costs;
  for (const id of /** @type {const} */ (["cost", "bound", "ratio", "hpwl"])) setText(id, costs?.[id]);
  setText("cost-label", costs?.label);
  byId("hpwl-entry").hidden = !costs?.hpwl;
  const isFirst = isExplore && viewer.stageIndex() === 0;
  // The first screen has one thing to read and one to press.
  showEdge(isExplore && (!isFirst || viewer.view.selection) ? narration.edge : undefined);

  const isWelcome = isFirst && !viewer.isEditing;
  byId("welcome").hidden = !isWelcome;
  byId("next").classList.toggle("primary", !isWelcome || viewer.isReadOnly());
  const { table: measured } = narration;
  byId("table").hidden = !measured;
  fill(byId("table"), measured && table(measured.headings, measured.rows, "The followed edge, measured"));
  if (narration.wantsTally) queueMicrotask(() => draws.needTally());
}

/**
 * The line of the example in view, while it is as it came.
 * @param {PageParts<"session">} page
 */
function exampleLine({ session }) {
  const { link, title, isOwn } = session.setup.project;
  const name = link ? parametersOf(link).get("example") : title;
  const line = !isOwn && catalogue().examples.find((entry) => entry.name === name)?.lesson;
  return line ? `${line}.` : "";
}

/** @param {PageParts<"session" | "viewer" | "player" | "draws">} page */
export function startSide(page) {
  const { session, viewer, player, draws } = page;
  onPress({ start: () => player.step(1) });

  let told = "";
  let toldBeat = "";
  let announced = "";
  const tell = (/** @type {boolean} */ isNew) => {
    const { stage, time = 0, selection, tally } = viewer.fullView();
    const beat = JSON.stringify([viewer.place, tally, stage, Math.max(Math.ceil(time), 1)]);
    const key = JSON.stringify([beat, selection, Number.isInteger(time)]);
    if (!session.scene || (!isNew && key === told)) return;
    const narration = session.scene.narrate(viewer.fullView());
    show(page, narration);
    viewer.setNarration(narration);
    if (beat !== toldBeat) byId("side").scrollTop = 0;
    // While a search or a drag changes the words, only the last are read out.
    const isPassing = beat === toldBeat && (session.isSolving || session.hasPreview || draws.isDrawing());
    if (narration.caption !== announced && !isPassing) {
      announced = narration.caption;
      announce(announced);
    }
    told = key;
    toldBeat = beat;
  };
  viewer.on(["scene", "result", "mode", "tally"], () => tell(true));
  viewer.on(["moment", "view"], () => tell(false));
}
