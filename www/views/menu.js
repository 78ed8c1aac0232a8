// More, the one menu. A control that the moment does not call for waits there, in the slot that has its id for a name.

import { byId } from "./dom.js";

/** A phone, held either way. The style sheets ask the same. */
const SMALL = "(width < 760px), (height < 500px)";

/**
 * Which controls are in sight. Explore has room for 20 at a time, and for 12 on a phone.
 * @param {PageParts<"viewer">} page
 * @param {boolean} isSmall
 * @returns {Record<string, boolean>}
 */
function inSight({ viewer }, isSmall) {
  const { place, isEditing } = viewer;
  const { id, act } = viewer.currentStage();
  const hasNoMenu = viewer.isReadOnly();
  const isRoomy = !isSmall && place !== "explore";
  const isResult = place === "solve" || (!act && !isEditing && viewer.showsResult());
  return {
    edit: isEditing || isRoomy || (!isSmall && id === "input"),
    redo: isRoomy || (!isSmall && isEditing),
    share: isRoomy,
    export: isRoomy,
    present: isRoomy,
    lessons: place === "learn",
    draw: hasNoMenu || !isSmall || id !== "clusters",
    compare: isResult && !isSmall,
    challenge: isResult && !isSmall,
    "objective-field": isResult,
    pseudocode: hasNoMenu,
    "fill-board": (hasNoMenu && !isSmall) || document.body.dataset.filled === "board",
    "fill-support": hasNoMenu || document.body.dataset.filled === "support",
  };
}

/** @param {PageParts<"viewer">} page */
export function startMenu(page) {
  const small = matchMedia(SMALL);
  const movable = [...byId("menu").querySelectorAll("slot")].map((slot) => {
    const control = byId(slot.name);
    const home = new Comment();
    control.before(home);
    return { slot, control, home };
  });
  const arrange = () => {
    const wanted = inSight(page, small.matches);
    for (const { slot, control, home } of movable) {
      const isInMenu = slot.contains(control);
      if (wanted[slot.name] && isInMenu) home.after(control);
      else if (!wanted[slot.name] && !isInMenu) slot.append(control);
    }
  };
  small.onchange = arrange;
  new MutationObserver(arrange).observe(document.body, { attributeFilter: ["data-filled"] });
  page.viewer.on(["scene", "moment", "mode"], arrange);
  arrange();
}
