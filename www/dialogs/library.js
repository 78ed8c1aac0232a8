// My work: the user's graphs, to reopen, rename and delete, and to save and restore as one file.

import { formatNumber } from "../wasm/pinlay.js";
import { messageOf } from "../model/errors.js";
import { track } from "../model/pending.js";
import { storedPlacement } from "../model/setup.js";
import { box, button, download, element, fill, openDialog, paragraph, problemBox } from "../views/dom.js";
import { openSaved } from "../views/saving.js";
import { thumbnail } from "../views/thumbnail.js";

/** @typedef {import("../model/library.js").Entry} Entry */

/** @param {PageParts<"session" | "saver" | "workers" | "pageFile" | "viewer" | "player" | "followLink">} page */
export async function showLibrary(page) {
  const { saver, pageFile, followLink } = page;
  const cards = box("cards library");
  const problem = problemBox();
  const status = element("p", { className: "row", role: "status" });
  const empty = paragraph("Nothing yet. A graph appears here when you open a file, or edit an example.", "muted");
  /** @type {ReturnType<typeof thumbnail>[]} */
  let pictures = [];

  /** @param {() => Promise<unknown>} act */
  const attempt = (act) => {
    problem.textContent = "";
    return track(act().catch((error) => (problem.textContent = `That could not be done. ${messageOf(error)}.`)));
  };

  /** @param {Entry} entry */
  async function remove({ id, title }) {
    const restore = await saver.remove(id);
    const undo = button("Undo", () =>
      attempt(async () => {
        await restore();
        fill(status);
        await refresh();
      }),
    );
    fill(status, `“${title}” is deleted.`, undo);
    undo.focus();
    await refresh();
  }

  /** @param {Entry} entry */
  function card(entry) {
    const picture = thumbnail(page, "", "");
    picture.frame.ariaHidden = "true";
    const name = element("input", { value: entry.title, "aria-label": "Name" });
    name.onchange = () => {
      entry.title = name.value.trim() || entry.title;
      name.value = entry.title;
      attempt(() => saver.rename(entry.id, entry.title));
    };
    const reopen = () =>
      attempt(async () => {
        await openSaved(page, await saver.reopen(entry.id));
        dialog.close();
      });
    picture.frame.onclick = reopen;
    const when = new Date(entry.editedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const note = element("span", {}, entry.editedAt > 0 && when);
    const actions = box(
      "row",
      button("Open", reopen, { className: "primary" }),
      button("Delete", () => attempt(() => remove(entry))),
    );
    const node = element(
      "div",
      { className: "card", role: "group", "aria-label": entry.title },
      picture.frame,
      name,
      note,
      actions,
    );
    return { entry, picture, note, node };
  }

  async function refresh() {
    const made = (await saver.list()).map(card);
    pictures.forEach((picture) => picture.dispose());
    pictures = made.map(({ picture }) => picture);
    fill(cards, ...made.map(({ node }) => node));
    empty.hidden = made.length > 0;
    saveAll.disabled = made.length === 0;
    // One at a time, so that opening a graph never waits behind the whole library.
    for (const { entry, picture, note } of made) {
      if (!dialog.open || !pictures.includes(picture)) return;
      try {
        const { setup } = await saver.reopen(entry.id);
        const placed = storedPlacement(setup);
        const measure = setup.settings.objective === "hpwl" ? "Wirelength" : "Cost";
        note.prepend(placed ? `${measure} ${formatNumber(placed.cost)}` : "Not solved yet", element("br"));
        if (placed) await picture.show(placed.problem, placed.placement);
      } catch (error) {
        note.textContent = `${messageOf(error)}.`;
      }
    }
  }

  /** @param {File} file */
  async function restoreFrom(file) {
    const { added, present } = await saver.restore(await file.text());
    fill(status, `Restored: ${added}.${present > 0 ? ` Already here: ${present}.` : ""}`);
    await refresh();
  }

  const picker = element("input", { type: "file", accept: ".json", hidden: true });
  picker.onchange = () => {
    const file = picker.files?.[0];
    picker.value = "";
    if (file) attempt(() => restoreFrom(file));
  };
  const saveAll = button("Save all as a file", () =>
    attempt(async () => download("pinlay-my-work.json", await saver.backup(), "application/json")),
  );

  const original = button("Open the graph that this file came with", () => {
    dialog.close();
    followLink(pageFile.link);
  });
  const dialog = openDialog(
    "My work",
    "wide",
    problem,
    status,
    empty,
    cards,
    box(
      "row",
      saveAll,
      button("Restore from a file", () => picker.click()),
      picker,
      pageFile.link !== "" && original,
    ),
  );
  dialog.addEventListener("close", () => pictures.forEach((picture) => picture.dispose()));
  empty.hidden = true;
  await attempt(refresh);
}
