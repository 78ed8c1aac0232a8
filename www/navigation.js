// The address, and following a link: to work, to a lesson, to an exhibit, or to an embedded view.

import { showExhibit } from "./dialogs/exhibit.js";
import { isNamed, messageOf } from "./model/errors.js";
import { isLearnLink, linkedExhibit, normalLink, parametersOf, readViewpoint, setupFromLink } from "./model/link.js";
import { track } from "./model/pending.js";
import { isSameVisit } from "./model/setup.js";
import { closeDialogs } from "./views/dom.js";
import { notify } from "./views/notice.js";
import { openFirst, startSaving } from "./views/saving.js";

/**
 * Opens the setup that a link names. If it fails, nothing has changed.
 * @param {PageParts<"session" | "workers" | "pageFile" | "player">} page
 * @param {string} link
 */
async function openLink({ session, workers, pageFile, player }, link) {
  const parameters = parametersOf(link);
  const setup = await setupFromLink(parameters, workers.files);
  // An offline file's own work is at its bare address.
  if (link === pageFile.link) setup.project.link = "";
  if (isSameVisit(session.setup, setup)) session.setup.project.link = setup.project.link;
  else session.open(setup);
  await player.showViewpoint(readViewpoint(parameters));
}

/**
 * An embedded page opens where it was shared, unless that is outside its range or it names no stage.
 * @param {PageParts<"session" | "viewer" | "player">} page
 * @param {boolean} namesStage
 */
function keepToRange({ session, viewer, player }, namesStage) {
  const [first, last] = player.stageRange();
  const isWithin = viewer.stageIndex() >= first && viewer.stageIndex() <= last;
  if (!isWithin || (!namesStage && player.range.from)) player.goTo(session.stages[first].id);
}

/**
 * Follows a link, and returns what went wrong, if anything did.
 * @param {PageParts<"session" | "workers" | "pageFile" | "viewer" | "player" | "course">} page
 * @param {string} link
 */
export async function tryLink(page, link) {
  const { viewer, course } = page;
  const parameters = parametersOf(link);
  try {
    const exhibit = linkedExhibit(parameters);
    if (isLearnLink(link)) await course.follow(link);
    else if (exhibit) {
      closeDialogs();
      showExhibit(page, exhibit.name, exhibit.pose);
    } else await openLink(page, link);
  } catch (error) {
    return isNamed(error, "Cancelled") ? undefined : `That link could not be opened. ${messageOf(error)}.`;
  }
  if (viewer.isEmbedded) keepToRange(page, parameters.has("stage"));
  return undefined;
}

/**
 * @param {PageParts<"session" | "workers" | "pageFile" | "viewer" | "player" | "course">} page
 * @param {string} link
 */
export async function follow(page, link) {
  const fault = await track(tryLink(page, link));
  if (fault) notify(fault);
  if (!page.viewer.isEmbedded) showAddress(page);
}

/**
 * Trims the page to the board, the caption and the rail.
 * @param {PageParts<"viewer" | "player">} page
 * @param {URLSearchParams} parameters
 */
export function embed({ viewer, player }, parameters) {
  const theme = parameters.get("theme");
  viewer.isEmbedded = true;
  document.body.classList.add("embed");
  viewer.askedTheme = theme === "light" || theme === "dark" ? theme : undefined;
  player.range = {
    from: parameters.get("from") ?? "",
    to: parameters.get("to") ?? "",
    loops: Boolean(parameters.get("loop")),
  };
  viewer.emit("mode");
}

/**
 * A visit has its link in the address, and the user's own work has the bare address.
 * @param {PageParts<"session" | "viewer" | "course">} page
 */
export function showAddress({ session, viewer, course }) {
  const { link } = viewer.place === "learn" ? course : session.setup.project;
  if (normalLink(location.hash) !== link) history.replaceState(null, "", location.href.split("#")[0] + link);
}

/**
 * Follows a new address. Going back to the bare one leaves a visit for the user's own work.
 * @param {PageParts<"session" | "saver" | "workers" | "pageFile" | "viewer" | "player" | "course">} page
 */
export async function followAddress(page) {
  const { session, saver, viewer } = page;
  const link = normalLink(location.hash);
  if (viewer.place === "learn" && link === session.setup.project.link) return viewer.setPlace("explore");
  if (link) return follow(page, link);
  if (!session.setup.project.link) return;
  const fault = await openFirst(page, await saver.openers());
  if (fault) notify(fault);
  showAddress(page);
}

/**
 * Opens the tab's own draft, or else the address's link, or else the user's latest work.
 * @param {PageParts<"session" | "saver" | "workers" | "pageFile" | "viewer" | "player" | "course">} page
 * @param {string | undefined} link
 * @returns {Promise<(string | undefined)[]>} what went wrong
 */
export async function openAtStart(page, link) {
  const { session, pageFile, viewer } = page;
  session.on(["setup"], () => showAddress(page));
  viewer.on(["mode"], () => session.scene && showAddress(page));
  const { resumes, openers } = await startSaving(page, link);
  const faults = [];
  if (link && !resumes) faults.push(await tryLink(page, link));
  if (!session.scene) faults.push(await openFirst(page, openers));
  if (!session.scene && pageFile.link && !isLearnLink(pageFile.link)) faults.push(await tryLink(page, pageFile.link));
  return faults;
}
