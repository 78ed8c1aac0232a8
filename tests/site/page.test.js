// Works the built page with real clicks, drags, touches and keys.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { DESKTOP, PHONE, PROJECTOR, drag, launch, locate, settled, state, text } from "./browser.js";

const site = await launch();
after(site.close);

const BOUNDED = ["input", "metric", "clusters", "order", "subclusters", "regions", "quadtree", "shift", "placement"];
const AXE = readFileSync("node_modules/axe-core/axe.min.js", "utf8");
const MARKUP = '<img src=x onerror="window.injected=1">';

/** A test on a fresh page, whose console must stay free of errors. */
function onPage(name, options, body) {
  test(name, async () => {
    const page = await site.open(options);
    await settled(page);
    await body(page);
    assert.deepEqual(page.errors, []);
    await page.context().close();
  });
}

const problem = async (page) => (await state(page)).problem;
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

async function choose(page, id) {
  if (await page.locator("#menu-button").isVisible()) await page.click("#menu-button");
  await page.click(`#${id}`);
}

async function clickCell(page, cell, options) {
  const { x, y } = await locate(page, cell);
  await page.mouse.click(x, y, options);
  await settled(page);
}

/** Waits until a search is under way, and has shown a result. */
const searching = (page) =>
  page.waitForFunction(() => pinlay.state().solving && !document.body.classList.contains("stale"));

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download", { timeout: 90_000 }), press(page, name)]);
  return readFileSync(await download.path());
}

async function assertAccessible(page) {
  await page.evaluate(AXE);
  const { violations } = await page.evaluate(() => window.axe.run());
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  assert.deepEqual(
    serious.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.target)}`),
    [],
  );
}

for (const [name, device] of Object.entries({ desktop: DESKTOP, projector: PROJECTOR, phone: PHONE })) {
  onPage(`${name}: a clicker walks every beat, on one screen`, { ...device, reducedMotion: "reduce" }, async (page) => {
    await page.click('[data-stage="input"]');
    const stages = new Set();
    const captions = new Set();
    for (let presses = 0; !stages.has("best"); presses++) {
      assert.ok(presses < 40);
      stages.add((await state(page)).stage);
      captions.add(await text(page, "#caption"));
      assert.equal(captions.size, presses + 1, "each press has its own caption");
      assert.equal(await page.locator("#announcer").textContent(), await text(page, "#caption"));
      assert.ok(
        await page.evaluate(
          () =>
            document.documentElement.scrollHeight <= innerHeight && document.documentElement.scrollWidth <= innerWidth,
        ),
      );
      await page.keyboard.press("PageDown");
      await settled(page);
    }
    assert.deepEqual([...stages], [...BOUNDED, "best"]);
    assert.equal(await page.evaluate(() => document.activeElement.dataset.stage), "best");
  });

  onPage(`${name}: pins are dropped, dragged and freed, and it can all be undone`, device, async (page) => {
    const original = await problem(page);
    await clickCell(page, [4, 4]);
    const [pinned] = Object.entries((await problem(page)).pins).find(([, cell]) => String(cell) === "4,4");
    await page.click('[data-stage="regions"]');
    await drag(page, await locate(page, [4, 4]), await locate(page, [7, 0]));
    await settled(page);
    assert.deepEqual([(await problem(page)).pins[pinned], (await state(page)).stage], [[7, 0], "regions"]);
    await drag(page, await locate(page, [7, 0]), await locate(page, [3, 3]), false);
    await page.keyboard.press("Escape");
    await page.mouse.up();
    await drag(page, await locate(page, [7, 0]), await locate(page, [0, 1]));
    assert.match(await text(page, "#notice"), /same cell \(0, 1\)/);
    await press(page, "Dismiss");
    await clickCell(page, [7, 0], { button: "right" });
    assert.deepEqual(await problem(page), original);
    await page.click("#undo");
    assert.deepEqual((await problem(page)).pins[pinned], [7, 0]);
    await page.keyboard.press("Control+Shift+Z");
    assert.deepEqual(await problem(page), original);
  });

  onPage(
    `${name}: axe finds nothing serious on the page or in a dialog`,
    { ...device, colorScheme: name === "projector" ? "dark" : "light" },
    async (page) => {
      await assertAccessible(page);
      for (const id of ["examples", "open", "lessons", "compare", "challenge", "share", "export", "settings", "why"]) {
        await (["examples", "open", "why"].includes(id) ? page.click(`#${id}`) : choose(page, id));
        await page.locator("dialog[open]").waitFor();
        await assertAccessible(page);
        await press(page, "Close");
      }
    },
  );
}

