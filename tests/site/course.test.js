// Learn: the article, the slides, and a lecturer's own lesson.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { MESH, PHONE, choose, clickCell, press, problem, settled, state, text } from "./browser.js";
import { assertAccessible, onPage, site } from "./pages.js";

onPage(
  "a chapter has its numbers and formulas, and leaves the user's work alone",
  { ...PHONE, link: MESH },
  async (page) => {
    await clickCell(page, [4, 4]);
    const work = await problem(page);
    await page.evaluate(() => (location.hash = "#v=1&learn=lp"));
    await page.reload();
    await settled(page);
    assert.equal((await state(page)).chapter, "lp");
    assert.doesNotMatch((await page.locator("[data-value]").allInnerTexts()).join(), /[…?]/);
    assert.ok((await page.locator("#article math").count()) > 3);
    await assertAccessible(page);
    await page.evaluate(() => pinlay.goTo("metric"));
    assert.deepEqual([(await state(page)).place, await problem(page)], ["explore", work]);
  },
);

const LECTURE = { viewport: { width: 1024, height: 768 }, reducedMotion: "reduce", link: "#v=1&learn=problem" };

onPage("the clicker alone goes through the ten-minute path, and each slide fits", LECTURE, async (page) => {
  await press(page, "In ten minutes");
  const chapters = new Set();
  for (let before = ""; ; await page.keyboard.press("PageDown")) {
    await settled(page);
    const shown = await page.locator(".current").evaluate((slide) => slide.innerText);
    if (shown === before) break;
    before = shown;
    chapters.add((await state(page)).chapter);
    assert.ok(await page.locator(".current").evaluate((slide) => slide.scrollHeight <= slide.clientHeight + 1), shown);
  }
  assert.ok(chapters.has("analysis") && !chapters.has("hardness"), [...chapters].join());
});

onPage("a lecturer's lesson stays text, checks its answer, and is shared by link", { link: MESH }, async (page) => {
  const body = "## Sum\n\n<img src=x> What is $2+2$?\n\n@question answer=4\n\n@reveal\n\nCount them.";
  const buffer = Buffer.from(`---\npinlay_lesson: 2\ntitle: Mine\n---\n${body}`);
  await choose(page, "lessons");
  await page.setInputFiles("dialog input[type=file]", { name: "mine.md", mimeType: "text/plain", buffer });
  await page.locator("#article h2").waitFor();
  await choose(page, "share");
  const other = await site.open({ address: await page.getByLabel("Link", { exact: true }).inputValue() });
  assert.match(await text(other, "#article"), /<img src=x>/);
  await other.getByLabel("Your answer").fill("4");
  await press(other, "Check");
  assert.match(await text(other, "#article"), /Right\.[^]*Count them/);
});

onPage(
  "a lesson of version 1 shows a shared placement, an exhibit, and what is wrong with a link",
  LECTURE,
  async (page) => {
    const shared = readFileSync("tests/fixtures/v1/link.txt", "utf8").trim();
    const links = [`https://example.org/${shared}`, "#v=1&exhibit=bounded-partition-yes", "#v=1&example=none"];
    const steps = links.map((link) => ({ link, question: "Which?", answer: "This." }));
    const buffer = Buffer.from(JSON.stringify({ pinlay_lesson: 1, title: "Old", steps }));
    await choose(page, "lessons");
    await page.setInputFiles("dialog input[type=file]", { name: "old.json", mimeType: "text/plain", buffer });
    await page.getByRole("heading", { name: "Old" }).waitFor();
    await press(page, "Present");
    const captions = [];
    while (captions.length < links.length) {
      await settled(page);
      captions.push(await text(page, ".current figcaption"));
      assert.ok(await page.locator(".current .reveal").isHidden());
      await page.keyboard.press("PageDown");
      assert.equal(await text(page, ".current .reveal"), "Answer: This.");
      await page.keyboard.press("PageDown");
    }
    const inExplore = await site.open({ link: shared });
    await settled(inExplore);
    assert.ok(captions[0].startsWith(await text(inExplore, "#caption")), captions[0]);
    const exhibit = await site.open({ link: links[1] });
    assert.equal(captions[1], await text(exhibit, "dialog .said"));
    assert.match(captions[2], /could not be opened. Unknown example/);
  },
);

onPage("a figure that asks for a supporting view shows the board where there is none", { link: MESH }, async (page) => {
  const figures = ["stage=order views=support", "stage=order views=board,support", "stage=analysis views=support"];
  const body = figures.map((figure) => `## A figure\n\n@figure example=sensor ${figure}\n\n`).join("");
  const buffer = Buffer.from(`---\npinlay_lesson: 2\ntitle: Mine\n---\n${body}`);
  await choose(page, "lessons");
  await page.setInputFiles("dialog input[type=file]", { name: "mine.md", mimeType: "text/plain", buffer });
  await page.locator("#article figure").last().scrollIntoViewIfNeeded();
  await page.waitForFunction(() => !document.querySelector("#article").innerText.includes("Working…"));
  assert.deepEqual(
    await page.locator(".views > :visible").evaluateAll((frames) => frames.map((frame) => frame.className)),
    ["frame board", "frame board", "frame support"],
  );
});
