// Learn: the article, its figures and exercises, the slides and the handout.

import assert from "node:assert/strict";
import { MESH, PHONE, clickCell, drag, openFile, press, problem, settled, state, text } from "./browser.js";
import { assertAccessible, downloaded, onPage } from "./pages.js";

const CHAPTERS = "problem lp order clusters unbounded regions quadtree analysis hardness practice".split(" ");
const sectionOf = (page, heading) =>
  page.locator("#article > section", { has: page.getByRole("heading", { name: heading }) });
const scrolled = (page) => page.locator("#learn").evaluate((learn) => Math.round(learn.scrollTop));

onPage(
  "a chapter has its numbers and formulas, and leaves the user's work alone",
  { ...PHONE, link: MESH },
  async (page) => {
    await clickCell(page, [4, 4]);
    const work = await problem(page);
    await page.evaluate(() => (location.hash = "#v=1&learn=problem"));
    await page.reload();
    await settled(page);
    assert.equal((await state(page)).chapter, "problem");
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
    const shown = await page
      .locator(".current")
      .evaluate((slide) => slide.innerText + slide.querySelectorAll(".shown").length);
    if (shown === before) break;
    before = shown;
    chapters.add((await state(page)).chapter);
    assert.ok(await page.locator(".current").evaluate((slide) => slide.scrollHeight <= slide.clientHeight + 1), shown);
  }
  assert.ok(chapters.has("analysis") && !chapters.has("hardness"), [...chapters].join());
});

onPage(
  "with its notes, a slide's parts do not overprint",
  { ...LECTURE, link: "#v=1&learn=problem&slide=4" },
  async (page) => {
    await settled(page);
    await page.keyboard.press("n");
    const [caption, below] = await Promise.all(
      ["figcaption", ".below"].map((part) => page.locator(`.current ${part}`).boundingBox()),
    );
    const captionHeight = await page.locator(".current figcaption").evaluate((node) => node.scrollHeight);
    assert.ok(caption.y + captionHeight <= below.y + 2);
  },
);

onPage(
  "on a narrow phone no formula is cut off, and no chapter has a mistake",
  { ...PHONE, viewport: { width: 360, height: 640 } },
  async (page) => {
    const faults = [];
    for (const chapter of CHAPTERS) {
      await page.evaluate((chapter) => (location.hash = `#v=1&learn=${chapter}`), chapter);
      await page.waitForFunction((chapter) => pinlay.state().chapter === chapter, chapter);
      await page.locator(".proof").evaluateAll((proofs) => proofs.forEach((proof) => (proof.open = true)));
      await settled(page);
      const parts = page.locator("#article :is(.display, p, li, table)");
      const cut = await parts.evaluateAll((nodes) =>
        nodes
          .filter((node) => node.scrollWidth > node.clientWidth + 1 || node.getBoundingClientRect().right > innerWidth)
          .map((node) => node.textContent),
      );
      faults.push(...cut, ...(await page.locator("#article .problem").allInnerTexts()));
    }
    assert.deepEqual(faults, []);
  },
);

onPage(
  "a figure's knob and slider move together, a term is recalled, and Reset undoes both",
  { link: "#v=1&learn=order", reducedMotion: "reduce" },
  async (page) => {
    const section = sectionOf(page, "A random border");
    const slider = section.getByRole("slider");
    assert.ok(await slider.isDisabled());
    await section.getByRole("button", { name: "Next" }).click();
    await settled(page);
    const { x, y, width, height } = await section.locator("canvas").boundingBox();
    const onAxis = (share) => ({ x: x + 42 + share * (width - 60), y: y + height - 52 });
    await drag(page, onAxis(0.3), onAxis(0.8));
    assert.ok(Math.abs(Number(await slider.inputValue()) - 1.8) < 0.03);
    await section.getByRole("button", { name: "Reset" }).click();
    assert.deepEqual([await slider.inputValue(), await slider.isDisabled()], ["1.3", true]);
    await section.getByRole("button", { name: "LP", exact: true }).click();
    assert.match(await text(page, "#recall"), /linear program/);
    await section.getByText("Proof", { exact: true }).click();
    await section.getByText("triangle inequality").waitFor();
  },
);

onPage(
  "an exercise is checked move by move, is kept, and is handed in",
  { link: "#v=1&learn=regions" },
  async (page) => {
    const section = sectionOf(page, "cut an order");
    const give = async (answer) => {
      await section.getByLabel("Your answer").fill(answer);
      await page.keyboard.press("Enter");
      return section.locator(".verdict").innerText();
    };
    assert.equal(await give("2"), "Not 2. Round down, not up.");
    assert.match(await give("1"), /^Right\./);
    await settled(page);
    const place = await scrolled(page);
    await page.reload();
    await settled(page);
    assert.match(await section.locator(".prompt").innerText(), /^2 of 5/);
    assert.ok(place > 1000 && Math.abs((await scrolled(page)) - place) < 1200);
    await press(page, "Hand in");
    await page.getByLabel("Your name").fill("A student");
    assert.match(
      String(await downloaded(page, "Save the file")),
      /^pinlay_answers: 1\nName: A student\n1 of \d+ [^]*right: "2", "1"\n/,
    );
  },
);

