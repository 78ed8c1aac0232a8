// What can be done with a file that has been read: each offer has its words, and one or two ways to take it.

import { formatNumber, isPlacement, readOwn, summary, withNewGraph } from "../wasm/pinlay.js";
import { applyEdits } from "../board/edits.js";
import { defaultSettings } from "../model/catalogue.js";
import { edited, pinEdits, remediesFor } from "../model/editing.js";
import { messageOf } from "../model/errors.js";
import { withNewFigures, withOwn } from "../model/own.js";
import { setupFromFile } from "../model/setup.js";
import { notify } from "../views/notice.js";

/** @typedef {PageParts<"session" | "viewer" | "player">} Parts */

/**
 * @typedef {object} Offer
 * @property {string} said
 * @property {string} label
 * @property {() => unknown} act
 * @property {string[]} [notices]
 * @property {Uint8Array} [drawn] a problem
 * @property {Offer} [other] a second way to take it
 */

/**
 * @param {number} number
 * @param {string} one
 * @param {string} many
 */
const counted = (number, one, many) => `${formatNumber(number)} ${number === 1 ? one : many}`;

/** @param {() => Offer | undefined} make */
function ifPossible(make) {
  try {
    return make();
  } catch {
    return undefined;
  }
}

/**
 * @param {Parts} page
 * @param {Reading} reading
 * @returns {Offer}
 */
export function graphOffer(page, reading) {
  const { session, viewer, player } = page;
  const found = summary(reading.problem);
  const vertices = counted(found.vertices, "vertex", "vertices");
  const edges = `${counted(found.edges, "edge", "edges")} of total weight ${formatNumber(found.totalWeight)}`;
  const nets = found.nets > 0 ? `${counted(found.nets, "net", "nets")}, ` : "";
  const opened = () =>
    setupFromFile(reading.name || "graph", reading, { ...defaultSettings(), seed: session.setup.settings.seed });
  return {
    said: `${vertices}, ${nets}${edges}, ${formatNumber(found.pins)} pinned.`,
    label: "Open this graph",
    notices: reading.notices,
    drawn: reading.problem,
    act() {
      session.open(opened());
      player.showOpened();
      if (reading.own) viewer.setPlace("solve");
    },
    other: reading.own ? undefined : ifPossible(() => newFiguresOffer(page, opened())),
  };
}

/**
 * Throws if the two graphs have no vertex in common.
 * @param {Parts} page
 * @param {Setup} opened
 * @returns {Offer | undefined}
 */
function newFiguresOffer({ session, viewer }, { problem, settings }) {
  const { setup, scene } = session;
  if (!scene || session.isStale || !(setup.project.isOwn || viewer.place === "solve")) return undefined;
  const fitted = withNewGraph(setup.problem, problem, scene.placement(true));
  const act = () => {
    session.commit(withNewFigures(setup, fitted, settings.objective));
    viewer.setPlace("solve");
    if (fitted.notices.length > 0) notify(fitted.notices.map((notice) => `${messageOf(notice)}.`).join("\n"));
  };
  return { said: "", label: "Replace my graph, keep its set-up", act };
}

/**
 * @param {Parts} page
 * @param {{setup: Setup, notices: string[]}} trace
 * @returns {Offer}
 */
export function stepsOffer({ session, player }, { setup, notices }) {
  const where = setup.project === session.setup.project ? "the graph that is open" : "the graph in this file";
  const said = `Steps of the algorithm, for ${where}. Those that the file leaves out are computed.`;
  return { said, label: "Play these steps", notices, drawn: setup.problem, act: () => player.playSteps(setup) };
}

/**
 * Throws if the pins do not suit the graph that is open.
 * @param {Parts} page
 * @param {InputFile} file
 * @returns {Offer}
 */
function pinsOffer(page, file) {
  const { setup, summary: before } = page.session;
  const { edits, notices } = pinEdits(setup.problem, file);
  let label = "Add these pins";
  let all = edits;
  try {
    edited(setup, edits, { before });
  } catch (error) {
    const [remedy] = remediesFor(setup, edits, error);
    if (!remedy) throw error;
    notices.push(messageOf(error));
    label = `${remedy[0]} and add these pins`;
    all = remedy[1];
  }
  const pinned = formatNumber(edits.length);
  const said = `A table of pins for the graph that is open, ${setup.project.title}: ${pinned} pinned.`;
  return { said, label, notices, drawn: edited(setup, all, { before }).problem, act: () => applyEdits(page, all) };
}

/**
 * Throws if the placement does not suit the graph that is open.
 * @param {Parts} page
 * @param {InputFile} file
 * @returns {Offer}
 */
function placementOffer({ session, viewer }, file) {
  const fitted = readOwn(session.setup.problem, file);
  const act = () => {
    session.commit(withOwn(session.setup, fitted));
    viewer.setPlace("solve");
  };
  const said = `A placement of the graph that is open, ${session.setup.project.title}.`;
  return { said, label: "Use as my placement", notices: fitted.notices, drawn: fitted.problem, act };
}

/**
 * For a file that is no graph, but a result.
 * @param {Parts} page
 * @param {InputFile} file
 */
export const resultOffer = (page, file) => ifPossible(() => placementOffer(page, file));

/**
 * A table of names and cells may be pins or a placement. The likelier comes first.
 * @param {Parts} page
 * @param {InputFile} file
 * @returns {Offer}
 */
export function cellsOffer(page, file) {
  const ways = [pinsOffer, placementOffer];
  if (isPlacement(page.session.setup.problem, file)) ways.reverse();
  return { ...ways[0](page, file), other: ifPossible(() => ways[1](page, file)) };
}
