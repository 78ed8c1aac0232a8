// The npm package, installed outside the checkout.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { launch } from "../site/browser.js";
import { installNpmPackage, outside, shell, snippets, write } from "./outside.js";

const installed = installNpmPackage();
const { read, solve } = await import(join(installed, "index.js"));

/** No bound comes near its optimum, so a search goes on until it is stopped. */
const TANGLE = {
  pinlay: 1,
  edges: Array.from({ length: 200 }, (_, u) => [(u + 1) % 200, (u * u) % 199].map((v) => [`${u}`, `${v}`])).flat(),
};

test("the npm package works in Node, with its types, and in a page without a bundler", async () => {
  for (const program of snippets("js").filter((code) => code.includes("import"))) {
    write("snippet.js", program);
    assert.match(shell("node snippet.js"), /^cost 3/);
    write("snippet.ts", `${program}\nimport "pinlay/element";\nvoid document.querySelector("pin-lay")?.ready;`);
    shell(`"${resolve("node_modules/.bin/tsc")}" --noEmit --strict --module nodenext --target es2022 snippet.ts`);
  }

  const site = await launch(outside, "notes.html");
  after(site.close);
  write("graph.txt", "a b\nb c\n");
  write("notes.html", `<!doctype html><link rel="icon" href="data:,">${snippets("html").join("")}`);
  const page = await site.open();
  const workers = [];
  page.on("worker", (worker) => workers.push(worker.url()));
  await page.evaluate(() => Promise.all([...document.querySelectorAll("pin-lay")].map((element) => element.ready)));
  const shown = await Promise.all(
    page
      .frames()
      .slice(1)
      .map((frame) => frame.evaluate(() => [pinlay.state().stage, pinlay.state().problem.vertices.length])),
  );
  assert.deepEqual(shown, [
    ["clusters", 64],
    ["input", 3],
  ]);
  const solved = await page.evaluate(async (problem) => {
    const { solve } = await import("./node_modules/pinlay/index.js");
    return [(await solve({ pinlay: 1, edges: [["a", "b", 2]] })).cost, (await solve(problem, { time: 0.2 })).optimal];
  }, TANGLE);
  assert.deepEqual([solved, page.errors], [[2, false], []]);
  assert.ok(workers.some((url) => url.endsWith("pinlay/worker.js")));
});

test("<pin-lay> and solve work under Vite, served and built", async (context) => {
  const { build, createServer } = await import("vite");
  write("vite/main.js", 'import "pinlay/element";\nimport { solve } from "pinlay";\nwindow.solve = solve;');
  write(
    "vite/index.html",
    `<!doctype html><link rel="icon" href="data:,"><script type="module" src="main.js"></script>
    <pin-lay example="tiny" from="order"></pin-lay><pin-lay example="tiny" view="plain"></pin-lay>
    <pin-lay example="none"></pin-lay>`,
  );
  const settings = { root: join(outside, "vite"), base: "./", logLevel: "silent" };
  await build(settings);
  const server = await (await createServer({ ...settings, server: { host: "127.0.0.1", port: 0 } })).listen();
  const site = await launch(outside, "vite/dist/");
  context.after(() => Promise.all([site.close(), server.close()]));
  for (const address of [site.url, server.resolvedUrls.local[0]]) {
    const page = await site.open({ address });
    await page.waitForFunction(() => window.solve);
    const outcome = await page.evaluate(async () => {
      const shown = async (element) => {
        await element.ready;
        const { place, stage, beat } = element.firstChild.contentWindow.pinlay.state();
        return place === "solve" ? place : `${stage} ${beat}`;
      };
      const elements = [...document.querySelectorAll("pin-lay")];
      const told = elements.map((element) => shown(element).catch((error) => /Unknown example/.test(error.message)));
      return [...(await Promise.all(told)), (await window.solve({ pinlay: 1, edges: [["a", "b", 2]] })).cost];
    });
    assert.deepEqual(outcome, ["order 1", "solve", true, 2], address);
    assert.ok(
      page.workers().some((worker) => /worker/.test(worker.url())),
      address,
    );
    await page.context().close();
  }
});

