// The address, and following a link: to work, to a lesson, to an exhibit, or to an embedded view.

import { showExhibit } from "./dialogs/exhibit.js";
import { isNamed, messageOf } from "./model/errors.js";
import { isLearnLink, linkedExhibit, normalLink, parametersOf, readViewpoint, setupFromLink } from "./model/link.js";
import { track } from "./model/pending.js";
import { isSameVisit } from "./model/setup.js";
import { closeDialogs } from "./views/dom.js";
import { notify } from "./views/notice.js";
import { openFirst, startSaving } from "./views/saving.js";

/** How many links are being followed. The address waits for them, so that they add nothing to the history. */
let following = 0;
/** Marks the entries of the history that were made for the graph in hand. */
let graphMark = Math.random();

/**
 * The link to the same work in Explore or in Solve. The user's own work in Explore has the bare address.
 * @param {string} link
 * @param {Place} place
 */
function linkIn(link, place) {
  const parameters = parametersOf(link);
  if (place === "solve") parameters.set("place", place);
  else parameters.delete("place");
  return normalLink(`#${parameters}`);
}

/**
 * Opens the setup that a link names. If it fails, nothing has changed.
 * @param {PageParts<"session" | "workers" | "pageFile" | "player">} page
 * @param {string} link
 */
async function openLink({ session, workers, pageFile, player }, link) {
  const parameters = parametersOf(link);
  const setup = await setupFromLink(parameters, workers.files);
  // An offline file's own work is at its bare address.
  setup.project.link = link === pageFile.link ? "" : linkIn(setup.project.link, "explore");
  if (isSameVisit(session.setup, setup)) session.setup.project.link = setup.project.link;
  else session.open(setup);
  await player.showViewpoint(readViewpoint(parameters));
}

/**
 * An embedded page opens where it was shared, or at its first beat if that is outside its range or it names no stage.
 * @param {PageParts<"session" | "viewer" | "player">} page
 * @param {boolean} namesStage
 */
function keepToRange({ session, viewer, player }, namesStage) {
  const [first, last] = player.stageRange();
  const isWithin = viewer.stageIndex() >= first && viewer.stageIndex() <= last;
  if (!isWithin || (!namesStage && viewer.place !== "solve")) player.goTo(session.stages[first].id, 1);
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
export const follow = (page, link) => navigate(page, () => tryLink(page, link));

/**
 * @param {PageParts<"session" | "viewer" | "course">} page
 * @param {() => Promise<string | undefined>} go returns what went wrong
 */
async function navigate(page, go) {
  following += 1;
  const fault = await track(go()).finally(() => (following -= 1));
  if (fault) notify(fault);
  if (!page.viewer.isEmbedded) showAddress(page, false);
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
 * @param {PageParts<"session" | "viewer" | "course">} page
 * @param {boolean} isStep whether Back is to return from a change of place
 */
function showAddress({ session, viewer, course }, isStep) {
  if (following > 0) return;
  const { place } = viewer;
  const link = place === "learn" ? course.address : linkIn(session.setup.project.link, place);
  const address = location.href.split("#")[0] + link;
  const hasMoved = history.state?.place !== place;
  if (isStep && hasMoved) history.pushState({ place, graphMark }, "", address);
  else if (hasMoved || history.state.graphMark !== graphMark || normalLink(location.hash) !== link)
    history.replaceState({ place, graphMark }, "", address);
}

/**
 * Follows a new address, and returns what went wrong. The bare one leaves a visit for the user's own work.
 * @param {PageParts<"session" | "saver" | "workers" | "pageFile" | "viewer" | "player" | "course">} page
 */
async function followAddress(page) {
  const { session, saver, viewer, player } = page;
  const link = normalLink(location.hash);
  const work = linkIn(link, "explore");
  player.halt();
  if (isLearnLink(link)) return tryLink(page, link);
  // An edit takes a graph's link from it, but the entries made before it still mean this graph.
  if (work === session.setup.project.link || history.state?.graphMark === graphMark) {
    viewer.setPlace(readViewpoint(parametersOf(link)).place);
    return undefined;
  }
  return work ? tryLink(page, link) : openFirst(page, await saver.openers());
}

/**
 * From now on the address names what is in view, and the page follows the address.
 * @param {PageParts<"session" | "saver" | "workers" | "pageFile" | "viewer" | "player" | "course">} page
 */
export function keepAddress(page) {
  page.session.on(["open"], () => (graphMark = Math.random()));
  page.viewer.on(["setup", "mode"], () => showAddress(page, true));
  addEventListener("popstate", () => navigate(page, () => followAddress(page)));
  showAddress(page, false);
}

/**
 * Opens the tab's own draft, or else the address's link, or else the user's latest work.
 * @param {PageParts<"session" | "saver" | "workers" | "pageFile" | "viewer" | "player" | "course">} page
 * @param {string | undefined} link
 * @returns {Promise<(string | undefined)[]>} what went wrong
 */
export async function openAtStart(page, link) {
  const { session, pageFile } = page;
  const work = link && linkIn(link, "explore");
  const { resumes, openers } = await startSaving(page, work);
  const faults = [];
  if (link && work && !resumes) faults.push(await tryLink(page, link));
  if (!session.scene) faults.push(await openFirst(page, openers));
  if (!session.scene && pageFile.link && !isLearnLink(pageFile.link)) faults.push(await tryLink(page, pageFile.link));
  return faults;
}
