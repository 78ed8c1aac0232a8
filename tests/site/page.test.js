// The places and their layout: Explore, Solve, Present and an embedded page.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  DESKTOP,
  MESH,
  PHONE,
  PROJECTOR,
  choose,
  clickCell,
  drag,
  locate,
  press,
  problem,
  settled,
  state,
  text,
} from "./browser.js";
import { assertAccessible, onPage, site } from "./pages.js";

const BOUNDED = ["input", "metric", "clusters", "order", "subclusters", "regions", "quadtree", "shift", "placement"];
const overflows = (page, selector) =>
  page
    .locator(selector)
    .evaluate((box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1);

/** Presses the clicker, and waits for the next beat. Only Analysis has more to come after that: its draws. */
async function nextBeat(page) {
  const before = await state(page);
  await page.keyboard.press("PageDown");
  await page.waitForFunction((before) => {
    const { stage, beat } = pinlay.state();
    return Number.isInteger(beat) && (stage !== before.stage || beat !== before.beat);
  }, before);
  if ((await state(page)).stage === "analysis") await settled(page);
}

onPage(
  "a first visit states the problem at Input, gives no cost away, and has one thing to press",
  DESKTOP,
  async (page) => {
    const { place, stage } = await state(page);
    assert.deepEqual([place, stage, await page.locator("#costs").isVisible()], ["explore", "input", false]);
    assert.match(await text(page, "#side"), /Gupta and Sidiropoulos/);
    await page.locator(".primary:visible").click();
    await settled(page);
    assert.equal((await state(page)).stage, "metric");
  },
);

for (const [name, device] of Object.entries({
  desktop: DESKTOP,
  projector: PROJECTOR,
  phone: PHONE,
  present: PROJECTOR,
})) {
  onPage(`${name}: a clicker walks every beat, on one screen`, { ...device, reducedMotion: "reduce" }, async (page) => {
    if (name === "present") await page.keyboard.press("f");
    const stages = new Set();
    const captions = [];
    for (let isLast = false; !isLast;) {
      const { stage, beat, beats } = await state(page);
      const caption = await text(page, "#caption");
      assert.ok(!captions.includes(caption), `each press has its own caption: ${caption}`);
      stages.add(stage);
      captions.push(caption);
      assert.equal(await page.locator("#announcer").textContent(), caption);
      assert.equal(await overflows(page, "html"), false);
      if (name !== "phone") assert.equal(await overflows(page, "#side"), false, `${stage}, beat ${beat}`);
      assert.equal(await page.locator("#formula .temml-error").count(), 0);
      isLast = stage === "best" && beat === beats;
      if (!isLast) await nextBeat(page);
    }
    assert.deepEqual(
      [...stages].filter((stage) => BOUNDED.includes(stage)),
      BOUNDED,
    );
  });
}

for (const [name, device] of Object.entries({ desktop: DESKTOP, projector: PROJECTOR, phone: PHONE })) {
  const colorScheme = name === "projector" ? "dark" : "light";
  onPage(`${name}: axe finds nothing serious`, { ...device, colorScheme, link: MESH }, async (page) => {
    for (const id of ["examples", "open", "library", "compare", "share", "export", "settings"]) {
      await choose(page, id);
      await page.locator("dialog[open]").waitFor();
      await assertAccessible(page);
      await press(page, "Close");
    }
    await page.evaluate(() => pinlay.goTo("clusters"));
    await assertAccessible(page);
    await press(page, "Solve");
    await assertAccessible(page);
  });
}

onPage(
  "Present is on white, and nothing in it edits",
  { ...PROJECTOR, link: MESH, colorScheme: "dark" },
  async (page) => {
    const original = await problem(page);
    await page.keyboard.press("f");
    await settled(page);
    const style = (selector, property) =>
      page.locator(selector).evaluate((element, property) => getComputedStyle(element)[property], property);
    assert.equal(await style("body", "backgroundColor"), "rgb(255, 255, 255)");
    await clickCell(page, [4, 4]);
    await clickCell(page, [0, 1], { button: "right" });
    await page.keyboard.press("p");
    assert.deepEqual(await problem(page), original);
    await page.keyboard.press("Shift+ArrowLeft");
    assert.equal((await state(page)).stage, "shift");
    await press(page, "QR");
    await page.getByAltText("A QR code").waitFor();
  },
);

onPage(
  "a file opened in Solve stays there, its look is shared, and the page's API brings Explore back",
  { link: `${MESH}&place=solve` },
  async (page) => {
    await choose(page, "open");
    await page.getByLabel("The file's text").fill("Kitchen,Dining room\nKitchen,Pantry\n");
    await press(page, "Open this graph");
    await settled(page);
    assert.deepEqual([(await state(page)).place, (await state(page)).algorithm], ["solve", "best"]);
    assert.ok(await page.locator("#rail").isHidden());
    await page.getByLabel("Title").fill("Ground floor");
    await page.getByLabel("Show edges").uncheck();
    await choose(page, "share");
    const other = await site.open({
      address: `${await page.getByLabel("Link", { exact: true }).inputValue()}&embed=1`,
    });
    assert.deepEqual(
      [(await state(other)).place, await other.inputValue("#title"), await other.isChecked("#edges")],
      ["solve", "Ground floor", false],
    );
    await page.evaluate(() => pinlay.goTo("metric"));
    assert.equal((await state(page)).place, "explore");
  },
);

onPage("either view can fill the screen", { link: MESH }, async (page) => {
  for (const panel of ["board", "support"]) {
    await choose(page, `fill-${panel}`);
    assert.ok((await page.locator(`#${panel}`).boundingBox()).width > 0.95 * DESKTOP.viewport.width);
    await page.keyboard.press("Escape");
  }
});

onPage("a click on an edge follows it", { link: MESH }, async (page) => {
  const original = await problem(page);
  const cells = await page.evaluate(() => pinlay.solve({ algorithm: "bounded" }).then((result) => result.placement));
  const before = await text(page, "#edge");
  const isShort = ([u, v]) => Math.hypot(cells[u][0] - cells[v][0], cells[u][1] - cells[v][1]) === 1;
  const [from, to] = await Promise.all(
    original.edges
      .findLast(isShort)
      .slice(0, 2)
      .map((name) => locate(page, name)),
  );
  await page.mouse.click((from.x + to.x) / 2, (from.y + to.y) / 2);
  assert.notEqual(await text(page, "#edge"), before);
  assert.deepEqual(await problem(page), original);
});

onPage(
  "α follows its slider, is one step of Undo, and is kept in a link",
  { link: `${MESH}&stage=clusters&at=1` },
  async (page) => {
    const slider = page.getByRole("slider", { name: "α" });
    const picture = async () => {
      await settled(page);
      return page.locator("#board").screenshot();
    };
    const drawn = await slider.inputValue();
    const { x, y, width, height } = await slider.boundingBox();
    const middle = y + height / 2;
    await drag(page, { x: x + width / 2, y: middle }, { x, y: middle }, false);
    const least = await picture();
    await page.mouse.move(x + width, middle, { steps: 4 });
    assert.notDeepEqual(await picture(), least);
    await page.mouse.up();
    await settled(page);
    await choose(page, "share");
    const other = await site.open({ address: await page.getByLabel("Link", { exact: true }).inputValue() });
    assert.equal(await other.getByRole("slider", { name: "α" }).inputValue(), "1.99");
    await press(page, "Close");
    await press(page, "Undo");
    await settled(page);
    assert.deepEqual([await slider.inputValue(), await page.locator("#undo").isVisible()], [drawn, false]);
  },
);

onPage("the pins' order is changed by a drag or a key", { link: `${MESH}&stage=clusters&at=1` }, async (page) => {
  await page.getByText("The pins' order").click();
  const chips = page.locator(".chips button");
  const [first, second, third, fourth] = await chips.allInnerTexts();
  await chips.first().dragTo(chips.nth(2));
  await settled(page);
  await chips.last().press("ArrowLeft");
  await settled(page);
  assert.deepEqual(await chips.allInnerTexts(), [second, third, fourth, first]);
});

test("an embedded page keeps to its range of stages", async () => {
  const page = await site.open({
    link: "#v=1&example=mesh&algorithm=bounded&embed=1&from=clusters&to=regions&theme=dark",
  });
  assert.deepEqual(await page.locator("#stage option").allTextContents(), [
    "Clusters",
    "Order",
    "Sub-clusters",
    "Regions",
  ]);
  assert.deepEqual([(await state(page)).stage, await page.locator("header").isVisible()], ["clusters", false]);
  for (let presses = 0; presses < 6; presses++) await page.keyboard.press("Shift+PageDown");
  assert.equal((await state(page)).stage, "regions");
});

onPage(
  "an embedded page opens where it was shared",
  { link: `${MESH}&stage=order&at=1&embed=1&from=input&to=placement` },
  async (page) => {
    const { stage, beat } = await state(page);
    assert.deepEqual([stage, beat], ["order", 1]);
  },
);

onPage("a beat of a version 1 link is translated", { link: `${MESH}&stage=clusters&beat=4` }, async (page) => {
  const { stage, beat, beats } = await state(page);
  assert.ok(stage === "clusters" && beat < Math.min(beats, 4), `beat ${beat} of ${beats}`);
});

for (const [where, stage, beat] of [
  ["stage=order&at=split-1", "order", 2],
  ["stage=order&at=1.5", "order", 1.5],
  ["stage=shift&at=unknown", "shift", 3],
  ["stage=best&at=start", "best", 2],
  ["stage=best&at=2", "best", 3],
]) {
  onPage(
    `a link opens at its beat, and again after a reload: ${where}`,
    { link: `#v=1&example=sensor&algorithm=best&${where}` },
    async (page) => {
      const opened = await state(page);
      assert.deepEqual([opened.stage, opened.beat], [stage, beat]);
      await page.reload();
      await page.evaluate(() => pinlay.ready);
      await settled(page);
      const reopened = await state(page);
      assert.deepEqual([reopened.stage, Math.ceil(reopened.beat)], [stage, Math.ceil(beat)]);
    },
  );
}

onPage("every algorithm runs in one, two and three dimensions", { link: MESH }, async (page) => {
  for (const example of ["Row", "Cube", "Chip", "Lattice"]) {
    await choose(page, "examples");
    await page.locator(".card", { has: page.getByText(example, { exact: true }) }).click();
    await press(page, "Settings");
    const algorithms = page.locator("dialog").getByLabel("Algorithm");
    for (const algorithm of [
      "unbounded",
      "unbounded-tree",
      "random",
      ...(example === "Lattice" ? [] : ["slack", "bounded-tree", "bounded"]),
    ]) {
      await algorithms.selectOption(algorithm);
      await page.waitForFunction(() => !pinlay.state().solving);
      await page.evaluate(async () => {
        for (const stage of pinlay.stages()) await pinlay.goTo(stage);
      });
      assert.deepEqual([(await state(page)).algorithm, await page.locator(".temml-error").count()], [algorithm, 0]);
    }
    await press(page, "Close");
  }
});

onPage("nothing is drawn while idle", { link: MESH }, async (page) => {
  const calls = await page.evaluate(async () => {
    const request = window.requestAnimationFrame;
    let calls = 0;
    CanvasRenderingContext2D.prototype.fillRect = () => calls++;
    window.requestAnimationFrame = () => calls++;
    for (let frame = 0; frame < 40; frame++) await new Promise(request);
    return calls;
  });
  assert.equal(calls, 0);
});

test("the first load is four files, and nothing is fetched after it", async () => {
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
});
