// Small helpers for building the page. Text only ever enters as text nodes, never as markup.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * An element with the given properties and children. Keys with a hyphen, and `role` and `list`, are attributes.
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, unknown>} [properties]
 * @param {...Child} children
 */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  fill(made, ...children);
  for (const [key, value] of Object.entries(properties)) {
    if (/-|^role$|^list$/.test(key)) made.setAttribute(key, String(value));
    else Object.assign(made, { [key]: value });
  }
  return made;
}

/**
 * @param {Element} parent
 * @param {...Child} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.filter((child) => typeof child === "string" || child instanceof Node));
}

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [type]
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof (type ?? HTMLElement))) throw new Error(`the page has no #${id}`);
  return /** @type {T} */ (found);
}

/**
 * @param {string} className
 * @param {...Child} children
 */
export const box = (className, ...children) => element("div", { className }, ...children);

/**
 * @param {string} text
 * @param {string} [className]
 */
export const paragraph = (text, className = "") => element("p", { className }, text);

/**
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {Record<string, unknown>} [properties]
 */
export const button = (label, onclick, properties) =>
  element("button", { type: "button", onclick, ...properties }, label);

/**
 * @param {string} label
 * @param {HTMLElement} control
 */
export const field = (label, control) => element("label", { className: "field" }, label, control);

/**
 * @template {string} Value
 * @param {(Value | [value: Value, label: string])[]} options
 * @param {string} value
 * @param {(value: Value) => unknown} [onchange]
 */
export function choice(options, value, onchange) {
  const pairs = options.map((option) => (typeof option === "string" ? [option, option] : option));
  const select = element("select", { value }, ...pairs.map(([value, label]) => element("option", { value }, label)));
  select.onchange = () => onchange?.(/** @type {Value} */ (select.value));
  return select;
}

/**
 * @param {string[]} headings
 * @param {Child[][]} rows
 * @param {string} label
 */
export function table(headings, rows, label) {
  const head = element("tr", {}, ...headings.map((heading) => element("th", { scope: "col" }, heading)));
  const body = rows.map((row) => element("tr", {}, ...row.map((cell) => element("td", {}, cell))));
  const grid = element("table", {}, headings.length > 0 && element("thead", {}, head), element("tbody", {}, ...body));
  return element("div", { className: "scroll", tabIndex: 0, role: "region", "aria-label": label }, grid);
}

/** A place for a refusal inside a dialog, which stays out of sight while it is empty. */
export const problemBox = () => element("p", { className: "problem", role: "alert" });

/**
 * Opens a modal dialog, which is removed when it closes.
 * @param {string} title
 * @param {"" | "wide" | "full" | "drawer"} className
 * @param {...Child} children
 */
export function openDialog(title, className, ...children) {
  const heading = box(
    "heading",
    element("h2", {}, title),
    button("Close", () => dialog.close()),
  );
  const dialog = element("dialog", { className, "aria-label": title }, heading, box("stack", ...children));
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

export function closeDialogs() {
  document.querySelectorAll("dialog").forEach((dialog) => dialog.close());
}

/**
 * @param {string} name
 * @param {BlobPart} contents
 * @param {string} [type]
 */
export function download(name, contents, type = "text/plain") {
  const href = URL.createObjectURL(new Blob([contents], { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * A line of text with a button that copies it.
 * @param {string} label
 * @param {string} value
 */
export function copyable(label, value) {
  const input = element("input", { className: "copy", readOnly: true, value, "aria-label": label });
  const copy = button("Copy", async () => {
    input.select();
    const copied = await navigator.clipboard?.writeText(input.value).then(
      () => true,
      () => false,
    );
    copy.textContent = copied ? "Copied" : "Press Ctrl+C";
  });
  const setValue = (/** @type {string} */ latest) => {
    if (latest === input.value) return;
    input.value = latest;
    copy.textContent = "Copy";
    if (document.activeElement === input) input.select();
  };
  return { input, setValue, row: box("row", input, copy) };
}

/**
 * Buttons of which one is pressed: the first, to begin with.
 * @template {string} Value
 * @param {string} label
 * @param {[value: Value, label: string][]} options
 * @param {(value: Value) => void} onChoice
 */
export function segments(label, options, onChoice) {
  /** @param {Value} value */
  const select = (value) =>
    buttons.forEach((button, index) => (button.ariaPressed = String(options[index][0] === value)));
  const buttons = options.map(([value, text]) =>
    button(text, () => {
      select(value);
      onChoice(value);
    }),
  );
  select(options[0][0]);
  return { node: element("div", { className: "segments", role: "group", "aria-label": label }, ...buttons), select };
}

/**
 * Lets a clicker work a dialog, which keeps the page's own keys from acting.
 * @param {HTMLDialogElement} dialog
 * @param {(direction: number) => void} act
 */
export function onClickerIn(dialog, act) {
  dialog.addEventListener("keydown", (event) => {
    const isInField = event.target instanceof HTMLSelectElement || event.target instanceof HTMLInputElement;
    const arrows = isInField ? {} : { ArrowRight: 1, ArrowLeft: -1 };
    /** @type {Record<string, number | undefined>} */
    const directions = { PageDown: 1, PageUp: -1, ...arrows };
    const direction = directions[event.key];
    if (!direction) return;
    event.preventDefault();
    event.stopPropagation();
    act(direction);
  });
}

/**
 * Leaves an element alone if its text is the same, so that a selection in it survives a search's updates.
 * @param {string} id
 * @param {string} [text]
 */
export function setText(id, text = "") {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

/**
 * Selects a line, so that typing replaces it.
 * @param {HTMLTextAreaElement} text
 * @param {number} line
 */
export function selectLine(text, line) {
  const lines = text.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((length, earlier) => length + earlier.length + 1, 0);
  text.focus({ preventScroll: true });
  text.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  text.scrollTop = (text.scrollHeight * (line - 3)) / lines.length;
}
