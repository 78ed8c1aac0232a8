// Opening and exporting, the search, Compare, the game, lessons and exhibits.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { MESH, choose, clickCell, drag, locate, press, problem, settled, state, text } from "./browser.js";
import { downloaded, onPage } from "./pages.js";

const MARKUP = '<img src=x onerror="window.injected=1">';

/** Waits until a search is under way, and has shown a result. */
const searching = (page) =>
  page.waitForFunction(() => pinlay.state().solving && !document.body.classList.contains("stale"));

onPage(
  "a file is previewed, mended in place and opened, and a bad one changes nothing",
  { link: MESH },
  async (page) => {
    const original = await problem(page);
    await assert.rejects(
      page.evaluate(() => pinlay.load("a b 1\nb c x", "bad.txt")),
      /line 2/,
    );
    await choose(page, "open");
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
  },
);

onPage("a name that is markup is text everywhere", { link: MESH }, async (page) => {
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
  assert.match(await text(page, "#detail"), /<img src=x/);
  await choose(page, "settings");
  await press(page, "Views as tables");
  assert.equal(await page.locator("td").first().innerText(), MARKUP);
  await press(page, "Close");
  await choose(page, "export");
  for (const name of ["SVG", "Handout"]) assert.doesNotMatch(String(await downloaded(page, name)), /<img/);
  assert.equal((await downloaded(page, "PNG")).subarray(1, 4).toString(), "PNG");
  assert.deepEqual(await page.evaluate(() => [window.injected, document.images.length]), [undefined, 0]);
});

