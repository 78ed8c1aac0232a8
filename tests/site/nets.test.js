// A netlist on the page: its objective, and the boxes of its nets.

import assert from "node:assert/strict";
import { locate, problem, settled, state, text } from "./browser.js";
import { assertAccessible, onPage } from "./pages.js";

const NETLIST = {
  pinlay: 1,
  board: [4, 3],
  edges: [["a", "d", 1]],
  nets: [["a", "b", "c"], { members: ["c", "d"], weight: 2 }],
  pins: { a: [0, 0], b: [3, 2] },
};

onPage(
  "a netlist is solved by half-perimeters, shows a net's box, and survives a reload",
  { link: "#v=1&example=tiny" },
  async (page) => {
    await page.getByRole("button", { name: "Solve", exact: true }).click();
    assert.equal(await page.locator("#objective").isVisible(), false);
    await page.evaluate((file) => pinlay.load(file, "nets.json"), JSON.stringify(NETLIST));
    await settled(page);
    assert.equal(await page.inputValue("#objective"), "hpwl");
    assert.equal(await text(page, "#cost"), "8");
    await assertAccessible(page);

    const board = () => page.locator("#board").evaluate((canvas) => canvas.toDataURL());
    const plain = await board();
    const { x, y } = await locate(page, "b");
    await page.mouse.move(x, y, { steps: 3 });
    await settled(page);
    assert.match(await text(page, "#detail"), /in net 1 \(3 vertices\), half-perimeter 3 \+ 2 = 5$/);
    assert.notEqual(await board(), plain);

    await page.reload();
    await settled(page);
    assert.equal((await state(page)).objective, "hpwl");
    const { edges, nets } = await problem(page);
    assert.deepEqual([edges, nets], [NETLIST.edges, [NETLIST.nets[0], { members: ["d", "c"], weight: 2 }]]);
    const result = await page.evaluate(() => pinlay.solve({ objective: "hpwl" }));
    assert.deepEqual([result.objective, result.cost, result.hpwl, result.optimal], ["hpwl", 8, 8, true]);
  },
);
