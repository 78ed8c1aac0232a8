// Opening, dropping or pasting a graph. A preview comes before anything is replaced.

import { formatNumber, summary } from "../wasm/pinlay.js";
import { applyEdits } from "../board/edits.js";
import { catalogue, defaultSettings } from "../model/catalogue.js";
import { edited, pinEdits, remediesFor } from "../model/editing.js";
import { messageOf } from "../model/errors.js";
import { isLesson, isLink } from "../model/link.js";
import { track } from "../model/pending.js";
import { setupFromFile } from "../model/setup.js";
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
import { readingControls } from "./reading-controls.js";

/** Longer texts are too slow to edit in a text area. */
const MAX_EDITABLE_LENGTH = 300_000;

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
    else if (files.length > 0)
      showImporter(
        page,
        await Promise.all(
          files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
        ),
      );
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
 * @param {number} number
 * @param {string} one
 * @param {string} many
 */
const counted = (number, one, many) => `${formatNumber(number)} ${number === 1 ? one : many}`;

/**
 * @param {PageParts<"session" | "workers" | "viewer" | "player" | "followLink" | "editor">} page
 * @param {InputFile[]} [files]
 */
export function showImporter(page, files = []) {
  const { session, workers, player, followLink } = page;
  closeDialogs();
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
  /** Which of the files the text area shows. */
  let shown = 0;
  let turn = 0;
  let timer = 0;

  /**
   * @param {object} offer
   * @param {string} offer.said
   * @param {string} offer.label
   * @param {() => unknown} offer.act
   * @param {string[]} [offer.notices]
   * @param {Uint8Array} [offer.drawn] a problem
   */
  function showOffer({ said, label, act, notices = [], drawn }) {
    fill(problem);
    facts.textContent = said;
    fill(changes, ...notices.map((notice) => element("li", {}, ...controls.withButtons(messageOf(notice)))));
    picture.show(drawn);
    accept.textContent = label;
    accept.disabled = false;
    accept.onclick = () => {
      dialog.close();
      act();
    };
  }

  /**
   * @param {Refusal} fault
   * @param {boolean} takesFocus whether the line at fault is selected; never while the user works another control
   */
  function showFault({ message, line, board: larger }, takesFocus) {
    const isBlank = files.every((file) => file.bytes.length === 0 && !file.name);
    const grow = () => {
      board.value = larger?.join("x") ?? "";
      preview();
    };
    const advice = larger
      ? button(`Grow the board to ${larger.join("×")}`, grow, { className: "primary" })
      : line && `${text.readOnly ? "Mend the file" : "Mend the text above"}, or change how it is read.`;
    fill(problem, ...(isBlank ? [] : [...controls.withButtons(messageOf(message)), "\n", advice || ""]));
    fill(facts);
    fill(changes);
    picture.show(undefined);
    accept.textContent = "Open this graph";
    if (!takesFocus) return;
    if (line && !text.readOnly) selectLine(text, line);
    problem.scrollIntoView({ block: "nearest" });
  }

  /** @param {Reading} reading */
  function offerGraph(reading) {
    const found = summary(reading.problem);
    const vertices = counted(found.vertices, "vertex", "vertices");
    const edges = `${counted(found.edges, "edge", "edges")} of total weight ${formatNumber(found.totalWeight)}`;
    const nets = found.nets > 0 ? `${counted(found.nets, "net", "nets")}, ` : "";
    board.placeholder = found.board?.join("x") ?? "unbounded";
    showOffer({
      said: `${vertices}, ${nets}${edges}, ${formatNumber(found.pins)} pinned.`,
      label: "Open this graph",
      notices: reading.notices,
      drawn: reading.problem,
      act() {
        const settings = { ...defaultSettings(), seed: session.setup.settings.seed };
        session.open(setupFromFile(reading.name || "graph", reading, settings));
        player.showOpened();
      },
    });
  }

  /** @param {{setup: Setup, notices: string[]}} trace */
  function offerSteps({ setup, notices }) {
    const where = setup.project === session.setup.project ? "the graph that is open" : "the graph in this file";
    const said = `Steps of the algorithm, for ${where}. Those that the file leaves out are computed.`;
    showOffer({ said, label: "Play these steps", notices, drawn: setup.problem, act: () => player.playSteps(setup) });
  }

  /** Throws if the pins do not suit the graph that is open. */
  function offerPins() {
    const { setup, summary: before } = session;
    const { edits, notices } = pinEdits(setup.problem, files[0]);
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
    showOffer({
      said,
      label,
      notices,
      drawn: edited(setup, all, { before }).problem,
      act: () => applyEdits(page, all),
    });
  }

  /** @param {import("../wasm/pinlay.js").Preview} file */
  function showFile(file) {
    text.hidden = file.sheets.length > 0;
    text.readOnly = text.hidden || file.text.length > MAX_EDITABLE_LENGTH;
    if (document.activeElement !== text) text.value = text.readOnly ? `${file.text.slice(0, 5000)}\n…` : file.text;
  }

  /** @returns {Promise<void>} */
  async function preview(isFirst = false) {
    const mine = ++turn;
    accept.disabled = true;
    const [trace, read] = await Promise.allSettled([
      files[0] && setupFromTrace(files[0], session.setup, workers.files),
      workers.files.call("read", files, controls.options(), board.value),
    ]);
    const name = read.status === "fulfilled" ? read.value.name : read.reason.file;
    const named = files.findIndex((file) => file.name === name);
    const index = named < 0 || document.activeElement === text ? shown : named;
    const bytes = files[index]?.bytes ?? new Uint8Array();
    const file = await workers.files.call("preview", bytes, controls.options()).catch(() => undefined);
    if (mine !== turn) return;
    if (files.length === 1 && file && isLesson(file.text)) {
      dialog.close();
      return track(page.editor.openFile(file.text));
    }
    shown = index;
    if (file) showFile(file);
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
      else if (trace.value) offerSteps(trace.value);
      else if (!isGraph) offerPins();
      else if (read.status === "rejected") throw read.reason;
      else offerGraph(read.value);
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
    box("stack", source, text, problem, ...controls.special),
    box("stack", facts, picture.frame, changes, settings),
  );
  const names = files.map((file) => file.name).join(", ");
  const dialog = openDialog(names ? `Open ${names}` : "Open a graph", "wide", halves, box("row footing", accept));
  dialog.addEventListener("close", () => {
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