onPage("touch alone pins, drags, pinches and frees", PHONE, async (page) => {
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
  const from = await locate(page, [4, 4]);
  const to = await locate(page, [5, 3]);
  await page.touchscreen.tap(from.x, from.y);
  await settled(page);
  await touch("touchStart", from);
  await touch("touchMove", { x: to.x, y: to.y + 20 });
  await touch("touchMove", { x: to.x, y: to.y + 36 });
  await touch("touchEnd");
  await settled(page);
  assert.ok(Object.values((await problem(page)).pins).some((cell) => String(cell) === "5,3"));
  await touch("touchStart", to);
  await page.locator(".popup").waitFor();
  await touch("touchEnd");
  await page.getByRole("button", { name: "Free this pin" }).tap();
  assert.equal(Object.keys((await problem(page)).pins).length, 4);
  await touch("touchStart", { x: 160, y: 250, id: 0 }, { x: 200, y: 250, id: 1 });
  await touch("touchMove", { x: 140, y: 250, id: 0 }, { x: 220, y: 250, id: 1 });
  await touch("touchEnd");
  assert.ok((await locate(page, [5, 4])).x - (await locate(page, [4, 4])).x > 1.8 * (to.x - from.x));
});

onPage("the keyboard alone edits the board, and the cursor speaks", DESKTOP, async (page) => {
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
    await settled(page);
  };
  await page.focus("#board");
  await keys("ArrowDown");
  assert.match(
    await page.locator("#announcer").textContent(),
    /^column 0, row 1: vertex 19, pinned \(pin 1\), cluster 1/,
  );
  await keys("Enter", "ArrowRight", "Enter");
  assert.deepEqual((await problem(page)).pins[19], [1, 1]);
  await keys("Delete");
  await keys("ArrowLeft", "p");
  assert.deepEqual(
    Object.values((await problem(page)).pins)
      .map(String)
      .sort(),
    ["0,1", "1,6", "6,1", "7,6"],
  );
  const edges = (await problem(page)).edges.length;
  await keys("e", ...Array(7).fill("ArrowRight"), "e");
  assert.equal((await problem(page)).edges.length, edges + 1);
  await keys("b");
  assert.match(await text(page, "#notice"), /64 vertices, but the 8×8 board has 63 free cells/);
  await press(page, "Grow to 9×8");
  assert.deepEqual([(await problem(page)).board, (await problem(page)).blocked], [[9, 8], [[7, 1]]]);
});

onPage("the block and graph tools, and the corner handle, edit the problem", DESKTOP, async (page) => {
  await drag(
    page,
    await locate(page, [7, 7]).then(({ x, y }) => ({ x: x + 33, y: y + 33 })),
    await locate(page, [9, 7]),
  );
  await settled(page);
  await page.click('[data-tool="block"]');
  await drag(page, await locate(page, [9, 0]), await locate(page, [9, 3]));
  await settled(page);
  await page.keyboard.down("Shift");
  await drag(page, await locate(page, [8, 6]), await locate(page, [9, 7]));
  await page.keyboard.up("Shift");
  await settled(page);
  await page.click('[data-tool="graph"]');
  await clickCell(page, [9, 1]);
  await drag(page, await locate(page, "65"), await locate(page, "1"));
  const { board, blocked, edges } = await problem(page);
  assert.deepEqual([board, blocked.length, edges.filter((edge) => edge[1] === "65")], [[10, 8], 8, [["1", "65", 1]]]);
});

onPage("a file is previewed, mended in place and opened, and a bad one changes nothing", DESKTOP, async (page) => {
  const original = await problem(page);
  await assert.rejects(
    page.evaluate(() => pinlay.load("a b 1\nb c x", "bad.txt")),
    /line 2/,
  );
  await page.click("#open");
  await page.setInputFiles("dialog input[type=file]", {
    name: "g.csv",
    mimeType: "text/csv",
    buffer: Buffer.from("From;To;Weight\na;b;1,5\nb;a;1\nb;c;oops\n"),
  });
  await page.getByText(/line 4: the weight "oops"/).waitFor();
  assert.deepEqual(await problem(page), original);
  await page.keyboard.type("b;c;2");
  await page.getByText("3 vertices, 2 edges of total weight 4.5").waitFor();
  assert.match(await text(page, "dialog ul"), /1 parallel or opposite edge merged/);
  await press(page, "Open this graph");
  assert.deepEqual((await problem(page)).edges, [
    ["a", "b", 2.5],
    ["b", "c", 2],
  ]);
});

