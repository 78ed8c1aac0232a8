// Following a link: to work, to an exhibit, or to an embedded view.

import { closeDialogs, messageOf } from "../core/dom.js";
import { isNamed } from "../core/engine.js";
import { checkVersion, openLink } from "../core/link.js";
import { notify } from "../core/notice.js";
import { goTo, player, stageRange } from "../core/player.js";
import { changed, state } from "../core/state.js";
import { showExhibit } from "../dialogs/exhibit.js";

/** @param {string} link a whole address, or just its fragment */
export const parametersOf = (link) => new URLSearchParams(link.slice(link.indexOf("#") + 1));

/** Follows a link, and returns what went wrong, if anything did. @param {string} link */
export async function tryLink(link) {
  const parameters = parametersOf(link);
  const exhibit = parameters.get("exhibit");
  try {
    if (exhibit === null) await openLink(parameters);
    else {
      checkVersion(Number(parameters.get("v")), "it");
      closeDialogs();
      showExhibit(exhibit, Math.abs(Math.trunc(Number(parameters.get("pose")))) || 0);
    }
  } catch (error) {
    return isNamed(error, "Cancelled") ? undefined : `That link could not be opened. ${messageOf(error)}.`;
  }
  if (parameters.get("embed") && player.range.from) goTo(state.stages[stageRange()[0]].id);
  return undefined;
}

/** @param {string} link */
export async function follow(link) {
  const fault = await tryLink(link);
  if (fault) notify(fault);
}

/** Trims the page to the board, the caption and the rail. @param {URLSearchParams} parameters */
export function embed(parameters) {
  const theme = parameters.get("theme");
  document.body.classList.add("embed");
  state.theme = theme === "light" || theme === "dark" ? theme : undefined;
  player.range = { from: parameters.get("from") ?? "", to: parameters.get("to") ?? "", loops: Boolean(parameters.get("loop")) };
  changed("mode");
}
