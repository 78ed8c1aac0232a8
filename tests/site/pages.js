// One browser for a file of tests, and a fresh page for each.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { choose, launch, press, settled } from "./browser.js";

export const site = await launch();
after(site.close);

/** A test on a fresh page, whose console must stay free of errors. */
export function onPage(name, options, body) {
  test(name, async (context) => {
    const page = await site.open(options);
    context.after(() => page.context().close());
    await settled(page);
    await body(page);
    assert.deepEqual(page.errors, []);
  });
}

const AXE = readFileSync("node_modules/axe-core/axe.min.js", "utf8");

export async function assertAccessible(page) {
  await page.evaluate(AXE);
  const { violations } = await page.evaluate(() => window.axe.run());
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  assert.deepEqual(
    serious.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.target)}`),
    [],
  );
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download", { timeout: 90_000 }), press(page, name)]);
  return readFileSync(await download.path());
}

export async function takeTool(page, tool) {
  if (await page.locator("#editing").isHidden()) await choose(page, "edit");
  await page.click(`[data-tool="${tool}"]`);
  await settled(page);
}

export async function sharedLink(page) {
  await choose(page, "share");
  await settled(page);
  const link = await page.getByRole("textbox", { name: "Link", exact: true }).inputValue();
  await press(page, "Close");
  return link.slice(link.indexOf("#"));
}
