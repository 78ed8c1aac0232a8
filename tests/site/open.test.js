// The Open dialog, with tables as people keep them.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { MESH, PHONE, choose, press, problem, settled, state, text } from "./browser.js";
import { assertAccessible, onPage } from "./pages.js";

async function open(page, files) {
  await choose(page, "open");
  const chosen = Object.entries(files).map(([name, text]) => ({ name, mimeType: "", buffer: Buffer.from(text) }));
  await page.setInputFiles("dialog input[type=file]", chosen);
}

const sees = (page, words) => page.locator("dialog").getByText(words).first().waitFor();
const pick = (page, label, value) => page.getByLabel(new RegExp(`^${label}`)).selectOption(value);

const paste = (page, text) =>
  page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);

onPage("a choice of some columns, or of a sheet, leaves the rest to detection", { link: MESH }, async (page) => {
  await open(page, { "g.csv": "line,from,to,weight,trips\nL1,a,b,2,10\nL1,b,c,3,20\n" });
  await sees(page, "3 vertices, 2 edges of total weight 5");
  await pick(page, "Weight", "5");
  await sees(page, "3 vertices, 2 edges of total weight 30");
  await pick(page, "Weight", "");
  await pick(page, "Source", "3");
  await pick(page, "Target", "2");
  await sees(page, "3 vertices, 2 edges of total weight 5");
  await assertAccessible(page);
  await press(page, "Close");

  await open(page, { "from-to.xlsx": readFileSync("tests/faults/from-to.xlsx") });
  await sees(page, /\d+ vertices/);
  assert.equal(await page.locator("dialog textarea").isVisible(), false);
});

onPage("tables of pins and of vertices are taken for what they are", { link: MESH }, async (page) => {
  await open(page, {
    "pins.csv": "name,x,y\n1,6,0\n",
    "nodes.csv": "Id,Label\n1,Saw\n2,Drill\n3,Store\n",
    "edges.csv": "Source,Target\n1,2\n",
  });
  await sees(page, "3 vertices, 1 edge of total weight 1, 1 pinned");
  await page.getByLabel("Board", { exact: true }).fill("3x3");
  await press(page, "Grow the board to 7×3");
  await press(page, "Open this graph");
  await settled(page);
  const { vertices, pins, board } = await problem(page);
  assert.deepEqual([vertices, pins, board], [["Saw", "Drill", "Store"], { Saw: [6, 0] }, [7, 3]]);

  await paste(page, "name,x,y\nDrill,2,4\n");
  await press(page, "Grow to 7×5 and add these pins");
  await settled(page);
  assert.deepEqual((await problem(page)).pins, { Saw: [6, 0], Drill: [2, 4] });
});

onPage(
  "an error is in view, keeps out of the way of Board, and offers its remedy",
  { ...PHONE, link: MESH },
  async (page) => {
    const written = "from to weight\na b high\nb c low\n";
    await open(page, { "g.txt": written });
    await sees(page, /line 2/);
    const { y, height } = await page.locator("dialog .problem").boundingBox();
    assert.ok(y + height < PHONE.viewport.height, `the error ends at ${y + height}`);
    assert.doesNotMatch(await text(page, "dialog .problem"), /--/);
    await page.getByLabel("Board", { exact: true }).click();
    await page.keyboard.type("4x4", { delay: 350 });
    assert.equal(await page.getByLabel("Board", { exact: true }).inputValue(), "4x4");
    assert.equal(await page.locator("dialog textarea").inputValue(), written);
    await press(page, "Ignore weights");
    await sees(page, "3 vertices, 2 edges of total weight 2");
  },
);

onPage("a pasted link is followed", { link: MESH }, async (page) => {
  await paste(page, "https://example.org/pinlay/#v=1&example=tiny&stage=order\n");
  await settled(page);
  assert.equal((await state(page)).stage, "order");
  assert.equal(await page.locator("dialog").count(), 0);
});
