// Solve, for someone who has a placement already.

import assert from "node:assert/strict";
import { PHONE, choose, clickCell, drag, locate, openFile, press, problem, settled, state, text } from "./browser.js";
import { assertAccessible, onPage, sharedLink, site } from "./pages.js";

const PATH = "a b\nb c\nc d\nd e\ne f\nf g\ng h\n";
const edges = PATH.trim()
  .split("\n")
  .map((line) => line.split(" "));
/** Two swaps from the best. The first saves 10, and the second 2. */
const TODAY = `name,x,y\n${[..."hbcedfga"].map((name, x) => `${name},${x},0`).join("\n")}`;
const file = (name, contents) => ({ name, mimeType: "text/plain", buffer: Buffer.from(contents) });
const addFile = (page, ...named) => page.setInputFiles("dialog input[type=file]", file(...named));

async function pressAndWait(page, name) {
  await press(page, name);
  await settled(page);
  return text(page, "#cost");
}

async function openBoth(page) {
  await openFile(page, "St.Louis.txt", PATH);
  await page.getByText("8 vertices").waitFor();
  await addFile(page, "today.csv", TODAY);
  await page.getByText("taken as the placement").waitFor();
  await pressAndWait(page, "Open this graph");
}

onPage("a placement chosen after its graph is shown before and after, with the moves that matter", {}, async (page) => {
  await openBoth(page);
  assert.equal(await page.inputValue("#title"), "St.Louis");
  assert.match(await text(page, "#caption"), /is 7\. Yours costs 19\. Moving .* saves 12 \(63%\)/);
  assert.deepEqual([await pressAndWait(page, "Before"), await pressAndWait(page, "After")], ["19", "7"]);
  await page.getByRole("slider", { name: "Vertices moved" }).press("ArrowLeft");
  await settled(page);
  assert.match(await text(page, "#own"), /Moving these 2 gives 83% of the gain/);
  await assertAccessible(page);
  const link = await sharedLink(page);
  await page.reload();
  const other = await site.open({ link });
  for (const shown of [page, other]) {
    await settled(shown);
    assert.match(await text(shown, "#caption"), /is 9\. Yours costs 19\. Moving a and h saves 10/);
    assert.match(await text(shown, "#own"), /83% of the gain/);
  }
  await other.context().close();
});

onPage("pins with no header join the graph chosen before them, and another graph replaces it", {}, async (page) => {
  await openFile(page, "path.txt", PATH);
  await page.getByText("8 vertices").waitFor();
  await addFile(page, "other.txt", "a b 2\nb c 1\nc d 4\n");
  await page.getByText("4 vertices, 3 edges").waitFor();
  await addFile(page, "where.csv", "a,0,0\nd,1,1\n");
  await page.getByText("4 vertices, 3 edges of total weight 7, 2 pinned").waitFor();
  await pressAndWait(page, "Open this graph");
  assert.deepEqual((await problem(page)).pins, { a: [0, 0], d: [1, 1] });
});

onPage("a pin keeps a vertex where it is today, from Before or from After", {}, async (page) => {
  await openBoth(page);
  const click = async (name) => {
    const { x, y } = await locate(page, name);
    await page.mouse.click(x, y);
    await settled(page);
  };
  await click("b");
  assert.match(await text(page, "#caption"), /Yours, fitted to the pins and the board, costs/);
  await pressAndWait(page, "Pin it to (1, 0) instead");
  await pressAndWait(page, "Before");
  await click("h");
  assert.deepEqual((await problem(page)).pins, { b: [1, 0], h: [0, 0] });
  assert.match(await text(page, "#caption"), /Yours costs 19/);
});

onPage("the tools work on Before, and are put away while there are moves made by hand", {}, async (page) => {
  await page.evaluate((edges) => pinlay.load(JSON.stringify({ pinlay: 1, board: [9, 1], edges }), "row.json"), edges);
  await openFile(page, "cells.csv", TODAY);
  await pressAndWait(page, "Use as my placement");
  await pressAndWait(page, "Before");
  await choose(page, "edit");
  await press(page, "Block");
  await clickCell(page, [8, 0]);
  await settled(page);
  assert.deepEqual((await problem(page)).blocked, [[8, 0]]);
  await choose(page, "edit");
  await drag(page, await locate(page, "b"), await locate(page, "e"));
  await settled(page);
  assert.ok(await page.isDisabled("#edit"));
});

