// Editing with real clicks, drags, touches and keys: each does what was meant.

import assert from "node:assert/strict";
import { MESH, PHONE, choose, clickCell, drag, locate, press, problem, settled, state, text } from "./browser.js";
import { onPage, takeTool } from "./pages.js";

const pinCells = async (page) => Object.values((await problem(page)).pins).map(String);
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

async function pressKeys(page, ...names) {
  for (const name of names) await page.keyboard.press(name);
  await settled(page);
}

/** Loads a small problem, and shows its placement under `bounded`. */
async function load(page, members) {
  const file = {
    pinlay: 1,
    edges: [
      ["a", "b", 3],
      ["b", "c"],
      ["c", "d"],
    ],
    ...members,
  };
  await page.evaluate(
    (file) => pinlay.load(file, "small.json").then(() => pinlay.solve({ algorithm: "bounded" })),
    JSON.stringify(file),
  );
  await settled(page);
}

async function typeBoard(page, sides) {
  await page.locator("dialog").getByRole("textbox", { name: "Board" }).fill(sides);
  await pressKeys(page, "Enter");
}

async function toucher(page) {
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
  const slide = async (from, to) => {
    await touch("touchStart", from);
    await touch("touchMove", { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 });
    await touch("touchMove", to);
    await touch("touchEnd");
    await settled(page);
  };
  return { touch, slide };
}

onPage("pins are dropped, dragged and freed, and it can all be undone", { link: MESH }, async (page) => {
  const original = await problem(page);
  await clickCell(page, [4, 4]);
  const [pinned] = Object.entries((await problem(page)).pins).find(([, cell]) => String(cell) === "4,4");
  await page.evaluate(() => pinlay.goTo("placement"));
  await drag(page, await locate(page, [4, 4]), await locate(page, [7, 0]));
  await settled(page);
  await drag(page, await locate(page, [7, 0]), await locate(page, [3, 3]), false);
  await page.keyboard.press("Escape");
  await page.mouse.up();
  await settled(page);
  assert.deepEqual(
    [(await problem(page)).pins[pinned], await locate(page, pinned)],
    [[7, 0], await locate(page, [7, 0])],
  );
  await clickCell(page, [7, 0], { button: "right" });
  assert.deepEqual(await problem(page), original);
  assert.doesNotMatch(await text(page, "#detail"), /pinned/);
  await page.click("#undo");
  assert.deepEqual((await problem(page)).pins[pinned], [7, 0]);
  await page.keyboard.press("Control+Shift+Z");
  assert.deepEqual(await problem(page), original);
});

onPage(
  "the picture follows a dragged pin, and on release the result is the command's",
  { link: MESH },
  async (page) => {
    const original = await problem(page);
    const before = await text(page, "#cost");
    await drag(page, await locate(page, [0, 1]), await locate(page, [4, 4]), false);
    await settled(page);
    assert.notEqual(await text(page, "#cost"), before);
    assert.deepEqual(await problem(page), original);
    await page.mouse.up();
    await settled(page);
    const released = Number(await text(page, "#cost"));
    const { cost } = await page.evaluate(() => pinlay.solve({ algorithm: "bounded" }));
    assert.ok(Math.abs(cost - released) < 0.06);
  },
);

onPage("a refusal leaves the board in view, and goes with an Undo", { link: MESH }, async (page) => {
  await clickCell(page, [4, 4]);
  await drag(page, await locate(page, [4, 4]), await locate(page, [0, 1]));
  assert.match(await text(page, "#notice"), /same cell \(0, 1\)/);
  const board = await page.locator("#board").boundingBox();
  assert.ok((await page.locator("#notice").boundingBox()).x >= board.x + board.width);
  await page.click("#undo");
  assert.ok(await page.locator("#notice").isHidden());
});

