// What the hand does on the continuous picture: pulling, turning, choosing a region, and carrying a pin at any beat.

import assert from "node:assert/strict";
import { MESH, PHONE, choose, clickCell, drag, locate, press, problem, settled, state, text } from "./browser.js";
import { onPage, sharedLink, takeTool } from "./pages.js";

const STILL = { reducedMotion: "reduce" };
const SENSOR = "#v=1&example=sensor&algorithm=bounded";
const TABLET = { viewport: { width: 820, height: 1100 }, hasTouch: true, isMobile: true };

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const goTo = (page, stage, beat) => page.evaluate((at) => pinlay.goTo(...at), [stage, beat]);
const detail = (page) => page.locator("#detail").textContent();
const cost = async (page) => (await state(page)).running_cost;
const freeNames = ({ vertices, pins }) => vertices.filter((name) => !(name in pins));

async function everyBeat(page) {
  const all = [];
  for (const stage of await page.evaluate(() => pinlay.stages())) {
    await goTo(page, stage);
    const { beats } = await state(page);
    for (let beat = 1; beat <= beats; beat++) all.push([stage, beat]);
  }
  return all;
}

async function load(page, file) {
  await page.evaluate(
    (file) => pinlay.load(file, "small.json").then(() => pinlay.solve({ algorithm: "bounded" })),
    JSON.stringify({ pinlay: 1, ...file }),
  );
  await settled(page);
}

/** Pulls a free vertex of the mesh to a point between cells, and checks the counter against the edges' lengths. */
async function assertPulls(page, { down, move, up }) {
  const original = await problem(page);
  const name = freeNames(original)[20];
  const origin = await locate(page, [0, 0]);
  const next = await locate(page, [1, 0]);
  const home = await locate(page, name);
  const unit = next.x - origin.x;
  const to = { x: Math.round(origin.x + 6.4 * unit), y: Math.round(origin.y + 3.3 * unit) };
  const before = await cost(page);
  let expected = before;
  for (const [u, v, weight] of original.edges.filter((edge) => edge.slice(0, 2).includes(name))) {
    const other = await locate(page, u === name ? v : u);
    expected += (weight * (distance(other, to) - distance(other, home))) / unit;
  }
  await down(home);
  await move({ x: (home.x + to.x) / 2, y: (home.y + to.y) / 2 });
  await move(to);
  await settled(page);
  assert.ok(distance(await locate(page, name), to) < 1);
  assert.ok(Math.abs(expected - before) > 1 && Math.abs((await cost(page)) - expected) < 0.1);
  await up();
  await settled(page);
  assert.deepEqual([await locate(page, name), await cost(page), await problem(page)], [home, before, original]);
}

const mouseOf = ({ mouse }) => ({
  down: ({ x, y }) => mouse.move(x, y).then(() => mouse.down()),
  move: ({ x, y }) => mouse.move(x, y),
  up: () => mouse.up(),
});

onPage(
  "a vertex on a cell is pulled and springs back; under Edit it is pinned",
  { link: "#v=1&example=mesh" },
  async (page) => {
    for (const stage of ["placement", "best"]) {
      await goTo(page, stage);
      await assertPulls(page, mouseOf(page));
    }
    assert.ok(await page.locator("#undo").isDisabled());
    assert.match(page.url(), /example=mesh/);
    await page.keyboard.press("f");
    await settled(page);
    await assertPulls(page, mouseOf(page));
    await page.keyboard.press("f");
    await takeTool(page, "pin");
    const [name] = freeNames(await problem(page));
    await drag(page, await locate(page, name), await locate(page, [4, 4]));
    assert.deepEqual((await problem(page)).pins[name], [4, 4]);
    await page.keyboard.press("Control+z");
    await choose(page, "edit");
    await settled(page);
    await page.keyboard.down("Shift");
    await drag(page, await locate(page, name), await locate(page, [3, 4]));
    assert.deepEqual((await problem(page)).pins[name], [3, 4]);
  },
);

