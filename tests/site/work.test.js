// My work and Share: what they show, keep and give away.

import assert from "node:assert/strict";
import { parametersOf, unpackRecord } from "../../www/model/link.js";
import { MESH, choose, clickCell, press, settled, state, text } from "./browser.js";
import { assertAccessible, downloaded, onPage } from "./pages.js";

const sharedLink = (page) => page.getByLabel("Link", { exact: true }).inputValue();
const recordIn = (link) => unpackRecord(parametersOf(link).get("data"));

onPage("My work and Solve lead back to the best placement, which a file restores", { link: MESH }, async (page) => {
  await page.evaluate(() => {
    navigator.storage.persist = async () => (window.isAskedToPersist = true);
  });
  await clickCell(page, [4, 4]);
  assert.ok(await page.evaluate(() => window.isAskedToPersist));
  await page.evaluate(() => pinlay.solve({ effort: 50_000 }));
  const best = await text(page, "#cost");
  const lookElsewhere = () => page.evaluate(() => pinlay.solve({ algorithm: "random" }));
  await lookElsewhere();
  await press(page, "Solve");
  await settled(page);
  assert.equal(await text(page, "#cost"), best);
  await page.keyboard.press("Control+z");
  await settled(page);
  await press(page, `Back to the best, ${best}`);
  await settled(page);
  assert.deepEqual([await text(page, "#cost"), await page.isVisible("#back-to-best")], [best, false]);

  await lookElsewhere();
  await choose(page, "library");
  await settled(page);
  assert.ok((await text(page, ".library .card")).includes(`Cost ${best}`));
  await assertAccessible(page);
  const buffer = await downloaded(page, "Save all as a file");
  await press(page, "Delete");
  await page.getByText("Nothing yet").waitFor();
  await page.setInputFiles("dialog input[type=file]", { name: "work.json", mimeType: "", buffer });
  await page.locator(".library").getByRole("button", { name: "Open" }).click();
  await settled(page);
  assert.deepEqual([await text(page, "#cost"), (await state(page)).algorithm], [best, "best"]);
});

onPage("a link has no query, and only the title that Share shows", { link: `?token=secret${MESH}` }, async (page) => {
  await page.evaluate(() => pinlay.load("a b\n", "merger plans.txt"));
  await choose(page, "share");
  const title = page.locator("dialog").getByLabel("Title");
  assert.equal((await recordIn(await sharedLink(page))).title, await title.inputValue());
  await title.fill("plant");
  await settled(page);
  for (const link of [await sharedLink(page), await page.getByLabel("Embed code").inputValue()]) {
    assert.doesNotMatch(link, /secret/);
    assert.doesNotMatch(JSON.stringify(await recordIn(link.replaceAll("&amp;", "&"))), /merger/);
  }
  assert.doesNotMatch(String(await downloaded(page, "Save for offline")), /token=secret/);
});

onPage("Share follows a search that goes on behind it", { link: MESH }, async (page) => {
  await choose(page, "share");
  await sharedLink(page);
  const { placement } = await page.evaluate(() => pinlay.solve({ effort: 50_000 }));
  await settled(page);
  assert.deepEqual(JSON.parse((await recordIn(await sharedLink(page))).file).result.placement, placement);
});
