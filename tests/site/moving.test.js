// Moving about: the rail, the pace of the story, and the places' addresses.

import assert from "node:assert/strict";
import { MESH, PHONE, choose, clickCell, press, problem, settled, state, text } from "./browser.js";
import { onPage, site } from "./pages.js";

const moment = async (page) => {
  const { stage, beat } = await state(page);
  return [stage, beat];
};

/** Stops the page's clock, so that only the test moves it. */
async function holdClock(page) {
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
}

onPage(
  "the rail opens one act, and choosing a stage starts it",
  { link: "#v=1&example=sensor&stage=input" },
  async (page) => {
    const stops = () => page.locator("#stops button").allInnerTexts();
    assert.deepEqual(await stops(), ["Input", "Cluster", "Order", "Place", "Results"]);
    await holdClock(page);
    await press(page, "Order");
    assert.deepEqual(await stops(), [
      "Input",
      "Cluster",
      "Order",
      "Sub-clusters",
      "Regions",
      "Quadtree",
      "Place",
      "Results",
    ]);
    await press(page, "Quadtree");
    assert.ok((await state(page)).beat < 0.01);
    await page.clock.fastForward(60_000);
    assert.deepEqual(await moment(page), ["quadtree", 1]);
    await press(page, "Results");
    assert.deepEqual((await stops()).slice(-3), ["Place", "Analysis", "Best"]);
  },
);

onPage("on a phone a list chooses the stage", { ...PHONE, link: MESH, reducedMotion: "reduce" }, async (page) => {
  await page.getByRole("combobox", { name: "Stage" }).selectOption({ label: "Quadtree" });
  assert.deepEqual(await moment(page), ["quadtree", 1]);
});

onPage("a press finishes a long motion, and going back is quick", { link: `${MESH}&stage=regions` }, async (page) => {
  const before = await moment(page);
  await holdClock(page);
  await press(page, "Next");
  await page.clock.fastForward(2000);
  const [stage, beat] = await moment(page);
  assert.ok(stage === "quadtree" && beat > 0.1 && beat < 0.9, `${stage}, ${beat}`);
  await press(page, "Next");
  await page.clock.fastForward(2000);
  assert.deepEqual(await moment(page), ["quadtree", 1]);
  await press(page, "Back");
  await page.clock.fastForward(400);
  assert.deepEqual(await moment(page), before);
});

onPage("Play leaves time to read", { link: `${MESH}&stage=input`, reducedMotion: "reduce" }, async (page) => {
  await holdClock(page);
  await press(page, "Play");
  const shown = await moment(page);
  const reading = ((await text(page, "#caption")).split(/\s+/).length / 200) * 60_000;
  await page.clock.fastForward(Math.round(0.95 * reading));
  assert.deepEqual(await moment(page), shown);
  await page.clock.fastForward(Math.round(0.1 * reading));
  assert.notDeepEqual(await moment(page), shown);
});

onPage("a graph that is opened starts at Input, with Solve one press away", { link: MESH }, async (page) => {
  await choose(page, "open");
  await page.getByLabel("The file's text").fill("a b\nb c\n");
  await press(page, "Open this graph");
  await settled(page);
  assert.deepEqual([(await state(page)).place, (await state(page)).stage], ["explore", "input"]);
  await press(page, "Solve");
  await settled(page);
  assert.equal(await text(page, "#cost"), "2");
});

onPage("the first screen says how to drop a pin, and offers the jigsaw", PHONE, async (page) => {
  assert.match(await text(page, "#detail"), /drop a pin/);
  await press(page, "Try a jigsaw");
  assert.equal((await problem(page)).vertices.length, 48 * 48);
});

for (const [whose, link] of [
  ["a first visit", ""],
  ["a link", MESH],
]) {
  onPage(`every place has an address, and Back returns to the last: ${whose}`, { link }, async (page) => {
    const addresses = { explore: page.url() };
    for (const place of ["solve", "learn"]) {
      await page.click(`#places [data-place="${place}"]`);
      addresses[place] = page.url();
    }
    for (const [place, address] of Object.entries(addresses)) {
      const other = await site.open({ address });
      assert.equal((await state(other)).place, place);
      await other.context().close();
    }
    for (const [move, place] of [
      ["goBack", "solve"],
      ["goBack", "explore"],
      ["goForward", "solve"],
      ["reload", "solve"],
      ["goBack", "explore"],
    ]) {
      await page[move]();
      await settled(page);
      assert.deepEqual([(await state(page)).place, page.url()], [place, addresses[place]]);
    }
  });
}

onPage("Back from Solve keeps an edit that was made there", { link: MESH }, async (page) => {
  const original = await problem(page);
  await press(page, "Solve");
  await settled(page);
  await clickCell(page, [4, 4]);
  const edited = await problem(page);
  assert.notDeepEqual(edited, original);
  await page.goBack();
  await settled(page);
  assert.deepEqual([(await state(page)).place, await problem(page)], ["explore", edited]);
});