onPage("a name that is markup is text everywhere", DESKTOP, async (page) => {
  await page.evaluate(
    (name) =>
      pinlay.load(
        JSON.stringify({
          pinlay: 1,
          edges: [
            [name, "b"],
            ["b", "__proto__"],
          ],
        }),
        `${name}.json`,
      ),
    MARKUP,
  );
  assert.deepEqual(await page.evaluate(async () => Object.keys((await pinlay.solve({})).placement)), [
    MARKUP,
    "b",
    "__proto__",
  ]);
  await page.keyboard.press("/");
  await page.keyboard.type("<img\n");
  assert.match(await text(page, "#detail"), /^vertex <img src=x/);
  await page.click("#settings");
  await press(page, "Views as tables");
  assert.equal(await page.locator("td").first().innerText(), MARKUP);
  await press(page, "Close");
  await page.click("#export");
  for (const name of ["SVG", "Handout"]) assert.doesNotMatch(String(await downloaded(page, name)), /<img/);
  assert.equal((await downloaded(page, "PNG")).subarray(1, 4).toString(), "PNG");
  assert.deepEqual(await page.evaluate(() => [window.injected, document.images.length]), [undefined, 0]);
});

onPage(
  "every algorithm runs in one, two and three dimensions, and a refused one leaves the page as it was",
  DESKTOP,
  async (page) => {
    for (const example of ["Row", "Cube", "Chip", "Lattice"]) {
      await page.click("#examples");
      await page.locator(".card", { has: page.getByText(example, { exact: true }) }).click();
      for (const algorithm of [
        "unbounded",
        "unbounded-tree",
        "random",
        ...(example === "Lattice" ? [] : ["slack", "bounded"]),
      ]) {
        await page.selectOption("#algorithm", algorithm);
        await page.locator("#progress").waitFor({ state: "hidden" });
        for (const stage of await page.evaluate(() => pinlay.stages()))
          await page.evaluate((stage) => pinlay.goTo(stage), stage);
        assert.equal(await text(page, "#cost-label"), `Cost: ${algorithm}`);
      }
    }
    await page.selectOption("#algorithm", "bounded");
    await page.getByText("needs a bounded board").waitFor();
    assert.equal(await page.inputValue("#algorithm"), "random");
  },
);

onPage("pointing in a side view lights the board, and the ring turns by hand", DESKTOP, async (page) => {
  await page.click('[data-stage="order"]');
  const picture = () => page.locator("#board").screenshot();
  const plain = await picture();
  const strip = await page.locator("#strip").boundingBox();
  await page.mouse.move(strip.x + 76, strip.y + strip.height - 34);
  assert.match(await text(page, "#detail"), /pinned .* rank 0/);
  assert.notDeepEqual(await picture(), plain);
  await page.click('[data-stage="shift"]');
  const ring = await page.locator("#structure").boundingBox();
  await drag(
    page,
    { x: ring.x + ring.width / 2 + 100, y: ring.y + ring.height / 2 },
    { x: ring.x + ring.width / 2, y: ring.y + ring.height - 50 },
  );
  assert.match(await text(page, "#caption"), /^Trying τ/);
});

onPage("Stop keeps the best so far", DESKTOP, async (page) => {
  const solving = page.evaluate(() => pinlay.solve({ effort: 1e12 }));
  await searching(page);
  await press(page, "Stop");
  const { cost, lower_bound, effort } = await solving;
  assert.ok(lower_bound <= cost && cost < 1.5 * lower_bound && effort < 1e12);
});

const keepWorkers = () => {
  window.workers = [];
  window.Worker = class extends Worker {
    constructor(url) {
      super(url);
      window.workers.push(this);
    }
  };
};

onPage("a worker that dies is restarted, and the work is kept", { before: keepWorkers }, async (page) => {
  await clickCell(page, [4, 4]);
  const work = await problem(page);
  await page.evaluate(() => void pinlay.solve({ effort: 3_000_000 }));
  await searching(page);
  await page.evaluate(() =>
    window.workers.forEach((worker) => worker.dispatchEvent(new ErrorEvent("error", { message: "out of memory" }))),
  );
  await page.getByText("has been restarted").waitFor();
  await settled(page);
  assert.deepEqual([await problem(page), (await state(page)).stage], [work, "best"]);
});