onPage("tiles are swapped by hand, and nothing is solved until asked", PHONE, async (page) => {
  await page.evaluate((text) => pinlay.load(text, "path.txt"), PATH);
  await settled(page);
  const before = await Promise.all(["a", "d"].map((name) => locate(page, name)));
  await drag(page, ...before);
  await settled(page);
  assert.deepEqual([await locate(page, "d"), (await problem(page)).pins ?? {}], [before[0], {}]);
  assert.notEqual(await text(page, "#cost"), "7");
  const byHand = await text(page, "#cost");
  await page.reload();
  await settled(page);
  assert.equal(await text(page, "#cost"), byHand);
  assert.equal(await pressAndWait(page, "Search from here"), "7");
});

onPage("new figures keep the board, the pins, the blocked cells and the layout", {}, async (page) => {
  const first = { pinlay: 1, board: [5, 2], edges, pins: { a: [0, 0] }, blocked: [[4, 1]] };
  await page.evaluate((first) => pinlay.load(JSON.stringify(first), "first.json"), first);
  await settled(page);
  const places = () => Promise.all([..."abcdefg"].map((name) => locate(page, name)));
  const before = await places();
  await openFile(page, "next.txt", PATH.replace("g h", "a g 9\nb z"));
  await pressAndWait(page, "Replace my graph, keep its set-up");
  const { board, pins, blocked, vertices } = await problem(page);
  assert.deepEqual([board, pins, blocked, await places()], [first.board, first.pins, first.blocked, before]);
  assert.ok(vertices.includes("z") && !vertices.includes("h"));
  await choose(page, "undo");
  await settled(page);
  assert.ok((await problem(page)).vertices.includes("h"));
});

onPage("a table for the open graph is offered as its placement and as its pins", {}, async (page) => {
  await page.evaluate((text) => pinlay.load(text, "path.txt"), PATH);
  await openFile(page, "cells.csv", TODAY);
  await pressAndWait(page, "Use as my placement");
  assert.match(await text(page, "#caption"), /Yours costs 19/);
  await openFile(page, "cells.csv", "name,x,y\na,7,0\n");
  await pressAndWait(page, "Add these pins");
  assert.deepEqual([(await problem(page)).pins, (await state(page)).place], [{ a: [7, 0] }, "solve"]);
});

onPage("with a fault in each of two files, the preview leads from one to the other", {}, async (page) => {
  await choose(page, "open");
  await page.setInputFiles("dialog input[type=file]", [
    file("flows.txt", "a b 1\nb c 2\nc d x\n"),
    file("pins.csv", "name,x,y\nzz,0,0\n"),
  ]);
  const editor = page.getByLabel("The file's text");
  await page.getByText("Mend the text above").waitFor();
  assert.match(await editor.inputValue(), /c d x/);
  await editor.fill("a b 1\nb c 2\nc d 3\n");
  await press(page, "Show pins.csv");
  await page.getByText("Mend the text above").waitFor();
  assert.match(await editor.inputValue(), /zz/);
  await editor.fill("name,x,y\na,0,0\n");
  await pressAndWait(page, "Open this graph");
  assert.deepEqual((await problem(page)).pins, { a: [0, 0] });
});

onPage("an embed made in Solve is the plain picture, until From, To or Loop asks for steps", {}, async (page) => {
  await page.evaluate((text) => pinlay.load(text, "path.txt"), PATH);
  await choose(page, "share");
  const embedded = async () => {
    const code = await page.getByRole("textbox", { name: "Embed code" }).inputValue();
    const frame = await site.open({ link: /#[^"]*/.exec(code)[0].replaceAll("&amp;", "&") });
    const { place, stage, beat } = await state(frame);
    await frame.context().close();
    return place === "solve" ? place : [stage, beat];
  };
  await settled(page);
  assert.equal(await embedded(), "solve");
  await page.getByLabel("From").selectOption("order");
  assert.deepEqual(await embedded(), ["order", 1]);
});