onPage("a finger pulls a vertex in an embedded page", { ...PHONE, link: `${MESH}&embed=1` }, async (page) => {
  await goTo(page, "placement");
  const session = await page.context().newCDPSession(page);
  const touch = (type) => (point) =>
    session.send("Input.dispatchTouchEvent", { type, touchPoints: point ? [point] : [] });
  await assertPulls(page, { down: touch("touchStart"), move: touch("touchMove"), up: touch("touchEnd") });
});

onPage(
  "at every beat the board stays still under a pin, which lands where it was announced",
  { ...STILL, link: SENSOR },
  async (page) => {
    const original = await problem(page);
    const [name] = Object.keys(original.pins);
    const frame = await page.locator("#board").boundingBox();
    for (const [stage, beat] of await everyBeat(page)) {
      await goTo(page, stage, beat);
      const from = await locate(page, name);
      const isOnPin = await page.mouse.move(from.x, from.y).then(async () => /pinned/.test(await detail(page)));
      // A close view of a region may leave this pin out.
      if (!isOnPin) {
        assert.match(stage, /quadtree|shift/);
        continue;
      }
      await drag(page, from, { x: from.x + 8, y: from.y + 8 }, false);
      const corner = await locate(page, [0, 0]);
      let announced;
      for (const share of [0.3, 0.2, 0.4, 0.12, 0.5]) {
        await page.mouse.move(frame.x + share * frame.width, frame.y + 0.45 * frame.height);
        await settled(page);
        announced = /pin it to \((\d+), (\d+)\)/
          .exec(await detail(page))
          ?.slice(1)
          .map(Number);
        if (announced && String(announced) !== String(original.pins[name])) break;
      }
      assert.deepEqual(await locate(page, [0, 0]), corner, `${stage} ${beat}`);
      await page.mouse.up();
      assert.deepEqual((await problem(page)).pins, { ...original.pins, [name]: announced }, `${stage} ${beat}`);
      await page.keyboard.press("Control+z");
      await settled(page);
    }
  },
);

onPage("the ring turns by hand, and a click on a region or a string shows its tree", { link: SENSOR }, async (page) => {
  const original = await problem(page);
  const names = freeNames(original);
  await goTo(page, "shift", 2);
  const tau = async () => Number(/τ\s=\s(\d+)/.exec(await text(page, "#caption"))[1]);
  const first = await tau();
  const places = () => page.evaluate((names) => names.map((name) => pinlay.locate(name)), names);
  const turned = await places();
  await goTo(page, "shift", 1.3);
  const beads = (await places()).flatMap((place, index) => (distance(place, turned[index]) > 1 ? [index] : []));
  await goTo(page, "shift", 2);
  await drag(page, turned[beads[0]], turned[beads[1]]);
  await settled(page);
  assert.notEqual(await tau(), first);
  assert.ok(distance(await locate(page, names[beads[0]]), turned[beads[1]]) < 1);
  await page.keyboard.press("Control+z");
  await settled(page);
  assert.equal(await tau(), first);

  const regionShown = async () => {
    await goTo(page, "quadtree", 1);
    return /region (\w+)/i.exec(await text(page, "#caption"))[1];
  };
  for (const [stage, choices] of [
    [
      "quadtree",
      [
        [1, 1],
        [4, 1],
        [1, 4],
        [4, 4],
      ],
    ],
    ["regions", [names[0], names[10], names[20], names[28]]],
  ]) {
    const shown = new Set();
    for (const what of choices) {
      await goTo(page, stage);
      const { x, y } = await locate(page, what);
      await page.mouse.click(x, y);
      if (stage === "quadtree") assert.ok((await state(page)).beat < 3);
      shown.add(await regionShown());
    }
    assert.ok(shown.size > 1, stage);
  }
  assert.deepEqual(await problem(page), original);
});

