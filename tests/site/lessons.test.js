// A lecturer's own lesson: opening it, editing it, and its mistakes.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { MESH, choose, openFile, press, problem, settled, text } from "./browser.js";
import { assertAccessible, onPage, site } from "./pages.js";

const LECTURE = { viewport: { width: 1024, height: 768 }, reducedMotion: "reduce", link: "#v=1&learn=problem" };
const lesson = (body) => `---\npinlay_lesson: 3\ntitle: Mine\n---\n${body}`;

onPage("a lecturer's lesson stays text, checks its answer, and is shared by link", { link: MESH }, async (page) => {
  const body = "## Sum\n\n<img src=x> What is $2+2$?\n\n@question answer=4\n\n@reveal\n\nCount them.";
  const buffer = Buffer.from(`---\npinlay_lesson: 2\ntitle: Mine\n---\n${body}`);
  await openFile(page, "mine.md", buffer);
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
    await openFile(page, "old.json", buffer);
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
  await openFile(page, "mine.md", buffer);
  await page.locator("#article figure").last().scrollIntoViewIfNeeded();
  await page.waitForFunction(() => !document.querySelector("#article").innerText.includes("Working…"));
  assert.deepEqual(
    await page.locator(".views > :visible").evaluateAll((frames) => frames.map((frame) => frame.className)),
    ["frame board", "frame board", "frame support"],
  );
});

onPage(
  "a lesson on the graph in hand is edited beside its preview, and outlasts a reload",
  { link: MESH },
  async (page) => {
    const mesh = await problem(page);
    await choose(page, "lessons");
    await settled(page);
    assert.match(await text(page, "#article"), /cut \d of the 5 edges/);
    await assertAccessible(page);
    await press(page, "Add my graph");
    const editor = page.getByLabel("The lesson's text");
    await editor.fill((await editor.inputValue()).replace("## mesh\n", "## It has {{n}} vertices\n"));
    await page.reload();
    await settled(page);
    await page.getByRole("heading", { name: "It has 64 vertices" }).waitFor();
    assert.equal(await text(page, "#lesson-faults"), "");
    await page.getByRole("button", { name: "Open in Explore" }).last().click();
    await settled(page);
    assert.deepEqual(await problem(page), mesh);
    await page.goBack();
    assert.match(await editor.inputValue(), /It has \{\{n\}\} vertices/);
  },
);

onPage("each mistake is shown at its line", { link: MESH }, async (page) => {
  await choose(page, "lessons");
  const editor = page.getByLabel("The lesson's text");
  for (const [body, message, line] of [
    ["## A\n{{best}}\n@figure example=ring stage=input", /^Line 6: .*algorithm=best/, "{{best}}"],
    ["## A\n@figure example=ring stage=order beat=rots", /^Line 6: this run has no beat "rots"/, "@figure"],
    ["## A\n@view link=#v=1&example=none", /^Line 6: .*Unknown example/, "@view"],
    ["## A\n@why step=regions", /^Line 6: unknown step "regions"/, "@why"],
    ["## A\n```graph g\na b 1\nb c 2\nc d x\n```", /^Line 9: the graph cannot be read/, "c d x"],
  ]) {
    await editor.fill(lesson(body));
    await settled(page);
    assert.match(await text(page, "#lesson-faults"), message);
    await page.click("#lesson-faults button");
    assert.ok((await editor.evaluate((area) => area.value.slice(area.selectionStart))).startsWith(line));
  }
});

onPage("a dropped lesson opens as a lesson, and one with a mistake in the editor", { link: MESH }, async (page) => {
  const drop = (contents) =>
    page.evaluate((contents) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([contents], "week 3.md"));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    }, contents);
  await drop(lesson("## Fine\n\n@idea crowd").replaceAll("\n", "\r\n"));
  await page.getByRole("heading", { name: "Fine" }).waitFor();
  assert.equal(await page.locator("dialog[open], #editor:visible").count(), 0);
  await drop(lesson("## Faulty\n\n@idea crowds"));
  await page.getByRole("button", { name: /Line 7: unknown idea "crowds"/ }).waitFor();
});

onPage("two tabs that edit one lesson keep both versions", { link: MESH }, async (page) => {
  await choose(page, "lessons");
  await page.getByLabel("The lesson's text").fill(lesson("first"));
  await settled(page);
  const other = await page.context().newPage();
  await other.goto(page.url());
  await other.getByLabel("The lesson's text").fill(lesson("second"));
  await page.getByLabel("The lesson's text").fill(lesson("third"));
  const kept = await page.evaluate(() => Object.values(localStorage).join());
  assert.ok(kept.includes("second") && kept.includes("third"), kept);
});
