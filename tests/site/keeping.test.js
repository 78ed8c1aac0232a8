// What users keep: links, work saved in the browser, and the offline file. Version 1 of each must always open.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { launch, locate, settled, state, text } from "./browser.js";

const site = await launch();
after(site.close);

const fixture = (name) => readFileSync(`tests/fixtures/v1/${name}`, "utf8").trim();
const figures = (page) => Promise.all(["#cost", "#bound", "#ratio", "#caption"].map((id) => text(page, id)));

async function edited(options) {
  const page = await site.open(options);
  await settled(page);
  const { x, y } = await locate(page, [4, 4]);
  await page.mouse.click(x, y);
  await settled(page);
  return page;
}

async function reload(page) {
  await page.reload();
  await page.evaluate(() => pinlay.ready);
  await settled(page);
}

/** Puts a value where the page keeps its work, and reloads. */
async function reloadWith(page, saved) {
  await page.evaluate(async (saved) => {
    const database = await new Promise(
      (resolve) => (indexedDB.open("keyval-store").onsuccess = (event) => resolve(event.target.result)),
    );
    await new Promise(
      (resolve) =>
        (database.transaction("keyval", "readwrite").objectStore("keyval").put(saved, "pinlay").onsuccess = resolve),
    );
  }, saved);
  await reload(page);
}

async function assertShowsFixture(page) {
  const { result, ...problem } = JSON.parse(fixture("problem.json"));
  const shown = (await state(page)).problem;
  assert.deepEqual(
    { ...shown, edges: shown.edges.map(String).sort() },
    { ...problem, edges: problem.edges.map(String).sort() },
  );
  assert.deepEqual([await text(page, "#cost"), (await state(page)).seed], [String(result.cost), result.seed]);
  for (const [name, cell] of Object.entries(result.placement))
    assert.deepEqual(await locate(page, name), await locate(page, cell));
  assert.deepEqual(page.errors, []);
}

test("a problem file, a link and a saved state of version 1 open whole", async () => {
  const page = await site.open();
  await page.evaluate((text) => pinlay.load(text, "problem.json"), fixture("problem.json"));
  await settled(page);
  await assertShowsFixture(page);
  const linked = await site.open({ link: fixture("link.txt") });
  await settled(linked);
  await assertShowsFixture(linked);
  const restored = await site.open();
  await reloadWith(restored, JSON.parse(fixture("saved.json")));
  await assertShowsFixture(restored);
});

test("work survives a reload, and a link gives the same numbers elsewhere", async () => {
  const page = await edited();
  const expected = [await state(page), await figures(page)];
  await reload(page);
  assert.deepEqual([await state(page), await figures(page)], expected);
  await page.click("#share");
  const other = await site.open({ address: await page.getByLabel("Link", { exact: true }).inputValue() });
  await settled(other);
  assert.deepEqual([await state(other), await figures(other)], expected);
});

test("a damaged or newer link gets a message, and the open work stays", async () => {
  const page = await edited();
  const { problem } = await state(page);
  for (const [link, message] of [
    [fixture("link.txt").slice(0, -30), "damaged"],
    ["#v=2&data=x", "newer"],
    ["#v=1&example=none", "Unknown example"],
    ["#v=1&example=ring&seed=x", "could not be opened"],
  ]) {
    await page.evaluate((link) => (location.hash = link), link);
    await page.locator("#notice", { hasText: message }).waitFor();
    await settled(page);
    assert.deepEqual((await state(page)).problem, problem);
  }
});

test("a store that is damaged, newer, full or disabled never stops the page", async () => {
  const page = await site.open();
  for (const [saved, message] of [
    ["nonsense", /damaged/],
    [{ version: 1, file: "{" }, /malformed/],
    [{ version: 2 }, /newer/],
  ]) {
    await reloadWith(page, saved);
    assert.match(await text(page, "#notice"), message);
    assert.equal((await state(page)).problem.vertices.length, 64);
  }
  const full = () =>
    (IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    });
  const disabled = () =>
    Object.defineProperty(window, "indexedDB", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    });
  for (const before of [full, disabled]) {
    const hampered = await edited({ before });
    assert.match(await text(hampered, "#notice"), /will not store your work/);
    assert.deepEqual([Object.keys((await state(hampered)).problem.pins).length, hampered.errors], [5, []]);
  }
});

test("Save for offline gives one file that works from file://, worker included, with no network", async () => {
  const page = await edited();
  await page.click("#share");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Save for offline" }).click(),
  ]);
  const path = join(mkdtempSync(join(tmpdir(), "pinlay-")), "lecture.html");
  await download.saveAs(path);
  const offline = await site.open({ address: pathToFileURL(path).href, offline: true });
  assert.deepEqual((await state(offline)).problem, (await state(page)).problem);
  assert.deepEqual(
    ...(await Promise.all(
      [offline, page].map((either) => either.evaluate(() => pinlay.solve({ seed: 3, effort: 50_000 }))),
    )),
  );
  assert.deepEqual(offline.errors, []);
});

test("an embedded page keeps to its range of stages", async () => {
  const page = await site.open({
    link: "#v=1&example=mesh&algorithm=bounded&embed=1&from=clusters&to=regions&theme=dark",
  });
  assert.deepEqual(await page.locator("#stops button").allInnerTexts(), [
    "Clusters",
    "Tree order",
    "Sub-clusters",
    "Regions",
  ]);
  assert.deepEqual([(await state(page)).stage, await page.locator("header").isVisible()], ["clusters", false]);
  for (let presses = 0; presses < 6; presses++) await page.keyboard.press("Shift+PageDown");
  assert.equal((await state(page)).stage, "regions");
});

test("the first load is at most 1.5 MB compressed, and nothing is fetched after it", async () => {
  const page = await site.open();
  await page.evaluate(() => pinlay.solve({ seed: 2, effort: 100_000 }));
  const fetched = await page.evaluate(() =>
    performance
      .getEntriesByType("resource")
      .map(({ name }) => name)
      .filter((name) => name.startsWith("http")),
  );
  const files = ["index.html", ...fetched.map((address) => address.slice(site.url.length))].sort();
  assert.deepEqual(files, ["app.js", "index.html", "pinlay.wasm", "style.css"]);
  const size = files.reduce((sum, name) => sum + gzipSync(readFileSync(`dist/${name}`)).length, 0);
  assert.ok(size <= 1_500_000, `${size} bytes`);
});
