// The shape of www/: its layers keep their order, and no import leads back to where it began.

import assert from "node:assert/strict";
import { test } from "node:test";
import { build } from "esbuild";

/** Each may import only itself and those before it. "" stands for the files directly in www/. */
const LAYERS = ["wasm", "model", "workers", "views", "board", "dialogs", "course", ""];

const { metafile } = await build({
  entryPoints: ["www/main.js", "www/workers/worker.js"],
  bundle: true,
  packages: "external",
  loader: { ".md": "text" },
  metafile: true,
  write: false,
  outdir: "unused",
});

function importsOf(file) {
  return metafile.inputs[file].imports
    .filter(({ external, path }) => !external && !path.endsWith(".md"))
    .map(({ path }) => path);
}

function layerOf(file) {
  const folder = /^www\/([^/]+)\//.exec(file)?.[1] ?? "";
  assert.ok(LAYERS.includes(folder), `${file} is in no layer`);
  return LAYERS.indexOf(folder);
}

test("no module imports from a later layer", () => {
  for (const file of Object.keys(metafile.inputs)) {
    for (const imported of importsOf(file))
      assert.ok(layerOf(imported) <= layerOf(file), `${file} imports ${imported}`);
  }
});

test("there is no import cycle", () => {
  const cleared = new Set();
  function visit(file, path) {
    assert.ok(!path.includes(file), [...path, file].join(" → "));
    if (cleared.has(file)) return;
    for (const imported of importsOf(file)) visit(imported, [...path, file]);
    cleared.add(file);
  }
  for (const file of Object.keys(metafile.inputs)) visit(file, []);
});
