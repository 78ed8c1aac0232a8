// What is in view at every beat, on screens of every size: few controls, a large board, and nothing cut off.

import assert from "node:assert/strict";
import { MESH, choose, locate, press, settled } from "./browser.js";
import { onPage } from "./pages.js";

const SCREENS = [
  [1280, 720],
  [1024, 768],
  [1920, 1080],
  [390, 720],
  [720, 390],
].map(([width, height]) => {
  const isPhone = Math.min(width, height) < 500;
  const device = { viewport: { width, height }, hasTouch: isPhone, isMobile: isPhone, reducedMotion: "reduce" };
  return { name: `${width}×${height}`, width, height, isPhone, device };
});

/** Runs in the page. A control that is only scrolled out of sight counts too. */
function defineSurvey() {
  window.survey = () => {
    const shown = (selector) =>
      [...document.querySelectorAll(selector)].filter((node) => node.checkVisibility({ visibilityProperty: true }));
    const nameOf = (node) => node.id || node.textContent || node.ariaLabel;
    const isCutOff = (node) => {
      const { left, top, right, bottom } = node.getBoundingClientRect();
      const isClipped = node.matches("button") && node.scrollWidth > node.clientWidth + 1;
      return isClipped || left < 0 || top < 0 || right > innerWidth + 1 || bottom > innerHeight + 1;
    };
    const hasText = (node) => [...node.childNodes].some((child) => child instanceof Text && child.data.trim());
    const sizeOf = (node) => parseFloat(getComputedStyle(node).fontSize);
    const side = document.querySelector("#side");
    const { stage, beat } = pinlay.state();
    return {
      where: `${stage}, beat ${beat}`,
      controls: shown("button, a[href], input, select, textarea, summary").map(nameOf),
      cutOff: shown(":is(header, #rail) :is(button, select)").filter(isCutOff).map(nameOf),
      overflow: Math.max(side.scrollHeight - side.clientHeight, side.scrollWidth - side.clientWidth),
      canvas: JSON.stringify(document.querySelector("#board").getBoundingClientRect()),
      caption: sizeOf(document.querySelector("#caption")),
      small: shown("#side *, #rail *")
        .filter((node) => hasText(node) && sizeOf(node) < 16)
        .map(nameOf),
    };
  };
}

const survey = (page) => page.evaluate(() => window.survey());
const surveyEveryBeat = (page) =>
  page.evaluate(async () => {
    const surveys = [];
    for (const stage of pinlay.stages()) {
      for (let beat = 1; beat === 1 || beat <= pinlay.state().beats; beat++) {
        await pinlay.goTo(stage, beat);
        surveys.push(window.survey());
      }
    }
    return surveys;
  });

/** The side of the mesh's board, in pixels. */
const boardSide = async (page) => (((await locate(page, [7, 7])).x - (await locate(page, [0, 0])).x) * 8) / 7;

async function openExample(page, example) {
  await page.evaluate((link) => (location.hash = link), `#v=1&example=${example}&algorithm=random`);
  await page.waitForFunction((example) => document.title.startsWith(example), example);
}

function assertFewAndWhole({ where, controls, cutOff }, { isPhone }) {
  assert.ok(controls.length <= (isPhone ? 12 : 20), `${where}: ${controls.length} controls: ${controls}`);
  assert.deepEqual(cutOff, [], where);
}

for (const screen of SCREENS) {
  const { name, width, height, isPhone, device } = screen;
  const options = { ...device, link: MESH, before: defineSurvey };

  onPage(`${name}: the board is large, and its canvas is the same at every beat`, options, async (page) => {
    const side = await boardSide(page);
    assert.ok(side >= (width < height ? 0.85 * width : 0.72 * height), `${side} pixels`);
    const surveys = await surveyEveryBeat(page);
    assert.equal(new Set(surveys.map(({ canvas }) => canvas)).size, 1);
    for (const found of surveys) {
      assertFewAndWhole(found, screen);
      for (const id of ["open", "play", "next"]) assert.ok(found.controls.includes(id), `${found.where}: ${id}`);
      if (!isPhone) assert.ok(found.overflow <= 1, `${found.where}: ${found.overflow} pixels too many`);
    }
  });

  if (isPhone) continue;
  onPage(`${name}: Present has a large board and large words, and cuts nothing off`, options, async (page) => {
    await page.keyboard.press("f");
    await settled(page);
    assert.ok((await boardSide(page)) >= 0.78 * height, `${await boardSide(page)} pixels`);
    await openExample(page, "sensor");
    await page.evaluate(() => pinlay.solve({ algorithm: "bounded" }));
    await page.keyboard.press("d");
    await settled(page);
    const draws = await survey(page);
    assert.ok(draws.controls.includes("draws-leave"));
    await page.evaluate(() => pinlay.solve({ effort: 20_000 }));
    const surveys = [{ ...draws, where: "the draws" }, ...(await surveyEveryBeat(page))];
    for (const found of surveys) {
      assertFewAndWhole(found, screen);
      assert.ok(found.caption >= 24);
      assert.deepEqual(found.small, [], found.where);
    }
    assert.deepEqual(
      surveys.filter(({ overflow }) => overflow > 1).map(({ where, overflow }) => `${where}: ${overflow}`),
      [],
    );
  });
}

/** Between them they have the longest acts, a netlist's objective, three dimensions, and steps left out. */
const RUNS = [
  ["sensor", { algorithm: "best" }],
  ["sensor", { algorithm: "bounded", without: ["shift"] }],
  ["sensor", { algorithm: "bounded", without: ["metric", "order", "quadtree"] }],
  ["cube", { algorithm: "slack" }],
  ["chip", { algorithm: "best" }],
  ["chip", { algorithm: "unbounded" }],
  ["lattice", { algorithm: "unbounded-tree" }],
  ["lattice", { algorithm: "random" }],
];

for (const screen of [SCREENS[1], SCREENS[3]]) {
  const options = { ...screen.device, link: MESH, before: defineSurvey };

  onPage(`${screen.name}: no run has more controls, even with a step to undo`, options, async (page) => {
    for (const [example, settings] of RUNS) {
      await openExample(page, example);
      await page.evaluate((settings) => pinlay.solve({ ...settings, effort: 20_000 }), settings);
      for (const found of await surveyEveryBeat(page)) {
        assertFewAndWhole({ ...found, where: `${example}, ${settings.algorithm}, ${found.where}` }, screen);
      }
    }
  });

  onPage(`${screen.name}: nor have the tools, the draws or the game`, options, async (page) => {
    await page.evaluate(() => pinlay.solve({ algorithm: "bounded", seed: 2 }));
    await choose(page, "edit");
    for (const found of await surveyEveryBeat(page)) assertFewAndWhole(found, screen);
    await press(page, "Done");
    await page.evaluate(() => pinlay.goTo("placement"));
    await choose(page, "draw");
    assertFewAndWhole(await survey(page), screen);
    await press(page, "Back to one run");
    await choose(page, "challenge");
    await press(page, "Start from random");
    await settled(page);
    assertFewAndWhole(await survey(page), screen);
  });
}
