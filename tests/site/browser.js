// Starts Chrome on the built site, for tests and benchmarks.

import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";
import { serve } from "../../scripts/serve.js";
import { CHROME_FLAGS } from "../../scripts/webdriver.js";

export const DESKTOP = { viewport: { width: 1400, height: 900 } };
export const PROJECTOR = { viewport: { width: 1280, height: 720 } };
export const PHONE = { viewport: { width: 390, height: 720 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };

const which = (names) =>
  execFileSync("sh", ["-c", names.map((name) => `command -v ${name}`).join(" || ")], { encoding: "utf8" }).trim();
export const chromePath = () => process.env.CHROME ?? which(["chromium", "google-chrome"]);
export const firefoxPath = () => process.env.FIREFOX ?? which(["firefox-esr", "firefox"]);

/** The site is served from the repository's root, so that it always runs under a sub-path. */
export async function launch(root = ".", path = "dist/") {
  const executablePath = chromePath();
  const [server, browser] = await Promise.all([
    serve(root, 0),
    chromium.launch({ executablePath, args: CHROME_FLAGS }),
  ]);
  const url = server.url + path;
  return {
    url,
    browser,
    close: () => {
      server.close();
      return browser.close();
    },
    /** A page in a fresh profile. `page.errors` gathers whatever reaches the console as an error. */
    async open({ link = "", address = url, before, ...device } = DESKTOP) {
      const page = await (await browser.newContext({ ...DESKTOP, ...device })).newPage();
      page.errors = [];
      page.on("console", (message) => message.type() === "error" && page.errors.push(message.text()));
      page.on("pageerror", (error) => page.errors.push(error.message));
      page.setDefaultTimeout(Number(process.env.PATIENCE ?? 30_000));
      if (before) await page.addInitScript(before);
      await page.goto(address + link);
      await page.evaluate(() => window.pinlay?.ready);
      return page;
    },
  };
}

export const state = (page) => page.evaluate(() => pinlay.state());
export const locate = (page, what) => page.evaluate((what) => pinlay.locate(what), what);
export const text = (page, selector) => page.locator(selector).innerText();

/** Waits until nothing is being solved, moved, painted or saved. */
export async function settled(page) {
  await page.evaluate(() => pinlay.idle());
}

export async function drag(page, from, to, release = true) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 6 });
  if (release) await page.mouse.up();
}

/** The mesh under an algorithm that does not search, which keeps a test quick. */
export const MESH = "#v=1&example=mesh&algorithm=bounded";

export const problem = async (page) => (await state(page)).problem;

/** Opens the menu that a control waits in, if it is in one. */
async function reveal(page, control) {
  const menu = await control.evaluate((control) => !control.checkVisibility() && control.closest("[popover]")?.id);
  if (menu) await page.click(`[popovertarget="${menu}"]`);
}

/** Presses the button of a name, through its menu if it is in one. */
export async function press(page, name) {
  const shown = page.getByRole("button", { name, exact: true });
  const waiting = page
    .locator("body:not(:has(dialog[open])) [popover] button")
    .filter({ hasText: new RegExp(`^\\s*${name.replace(/\W/g, "\\$&")}\\s*$`) });
  if ((await shown.count()) === 0 && (await waiting.count()) === 1) await reveal(page, waiting);
  await shown.click();
}

/** Presses the button of an id, through its menu if it is in one. */
export async function choose(page, id) {
  await reveal(page, page.locator(`#${id}`));
  await page.click(`#${id}`);
}

export async function clickCell(page, cell, options) {
  const { x, y } = await locate(page, cell);
  await page.mouse.click(x, y, options);
  await settled(page);
}

/** Opens a file as if it had been chosen in Open. */
export async function openFile(page, name, contents) {
  await choose(page, "open");
  await page.setInputFiles("dialog input[type=file]", { name, mimeType: "text/plain", buffer: Buffer.from(contents) });
}
