// Messages: on the screen, and for screen readers.

import { messageOf } from "../model/errors.js";
import { button, byId, element, fill } from "./dom.js";

/**
 * @param {string} message
 * @param {Record<string, () => unknown>} [remedies] what to offer, by label
 */
export function notify(message, remedies = {}) {
  const notice = byId("notice");
  const offers = Object.entries(remedies).map(([label, apply]) =>
    button(
      label,
      () => {
        dismiss();
        apply();
      },
      { className: "primary" },
    ),
  );
  fill(notice, element("p", { role: "alert" }, message), ...offers, button("Dismiss", dismiss));
  notice.hidden = false;
}

/** @param {unknown} error */
export const notifyError = (error) => notify(messageOf(error));

export function dismiss() {
  byId("notice").hidden = true;
}

/** @param {string} text */
export function announce(text) {
  byId("announcer").textContent = text;
}

/** @param {PageParts<"session">} page */
export function startNotices({ session }) {
  session.on(["setup"], dismiss);
  session.on(["dropGiven"], () => notify("Your own steps no longer apply. Undo brings them back."));
  session.on(["refusal"], notifyError);
  session.on(["restart"], () => notify("The solver's worker stopped, and has been restarted. Your work is kept."));
}

/**
 * Gives buttons their actions, by id. A press closes any menu, and a failure becomes a message.
 * @param {Record<string, () => unknown>} actions
 */
export function onPress(actions) {
  for (const [id, act] of Object.entries(actions)) {
    byId(id).onclick = async () => {
      for (const menu of document.querySelectorAll(".menu")) /** @type {HTMLElement} */ (menu).togglePopover(false);
      try {
        await act();
      } catch (error) {
        notifyError(error);
      }
    };
  }
}
