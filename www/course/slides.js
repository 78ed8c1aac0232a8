// The course as slides: each section is one, and the clicker goes through its beats and its reveal, and on.

import { idle } from "../model/pending.js";
import { byId } from "../views/dom.js";
import { onPress } from "../views/notice.js";
import { present } from "../views/present.js";
import { on, state } from "../views/state.js";
import { chapters } from "./chapters.js";
import { reading, showLesson } from "./learn.js";

/** Text is made smaller until a slide fits, within these shares of the window's height. */
const TEXT = { largest: 0.04, least: 0.024 };

let isShortPath = false;
let slide = 0;
let press = 0;
/** @type {typeof reading.sections | undefined} */
let deckOf;

export const isSlides = () => state.place === "learn" && state.isPresenting;
const deck = () => reading.sections.filter((section) => !isShortPath || section.isShort);

function fitText() {
  const node = isSlides() && deck()[slide]?.node;
  if (!node) return;
  const parts = [node, ...node.querySelectorAll(".display, .text, table")];
  const overflows = () =>
    node.scrollHeight > node.clientHeight + 1 || parts.some((part) => part.scrollWidth > part.clientWidth + 1);
  let size = Math.round(TEXT.largest * Math.min(innerHeight, 0.62 * innerWidth));
  do byId("article").style.setProperty("--slide-text", `${size}px`);
  while (overflows() && --size >= TEXT.least * innerHeight);
}

function show() {
  const shown = deck()[slide];
  for (const section of reading.sections) section.node.classList.toggle("current", section === shown);
  shown?.start();
  shown?.showPress(press);
  deck()[slide + 1]?.start();
  byId("slide-count").textContent = `${slide + 1} of ${deck().length}`;
  fitText();
  // A caption that comes later may need room too.
  idle().then(fitText);
}

/** @param {number} direction */
function turnChapter(direction) {
  const index = reading.lesson ? chapters().indexOf(reading.lesson) : -1;
  const others = direction > 0 ? chapters().slice(index + 1) : chapters().slice(0, index).reverse();
  const next = index >= 0 && others.find(({ sections }) => !isShortPath || sections.some((section) => section.isShort));
  if (!next) return;
  showLesson(next);
  slide = direction > 0 ? 0 : deck().length - 1;
  press = direction > 0 ? 0 : deck()[slide].presses;
}

/** @param {number} direction */
export function stepSlides(direction) {
  const wanted = press + direction;
  if (wanted >= 0 && wanted <= (deck()[slide]?.presses ?? -1)) press = wanted;
  else if (deck()[slide + direction]) {
    slide += direction;
    press = direction > 0 ? 0 : deck()[slide].presses;
  } else turnChapter(direction);
  show();
}

function startShortPath() {
  isShortPath = true;
  if (!reading.lesson || chapters().includes(reading.lesson)) showLesson(chapters()[0]);
  isShortPath = reading.sections.some((section) => section.isShort);
  present(true);
}

export function startSlides() {
  onPress({
    slides: () => present(true),
    "short-path": startShortPath,
    "slide-back": () => stepSlides(-1),
    "slide-next": () => stepSlides(1),
    "slide-leave": () => present(false),
  });
  addEventListener("resize", fitText);
  let wasSlides = false;
  on(["mode"], () => {
    if (isSlides() && deckOf !== reading.sections) {
      slide = 0;
      press = 0;
      show();
    }
    if (wasSlides && !isSlides()) {
      deck()[slide]?.node.scrollIntoView();
      isShortPath = false;
    }
    deckOf = isSlides() ? reading.sections : undefined;
    wasSlides = isSlides();
  });
}