onPage(
  "a graph is drawn from nothing: each vertex appears where it was clicked, and stays",
  { link: MESH },
  async (page) => {
    await choose(page, "new");
    await settled(page);
    const points = { 1: await locate(page, "1") };
    for (const [name, cell] of Object.entries({ 2: [0, 0], 3: [5, 1], 4: [4, 5] })) {
      const { x, y } = await locate(page, cell);
      points[name] = { x: x + 9, y: y - 7 };
      await page.mouse.click(points[name].x, points[name].y);
      await settled(page);
    }
    await drag(page, points[2], points[4]);
    await settled(page);
    await page.reload();
    await settled(page);
    assert.deepEqual((await problem(page)).edges, [["2", "4", 1]]);
    for (const [name, point] of Object.entries(points)) assert.ok(distance(await locate(page, name), point) < 2, name);
  },
);

onPage(
  "by touch a pin lands on the cell pointed at, and is freed only well outside",
  { ...PHONE, link: MESH },
  async (page) => {
    const { touch, slide } = await toucher(page);
    await slide(await locate(page, [0, 1]), await locate(page, [2, 3]));
    assert.ok((await pinCells(page)).includes("2,3"));
    const top = await locate(page, [2, 0]);
    await slide(await locate(page, [2, 3]), { x: top.x, y: top.y - 30 });
    assert.ok((await pinCells(page)).includes("2,0"));
    const bottom = await locate(page, [2, 7]);
    await slide(top, { x: bottom.x, y: bottom.y + 120 });
    assert.equal((await pinCells(page)).length, 3);
    await touch("touchStart", await locate(page, [6, 1]));
    await page.locator(".popup").waitFor();
    await touch("touchEnd");
    await page.getByRole("button", { name: "Free this pin" }).tap();
    assert.equal((await pinCells(page)).length, 2);
    const width = async () => (await locate(page, [5, 4])).x - (await locate(page, [4, 4])).x;
    const before = await width();
    await touch("touchStart", { x: 160, y: 250, id: 0 }, { x: 200, y: 250, id: 1 });
    await touch("touchMove", { x: 140, y: 250, id: 0 }, { x: 220, y: 250, id: 1 });
    await touch("touchEnd");
    assert.ok((await width()) > 1.8 * before);
  },
);

onPage("by touch a pin slides along a row", { ...PHONE, link: "#v=1&example=row&algorithm=bounded" }, async (page) => {
  const [name, [column]] = Object.entries((await problem(page)).pins)[0];
  const { x, y } = await locate(page, [column + 5]);
  await (await toucher(page)).slide(await locate(page, [column]), { x, y: y + 20 });
  assert.deepEqual((await problem(page)).pins[name], [column + 5]);
});

onPage("the keyboard alone edits the board, and the cursor speaks", { link: MESH }, async (page) => {
  await page.focus("#board");
  await pressKeys(page, "ArrowDown");
  assert.match(await page.locator("#announcer").textContent(), /^column 0, row 1: .*19.*pin/);
  await pressKeys(page, "Enter", "ArrowRight", "Enter");
  assert.deepEqual((await problem(page)).pins[19], [1, 1]);
  await pressKeys(page, "Delete");
  assert.doesNotMatch(await text(page, "#detail"), /pinned/);
  await pressKeys(page, "ArrowLeft", "p");
  assert.deepEqual((await pinCells(page)).sort(), ["0,1", "1,6", "6,1", "7,6"]);
  const edges = (await problem(page)).edges.length;
  await pressKeys(page, "e", ...Array(7).fill("ArrowRight"), "e");
  assert.equal((await problem(page)).edges.length, edges + 1);
  await pressKeys(page, "b");
  await press(page, "Grow to 9×8");
  assert.deepEqual([(await problem(page)).board, (await problem(page)).blocked], [[9, 8], [[7, 1]]]);
});

onPage("a keyboard move in the 3-D view moves the pin", { link: MESH }, async (page) => {
  await load(page, { board: [2, 2, 2], pins: { a: [0, 0, 0] } });
  await press(page, "3-D");
  await page.focus("#board");
  await pressKeys(page, "Enter", "]", "Enter");
  assert.deepEqual((await problem(page)).pins, { a: [0, 0, 1] });
});

