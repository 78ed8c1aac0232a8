// Opening, dropping or pasting a graph. A preview comes before anything is replaced.

import { summary } from "../wasm/pinlay.js";
import { catalogue } from "../model/catalogue.js";
import { messageOf } from "../model/errors.js";
import { isLesson, isLink } from "../model/link.js";
import { track } from "../model/pending.js";
import { setupFromTrace } from "../model/trace.js";
import {
  box,
  button,
  closeDialogs,
  element,
  field,
  fill,
  openDialog,
  paragraph,
  problemBox,
  selectLine,
} from "../views/dom.js";
import { notifyError } from "../views/notice.js";
import { thumbnail } from "../views/thumbnail.js";
import { isImage, openImage } from "./image.js";
import { cellsOffer, graphOffer, resultOffer, stepsOffer } from "./offers.js";
import { readingControls } from "./reading-controls.js";

/** Longer texts are too slow to edit in a text area. */
const MAX_EDITABLE_LENGTH = 300_000;

/**
 * The files of the preview that is open.
 * @type {InputFile[]}
 */
let previewed = [];

/**
 * A table or a part of a circuit joins the files that were chosen before. A graph takes the place of another.
 * @param {PageParts<"workers">} page
 * @param {InputFile[]} added
 */
async function withEarlier({ workers }, added) {
  const earlier = previewed.filter(({ name, bytes }) => bytes.length > 0 && !added.some((file) => file.name === name));
  if (earlier.length === 0) return added;
  const kindsOf = (/** @type {InputFile[]} */ files) =>
    Promise.all(files.map(({ name, bytes }) => workers.files.call("kindOfFile", name, bytes)));
  const [earlierKinds, addedKinds] = await Promise.all([kindsOf(earlier), kindsOf(added)]);
  const graph = earlier[earlierKinds.indexOf("graph")];
  const [file] = added;
  if (graph && added.length === 1 && addedKinds[0] === "graph") {
    const isTable = await workers.files.call("isUnheadedTableOf", file.name, file.bytes, graph.name, graph.bytes);
    if (isTable) return [...earlier, file];
  }
  const goesWith = (/** @type {string} */ kind) =>
    addedKinds.every((other) => kind === "table" || other === "table" || (kind === "circuit" && other === kind));
  return [...earlier.filter((_, index) => goesWith(earlierKinds[index])), ...added];
}

/**
 * @param {PageParts<"session" | "workers" | "viewer" | "player" | "followLink" | "editor">} page
 * @param {Iterable<File>} chosen
 */
export async function previewFiles(page, chosen) {
  try {
    const files = [...chosen];
    // Checked here as well as in Rust, so that a larger file is never read into memory.
    const limit = catalogue().largestFileBytes;
    const large = files.find((file) => file.size > limit);
    if (large) throw new Error(`${large.name} is larger than the limit of ${limit / 2 ** 20} MiB.`);
    if (files.length > 1 && files.every(isImage)) throw new Error("The jigsaw takes one image at a time.");
    if (files.length === 1 && isImage(files[0])) await track(openImage(page, files[0]));
    else if (files.length > 0) {
      const read = async (/** @type {File} */ file) => ({
        name: file.name,
        bytes: new Uint8Array(await file.arrayBuffer()),
      });
      showImporter(page, await track(Promise.all(files.map(read)).then((added) => withEarlier(page, added))));
    }
  } catch (error) {
    // A dialog would hide a notice, and closing it would lose what was typed there.
    if (document.querySelector("dialog[open]")) openDialog("Not opened", "", paragraph(messageOf(error)));
    else notifyError(error);
  }
}

/**
 * @param {string} text
 * @param {string} [name]
 * @returns {InputFile}
 */
const typedFile = (text, name = "") => ({ name, bytes: new TextEncoder().encode(text) });

/**
 * @param {PageParts<"session" | "workers" | "viewer" | "player" | "followLink" | "editor">} page
 * @param {InputFile[]} [files]
 */