test("solve leaves the calling thread free, reports progress, and stops when told", async () => {
  const stop = new AbortController();
  const costs = [];
  const onProgress = ({ cost }) => {
    // The timer can fire only if the search has left this thread alone.
    if (costs.push(cost) === 2) setTimeout(() => stop.abort());
  };
  await assert.rejects(solve(TANGLE, { time: 600, signal: stop.signal, onProgress }), { name: "AbortError" });
  assert.ok(costs[1] <= costs[0]);
  await assert.rejects(solve(TANGLE, { signal: stop.signal }), { name: "AbortError" });
});

test("a timed result is repeated by its effort, and improved from as a start", async () => {
  const timed = await solve(TANGLE, { time: 0.3 });
  assert.deepEqual((await solve(TANGLE, { effort: timed.effort })).placement, timed.placement);
  for (const start of [timed, timed.placement]) {
    assert.equal((await solve(TANGLE, { start, effort: 0 })).start_cost, timed.cost);
  }
  assert.equal((await solve(TANGLE, { start: timed, move_cost: 1e6, effort: 1000 })).moved, 0);
  await assert.rejects(solve(TANGLE, { start: { z: [0, 0] } }), { name: "Refusal", message: /names no vertex/ });
  const many = await Promise.all(Array.from({ length: 20 }, () => solve({ pinlay: 1, edges: [["a", "b", 2]] })));
  assert.ok(many.every(({ cost }) => cost === 2));
});

test("under --input-type=module it refuses an unknown option, and lets the process exit", () => {
  const call = (options) => `solve({ pinlay: 1, edges: [["a", "b"]] }, ${options})`;
  const refused = `await ${call("{ sed: 1 }")}.catch(({ message }) => console.log(message))`;
  write("typed.txt", `import { solve } from "pinlay"; ${refused}; console.log((await ${call("{}")}).cost)`);
  assert.match(shell("node --input-type=module <typed.txt 2>&1"), /unknown option "sed".*\n1\n$/);
});

test("a trap in the solver is followed by a run without minilp", async (context) => {
  const path = join(installed, "worker.js");
  const source = readFileSync(path, "utf8");
  context.after(() => writeFileSync(path, source));
  const trap = "if (!avoidsMinilp) throw new WebAssembly.RuntimeError('unreachable');";
  assert.ok(source.includes("run.step();"));
  writeFileSync(path, source.replace("run.step();", `${trap} run.step();`));
  write(
    "trap.js",
    'import { example, solve } from "pinlay"; console.log((await solve(await example("tiny"))).optimal)',
  );
  assert.equal(shell("node trap.js"), "true\n");
});

test("read takes the options that its messages advise, several files, and workbooks", async () => {
  await assert.rejects(read("a b -1\n"), /does not model negative weights/);
  assert.deepEqual((await read("a b -1\n", { unweighted: true })).problem.edges, [["a", "b", 1]]);
  const table = await read("u,v,km,trips\na,b,9,2\n", "g.csv", { columns: "1,2,trips", header: "yes" });
  assert.deepEqual(table.problem.edges, [["a", "b", 2]]);
  const files = [{ name: "pins.csv", contents: "name,x,y\na,1,0\n" }, new File(["a b\n"], "g.txt")];
  assert.deepEqual((await read(files)).problem.pins, { a: [1, 0] });
  assert.equal((await read(readFileSync("tests/faults/from-to.xlsx"), { sheet: 1 })).problem.vertices.length, 4);
});

test("a slip in the problem is an error, and pins may be a Map", async () => {
  const problem = { pinlay: 1, board: [5], edges: [["a", "b"]] };
  await assert.rejects(solve({ ...problem, pin: { a: [0] } }), { name: "Refusal", message: /unknown key "pin"/ });
  await assert.rejects(read("a b\n", { pin: { a: [0] } }), { message: /unknown option "pin"/ });
  const pins = new Map(Object.entries({ a: [0], b: Int32Array.of(4) }));
  assert.equal((await solve({ ...problem, pins })).cost, 4);
});
