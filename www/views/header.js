// The header: which place is in view, and the graph's title.

import { byId } from "./dom.js";

/** @param {PageParts<"session" | "saver" | "viewer">} page */
export function startHeader({ session, saver, viewer }) {
  const places = [...byId("places").querySelectorAll("button")];
  viewer.on(["mode"], () => {
    document.body.dataset.place = viewer.place;
    for (const place of places) place.ariaCurrent = place.dataset.place === viewer.place ? "page" : null;
    byId("place-button").textContent = places.find((place) => place.ariaCurrent)?.textContent ?? "";
  });

  const showTitle = () => {
    byId("graph-name").textContent = session.setup.project.title;
    document.title = `${session.setup.project.title} – pinlay`;
  };
  viewer.on(["setup"], showTitle);
  saver.on(["title"], showTitle);
}
