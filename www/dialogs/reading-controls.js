// The controls that settle how a file is read, and messages whose advice works them.

import { adviceIn } from "../model/advice.js";
import { catalogue } from "../model/catalogue.js";
import { box, button, choice, element, field, fill, table } from "../views/dom.js";

/** @typedef {import("../wasm/pinlay.js").ReadOptions} ReadOptions */

const ROLES = ["Source", "Target", "Weight"];

/** @type {Record<string, string>} */
const LABELS = {
  format: "Format",
  header: "Header",
  decimal: "Decimal mark",
  separator: "Separator",
  sheet: "Sheet",
  names: "Names",
  columns: "Columns",
  unweighted: "Ignore weights",
};

/**
 * Chooses a value, which is added if the list lacks it.
 * @param {HTMLSelectElement} select
 * @param {string} value
 */
function select(select, value) {
  if (![...select.options].some((option) => option.value === value)) select.add(element("option", { value }, value));
  select.value = value;
}

/**
 * Replaces the options after "detect", and keeps the choice.
 * @param {HTMLSelectElement} list
 * @param {[value: string, label: string][]} options
 */
function relist(list, options) {
  const { value } = list;
  fill(list, list.options[0], ...options.map(([value, label]) => element("option", { value }, label)));
  select(list, value);
}

/** @param {() => unknown} onChange */
export function readingControls(onChange) {
  /** @param {(string | [string, string])[]} options */
  const detected = (options) => choice([["", "detect"], ...options], "", onChange);
  const formats = catalogue().formats.map(({ name }) => name);
  /** @type {Record<string, HTMLSelectElement>} */
  const lists = {
    format: detected(formats),
    header: detected(["yes", "no"]),
    decimal: detected(["point", "comma"]),
    separator: detected([
      [",", "comma"],
      [";", "semicolon"],
      ["\t", "tab"],
      [" ", "spaces"],
      ["|", "bar"],
    ]),
    sheet: detected([]),
    names: choice(["labels", "ids"], "labels", onChange),
  };
  const fields = Object.fromEntries(Object.entries(lists).map(([flag, list]) => [flag, field(LABELS[flag], list)]));
  const columns = ROLES.map(() => detected([]));
  const unweighted = element("input", { type: "checkbox", onchange: onChange });
  const firstRows = box("");
  const columnFields = box("row", ...ROLES.map((role, index) => field(role, columns[index])));
  const forTables = box("stack", firstRows, columnFields, box("row", fields.header, fields.decimal, fields.separator));
  forTables.hidden = fields.sheet.hidden = true;

  /** @param {import("../model/advice.js").Advice} advice */
  function take({ flag, value }) {
    if (flag === "unweighted") unweighted.checked = true;
    else if (value === undefined) return (lists[flag] ?? columns[0]).focus();
    else if (flag === "columns") columns.forEach((list, index) => select(list, value.split(",")[index] ?? ""));
    else select(lists[flag], value);
    onChange();
  }

  return {
    /** The controls that only some files have a use for. */
    special: [fields.sheet, forTables],
    general: [fields.format, fields.names, field(LABELS.unweighted, unweighted)],

    options: () =>
      /** @type {ReadOptions} */ ({
        ...Object.fromEntries(Object.entries(lists).map(([flag, list]) => [flag, list.value || undefined])),
        header: lists.header.value ? lists.header.value === "yes" : undefined,
        unweighted: unweighted.checked,
        columns: columns.some((list) => list.value) ? columns.map((list) => list.value) : undefined,
      }),

    /**
     * @param {{rows: string[][], sheets: string[]}} file `rows` are its first, or none if it is no table
     * @param {string} [format] as which it was read
     */
    show({ rows, sheets }, format) {
      const widest = rows.reduce((widest, row) => (row.length > widest.length ? row : widest), []);
      for (const list of columns)
        relist(
          list,
          widest.map((heading, index) => [String(index + 1), `${index + 1}: ${heading}`]),
        );
      relist(
        lists.sheet,
        sheets.map((name) => [name, name]),
      );
      fill(firstRows, table([], rows, "The first rows"));
      // A choice stays in sight, since a file that cannot obey it is refused until it is taken back.
      const hasChoice = columns.some((list) => list.value);
      forTables.hidden = rows.length === 0 && !hasChoice;
      columnFields.hidden = format === "matrix" && !hasChoice;
      fields.sheet.hidden = sheets.length < 2;
      fields.separator.hidden = sheets.length > 0;
      lists.format.options[0].textContent = format && !lists.format.value ? `detected: ${format}` : "detect";
    },

    /**
     * A message with a button in place of each flag.
     * @param {string} message
     */
    withButtons: (message) =>
      adviceIn(message, formats).map((part) => {
        if (typeof part === "string") return part;
        const label = part.value === undefined ? LABELS[part.flag] : `${LABELS[part.flag]}: ${part.value}`;
        return button(label, () => take(part), { className: "advice" });
      }),
  };
}