onPage("Stop keeps the best so far", { link: MESH }, async (page) => {
  const solving = page.evaluate(() => pinlay.solve({ effort: 1e12 }));
  await searching(page);
  await page.evaluate(() => pinlay.goTo("best"));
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

onPage("a worker that dies is restarted, and the work is kept", { before: keepWorkers, link: MESH }, async (page) => {
  await clickCell(page, [4, 4]);
  const work = await problem(page);
  await page.evaluate(() => void pinlay.solve({ effort: 1_500_000 }));
  await searching(page);
  await page.evaluate(() =>
    window.workers.forEach((worker) => worker.dispatchEvent(new ErrorEvent("error", { message: "out of memory" }))),
  );
  await page.getByText("has been restarted").waitFor();
  await settled(page);
  assert.deepEqual([await problem(page), (await state(page)).stage], [work, "best"]);
});

onPage("Compare runs fifty seeds, and loads one", { link: MESH }, async (page) => {
  await choose(page, "compare");
  await page.getByText(/Cost .* not in the paper/).waitFor();
  await press(page, "Run 50 seeds");
  await page.getByLabel("Or choose").selectOption("17");
  const listed = await page.locator("option:checked", { hasText: "seed 17" }).innerText();
  await press(page, "Load");
  await settled(page);
  assert.equal(`seed ${(await state(page)).seed}: ${await text(page, "#cost")}`, listed);
});

onPage(
  "Compare's axis follows a board's seed, and a bad seed is refused in plain words",
  { link: MESH },
  async (page) => {
    await choose(page, "compare");
    const seed = page.locator("dialog").getByLabel("Seed", { exact: true }).first();
    const verdict = page.locator(".boards p").first();
    await seed.fill("5");
    await seed.blur();
    await settled(page);
    const [, cost] = /^Cost (.*?), bound/.exec(await verdict.innerText());
    const marks = await page.locator("dialog .axis canvas").getAttribute("aria-label");
    assert.deepEqual(marks.match(/\bbounded[,:][^;]*/g), [`bounded, seed 5: ${cost}`]);
    await seed.fill("-3");
    await seed.blur();
    await settled(page);
    assert.match(await verdict.innerText(), /^A seed is a whole number/);
  },
);

onPage("an export is the placement on screen, under a name of its own", { link: "#v=1&example=ring" }, async (page) => {
  await page.evaluate((file) => pinlay.load(file, "edges.csv"), "a,b\nb,c\nc,d\nd,e\ne,f\nf,a\na,d\ng,a\nh,g");
  await settled(page);
  for (const [stage, maker] of Object.entries({ placement: "bounded", best: "best" })) {
    await page.evaluate((stage) => pinlay.goTo(stage), stage);
    await choose(page, "export");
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

onPage("Export's command line keeps up with a search", { link: MESH }, async (page) => {
  const solving = page.evaluate(() => pinlay.solve({ effort: 1_500_000 }));
  await searching(page);
  await choose(page, "export");
  const { effort } = await solving;
  assert.match(await page.getByLabel("Command line").inputValue(), new RegExp(`--effort ${effort}$`));
});

onPage("the game prices a swap before the drop, and ends on best", { link: MESH }, async (page) => {
  await choose(page, "challenge");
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

onPage("a lesson of version 1 can be worked to its end", { link: MESH, reducedMotion: "reduce" }, async (page) => {
  const path = "tests/fixtures/v1/lesson.json";
  const { steps } = JSON.parse(readFileSync(path, "utf8"));
  await choose(page, "open");
  await page.setInputFiles("dialog input[type=file]", path);
  const sections = page.locator('#article [data-kind="view"]');
  for (const [index, { question, answer }] of steps.entries()) {
    const section = sections.nth(index);
    await section.getByText(question).scrollIntoViewIfNeeded();
    await section.locator("figcaption", { hasNotText: "Working…" }).waitFor();
    assert.ok(await section.getByText(answer).isHidden());
    await section.getByRole("button", { name: "Reveal" }).click();
    await section.getByText(answer).waitFor();
  }
  await settled(page);
  for (const [index, { reveal }] of steps.entries()) {
    const section = sections.nth(index);
    const caption = await section.locator(".board canvas").getAttribute("aria-label");
    await section.getByRole("button", { name: "Open in Explore" }).click();
    await page.locator("#learn").waitFor({ state: "hidden" });
    await settled(page);
    assert.equal((await state(page)).stage, new URLSearchParams(reveal).get("stage"));
    assert.equal(await text(page, "#caption"), caption);
    await press(page, "Learn");
  }
  assert.ok(await page.locator("#notice").isHidden());
});

onPage(
  "an exhibit takes typed numbers, and refuses bad ones",
  { link: "#v=1&exhibit=bounded-partition-yes" },
  async (page) => {
    const type = async (numbers) => {
      await page.getByLabel("Numbers").fill(numbers);
      await page.keyboard.press("Enter");
      await settled(page);
    };
    for (const numbers of ["1 1 1", "26 27 47 30 31 39"]) {
      await type(numbers);
      assert.match(await text(page, "dialog .said"), /Exact triples exist/);
    }
    await type("4 4 4 4 4 6");
    assert.match(await text(page, "dialog .said"), /No exact triples/);
    await type("1 2 3 4 5 6");
    assert.match(await text(page, "dialog .problem"), /1 2 3 4 5 6 was not taken.*not a 3-Partition instance/);
    await page.getByLabel("The gap between the holes").press("ArrowRight");
    await settled(page);
    assert.equal(await page.getByLabel("Numbers").inputValue(), "4 4 4 4 4 6");
    assert.match(await text(page, "dialog"), /B\/4 < a < B\/2.*unary/s);
    await press(page, "Open in editor");
    assert.equal((await problem(page)).edges.length, 20);
    assert.match(await text(page, "body"), /bounded-partition-no/);
  },
);

onPage("the animation is saved as a video", { link: "#v=1&example=ring&algorithm=random" }, async (page) => {
  await choose(page, "settings");
  await page.getByLabel("Speed of Play").selectOption("4");
  await press(page, "Close");
  await choose(page, "export");
  assert.ok((await downloaded(page, "Video")).length > 10_000);
});

onPage("a picture is of the views, the beat and the caption chosen", { link: MESH }, async (page) => {
  await choose(page, "export");
  await page.getByRole("combobox", { name: "Beat" }).selectOption("clusters 2");
  const [firstWord] = (await text(page, "#heading")).split(" ");
  const whole = String(await downloaded(page, "SVG"));
  await page.locator("dialog").getByRole("checkbox", { name: "Caption" }).uncheck();
  const bare = String(await downloaded(page, "SVG"));
  await page.locator("dialog").getByRole("checkbox", { name: "Board" }).uncheck();
  const supportOnly = String(await downloaded(page, "SVG"));
  assert.ok(whole.includes(firstWord) && whole.length > bare.length && bare.length > supportOnly.length);
  assert.equal((await state(page)).stage, "clusters");
});
