// Why each step is there: the two ways side by side, many draws, Analysis, Growth, and steps of one's own.

import assert from "node:assert/strict";
import { MESH, PROJECTOR, choose, clickCell, press, problem, settled, state, text } from "./browser.js";
import { assertAccessible, downloaded, onPage } from "./pages.js";

onPage(
  "a clicker goes from the graph in hand to the punishing one, and back",
  { ...PROJECTOR, link: `${MESH}&stage=clusters` },
  async (page) => {
    await page.keyboard.press("f");
    await page.keyboard.press("w");
    await settled(page);
    const own = await text(page, ".findings");
    assert.match(await text(page, ".findings table"), /\d/);
    await assertAccessible(page);
    await page.keyboard.press("PageDown");
    await settled(page);
    assert.notEqual(await text(page, ".findings"), own);
    await page.keyboard.press("PageDown");
    await page.locator("dialog").waitFor({ state: "detached" });
    assert.equal((await state(page)).stage, "clusters");
  },
);

onPage(
  "a step is left out in Explore, says so across a reload, and is put back",
  { link: `${MESH}&stage=quadtree` },
  async (page) => {
    await press(page, "Why this step?");
    await press(page, "Explore it the obvious way");
    await settled(page);
    await page.reload();
    await settled(page);
    assert.match(await text(page, "#replaced"), /Left out: .*No guarantee/);
    await press(page, "Use the paper's steps");
    await settled(page);
    assert.ok(await page.locator("#replaced").isHidden());
    const { without } = await page.evaluate(() => pinlay.solve({ algorithm: "bounded", without: ["shift"] }));
    assert.deepEqual(without, ["shift"]);
  },
);

onPage("a thousand draws pile up, and an edit discards them", { link: MESH }, async (page) => {
  await press(page, "Draw it 1,000 times");
  await settled(page);
  assert.match(await text(page, "#words"), /1,000/);
  assert.ok((await page.locator("#table tbody tr").count()) >= 3);
  const byCuts = await page.locator("#board").screenshot();
  await press(page, "Mean length");
  await settled(page);
  assert.notDeepEqual(await page.locator("#board").screenshot(), byCuts);
  await press(page, "Back to one run");
  await clickCell(page, [4, 4]);
  assert.ok(await page.locator("#table").isHidden());
});

onPage("Analysis leads to Growth", { link: `${MESH}&stage=analysis` }, async (page) => {
  await press(page, "Growth");
  await page.locator("dialog button:enabled", { hasText: "CSV" }).waitFor();
  const [headings, first] = String(await downloaded(page, "CSV")).split("\n");
  assert.equal(first.split(",").length, headings.split(",").length);
});

onPage("an exported trace is mended in the preview and played as the user's", { link: MESH }, async (page) => {
  const original = await problem(page);
  await choose(page, "export");
  const { clusters } = JSON.parse(await downloaded(page, "Trace"));
  await press(page, "Close");
  await choose(page, "open");
  const type = (clusters) => page.getByLabel("The file's text").fill(JSON.stringify({ pinlay_trace: 1, clusters }));
  await type({ ...clusters, 5: undefined });
  await page.locator("dialog .problem", { hasText: '"5"' }).waitFor();
  await type(clusters);
  await press(page, "Play these steps");
  await settled(page);
  assert.match(await text(page, "#replaced"), /your own/);
  assert.deepEqual(await problem(page), original);
});