for (const [device, options] of Object.entries({ phone: PHONE, tablet: TABLET })) {
  onPage(
    `on a ${device} a tap on any cell or edge presses nothing in what it opens`,
    { ...options, ...STILL, link: MESH },
    async (page) => {
      const vertices = [..."abcdefgh"];
      await load(page, { edges: vertices.slice(1).map((name, index) => [vertices[index], name]), board: [5, 5] });
      const original = await problem(page);
      await takeTool(page, "pin");
      const tapOpens = async ({ x, y }) => {
        await page.touchscreen.tap(x, y);
        await settled(page);
        const title = await page.evaluate(() => document.querySelector("dialog[open]")?.ariaLabel);
        assert.deepEqual(await problem(page), original);
        await page.keyboard.press("Escape");
        return title;
      };
      const dots = () => page.evaluate((names) => names.map((name) => pinlay.locate(name)), vertices);
      const taken = await dots();
      for (let index = 0; index < 25; index++) {
        const point = await locate(page, [index % 5, Math.floor(index / 5)]);
        if (taken.every((dot) => distance(dot, point) > 1)) assert.match(await tapOpens(point), /^Pin which vertex/);
      }
      await takeTool(page, "graph");
      const loose = await dots();
      for (const [index, { x, y }] of loose.slice(1).entries()) {
        assert.match(await tapOpens({ x: (x + loose[index].x) / 2, y: (y + loose[index].y) / 2 }), /^Edge/);
      }
    },
  );
}

onPage(
  "the keys reach every vertex at every stage, and at Input the arrows alone do",
  { ...STILL, link: SENSOR },
  async (page) => {
    const { vertices, board } = await problem(page);
    await page.evaluate(() => {
      const say = () => window.said.add(document.getElementById("announcer").textContent.replace(/^column.*?: /, ""));
      document.getElementById("board").addEventListener("keydown", say);
    });
    const foundBy = async (keys) => {
      await page.evaluate(() => (window.said = new Set()));
      await page.focus("#board");
      for (const key of keys) await page.keyboard.press(key);
      return page.evaluate(() => [...window.said].filter((words) => !/^(empty|blocked)$/.test(words)).length);
    };
    await goTo(page, "input");
    const sweep = (key) => Array(2 * board[0]).fill(key);
    const rows = Array.from({ length: board[1] }, () => [...sweep("ArrowLeft"), ...sweep("ArrowRight"), "ArrowDown"]);
    assert.equal(await foundBy(rows.flat()), vertices.length);
    for (const stage of await page.evaluate(() => pinlay.stages())) {
      await goTo(page, stage);
      assert.equal(await foundBy(vertices.map(() => "n")), vertices.length, stage);
    }
  },
);

