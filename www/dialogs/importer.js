// Opening, dropping or pasting a graph. A preview comes before anything is replaced.

import { figure, summary } from "../wasm/pinlay.js";
import { fileWorker, session } from "../app.js";
import { catalogue, defaultSettings } from "../model/catalogue.js";
import { messageOf } from "../model/errors.js";
import { workFromTrace } from "../model/trace.js";
import { workFromFile } from "../model/work.js";
import {
  box,
  button,
  choice,
  closeDialogs,
  element,
  field,
  fill,
  openDialog,
  paragraph,
  problemBox,
  table,
} from "../views/dom.js";
import { playSteps } from "../views/navigation.js";
import { complain } from "../views/notice.js";
import { goTo } from "../views/player.js";
import { setPlace } from "../views/state.js";
import { thumbnail } from "./gallery.js";

/** Longer texts are too slow to edit in a text area. */
const LONGEST_EDITABLE = 300_000;

/** @param {Iterable<File>} chosen */
async function previewFiles(chosen) {
  try {
    // A circuit's nets are the file to read; its other files go with it.
    const files = [...chosen].sort((a, b) => Number(/\.nets/i.test(b.name)) - Number(/\.nets/i.test(a.name)));
    // Checked here as well as in Rust, so that a larger file is never read into memory.
    const limit = catalogue().largestFileBytes;
    const large = files.find((file) => file.size > limit);
    if (large) throw new Error(`${large.name} is larger than the limit of ${limit / 2 ** 20} MiB.`);
    if (files.length > 0)
      showImporter(
        await Promise.all(
          files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
        ),
      );
  } catch (error) {
    complain(error);
  }
}

/**
 * @param {string} text
 * @param {string} [name]
 * @returns {InputFile}
 */
const typedFile = (text, name = "") => ({ name, bytes: new TextEncoder().encode(text) });

