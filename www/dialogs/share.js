// Sharing: a link, its QR code, an iframe, and a copy of the page that works with no network.

import qrcode from "qrcode-generator";
import { messageOf } from "../model/errors.js";
import { MAX_LINK_LENGTH, linkData, parametersOf, writeViewpoint } from "../model/link.js";
import { track } from "../model/pending.js";
import { recordOf } from "../model/record.js";
import { pictureTitle } from "../model/setup.js";
import {
  box,
  button,
  choice,
  copyable,
  download,
  element,
  field,
  openDialog,
  paragraph,
  problemBox,
} from "../views/dom.js";
import { notifyError } from "../views/notice.js";
import { baseName, saveResult } from "./exporter.js";

const MAX_QR_LINK_LENGTH = 2900;
const NO_SITE = "This copy has no address on the web, so it cannot make links.";

/**
 * @param {PageParts<"pageFile">} page
 * @param {string} fragment
 */
const address = ({ pageFile }, fragment) => `${pageFile.site}#${fragment}`;

/**
 * @param {string} html
 * @param {string} name
 * @param {string} content
 */
function withMeta(html, name, content) {
  return html.replace(new RegExp(`<meta name="${name}"[^>]*>`), () => element("meta", { name, content }).outerHTML);
}

/**
 * The fragment of a link to the setup in hand, less its `#`.
 * @param {PageParts<"session" | "workers" | "player">} page
 * @param {string} title which the sharer must have been shown, since it may be a file's name
 */
async function fragment({ session, workers, player }, title) {
  const record = await recordOf(session.snapshot(), workers.files);
  const data = await linkData({ ...record, title: title.trim() || "graph" });
  return `${writeViewpoint(player.currentViewpoint())}&data=${data}`;
}

/**
 * A function that runs `act`, but never twice at once: calls made meanwhile cause one more run.
 * @param {() => Promise<unknown>} act
 */
function oneAtATime(act) {
  let isWanted = false;
  let isRunning = false;
  const run = async () => {
    isRunning = true;
    while (isWanted) {
      isWanted = false;
      await act();
    }
    isRunning = false;
  };
  return () => {
    isWanted = true;
    if (!isRunning) track(run());
  };
}

/**
 * Calls `update` after each of these events while the dialog is open, since a search goes on behind it.
 * @param {PageParts<"session">} page
 * @param {HTMLDialogElement} dialog
 * @param {("scene" | "result")[]} events
 * @param {() => void} update
 */
function followSearch({ session }, dialog, events, update) {
  const closed = new AbortController();
  dialog.addEventListener("close", () => closed.abort());
  session.on(events, update, closed.signal);
  // The search may have moved on while the first link was packed.
  update();
}

/**
 * @param {PageParts<"session" | "pageFile">} page
 * @param {string} link
 */
async function saveOffline(page, link) {
  const { pageFile } = page;
  const response = pageFile.source ? undefined : await fetch("pinlay-offline.html");
  if (response?.ok === false) throw new Error("the offline copy is missing from this site");
  const blank = pageFile.source || (await response?.text()) || "";
  const linked = withMeta(blank, "pinlay-link", link);
  download(`pinlay-${baseName(page)}.html`, withMeta(linked, "pinlay-site", pageFile.site), "text/html");
}

/**
 * @param {PageParts<"session" | "pageFile" | "viewer">} page
 * @param {() => string} link
 */
function embedding(page, link) {
  /** @type {[string, string][]} */
  const stages = page.session.stages.map(({ id, title }) => [id, title]);
  const { setValue, row } = copyable("Embed code", "");
  const update = () => {
    const parameters = parametersOf(link());
    const range = { from: from.value, to: to.value, loop: loop.checked ? "1" : "" };
    const isPlain = shows.value === "plain";
    // A link from Solve stands at the result, where the steps would have nothing left to show.
    if (!isPlain && parameters.has("place")) ["place", "stage", "at"].forEach((key) => parameters.delete(key));
    const added = { embed: "1", theme: theme.value, ...(isPlain ? { place: "solve" } : range) };
    Object.entries(added).forEach(([key, value]) => parameters.set(key, value));
    const src = address(page, String(parameters));
    const style = "border:0;max-width:100%";
    setValue(element("iframe", { title: "pinlay", width: 800, height: 600, style, src }).outerHTML);
  };
  const showSteps = () => {
    shows.value = "steps";
    update();
  };
  const shows = choice(
    [
      ["steps", "the steps"],
      ["plain", "the result as tiles"],
    ],
    page.viewer.place === "solve" ? "plain" : "steps",
    update,
  );
  const [from, to] = [0, stages.length - 1].map((index) => choice(stages, stages[index][0], showSteps));
  const theme = choice([["", "the reader's"], "light", "dark"], "", update);
  const loop = element("input", { type: "checkbox", onchange: showSteps });
  const nodes = [
    element("h3", {}, "Embed in course notes"),
    box("row", field("Shows", shows), field("From", from), field("To", to), field("Theme", theme), field("Loop", loop)),
    row,
  ];
  return { nodes, update };
}

