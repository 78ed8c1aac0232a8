// The column beside the board: what this beat says, its pseudocode and formula, and what can be done from it.

import temml from "temml";
import { session } from "../app.js";
import { catalogue } from "../model/catalogue.js";
import { parametersOf } from "../model/link.js";
import { showActions, startActions } from "./actions.js";
import { showChoices } from "./choices.js";
import { box, byId, element, fill, openDialog, paragraph, table } from "./dom.js";
import { isDrawing, needTally } from "./draws.js";
import { announce, onPress } from "./notice.js";
import { step } from "./player.js";
import { isReadOnly, on, showsResult, stageIndex, state, view } from "./state.js";
import { showSupport } from "./support.js";

/** @typedef {import("../wasm/pinlay.js").Narration} Narration */

/** Pseudocode and formula start unfolded only in a window with room for them beside a supporting view. */
const roomy = matchMedia("(min-height: 860px) and (min-width: 1200px)");

/** @type {Narration | undefined} */
let narration;

/**
 * Whether the viewer has unfolded or folded them.
 * @type {boolean | undefined}
 */
let wantsMethod;

/** What the beat in view says. */
export const currentNarration = () => narration;

/**
 * Leaves an element alone if its text is the same, so that a selection in it survives a search's updates.
 * @param {string} id
 * @param {string} [text]
 */
function setText(id, text = "") {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

/** @param {Narration} narration */
function showMethod({ code, lit, formula, here, section }) {
  byId("method").hidden = code.length === 0 && !formula;
  setText(
    "method-title",
    [code.length > 0 && "Pseudocode", formula && "formula"].filter(Boolean).join(" and ").replace(/^f/, "F"),
  );
  setText("section", section && `· ${section}`);
  setText("here", here);
  const lines = code.map((line, index) => element("li", { ariaCurrent: lit.includes(index) ? "step" : null }, line));
  fill(byId("code"), ...lines);
  const holder = byId("formula");
  if (holder.dataset.tex === formula) return;
  holder.dataset.tex = formula;
  fill(holder);
  if (formula) temml.render(formula, holder, { displayMode: false, throwOnError: false });
}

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

/** @param {Narration} narration */
function show(narration) {
  const { kicker, heading, caption, tag, figures, support, reading } = narration;
  const isExplore = state.place === "explore";
  setText("step", kicker);
  setText("heading", heading);
  setText("story", isExplore && stageIndex() === 0 ? exampleLine() : "");
  setText("caption", caption);
  setText("tag", tag);
  byId("tag").hidden = !tag;
  byId("figures").hidden = !figures;
  for (const id of /** @type {const} */ (["cost", "bound", "ratio", "hpwl"])) setText(id, figures?.[id]);
  setText("cost-label", figures?.label);
  byId("hpwl-figure").hidden = !figures?.hpwl;
  const isFirst = isExplore && stageIndex() === 0;
  // The first screen has one thing to read and one to press.
  showEdge(isExplore && (!isFirst || state.view.selection) ? narration.edge : undefined);
  showChoices(state.isEmbedded ? [] : narration.controls);
  showMethod(narration);
  // The game has its own axis of costs.
  showSupport(isExplore && session.work.game && showsResult() ? undefined : support);

  const isWelcome = isFirst && !state.isEditing;
  byId("welcome").hidden = !isWelcome;
  byId("next").classList.toggle("primary", !isWelcome || isReadOnly());
  showActions(narration);
  const { table: measured } = narration;
  byId("table").hidden = !measured;
  fill(byId("table"), measured && table(measured.headings, measured.rows, "The followed edge, measured"));
  if (narration.wantsTally) queueMicrotask(needTally);
  byId("reading").hidden = !reading || state.isPresenting;
}

function foldMethod() {
  const method = byId("method", HTMLDetailsElement);
  const side = byId("side");
  method.open = wantsMethod ?? (roomy.matches && !isReadOnly());
  if (wantsMethod === undefined && method.open && side.scrollHeight > side.clientHeight) method.open = false;
}

/** The line of the example in view, while it is as it came. */
function exampleLine() {
  const { link, title, isOwn } = session.work.project;
  const name = link ? parametersOf(link).get("example") : title;
  const line = !isOwn && catalogue().examples.find((entry) => entry.name === name)?.lesson;
  return line ? `${line}.` : "";
}

function showReading() {
  if (narration) openDialog(`${narration.heading}: ${narration.section}`, "", paragraph(narration.reading, "said"));
}

export function startSide() {
  startActions();
  onPress({ start: () => step(1), reading: showReading });
  byId("method")
    .querySelector("summary")
    ?.addEventListener("click", () => {
      wantsMethod = !byId("method", HTMLDetailsElement).open;
    });
  addEventListener("resize", foldMethod);
  on(["busy"], () => queueMicrotask(foldMethod));

  let told = "";
  let toldBeat = "";
  let announced = "";
  const tell = (/** @type {boolean} */ isNew) => {
    const { stage, time = 0, selection, tally } = view();
    const beat = JSON.stringify([state.place, tally, stage, Math.max(Math.ceil(time), 1)]);
    const key = JSON.stringify([beat, selection, Number.isInteger(time)]);
    if (!session.scene || (!isNew && key === told)) return;
    narration = session.scene.narrate(view());
    show(narration);
    foldMethod();
    if (beat !== toldBeat) byId("side").scrollTop = 0;
    // While a search or a drag changes the words, only the last are read out.
    const isPassing = beat === toldBeat && (session.isSolving || session.hasPreview || isDrawing());
    if (narration.caption !== announced && !isPassing) {
      announced = narration.caption;
      announce(announced);
    }
    told = key;
    toldBeat = beat;
  };
  on(["scene", "result", "mode", "tally"], () => tell(true));
  on(["moment", "view"], () => tell(false));
}