export function showImporter(page, files = []) {
  const { session, workers, followLink } = page;
  closeDialogs();
  previewed = files;
  const picker = element("input", {
    type: "file",
    multiple: true,
    hidden: true,
    onchange: () => previewFiles(page, picker.files ?? []),
  });
  const text = element("textarea", {
    rows: 9,
    spellcheck: false,
    placeholder: "a b 2\nb c 1\nc a 1",
    "aria-label": "The file's text",
  });
  const board = element("input", { placeholder: "auto" });
  const controls = readingControls(() => preview());
  const problem = problemBox();
  const facts = paragraph("", "said");
  const changes = element("ul");
  const picture = thumbnail(page, "thumbnail", "A rough placement of the graph");
  const accept = button("Open this graph", () => {}, { className: "primary", disabled: true });
  const otherWay = box("row");
  const fileList = box("row");
  /** Which of the files the text area shows. */
  let shown = 0;
  let turn = 0;
  let timer = 0;

  /** @param {import("./offers.js").Offer} offer */
  function showOffer({ said, label, act, notices = [], drawn, other }) {
    fill(problem);
    facts.textContent = said;
    fill(changes, ...notices.map((notice) => element("li", {}, ...controls.withButtons(messageOf(notice)))));
    picture.show(drawn);
    accept.textContent = label;
    accept.disabled = false;
    const taking = (/** @type {() => unknown} */ take) => () => {
      dialog.close();
      take();
    };
    accept.onclick = taking(act);
    fill(otherWay, other && button(other.label, taking(other.act)));
  }

  /** @param {number} index */
  function turnTo(index) {
    shown = index;
    preview(true, true);
  }

  function listFiles() {
    const tab = (/** @type {InputFile} */ { name }, /** @type {number} */ index) =>
      button(name || "Typed text", () => turnTo(index), { ariaPressed: String(index === shown) });
    const remove = () => showImporter(page, files.toSpliced(shown, 1));
    fill(
      fileList,
      ...(files.length > 1 ? [box("segments", ...files.map(tab)), button("Leave this one out", remove)] : []),
    );
  }

  /**
   * @param {Refusal} fault
   * @param {boolean} takesFocus whether the line at fault is selected; never while the user works another control
   */
  function showFault({ message, line, file, board: larger }, takesFocus) {
    const faulty = files.findIndex(({ name }) => name === file);
    const isElsewhere = faulty >= 0 && faulty !== shown;
    const isBlank = files.every((file) => file.bytes.length === 0 && !file.name);
    const grow = () => {
      board.value = larger?.join("x") ?? "";
      preview();
    };
    const advice = isElsewhere
      ? button(`Show ${file}`, () => turnTo(faulty), { className: "primary" })
      : larger
        ? button(`Grow the board to ${larger.join("×")}`, grow, { className: "primary" })
        : line && `${text.readOnly ? "Mend the file" : "Mend the text above"}, or change how it is read.`;
    fill(problem, ...(isBlank ? [] : [...controls.withButtons(messageOf(message)), "\n", advice || ""]));
    fill(facts);
    fill(changes);
    fill(otherWay);
    picture.show(undefined);
    accept.textContent = "Open this graph";
    if (!takesFocus || isElsewhere) return;
    if (line && !text.readOnly) selectLine(text, line);
    problem.scrollIntoView({ block: "nearest" });
  }

  /**
   * @param {import("../wasm/pinlay.js").Preview} file
   * @param {boolean} isAnother than the one that is being typed in
   */
  function showFile(file, isAnother) {
    text.hidden = file.sheets.length > 0;
    text.readOnly = text.hidden || file.text.length > MAX_EDITABLE_LENGTH;
    if (isAnother || document.activeElement !== text)
      text.value = text.readOnly ? `${file.text.slice(0, 5000)}\n…` : file.text;
  }

  /** @returns {Promise<void>} */
  async function preview(isFirst = false, isChosen = false) {
    const mine = ++turn;
    accept.disabled = true;
    const [trace, read] = await Promise.allSettled([
      files[0] && setupFromTrace(files[0], session.setup, workers.files),
      workers.files.call("read", files, controls.options(), board.value),
    ]);
    const name = read.status === "fulfilled" ? read.value.name : read.reason.file;
    const named = files.findIndex((file) => file.name === name);
    const index = named < 0 || isChosen || document.activeElement === text ? shown : named;
    const bytes = files[index]?.bytes ?? new Uint8Array();
    const file = await workers.files.call("preview", bytes, controls.options()).catch(() => undefined);
    if (mine !== turn) return;
    if (files.length === 1 && file && isLesson(file.text)) {
      dialog.close();
      return track(page.editor.openFile(file.text));
    }
    shown = index;
    if (file) showFile(file, isChosen);
    listFiles();
    const format = read.status === "fulfilled" ? read.value.format : undefined;
    const isTable = format
      ? catalogue().formats.some(({ name, isTable }) => isTable && name === format)
      : !/^\s*[{[<]/.test(text.value);
    const isGraph = !(files.length === 1 && file?.isPins) && !isLink(text.value);
    controls.show({ rows: isGraph && isTable && file ? file.rows : [], sheets: file?.sheets ?? [] }, format);
    settings.hidden = !isGraph;
    try {
      if (isLink(text.value)) {
        showOffer({ said: "A link to pinlay.", label: "Follow this link", act: () => followLink(text.value.trim()) });
      } else if (trace.status === "rejected") throw trace.reason;
      else if (trace.value) showOffer(stepsOffer(page, trace.value));
      else if (!isGraph) showOffer(cellsOffer(page, files[0]));
      else if (read.status === "fulfilled") {
        board.placeholder = summary(read.value.problem).board?.join("x") ?? "unbounded";
        showOffer(graphOffer(page, read.value));
      } else {
        const offer = files.length === 1 && !isTable && resultOffer(page, files[0]);
        if (!offer) throw read.reason;
        showOffer(offer);
      }
    } catch (error) {
      showFault(/** @type {Refusal} */ (error), isFirst);
    }
  }

  text.oninput = board.oninput = (/** @type {Event} */ event) => {
    if (event.target === text) files[shown] = typedFile(text.value, files[shown]?.name);
    turn++;
    accept.disabled = true;
    clearTimeout(timer);
    timer = setTimeout(preview, 200);
  };

  const source = box(
    "row",
    button("Choose files", () => picker.click()),
    picker,
    paragraph(
      "or drop them anywhere, or paste text here. An image becomes a jigsaw. Nothing leaves the browser.",
      "muted",
    ),
  );
  const settings = box("row", field("Board", board), ...controls.general);
  const halves = box(
    "halves",
    box("stack", source, fileList, text, problem, ...controls.special),
    box("stack", facts, picture.frame, changes, settings),
  );
  const names = files.map((file) => file.name).join(", ");
  const dialog = openDialog(
    names ? `Open ${names}` : "Open a graph",
    "wide",
    halves,
    box("row footing", otherWay, accept),
  );
  dialog.addEventListener("close", () => {
    if (previewed === files) previewed = [];
    turn++;
    clearTimeout(timer);
    picture.dispose();
  });
  if (files.length > 0) preview(true);
}

/** @param {PageParts<"session" | "workers" | "viewer" | "player" | "followLink" | "editor">} page */
export function acceptDropsAndPastes(page) {
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    previewFiles(page, event.dataTransfer.files);
  });
  addEventListener("paste", ({ target, clipboardData }) => {
    if (!clipboardData || target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement) return;
    const text = clipboardData.getData("text");
    if (isLink(text)) {
      closeDialogs();
      page.followLink(text.trim());
    } else if (text.trim()) showImporter(page, [typedFile(text)]);
    else previewFiles(page, clipboardData.files);
  });
}
