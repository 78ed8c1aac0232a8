// <pin-lay src>, from the built package.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { launch } from "./browser.js";

const site = await launch(".", "pkg/package.json");
after(site.close);

/** Adds an element to a new page, and waits until it is ready or has failed. */
async function pageWith(source) {
  const page = await site.open();
  await page.evaluate(async (source) => {
    await import("./element.js");
    const element = document.createElement("pin-lay");
    element.setAttribute("src", source);
    document.body.append(element);
    await element.ready.catch(() => {});
  }, source);
  return page;
}

test("a file's stored placement is the one shown", async () => {
  const path = "tests/fixtures/v1/problem.json";
  const frame = (await pageWith(`../${path}`)).frames()[1];
  await frame.evaluate(() => pinlay.goTo(pinlay.stages().at(-1)).then(pinlay.idle));
  for (const [name, cell] of Object.entries(JSON.parse(readFileSync(path, "utf8")).result.placement)) {
    assert.deepEqual(...(await frame.evaluate((both) => both.map(pinlay.locate), [name, cell])));
  }
});

test("a missing file gets a message, and no other graph in its place", async () => {
  const page = await pageWith("missing.txt");
  assert.match(await page.locator("pin-lay").innerText(), /missing.txt could not be loaded \(404\)/);
  assert.equal(await page.locator("iframe").count(), 0);
});