/** @param {InputFile[]} [files] */
export function showImporter(files = []) {
  closeDialogs();
  const picker = element("input", {
    type: "file",
    multiple: true,
    hidden: true,
    onchange: () => previewFiles(picker.files ?? []),
  });
  const text = element("textarea", {
    rows: 9,
    spellcheck: false,
    placeholder: "a b 2\nb c 1\nc a 1",
    "aria-label": "The file's text",
  });
  const board = element("input", { placeholder: "auto" });
  const settle = (/** @type {[string, string][]} */ options) => choice([["", "detect"], ...options], "", preview);
  const format = settle(catalogue().formats.map(({ name }) => [name, name]));
  const header = settle([
    ["yes", "yes"],
    ["no", "no"],
  ]);
  const decimal = settle([
    ["point", "point"],
    ["comma", "comma"],
  ]);
  const unweighted = element("input", { type: "checkbox", onchange: preview });
  const problem = problemBox();
  const facts = paragraph("", "said");
  const changes = element("ul");
  const tabular = box("stack");
  const picture = thumbnail("thumbnail", "A rough placement of the graph");
  const accept = button("Open this graph", () => {}, { className: "primary", disabled: true });
  /** Source, target and weight, by number from 1; empty while they are left to detection. */
  const columns = ["", "", ""];
  let turn = 0;
  let timer = 0;

  const options = () =>
    /** @type {import("../wasm/pinlay.js").ReadOptions} */ ({
      format: format.value || undefined,
      header: header.value ? header.value === "yes" : undefined,
      decimal: decimal.value || undefined,
      unweighted: unweighted.checked,
      columns: columns.some(Boolean) ? [columns[0] || "1", columns[1] || "2", columns[2]].filter(Boolean) : undefined,
    });

  /** @param {string[][]} rows */
  function showRows(rows) {
    const widest = rows.reduce((widest, row) => (row.length > widest.length ? row : widest), []);
    const named = widest.map(
      (heading, index) => /** @type {[string, string]} */ ([String(index + 1), `${index + 1}: ${heading}`]),
    );
    const pick = (/** @type {string} */ role, /** @type {number} */ index) =>
      field(
        role,
        choice([["", "detect"], ...named], columns[index], (value) => {
          columns[index] = value;
          preview();
        }),
      );
    const pickers = box(
      "row",
      ...["Source", "Target", "Weight"].map(pick),
      field("Header", header),
      field("Decimal mark", decimal),
    );
    fill(tabular, ...(widest.length > 1 ? [table([], rows, "The first rows"), pickers] : []));
  }

  /** @returns {Promise<void>} */
  async function preview() {
    const mine = ++turn;
    accept.disabled = true;
    const [trace, peeked, read] = await Promise.allSettled([
      files[0] && workFromTrace(files[0], session.work, fileWorker),
      fileWorker.call("preview", files[0]?.bytes ?? new Uint8Array(), options()),
      fileWorker.call("read", files, options(), board.value),
    ]);
    if (mine !== turn) return;
    const reading = read.status === "fulfilled" ? read.value : undefined;
    if (peeked.status === "fulfilled") {
      text.readOnly = peeked.value.text.length > LONGEST_EDITABLE;
      if (document.activeElement !== text)
        text.value = text.readOnly ? `${peeked.value.text.slice(0, 5000)}\n…` : peeked.value.text;
      const isTable = reading
        ? catalogue().formats.some(({ name, isTable }) => isTable && name === reading.format)
        : !/^\s*[{[<]/.test(text.value);
      showRows(isTable ? peeked.value.rows : []);
    }
    fill(changes, ...(reading?.notices ?? []).map((notice) => element("li", {}, messageOf(notice))));
    picture.show(reading?.problem);
    facts.textContent = "";
    accept.textContent = "Open this graph";
    if (trace.status === "rejected") return showFault(trace.reason);
    if (trace.value) return offerSteps(trace.value);
    if (read.status === "rejected") return showFault(read.reason);

    const found = summary(read.value.problem);
    problem.textContent = "";
    format.options[0].textContent = `detected: ${read.value.format}`;
    board.placeholder = found.board?.join("x") ?? "unbounded";
    const edges = `${figure(found.edges)} edges of total weight ${figure(found.totalWeight)}`;
    facts.textContent = `${figure(found.vertices)} vertices, ${edges}, ${figure(found.pins)} pinned.`;
    accept.disabled = false;
    accept.onclick = () => {
      dialog.close();
      session.open(
        workFromFile(files[0].name || "graph", read.value, { ...defaultSettings(), seed: session.work.settings.seed }),
      );
      goTo("best");
      setPlace("solve");
    };
  }

  /** @param {{work: Work, notices: string[]}} trace */
  function offerSteps({ work, notices }) {
    const where = work.project === session.work.project ? "the graph that is open" : "the graph in this file";
    problem.textContent = "";
    facts.textContent = `Steps of the algorithm, for ${where}. Those that the file leaves out are computed.`;
    fill(changes, ...notices.map((notice) => element("li", {}, messageOf(notice))));
    picture.show(work.problem);
    accept.textContent = "Play these steps";
    accept.disabled = false;
    accept.onclick = () => {
      dialog.close();
      playSteps(work);
    };
  }

  /** @param {Refusal} fault */
  function showFault({ message, line }) {
    const isBlank = files.every((file) => file.bytes.length === 0 && !file.name);
    const advice = text.readOnly ? "Mend the file" : "Mend the text here";
    problem.textContent = isBlank ? "" : `${messageOf(message)}\n${advice}, or change how it is read.`;
    if (!line || text.readOnly || document.activeElement === text) return;
    const lines = text.value.split("\n");
    const start = lines.slice(0, line - 1).reduce((length, earlier) => length + earlier.length + 1, 0);
    text.focus();
    text.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    text.scrollTop = (text.scrollHeight * (line - 3)) / lines.length;
  }

  text.oninput = board.oninput = (/** @type {Event} */ event) => {
    if (event.target === text) files = [typedFile(text.value, files[0]?.name), ...files.slice(1)];
    accept.disabled = true;
    clearTimeout(timer);
    timer = setTimeout(preview, 200);
  };

  const source = box(
    "row",
    button("Choose a file", () => picker.click()),
    picker,
    paragraph("or drop one anywhere, or paste its text here. Nothing leaves the browser.", "muted"),
  );
  const settings = box("row", field("Format", format), field("Board", board), field("Ignore weights", unweighted));
  const halves = box(
    "halves",
    box("stack", source, text, tabular),
    box("stack", problem, facts, picture.frame, changes, settings, box("row", accept)),
  );
  const dialog = openDialog(files[0]?.name ? `Open ${files[0].name}` : "Open a graph", "wide", halves);
  dialog.addEventListener("close", () => {
    turn++;
    clearTimeout(timer);
    picture.dispose();
  });
  if (files.length > 0) preview();
}

export function acceptDropsAndPastes() {
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    previewFiles(event.dataTransfer.files);
  });
  addEventListener("paste", ({ target, clipboardData }) => {
    if (!clipboardData || target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement) return;
    if (clipboardData.getData("text").trim()) showImporter([typedFile(clipboardData.getData("text"))]);
    else previewFiles(clipboardData.files);
  });
}