onPage("nothing is drawn while idle", DESKTOP, async (page) => {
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

onPage("Compare runs fifty seeds, and loads one", DESKTOP, async (page) => {
  await page.click("#compare");
  await page.getByText(/Cost .* not in the paper/).waitFor();
  await press(page, "Run 50 seeds");
  await page.getByLabel("Or choose").selectOption("17");
  const listed = await page.locator("option:checked", { hasText: "seed 17" }).innerText();
  await press(page, "Load");
  await settled(page);
  assert.equal(`seed ${await page.inputValue("#seed")}: ${await text(page, "#cost")}`, listed);
});

onPage("Compare's axis follows a board's seed, and a bad seed is refused in plain words", DESKTOP, async (page) => {
  await page.click("#compare");
  const seed = page.locator("dialog").getByLabel("Seed", { exact: true }).first();
  const verdict = page.locator(".boards p").first();
  await seed.fill("5");
  await seed.blur();
  await settled(page);
  const [, cost] = /^Cost (.*?), bound/.exec(await verdict.innerText());
  const marks = await page.locator("dialog .axis canvas").getAttribute("aria-label");
  assert.deepEqual(marks.match(/\bbounded[^;]*/g), [`bounded, seed 5: ${cost}`]);
  await seed.fill("-3");
  await seed.blur();
  await settled(page);
  assert.match(await verdict.innerText(), /^A seed is a whole number/);
});

onPage("an export is the placement on screen, under a name of its own", DESKTOP, async (page) => {
  await page.evaluate((file) => pinlay.load(file, "edges.csv"), "a,b\nb,c\nc,d\nd,e\ne,f\nf,a\na,d\ng,a\nh,g");
  await settled(page);
  for (const [stage, maker] of Object.entries({ placement: "bounded", best: "best" })) {
    await page.evaluate((stage) => pinlay.goTo(stage), stage);
    await page.click("#export");
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "CSV")]);
    assert.equal(download.suggestedFilename(), `edges-${maker}.csv`);
    assert.match(await page.getByLabel("Command line").inputValue(), new RegExp(`--algorithm ${maker} `));
    for (const row of readFileSync(await download.path(), "utf8")
      .trim()
      .split("\n")
      .slice(1)) {
      const [name, x, y] = row.replaceAll('"', "").split(",");
      assert.deepEqual(await locate(page, name), await locate(page, [Number(x), Number(y)]));
    }
    await press(page, "Close");
  }
});

onPage("Export's command line keeps up with a search", DESKTOP, async (page) => {
  const solving = page.evaluate(() => pinlay.solve({ effort: 1_500_000 }));
  await searching(page);
  await page.click("#export");
  const { effort } = await solving;
  assert.match(await page.getByLabel("Command line").inputValue(), new RegExp(`--effort ${effort}$`));
});

onPage("the game prices a swap before the drop, and ends on best", DESKTOP, async (page) => {
  await page.click("#challenge");
  await press(page, "Start from random");
  await page.getByText("Next to beat").waitFor();
  await settled(page);
  const before = Number(await text(page, "#cost"));
  await drag(page, await locate(page, [0, 0]), await locate(page, [5, 5]), false);
  const change = Number(/by (.*)\./.exec(await text(page, "#detail"))[1].replace("−", "-"));
  await page.mouse.up();
  assert.ok(change !== 0 && Math.abs(Number(await text(page, "#cost")) - before - change) < 0.11);
  await press(page, "Hint");
  assert.match(await text(page, "#detail"), /marked cells: −/);
  await press(page, "Finish: show best");
  assert.equal((await state(page)).stage, "best");
});

onPage("each lesson can be worked to its end", DESKTOP, async (page) => {
  for (const { title, steps } of JSON.parse(readFileSync("www/dialogs/lessons.json", "utf8"))) {
    await page.click("#lessons");
    await page.locator(".card", { hasText: title }).click();
    for (const [index, { question, answer, reveal }] of steps.entries()) {
      await page.getByText(question).waitFor();
      await press(page, "Reveal");
      await page.getByText(answer).waitFor();
      const stage = new URLSearchParams(reveal).get("stage");
      if (stage) assert.equal((await state(page)).stage, stage);
      await page
        .locator("#activity, .lesson")
        .getByRole("button", { name: index + 1 < steps.length ? "Next" : "Finish" })
        .click();
    }
    assert.ok(await page.locator("#notice").isHidden());
  }
});

onPage(
  "an exhibit takes typed numbers, and refuses bad ones",
  { link: "#v=1&exhibit=bounded-partition-yes" },
  async (page) => {
    const type = (numbers) =>
      page
        .getByLabel("Numbers")
        .fill(numbers)
        .then(() => page.keyboard.press("Enter"));
    await type("4 4 4 4 4 6");
    assert.match(await text(page, "dialog .said"), /No exact triples/);
    await type("1 2 3 4");
    assert.match(await text(page, "dialog .problem"), /not a 3-Partition instance/);
    await press(page, "Open in editor");
    assert.equal((await problem(page)).edges.length, 20);
  },
);

onPage("Present has large captions on white, and a QR code", { ...PROJECTOR, colorScheme: "dark" }, async (page) => {
  await page.keyboard.press("f");
  const look = await page.evaluate(() => [
    parseFloat(getComputedStyle(document.getElementById("caption")).fontSize) >= 28,
    getComputedStyle(document.body).backgroundColor,
  ]);
  assert.deepEqual(look, [true, "rgb(255, 255, 255)"]);
  assert.ok(await page.locator("#tools").isHidden());
  await press(page, "QR");
  await page.getByAltText("A QR code").waitFor();
});

onPage("the animation is saved as a video", { link: "#v=1&example=ring&algorithm=random" }, async (page) => {
  await page.click("#export");
  assert.ok((await downloaded(page, "Video")).length > 10_000);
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
