// What users keep, in Chrome and in Firefox: links, work saved in the browser, and the offline file.
// Playwright cannot drive a stock Firefox, so these tests use Puppeteer.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, afterEach, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { serve } from "../../scripts/serve.js";
import { CHROME_FLAGS } from "../../scripts/webdriver.js";
import { DESKTOP, MESH, chromePath, firefoxPath, locate, settled, state } from "./browser.js";

const server = await serve(".", 0);
const SITE = `${server.url}dist/`;
const folder = mkdtempSync(join(tmpdir(), "pinlay-"));
after(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

const BROWSERS = {
  chrome: { executablePath: chromePath(), args: CHROME_FLAGS },
  firefox: { executablePath: firefoxPath() },
};

const fixture = (name) => readFileSync(`tests/fixtures/${name}`, "utf8").trim();
const text = (page, selector) => page.$eval(selector, (element) => (element.hidden ? "" : element.textContent));
const figures = (page) => Promise.all(["#cost", "#bound", "#ratio", "#caption"].map((id) => text(page, id)));
const pinCount = async (page) => Object.keys((await state(page)).problem.pins).length;

async function press(page, label, within = "body") {
  const find = (label, within) =>
    [...document.querySelectorAll(`${within} button`)].find((button) => button.textContent.trim().startsWith(label));
  const button = await page.waitForFunction(find, {}, label, within);
  if (await button.evaluate((button) => button.matches("#menu *"))) await page.click("#menu-button");
  await button.click();
  await settled(page);
}

async function dropPin(page, cell = [4, 4]) {
  await page.bringToFront();
  const { x, y } = await locate(page, cell);
  await page.mouse.click(x, y);
  await settled(page);
}

async function reload(page) {
  await page.bringToFront();
  await page.reload();
  await settled(page);
}

async function follow(page, link) {
  await page.evaluate((link) => (location.hash = link), link);
  await settled(page);
}

async function load(page, text, name) {
  await page.evaluate((text, name) => pinlay.load(text, name).then(() => {}), text, name);
  await settled(page);
}

async function sharedLink(page) {
  await press(page, "Share");
  // The dialog opens only once the link is compressed.
  const link = await page.waitForSelector('input[aria-label="Link"]');
  return link.evaluate((input) => input.value);
}

async function libraryTitles(page) {
  await press(page, "My work");
  const titles = await page.$$eval(".library input", (inputs) => inputs.map((input) => input.value));
  await press(page, "Close");
  return titles;
}

/** Writes values to the database that releases 1 and 2 used. */
function store(page, values) {
  return page.evaluate(async (values) => {
    const opening = indexedDB.open("keyval-store");
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const transaction = opening.result.transaction("keyval", "readwrite");
    for (const [key, value] of Object.entries(values)) transaction.objectStore("keyval").put(value, key);
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  }, values);
}

async function assertShowsFixture(page) {
  const { result, ...problem } = JSON.parse(fixture("v1/problem.json"));
  const shown = await state(page);
  const sorted = (file) => ({ ...file, edges: file.edges.map(String).sort() });
  assert.deepEqual(sorted(shown.problem), sorted(problem));
  assert.deepEqual([await text(page, "#cost"), shown.seed], [String(result.cost), result.seed]);
  for (const [name, cell] of Object.entries(result.placement)) {
    assert.deepEqual(await locate(page, name), await locate(page, cell));
  }
}

/** Presses "Save for offline", and returns the address of the file. */
async function saveOffline(page, name) {
  await page.evaluate(() => {
    window.saved = new Promise((resolve) => (URL.createObjectURL = (blob) => resolve(blob.text())));
    HTMLAnchorElement.prototype.click = () => {};
  });
  await press(page, "Share");
  await press(page, "Save for offline");
  writeFileSync(join(folder, name), await page.evaluate(() => window.saved));
  return pathToFileURL(join(folder, name)).href;
}

for (const [name, options] of Object.entries(BROWSERS)) {
  describe(name, () => {
    let browser;
    let profiles = [];
    let errors = [];
    before(
      async () => (browser = await puppeteer.launch({ browser: name, defaultViewport: DESKTOP.viewport, ...options })),
    );
    after(() => browser.close());
    afterEach(async () => {
      const found = errors;
      await Promise.all(profiles.map((profile) => profile.close()));
      profiles = [];
      errors = [];
      assert.deepEqual(found, []);
    });

    /** A tab in a new profile, or else beside another tab. */
    async function open(address, { beside, first, until = settled } = {}) {
      if (!beside) profiles.push(await browser.createBrowserContext());
      const page = await (beside?.browserContext() ?? profiles.at(-1)).newPage();
      page.on("pageerror", (error) => errors.push(error.message));
      if (first) await page.evaluateOnNewDocument(first);
      await page.goto(new URL(address, SITE).href);
      await until(page);
      return page;
    }

    test("a problem file and a link of version 1 open whole", async () => {
      const page = await open(fixture("v1/link.txt"));
      await assertShowsFixture(page);
      await follow(page, MESH);
      await load(page, fixture("v1/problem.json"), "problem.json");
      await assertShowsFixture(page);
    });

    test("work saved in versions 1 and 2 opens whole, and is in My work", async () => {
      for (const values of [{ pinlay: JSON.parse(fixture("v1/saved.json")) }, JSON.parse(fixture("v2/store.json"))]) {
        const page = await open(MESH);
        await store(page, values);
        const next = await open("", { beside: page });
        await assertShowsFixture(next);
        await next.evaluate(async () => {
          const opening = indexedDB.open("keyval-store");
          await new Promise((resolve) => (opening.onsuccess = resolve));
          opening.result.transaction("keyval", "readwrite").objectStore("keyval").clear();
        });
        await reload(next);
        assert.deepEqual(await libraryTitles(next), ["amplifier"]);
      }
    });

    test("an edit survives an immediate reload, and a link gives the same numbers elsewhere", async () => {
      const page = await open(MESH);
      await page.evaluate(() => addEventListener("pointerup", () => location.reload()));
      const { x, y } = await locate(page, [4, 4]);
      await Promise.all([page.waitForNavigation(), page.mouse.click(x, y)]).catch(() => {});
      await page.waitForFunction(
        () => performance.getEntriesByType("navigation")[0].type === "reload" && window.pinlay,
      );
      await settled(page);
      assert.deepEqual([await pinCount(page), await libraryTitles(page)], [5, ["mesh"]]);
      const expected = [await state(page), await figures(page)];
      const other = await open(await sharedLink(page));
      assert.deepEqual([await state(other), await figures(other)], expected);
    });

    test("a link keeps a turn chosen by hand", async () => {
      const page = await open(`${MESH}&stage=shift`);
      const turn = (either) => either.$eval('input[aria-label="τ"]', (input) => input.value);
      const drawn = await turn(page);
      await page.focus('input[aria-label="τ"]');
      await page.keyboard.press(drawn === "0" ? "End" : "Home");
      await settled(page);
      const chosen = await turn(page);
      assert.notEqual(chosen, drawn);
      assert.equal(await turn(await open(await sharedLink(page))), chosen);
    });

    test("a link or a lesson replaces nothing, and the user's graph comes back", async () => {
      const page = await open(MESH);
      await load(page, "a,b\nb,c\n", "mine.csv");
      const { problem } = await state(page);
      await press(page, "Open");
      await (await page.$("dialog input[type=file]")).uploadFile(resolve("tests/fixtures/v1/lesson.json"));
      await page.waitForSelector("#article figure");
      assert.equal((await state(page)).place, "learn");
      await press(page, "Explore");
      assert.deepEqual((await state(page)).problem, problem);
      await follow(page, MESH);
      await reload(page);
      assert.equal(await pinCount(page), 4);
      await page.goto(SITE);
      await settled(page);
      assert.deepEqual([(await state(page)).problem, await libraryTitles(page)], [problem, ["mine.csv"]]);
    });

    test("each tab keeps its own work across a reload", async () => {
      const page = await open(MESH);
      await dropPin(page);
      const other = await open("", { beside: page });
      await dropPin(page, [3, 3]);
      await other.bringToFront();
      await other.keyboard.press("r");
      await settled(other);
      assert.match(await text(other, "#notice"), /mesh \(copy\)/);
      await reload(page);
      assert.deepEqual([await pinCount(page), (await state(page)).seed], [6, 1]);
    });

    test("My work reopens, renames and deletes", async () => {
      const page = await open(MESH);
      await dropPin(page);
      await load(page, "a b\n", "pair.txt");
      await press(page, "My work");
      await page.click('[aria-label="mesh"] input');
      await page.keyboard.press("End");
      await page.keyboard.type(" <b>2\n");
      await press(page, "Delete", '[aria-label="pair.txt"]');
      await press(page, "Open", ".library");
      assert.deepEqual([await pinCount(page), await page.title()], [5, "mesh <b>2 – pinlay"]);
      assert.deepEqual(await libraryTitles(page), ["mesh <b>2"]);
    });

    test("the page starts when the store never answers, and says that saving is unavailable", async () => {
      const silent = () => (IDBFactory.prototype.open = () => new EventTarget());
      const page = await open(MESH, { first: silent });
      assert.match(await text(page, "#storage-warning"), /Saving is unavailable/);
      await dropPin(page);
      assert.equal(await pinCount(page), 5);
    });

    test("two offline files of one work keep their own edits", async () => {
      const address = await saveOffline(await open(MESH), `${name}-first.html`);
      const copy = join(folder, `${name}-second.html`);
      writeFileSync(copy, readFileSync(new URL(address)));
      const first = await open(address);
      await dropPin(first);
      assert.equal(await pinCount(await open(pathToFileURL(copy).href, { beside: first })), 4);
    });

    test("a damaged or newer link gets a message, and the open work stays", async () => {
      const page = await open(MESH);
      await dropPin(page);
      const { problem } = await state(page);
      for (const [link, message] of [
        [fixture("v1/link.txt").slice(0, -30), /damaged/],
        ["#v=2&data=x", /newer/],
        ["#v=1&example=none", /Unknown example/],
        ["#v=1&example=ring&seed=x", /could not be opened. A seed is/],
      ]) {
        await follow(page, link);
        assert.match(await text(page, "#notice"), message);
        assert.deepEqual([(await state(page)).problem, await page.evaluate(() => location.hash)], [problem, ""]);
      }
    });

    test("saved work that is damaged or newer never stops the page, and is kept", async () => {
      const page = await open("#v=1&example=ring&algorithm=random");
      for (const [saved, message] of [
        ["nonsense", /damaged/],
        [{ version: 1, file: "{" }, /malformed/],
        [{ version: 99 }, /newer/],
      ]) {
        await store(page, { pinlay: saved });
        // The example that opens in its place starts a search, which need not be waited for.
        const next = await open("", { beside: page, until: (tab) => tab.evaluate(() => pinlay.ready) });
        assert.match(await text(next, "#notice"), message);
        assert.equal((await state(next)).stage, "input");
        await next.close();
      }
      await page.bringToFront();
      assert.equal((await libraryTitles(page)).length, 3);
    });

    test("while the store is full or disabled, the warning stays in view", async () => {
      const full = () => {
        IDBObjectStore.prototype.put = () => {
          throw new DOMException("full", "QuotaExceededError");
        };
      };
      const disabled = () => {
        const get = () => {
          throw new DOMException("denied", "SecurityError");
        };
        Object.defineProperties(window, { indexedDB: { get }, sessionStorage: { get } });
      };
      for (const first of [full, disabled]) {
        const page = await open(MESH, { first });
        await dropPin(page);
        await dropPin(page, [3, 3]);
        await page.keyboard.press("Escape");
        assert.match(await text(page, "#storage-warning"), /will not store your work/);
        assert.equal(await pinCount(page), 6);
      }
    });

    test("the offline file fetches nothing, keeps its edits, and links to the site", async () => {
      const page = await open(MESH);
      await dropPin(page);
      const solve = (either) => either.evaluate(() => pinlay.solve({ seed: 3, effort: 50_000 }));
      const expected = await solve(page);
      const address = await saveOffline(page, `${name}.html`);
      const offline = await open(address);
      assert.deepEqual(await solve(offline), expected);
      await settled(offline);
      await dropPin(offline, [3, 3]);
      await reload(offline);
      assert.equal(await pinCount(offline), 6);
      const fetched = await offline.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
      assert.deepEqual(
        fetched.filter((name) => !/^(blob|data):/.test(name)),
        [],
      );
      assert.ok((await sharedLink(offline)).startsWith(`${SITE}#`));
      const again = await open(address, { beside: offline });
      assert.equal(await pinCount(again), 6);
      await press(again, "My work");
      await press(again, "Open the graph that");
      assert.equal(await pinCount(again), 5);
    });
  });
}