onPage(
  "Back from Explore returns to the same spot, and from a chapter to the one before",
  { link: "#v=1&learn=problem" },
  async (page) => {
    const open = sectionOf(page, "Four steps").getByRole("button", { name: "Open in Explore" });
    await open.scrollIntoViewIfNeeded();
    await settled(page);
    const place = await scrolled(page);
    await open.click();
    await settled(page);
    assert.equal((await state(page)).stage, "placement");
    await page.goBack();
    await settled(page);
    assert.deepEqual([(await state(page)).chapter, await scrolled(page)], ["problem", place]);
    await page.click(".onward");
    await settled(page);
    assert.deepEqual([(await state(page)).chapter, await scrolled(page)], ["lp", 0]);
    await page.goBack();
    await settled(page);
    assert.ok((await state(page)).chapter === "problem" && (await scrolled(page)) > place / 2);
  },
);

onPage(
  "a swipe scrolls wherever on the game it starts, and moves nothing",
  { ...PHONE, link: "#v=1&learn=problem" },
  async (page) => {
    const game = page.locator('[data-kind="game"]');
    const session = await page.context().newCDPSession(page);
    await game.locator("canvas").scrollIntoViewIfNeeded();
    await game.getByText("edge by edge").waitFor();
    const caption = await game.locator("figcaption").innerText();
    for (const [across, down] of [0.14, 0.38, 0.62, 0.86].flatMap((across) =>
      [0.3, 0.5].map((down) => [across, down]),
    )) {
      await game.locator("canvas").evaluate((canvas) => canvas.scrollIntoView({ block: "end" }));
      const { x, y, width, height } = await game.locator("canvas").boundingBox();
      const before = await scrolled(page);
      const touch = (type, rise) =>
        session.send("Input.dispatchTouchEvent", {
          type,
          touchPoints: type === "touchEnd" ? [] : [{ x: x + across * width, y: y + down * height - rise }],
        });
      await touch("touchStart", 0);
      for (const rise of [20, 50, 90, 120, 120]) await touch("touchMove", rise);
      await touch("touchEnd");
      await settled(page);
      assert.ok((await scrolled(page)) > before + 50);
    }
    assert.equal(await game.locator("figcaption").innerText(), caption);
  },
);

onPage(
  "a slide has an address, a slider, notes, a proof, an overview and a blank screen",
  { ...LECTURE, link: "#v=1&learn=clusters&slide=2" },
  async (page) => {
    const slide = page.locator(".current");
    assert.match(await slide.innerText(), /with α for the radius/);
    assert.doesNotMatch(await slide.innerText(), /Călinescu/);
    await page.keyboard.press("PageDown");
    await slide.getByRole("slider").fill("1.05");
    assert.equal(await slide.locator("output").innerText(), "1.05");
    await page.keyboard.press("n");
    assert.match(await slide.innerText(), /Călinescu/);
    await page.keyboard.press("p");
    assert.match(await slide.innerText(), /Theorem 2\.1/);
    await page.keyboard.press("b");
    assert.equal(await page.locator("body.blank").count(), 1);
    await page.keyboard.press("PageDown");
    await page.keyboard.press("o");
    await page.getByRole("button", { name: /A random shift/ }).click();
    assert.match(page.url(), /learn=quadtree&slide=4$/);
    await page.keyboard.press("Escape");
    await settled(page);
    assert.ok(page.url().endsWith("learn=quadtree") && (await scrolled(page)) > 1000);
  },
);

onPage(
  "on an upright phone a slide's text can be read",
  { ...PHONE, link: "#v=1&learn=order&slide=1" },
  async (page) => {
    await press(page, "Notes");
    const sizes = await page
      .locator(".current :is(h3, p, figcaption, label):visible")
      .evaluateAll((nodes) => nodes.map((node) => parseFloat(getComputedStyle(node).fontSize)));
    assert.ok(sizes.length > 4 && Math.min(...sizes) >= 16, sizes.join());
  },
);

onPage("the handout leaves the answers out unless it is asked for them", { link: MESH }, async (page) => {
  const body =
    "## Sum\n\n@question answer=1/4\n\n@reveal\n\nCount them.\n\n## Cost\n\n@question problem\n\n@proof\n\nIt is so.";
  await openFile(page, "mine.md", `---\npinlay_lesson: 3\ntitle: Mine\n---\n${body}`);
  await page.getByRole("heading", { name: "Sum" }).waitFor();
  await settled(page);
  await page.getByLabel("Your answer").first().fill("25%");
  await page.keyboard.press("Enter");
  await page.getByText("Count them.").waitFor();
  await page.evaluate(() => (window.print = () => (window.isPrinting = true)));
  for (const hasAnswers of [false, true]) {
    await press(page, "Handout");
    await page.getByLabel("With the answers").setChecked(hasAnswers);
    await press(page, "Print");
    await page.waitForFunction(() => window.isPrinting);
    await page.emulateMedia({ media: "print" });
    const printed = await text(page, "#article");
    assert.match(printed, /What does the placement cost\?[^]*It is so/);
    assert.deepEqual(
      [/Count them/, /1\/4/, /It weighs/, /25%/].map((answer) => answer.test(printed)),
      [hasAnswers, hasAnswers, hasAnswers, false],
    );
    await page.emulateMedia({ media: "screen" });
    await page.evaluate(() => (window.isPrinting = !dispatchEvent(new Event("afterprint"))));
  }
});