/** @param {PageParts<"session" | "viewer">} page */
const asFile = (page) => button("Save it as a file", () => saveResult(page, "json"));

/** @param {PageParts<"session" | "workers" | "pageFile" | "viewer" | "player">} page */
export async function showShare(page) {
  const { session, pageFile } = page;
  const title = element("input", { value: pictureTitle(session.setup.project) });
  let link = await fragment(page, title.value);
  const problem = problemBox();
  const report = (/** @type {unknown} */ error) => (problem.textContent = `${messageOf(error)}.`);
  const copy = copyable("Link", "");
  const embed = embedding(page, () => link);
  const asLink = box(
    "stack",
    paragraph("This link holds the title, the problem, its result and this view."),
    copy.row,
    ...embed.nodes,
  );
  const noLink = box(
    "stack",
    paragraph(pageFile.site ? "This graph is too big for a link." : NO_SITE),
    box("row", asFile(page)),
  );
  const showLink = () => {
    noLink.hidden = pageFile.site !== "" && link.length <= MAX_LINK_LENGTH;
    asLink.hidden = !noLink.hidden;
    if (asLink.hidden) return;
    copy.setValue(address(page, link));
    embed.update();
  };
  const update = oneAtATime(async () => {
    // A graph that is too big stays so, and is slow to pack.
    if (link.length > 2 * MAX_LINK_LENGTH) return;
    await fragment(page, title.value).then((latest) => (link = latest), report);
    showLink();
  });
  title.oninput = update;
  showLink();
  const save = async () => saveOffline(page, await fragment(page, title.value));
  const dialog = openDialog(
    "Share",
    "",
    field("Title", title),
    asLink,
    noLink,
    element("h3", {}, "With no network"),
    box(
      "row",
      button("Save for offline", () => track(save().catch(report))),
      paragraph("One HTML file, with this work in it.", "muted"),
    ),
    problem,
  );
  followSearch(page, dialog, ["scene"], update);
}

/** @param {PageParts<"session" | "workers" | "pageFile" | "viewer" | "player">} page */
export async function showQr(page) {
  const { session, pageFile } = page;
  const title = pictureTitle(session.setup.project);
  const image = element("img", { className: "qr", alt: "A QR code of the link to this view" });
  /** Tells whether the link fits. */
  const draw = async () => {
    const link = address(page, await fragment(page, title));
    if (!pageFile.site || link.length > MAX_QR_LINK_LENGTH) return false;
    const code = qrcode(0, "L");
    code.addData(link);
    code.make();
    image.src = code.createDataURL(4, 16);
    return true;
  };
  if (!(await draw())) {
    const cause = paragraph(pageFile.site ? "This graph is too big for a QR code." : NO_SITE);
    openDialog("This view", "", cause, box("row", asFile(page)));
    return;
  }
  const dialog = openDialog("Scan to open this view", "wide", image, paragraph(`Its title is “${title}”.`, "muted"));
  // A code that changed with each improvement could not be scanned.
  followSearch(
    page,
    dialog,
    ["result"],
    oneAtATime(() => draw().catch(notifyError)),
  );
}

/**
 * @param {PageParts<"session" | "pageFile">} page
 * @param {string} link the fragment of a chapter or a lesson, with its `#`
 */
export function shareLesson(page, link) {
  const { pageFile } = page;
  const problem = problemBox();
  const fits = pageFile.site && link.length <= MAX_LINK_LENGTH;
  const save = () => saveOffline(page, link.slice(1)).catch((error) => (problem.textContent = `${messageOf(error)}.`));
  const shared = fits
    ? copyable("Link", pageFile.site + link).row
    : paragraph(pageFile.site ? "It is too long for a link." : NO_SITE);
  openDialog("Share this lesson", "", shared, box("row", button("Save for offline", save)), problem);
}