onPage("Draw never stacks vertices, and moves one by hand or by keys", { ...STILL, link: MESH }, async (page) => {
  await choose(page, "new");
  await settled(page);
  await page.focus("#board");
  for (const key of "vvv") await page.keyboard.press(key);
  await settled(page);
  const { x, y } = await locate(page, [4, 4]);
  await page.mouse.dblclick(x, y);
  await settled(page);
  const drawn = await problem(page);
  const dots = await page.evaluate((names) => names.map((name) => pinlay.locate(name)), drawn.vertices);
  const unit = (await locate(page, [5, 4])).x - x;
  for (const [index, dot] of dots.entries())
    assert.ok(dots.slice(0, index).every((other) => distance(dot, other) > unit / 2));

  const spot = await locate(page, [4, 1]);
  const to = { x: spot.x + 11, y: spot.y + 7 };
  await drag(page, dots[0], to);
  await settled(page);
  assert.ok(distance(await locate(page, "1"), to) < 2);
  await page.keyboard.press("Control+z");
  await settled(page);
  assert.ok(distance(await locate(page, "1"), dots[0]) < 2);
  await page.keyboard.press("Control+y");
  await settled(page);
  await page.reload();
  await settled(page);
  assert.ok(distance(await locate(page, "1"), to) < 2);
  await takeTool(page, "graph");
  await page.focus("#board");
  for (const key of ["n", "Enter", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await settled(page);
  assert.ok(distance(await locate(page, "1"), await locate(page, [4, 2])) < 2);
  assert.deepEqual(await problem(page), drawn);
});

onPage(
  "pins keep their letters as others come and go, through a reload and a link",
  { ...STILL, link: MESH },
  async (page) => {
    const letters = async () => {
      const found = {};
      for (const [name, cell] of Object.entries((await problem(page)).pins)) {
        const { x, y } = await locate(page, cell);
        await page.mouse.move(x, y);
        found[name] = /pinned as ([A-Z])/.exec(await detail(page))[1];
      }
      return found;
    };
    const before = await letters();
    await clickCell(page, "1");
    assert.deepEqual(await letters(), { ...before, 1: "E" });
    const [freed, ...others] = Object.keys(before);
    await clickCell(page, freed, { button: "right" });
    const kept = { ...Object.fromEntries(others.map((name) => [name, before[name]])), 1: "E" };
    assert.deepEqual(await letters(), kept);
    await page.reload();
    await settled(page);
    assert.deepEqual(await letters(), kept);
    await page.goto(page.url().split("#")[0] + (await sharedLink(page)));
    await page.reload();
    await settled(page);
    assert.deepEqual(await letters(), kept);
  },
);

onPage(
  "a seed from Compare keeps Best, and no drag in the game pans the board",
  { ...STILL, link: "#v=1&example=tiny" },
  async (page) => {
    await choose(page, "compare");
    await press(page, "Run 50 seeds");
    await page.getByLabel("Or choose").selectOption("7");
    const listed = await page.getByLabel("Or choose").locator("option:checked").textContent();
    await press(page, "Load");
    await settled(page);
    const { stage, seed, running_cost } = await state(page);
    assert.deepEqual([stage, seed], ["placement", 7]);
    assert.ok(Math.abs(running_cost - Number(listed.split(": ")[1])) < 0.06);
    assert.ok((await page.evaluate(() => pinlay.stages())).includes("best"));

    await choose(page, "challenge");
    await press(page, "Start from random");
    await settled(page);
    const corner = await locate(page, [0, 0]);
    const { x, y } = await page.locator("#board").boundingBox();
    for (const from of [await locate(page, Object.keys((await problem(page)).pins)[0]), { x: x + 3, y: y + 3 }]) {
      await drag(page, from, { x: from.x + 150, y: from.y + 90 });
      assert.deepEqual(await locate(page, [0, 0]), corner);
    }
    assert.doesNotMatch(await sharedLink(page), /camera/);
  },
);

onPage(
  "a refusal says what would be, and the smallest board is never a larger one",
  { ...STILL, link: MESH },
  async (page) => {
    const file = {
      edges: [
        ["a", "b", 3],
        ["b", "c"],
        ["c", "d"],
      ],
      board: [4, 4],
      blocked: [[2, 2]],
      pins: { a: [0, 0], d: [3, 3] },
    };
    await load(page, file);
    const original = await problem(page);
    const refusals = [];
    for (const cell of [
      [3, 3],
      [2, 2],
    ]) {
      await drag(page, await locate(page, "a"), await locate(page, cell), false);
      refusals.push(await detail(page));
      await page.mouse.up();
      refusals.push(await text(page, "#notice"));
    }
    await choose(page, "settings");
    for (const sides of ["2x2", "1x3", "9"]) {
      await page.locator("dialog").getByRole("textbox", { name: "Board" }).fill(sides);
      await page.keyboard.press("Enter");
      refusals.push(await text(page, "dialog .problem"));
    }
    for (const row of ["b,0,0", "b,9,9", "b,2,2"]) {
      await page.getByLabel("Pins as a table").fill(row);
      await press(page, "Add these pins");
      refusals.push(await text(page, "dialog .problem"));
    }
    assert.deepEqual(
      refusals.filter((refusal) => !/would/.test(refusal)),
      [],
    );
    await press(page, "Views as tables");
    await page.getByRole("combobox", { name: "Show" }).selectOption("edges");
    for (const typed of ["", "-1"]) {
      await page.getByLabel("Weight from a to b").fill(typed);
      await page.keyboard.press("Enter");
      assert.match(await text(page, "dialog[open] .problem"), /^A weight must be/);
      assert.equal(await page.getByLabel("Weight from a to b").inputValue(), "3");
    }
    assert.deepEqual(await problem(page), original);
    await press(page, "Close");

    await load(page, { ...file, blocked: [], board: [6, 2, 2], pins: { a: [5, 0, 0] } });
    await choose(page, "settings");
    await press(page, "Smallest board");
    assert.deepEqual((await problem(page)).board, [6, 1, 1]);
  },
);
