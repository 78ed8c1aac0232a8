// The command against others: the page's wasm, Graphviz and NetworkX.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { launch } from "../site/browser.js";
import { command } from "./outside.js";

const site = await launch();
after(site.close);

const cwd = mkdtempSync(join(tmpdir(), "pinlay-"));
const run = (program, ...words) =>
  execFileSync(program, words, { cwd, encoding: "utf8", stdio: "pipe", maxBuffer: 1e8 });
const python = (script) => JSON.parse(run(process.env.PYTHON ?? "python3", "-c", script));
const pinlayCommand = (...words) => run(command, ...words);

test("the same seed and effort give the same result natively and in wasm", async () => {
  const page = await site.open();
  const unpinned = (name, changes) =>
    JSON.stringify({ ...JSON.parse(pinlayCommand("example", name)), pins: {}, ...changes });
  const files = [
    ...["mesh", "cube", "row", "chip", "tiles"].map((name) => pinlayCommand("example", name)),
    unpinned("tiles", { dimension: 1, board: [256] }),
    unpinned("tiles", { norm: "l1", board: [70, 5] }),
  ];
  for (const file of files) {
    writeFileSync(join(cwd, "p.json"), file);
    await page.evaluate((file) => pinlay.load(file, "p.json"), file);
    for (const algorithm of ["best", "bounded", "bounded-tree", "unbounded", "unbounded-tree", "slack", "random"]) {
      const native = JSON.parse(
        pinlayCommand(
          "solve",
          "p.json",
          "--json",
          "--algorithm",
          algorithm,
          "--seed",
          "4000000000",
          "--effort",
          "90000",
        ),
      );
      assert.deepEqual(
        await page.evaluate((algorithm) => pinlay.solve({ algorithm, seed: 4e9, effort: 90_000 }), algorithm),
        native,
      );
    }
  }
});

const NAMES = ["<b>&amp;</b>", 'say "hi"', "back\\slash", "ends\\", "two\nlines", "=1+1", "\\N", "crème"];

function exportAwkward(name) {
  writeFileSync(
    join(cwd, "names.json"),
    JSON.stringify({
      pinlay: 1,
      edges: NAMES.slice(1).map((name, index) => [NAMES[index], name, index + 0.5]),
      pins: { "=1+1": [2, 2] },
    }),
  );
  return JSON.parse(pinlayCommand("solve", "names.json", "--json", "-o", name)).placement;
}

/** Graphviz's y runs upwards, and the page's downwards. */
function drawnCell(node) {
  const [x, y] = node.pos.split(",").map((points) => parseFloat(points) / 72);
  return [x, 0 - y];
}

test("neato -n draws each name as it is, on its cell", () => {
  const placement = exportAwkward("out.dot");
  const { objects, edges } = JSON.parse(run("neato", "-n", "-Tjson", "out.dot"));
  // Labels come from the drawing, since the escapes in Graphviz's JSON differ between versions.
  run("neato", "-n", "-Tsvg", "-odrawn.svg", "out.dot");
  const labels = python(`
import json, xml.etree.ElementTree as xml
nodes = xml.parse("drawn.svg").findall(".//*[@class='node']")
print(json.dumps({node.get("id"): [text.text for text in node.findall("{*}text")] for node in nodes}))`);
  const drawn = objects.map((node, index) => [labels[`node${index + 1}`].join("\n"), drawnCell(node)]);
  assert.deepEqual(Object.fromEntries(drawn), placement);
  assert.equal(edges.length, NAMES.length - 1);
});

const TWO_LAYERS = {
  pinlay: 1,
  dimension: 3,
  board: [3, 2, 2],
  norm: "l1",
  edges: [...NAMES, "%1"].slice(1).map((name, index) => [NAMES[index], name, index + 0.5]),
  pins: { "ends\\": [2, 1, 1], "%1": [0, 1, 0] },
  blocked: [[1, 0, 1]],
};

function exportTwoLayers(name) {
  writeFileSync(join(cwd, "layers.json"), JSON.stringify(TWO_LAYERS));
  return JSON.parse(pinlayCommand("solve", "layers.json", "--json", "--effort", "1000", "-o", name)).placement;
}

function assertReopensAsTwoLayers(name) {
  pinlayCommand("solve", name, "--effort", "1000", "-o", "reopened.json");
  const reopened = JSON.parse(readFileSync(join(cwd, "reopened.json"), "utf8"));
  for (const key of ["dimension", "board", "norm", "pins", "blocked"]) assert.deepEqual(reopened[key], TWO_LAYERS[key]);
  const pairs = ({ edges }) => edges.map(([u, v, weight]) => [...[u, v].sort(), weight]).sort();
  assert.deepEqual(pairs(reopened), pairs(TWO_LAYERS));
}

test("neato -n draws layers side by side", () => {
  const placement = exportTwoLayers("layers.dot");
  const { objects } = JSON.parse(run("neato", "-n", "-Tjson", "layers.dot"));
  const expected = Object.values(placement).map(([x, y, z]) => [x + 4 * z, y]);
  assert.deepEqual(objects.map(drawnCell).sort(), expected.sort());
});

test("the whole problem survives a trip through Graphviz, or through NetworkX", () => {
  exportTwoLayers("layers.dot");
  run("neato", "-n", "-Tdot", "-otrip.dot", "layers.dot");
  assertReopensAsTwoLayers("trip.dot");
  exportTwoLayers("layers.graphml");
  python(`import networkx; networkx.write_graphml(networkx.read_graphml("layers.graphml"), "trip.graphml"); print(0)`);
  assertReopensAsTwoLayers("trip.graphml");
});

test("NetworkX reads the GraphML with its names, cells and weights, and Python the SVG", () => {
  const placement = exportAwkward("out.graphml");
  exportAwkward("out.svg");
  const script = `
import json, networkx, xml.dom.minidom
graph = networkx.read_graphml("out.graphml")
texts = [node.firstChild.data for node in xml.dom.minidom.parse("out.svg").getElementsByTagName("text")]
cells = {name: [data["x"], data["y"]] for name, data in graph.nodes(data=True)}
print(json.dumps([cells, graph.size("weight"), "<b>&amp;</b>" in texts]))`;
  assert.deepEqual(python(script), [placement, 24.5, true]);
});
