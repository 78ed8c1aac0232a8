// Making a link, and following one: to work, to an exhibit, or to an embedded view.

import { fileWorker, session } from "../app.js";
import { followLearnLink, isLearnLink } from "../course/learn.js";
import { showExhibit } from "../dialogs/exhibit.js";
import { isNamed, messageOf } from "../model/errors.js";
import { packRecord, parametersOf, readViewpoint, workFromLink, writeViewpoint } from "../model/link.js";
import { track } from "../model/pending.js";
import { checkVersion, recordOf } from "../model/record.js";
import { closeDialogs } from "./dom.js";
import { notify } from "./notice.js";
import { currentViewpoint, explore, goTo, player, showViewpoint, stageRange } from "./player.js";
import { carriedLink, showAddress } from "./saving.js";
import { changed, stageIndex, state } from "./state.js";

/** The fragment of a link to the work in hand, less its `#`. */
export async function fragment() {
  const data = await packRecord(await recordOf(session.snapshot(), fileWorker));
  return `${writeViewpoint(currentViewpoint())}&data=${data}`;
}

/**
 * Opens the work that a link names. If it fails, nothing has changed.
 * @param {string} link
 */
async function openLink(link) {
  const parameters = parametersOf(link);
  const work = await workFromLink(parameters, fileWorker);
  // An offline file's own work is at its bare address.
  if (link === carriedLink) work.project.link = "";
  const { project, problem, settings, game } = session.work;
  if (work.problem !== problem || work.settings !== settings || game || project.isOwn) session.open(work);
  else project.link = work.project.link;
  await showViewpoint(readViewpoint(parameters));
}

/**
 * An embedded page opens where it was shared, unless that is outside its range or it names no stage.
 * @param {boolean} namesStage
 */
function keepToRange(namesStage) {
  const [first, last] = stageRange();
  const isWithin = stageIndex() >= first && stageIndex() <= last;
  if (!isWithin || (!namesStage && player.range.from)) goTo(session.stages[first].id);
}

/**
 * Follows a link, and returns what went wrong, if anything did.
 * @param {string} link
 */
export async function tryLink(link) {
  const parameters = parametersOf(link);
  const exhibit = parameters.get("exhibit");
  try {
    if (isLearnLink(link)) await followLearnLink(link);
    else if (exhibit === null) await openLink(link);
    else {
      checkVersion(Number(parameters.get("v")), "it");
      closeDialogs();
      showExhibit(exhibit, Math.abs(Math.trunc(Number(parameters.get("pose")))) || 0);
    }
  } catch (error) {
    return isNamed(error, "Cancelled") ? undefined : `That link could not be opened. ${messageOf(error)}.`;
  }
  if (state.isEmbedded) keepToRange(parameters.has("stage"));
  return undefined;
}

/** @param {string} link */
export async function follow(link) {
  const fault = await track(tryLink(link));
  if (fault) notify(fault);
  if (!state.isEmbedded) showAddress();
}

/**
 * Trims the page to the board, the caption and the rail.
 * @param {URLSearchParams} parameters
 */
export function embed(parameters) {
  const theme = parameters.get("theme");
  state.isEmbedded = true;
  document.body.classList.add("embed");
  state.theme = theme === "light" || theme === "dark" ? theme : undefined;
  player.range = {
    from: parameters.get("from") ?? "",
    to: parameters.get("to") ?? "",
    loops: Boolean(parameters.get("loop")),
  };
  changed("mode");
}

/**
 * Plays the user's own steps from the start.
 * @param {Work} work
 */
export function playSteps(work) {
  if (work.project === session.work.project) session.commit(work);
  else session.open(work);
  explore("input");
}
