// Serves the page, and builds it again whenever a source file changes. `./build.sh dev` starts this.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, watch } from "node:fs";
import { writeSite } from "./bundle.js";
import { serveSite } from "./serve.js";

/** An editor saves a file in several steps, so a build waits this long for the last. */
const SETTLE_MILLISECONDS = 50;

let hasRustChanged = false;
let building = Promise.resolve();
/** @type {NodeJS.Timeout | undefined} */
let timer;

async function compileRust() {
  const [status] = await once(spawn("./build.sh", ["wasm"], { stdio: "inherit" }), "exit");
  if (status !== 0) throw new Error("the Rust did not compile");
}

async function rebuild() {
  const started = performance.now();
  try {
    if (hasRustChanged) {
      hasRustChanged = false;
      await compileRust();
    }
    await writeSite({ minify: false });
    console.log(`Built in ${((performance.now() - started) / 1000).toFixed(1)} s: reload the page`);
  } catch {
    console.log("The build failed, so the page is as it was");
  }
}

/** @param {boolean} isRust */
function changed(isRust) {
  hasRustChanged ||= isRust;
  clearTimeout(timer);
  timer = setTimeout(() => (building = building.then(rebuild)), SETTLE_MILLISECONDS);
}

/**
 * Folders are watched one by one, because an editor that saves by replacing a file ends a watch on that file.
 * @param {string} folder
 * @param {(name: string) => void} onChange
 */
function watchBelow(folder, onChange) {
  watch(folder, (_, name) => onChange(name ?? ""));
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory() && entry.name !== "wasm") watchBelow(`${folder}/${entry.name}`, onChange);
  }
}

await writeSite({ minify: false });
watchBelow("src", (name) => /\.(rs|toml)$/.test(name) && changed(true));
watchBelow("www", (name) => /\.(js|css|md)$/.test(name) && changed(false));
watch(".", (_, name) => name === "index.html" && changed(false));
await serveSite(process.argv[2]);
