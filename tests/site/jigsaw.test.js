// The jigsaw: a click pins what came from a cell, and the user's own image takes the place of ours.

import assert from "node:assert/strict";
import { PNG } from "pngjs";
import { MESH, choose, locate, problem, settled, text } from "./browser.js";
import { onPage, sharedLink } from "./pages.js";

const SIDE = 48;

/** Three squares side by side. The middle one is noise, as hard to pack as any photograph, over a clear lower row. */
function picture() {
  const png = new PNG({ width: 3 * SIDE, height: SIDE });
  let noise = 1;
  const next = () => (noise = (noise * 48271) % 2147483647) % 256;
  for (let pixel = 0; pixel < 3 * SIDE * SIDE; pixel++) {
    const x = pixel % (3 * SIDE);
    const y = Math.floor(pixel / (3 * SIDE));
    const middle = y < 4 ? [255, 0, 0, 255] : y < SIDE - 4 ? [next(), next(), next(), 255] : [0, 0, 0, 0];
    png.data.set(x >= SIDE - 2 && x < 2 * SIDE + 2 ? middle : [0, 0, 255, 255], 4 * pixel);
  }
  return PNG.sync.write(png);
}

const dropFile = (page, name, bytes) =>
  page.evaluate(
    ([name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], name, { type: "image/png" }));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, [...bytes]],
  );

onPage(
  "a click or a tap pins the vertex that came from that cell",
  { hasTouch: true, link: "#v=1&example=jigsaw&algorithm=bounded" },
  async (page) => {
    const { vertices } = await problem(page);
    for (const [stage, [column, row], act] of [
      ["placement", [24, 20], (x, y) => page.mouse.click(x, y)],
      ["input", [3, 45], (x, y) => page.touchscreen.tap(x, y)],
    ]) {
      await page.evaluate((stage) => pinlay.goTo(stage), stage);
      const { x, y } = await locate(page, [column, row]);
      await act(x, y);
      assert.deepEqual((await problem(page)).pins[vertices[row * SIDE + column]], [column, row]);
      await settled(page);
    }
  },
);

onPage(
  "an image repaints the jigsaw, through Undo, a reload and a link; a broken one changes nothing",
  { link: MESH },
  async (page) => {
    const mesh = await problem(page);
    await dropFile(page, "torn.png", picture().subarray(0, 20));
    await settled(page);
    assert.match(await text(page, "#notice"), /torn\.png could not be read as an image/);
    assert.deepEqual(await problem(page), mesh);

    const image = async () => (await problem(page)).image;
    await choose(page, "open");
    await page.setInputFiles("dialog input[type=file]", { name: "mine.png", mimeType: "image/png", buffer: picture() });
    await page.locator("dialog").waitFor({ state: "detached" });
    const painted = await image();
    // The sides are cropped away, and what is clear is white.
    const colours = painted.colours.match(/[0-9a-f]{6}/g);
    assert.deepEqual([colours[0], colours[SIDE - 1], colours.at(-1)], ["ff0000", "ff0000", "ffffff"]);
    await page.keyboard.press("Control+z");
    assert.notDeepEqual(await image(), painted);
    await dropFile(page, "mine.png", picture());
    await settled(page);
    assert.deepEqual(await image(), painted);
    const link = await sharedLink(page);
    await page.reload();
    await page.evaluate(() => pinlay.ready);
    assert.deepEqual(await image(), painted);
    const other = await page.context().newPage();
    await other.goto(page.url().split("#")[0] + link);
    await other.evaluate(() => pinlay.ready);
    assert.deepEqual((await problem(other)).image, painted);
  },
);
