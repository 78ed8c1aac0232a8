// Sharing: a link, its QR code, an iframe, and a copy of the page that works with no network.

import qrcode from "qrcode-generator";
import { session } from "../app.js";
import { messageOf } from "../model/errors.js";
import { LONGEST_LINK } from "../model/link.js";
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
import { fragment } from "../views/navigation.js";
import { baseName, saveResult } from "./exporter.js";

const LONGEST_QR_LINK = 2900;
/** The offline copy makes further copies from itself, as it was before the page filled it in. */
const pristine = INLINE_WASM["pinlay.wasm"] && `<!doctype html>${document.documentElement.outerHTML}`;

/**
 * Where links lead. A local file's address means nothing on another machine, so an offline copy's links lead to the
 * site that it was saved from, if it knows one.
 */
const site = /^https?:$/.test(location.protocol)
  ? location.href.split("#")[0]
  : (document.querySelector('meta[name="pinlay-site"]')?.getAttribute("content") ?? "");
const NO_SITE = "This copy has no address on the web, so it cannot make links.";

/** @param {string} fragment */
const address = (fragment) => `${site}#${fragment}`;

/** @param {string} text */
const asAttribute = (text) => text.replaceAll("&", "&amp;").replaceAll('"', "&quot;");

/** @param {string} link */
async function saveOffline(link) {
  const response = pristine ? undefined : await fetch("pinlay-offline.html");
  if (response?.ok === false) throw new Error("the offline copy is missing from this site");
  const page = (pristine || (await response?.text()) || "")
    .replace(/(<meta name="pinlay-link" content=")[^"]*/, (_, start) => start + asAttribute(link))
    .replace(/(<meta name="pinlay-site" content=")[^"]*/, (_, start) => start + asAttribute(site));
  download(`pinlay-${baseName()}.html`, page, "text/html");
}

/** @param {string} link */
function embedding(link) {
  /** @type {[string, string][]} */
  const stages = session.stages.map(({ id, title }) => [id, title]);
  const { input, row } = copyable("Embed code", "");
  const update = () => {
    const parameters = new URLSearchParams({
      embed: "1",
      from: from.value,
      to: to.value,
      theme: theme.value,
      loop: loop.checked ? "1" : "",
    });
    const source = asAttribute(address(`${link}&${parameters}`));
    const size = 'width="800" height="600" style="border:0;max-width:100%"';
    input.value = `<iframe title="pinlay" ${size} src="${source}"></iframe>`;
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

const asFile = () => button("Save it as a file", () => saveResult("json"));

export async function showShare() {
  const link = await fragment();
  const problem = problemBox();
  const fits = site && link.length <= LONGEST_LINK;
  openDialog(
    "Share",
    "",
    ...(fits
      ? [
          paragraph(
            "This link holds the problem, its result and this view, and gives the same numbers on any machine.",
          ),
          copyable("Link", address(link)).row,
          ...embedding(link),
        ]
      : [paragraph(site ? "This graph is too big for a link." : NO_SITE), box("row", asFile())]),
    element("h3", {}, "With no network"),
    box(
      "row",
      button("Save for offline", () =>
        saveOffline(link).catch((error) => (problem.textContent = `${messageOf(error)}.`)),
      ),
      paragraph("One HTML file, with this work in it.", "muted"),
    ),
    problem,
  );
}

export async function showQr() {
  const link = address(await fragment());
  if (!site || link.length > LONGEST_QR_LINK) {
    openDialog(
      "This view",
      "",
      paragraph(site ? "This graph is too big for a QR code." : NO_SITE),
      box("row", asFile()),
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

/** @param {string} link the fragment of a chapter or a lesson, with its `#` */
export function shareLesson(link) {
  const problem = problemBox();
  const fits = site && link.length <= LONGEST_LINK;
  const save = () => saveOffline(link.slice(1)).catch((error) => (problem.textContent = `${messageOf(error)}.`));
  const shared = fits ? copyable("Link", site + link).row : paragraph(site ? "It is too long for a link." : NO_SITE);
  openDialog("Share this lesson", "", shared, box("row", button("Save for offline", save)), problem);
}
