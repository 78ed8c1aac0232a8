// Sharing: a link, its QR code, an iframe, and a copy of the page that works with no network.

import qrcode from "qrcode-generator";
import { messageOf } from "../model/errors.js";
import { MAX_LINK_LENGTH, packRecord, writeViewpoint } from "../model/link.js";
import { recordOf } from "../model/record.js";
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
 */
async function fragment({ session, workers, player }) {
  const data = await packRecord(await recordOf(session.snapshot(), workers.files));
  return `${writeViewpoint(player.currentViewpoint())}&data=${data}`;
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
 * @param {PageParts<"session" | "pageFile">} page
 * @param {string} link
 */
function embedding(page, link) {
  /** @type {[string, string][]} */
  const stages = page.session.stages.map(({ id, title }) => [id, title]);
  const { input, row } = copyable("Embed code", "");
  const update = () => {
    const parameters = new URLSearchParams({
      embed: "1",
      from: from.value,
      to: to.value,
      theme: theme.value,
      loop: loop.checked ? "1" : "",
    });
    const src = address(page, `${link}&${parameters}`);
    const style = "border:0;max-width:100%";
    input.value = element("iframe", { title: "pinlay", width: 800, height: 600, style, src }).outerHTML;
  };
  const [from, to] = [0, stages.length - 1].map((index) => choice(stages, stages[index][0], update));
  const theme = choice([["", "the reader's"], "light", "dark"], "", update);
  const loop = element("input", { type: "checkbox", onchange: update });
  update();
  return [
    element("h3", {}, "Embed in course notes"),
    box("row", field("From", from), field("To", to), field("Theme", theme), field("Loop", loop)),
    row,
  ];
}

/** @param {PageParts<"session" | "viewer">} page */
const asFile = (page) => button("Save it as a file", () => saveResult(page, "json"));

/** @param {PageParts<"session" | "workers" | "pageFile" | "viewer" | "player">} page */
export async function showShare(page) {
  const { pageFile } = page;
  const link = await fragment(page);
  const problem = problemBox();
  const fits = pageFile.site && link.length <= MAX_LINK_LENGTH;
  openDialog(
    "Share",
    "",
    ...(fits
      ? [
          paragraph(
            "This link holds the problem, its result and this view, and gives the same numbers on any machine.",
          ),
          copyable("Link", address(page, link)).row,
          ...embedding(page, link),
        ]
      : [paragraph(pageFile.site ? "This graph is too big for a link." : NO_SITE), box("row", asFile(page))]),
    element("h3", {}, "With no network"),
    box(
      "row",
      button("Save for offline", () =>
        saveOffline(page, link).catch((error) => (problem.textContent = `${messageOf(error)}.`)),
      ),
      paragraph("One HTML file, with this work in it.", "muted"),
    ),
    problem,
  );
}

/** @param {PageParts<"session" | "workers" | "pageFile" | "viewer" | "player">} page */
export async function showQr(page) {
  const { pageFile } = page;
  const link = address(page, await fragment(page));
  if (!pageFile.site || link.length > MAX_QR_LINK_LENGTH) {
    openDialog(
      "This view",
      "",
      paragraph(pageFile.site ? "This graph is too big for a QR code." : NO_SITE),
      box("row", asFile(page)),
    );
    return;
  }
  const code = qrcode(0, "L");
  code.addData(link);
  code.make();
  openDialog(
    "Scan to open this view",
    "wide",
    element("img", { className: "qr", src: code.createDataURL(4, 16), alt: "A QR code of the link to this view" }),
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