onPage(
  "the block tool and the corner handle edit the board, and a resize fits the camera",
  { link: MESH },
  async (page) => {
    await takeTool(page, "block");
    const corner = await locate(page, [7, 7]);
    const half = (corner.x - (await locate(page, [6, 7])).x) / 2;
    await drag(page, { x: corner.x + half, y: corner.y + half }, await locate(page, [9, 7]));
    await settled(page);
    await drag(page, await locate(page, [9, 0]), await locate(page, [9, 3]));
    await settled(page);
    await page.keyboard.down("Shift");
    await drag(page, await locate(page, [8, 5]), await locate(page, [9, 6]));
    await page.keyboard.up("Shift");
    const { board, blocked } = await problem(page);
    assert.deepEqual([board, blocked.length], [[10, 8], 8]);
    await press(page, "Zoom");
    await press(page, "Settings");
    await typeBoard(page, "12x8");
    assert.equal((await page.textContent("#zoom")).trim(), "Zoom");
  },
);

onPage(
  "a board that loses a pin's cell is offered a remedy, and earlier boards come back",
  { link: MESH },
  async (page) => {
    await load(page, { board: [12, 9], pins: { a: [6, 5] } });
    await press(page, "Settings");
    for (const dimension of ["3", "2"]) await page.getByLabel("Dimension").selectOption(dimension);
    await press(page, "Unbounded");
    assert.match(await text(page, "dialog .problem"), /algorithm is now “Unbounded/);
    await press(page, "Back to 12×9");
    assert.deepEqual([(await problem(page)).board, (await state(page)).algorithm], [[12, 9], "bounded"]);
    for (const [sides, board] of [
      ["3x3", [3, 3]],
      ["8", [8]],
    ]) {
      await typeBoard(page, sides);
      await page.locator("dialog .problem button").click();
      assert.deepEqual([(await problem(page)).board, (await pinCells(page)).length], [board, 1]);
    }
  },
);

onPage("repeated Deletes remove one vertex, and a menu does not outlive an Undo", { link: MESH }, async (page) => {
  await takeTool(page, "graph");
  await page.evaluate(() => pinlay.goTo("placement"));
  await page.focus("#board");
  await pressKeys(page, "Delete", "Delete");
  await pressKeys(page, "Delete");
  assert.equal((await problem(page)).vertices.length, 63);
  await clickCell(page, [4, 4], { button: "right" });
  await page.locator(".popup").waitFor();
  await pressKeys(page, "Control+z");
  assert.equal(await page.locator(".popup").count(), 0);
});

onPage("neither a selection left by Find nor a click on the minimap makes an edit", { link: MESH }, async (page) => {
  const original = await problem(page);
  await page.keyboard.press("/");
  await page.keyboard.type("64\n");
  await takeTool(page, "graph");
  await clickCell(page, "1");
  assert.deepEqual(await problem(page), original);
  await takeTool(page, "pin");
  await page.evaluate(() => pinlay.goTo("placement"));
  await press(page, "Zoom");
  await settled(page);
  const { x, y, width } = await page.locator("#board").boundingBox();
  await page.mouse.click(x + width - 60, y + 60);
  assert.deepEqual(await problem(page), original);
});

onPage("the table of edges keeps an existing weight, and one that is half typed", { link: MESH }, async (page) => {
  await load(page, {});
  await press(page, "Settings");
  await press(page, "Views as tables");
  await page.getByRole("combobox", { name: "Show" }).selectOption("edges");
  await page.getByRole("textbox", { name: "From" }).fill("b");
  await page.getByRole("textbox", { name: "To" }).fill("a");
  await press(page, "Add the edge");
  assert.match(await text(page, "dialog .problem"), /there already, with weight 3/);
  const weight = page.getByLabel("Weight from b to c");
  await weight.selectText();
  await page.keyboard.type("2");
  await page.evaluate(() => pinlay.solve({ algorithm: "bounded", seed: 2 }));
  await pressKeys(page, "5", "Enter");
  assert.deepEqual(
    (await problem(page)).edges.map((edge) => edge[2]),
    [3, 25, 1],
  );
});
