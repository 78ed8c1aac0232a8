// Bundles www/ into dist/ (the site and its one-file offline copy) and pkg/ (the npm package).

import { build } from "esbuild";
import { createHash } from "node:crypto";
import { cp, mkdir, readFile, rm, writeFile } from "node:fs/promises";

const MODULES = { "pinlay.wasm": "www/wasm/pinlay_bg.wasm", "workbook.wasm": "www/wasm/pinlay_workbook_bg.wasm" };

/**
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} [options]
 */
async function bundle(entry, options) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    loader: { ".woff2": "dataurl", ".md": "text" },
    target: "es2022",
    ...options,
  });
  return outputFiles?.[0].text ?? "";
}

/** @param {string} source */
const hash = (source) => `'sha256-${createHash("sha256").update(source).digest("base64")}'`;

/**
 * @param {string} text
 * @param {[string, string][]} replacements
 */
function replaced(text, replacements) {
  return replacements.reduce((text, [from, to]) => {
    if (!text.includes(from)) throw new Error(`index.html no longer has ${from}`);
    return text.replace(from, () => to);
  }, text);
}

const worker = await bundle("www/workers/worker.js");
const app = (/** @type {Record<string, string>} */ wasm) =>
  bundle("www/main.js", { define: { WORKER_SOURCE: JSON.stringify(worker), INLINE_WASM: JSON.stringify(wasm) } });
const page = await readFile("index.html", "utf8");
const style = await bundle("www/styles/style.css");

await Promise.all(
  ["dist", "pkg"].map((folder) => rm(folder, { recursive: true, force: true }).then(() => mkdir(folder))),
);
await writeFile("dist/index.html", page);
await writeFile("dist/style.css", style);
await writeFile("dist/app.js", await app({}));
for (const [name, path] of Object.entries(MODULES)) await cp(path, `dist/${name}`);
await cp("dist", "pkg/site", { recursive: true });

const encoded = Object.keys(MODULES).map(async (name) => [name, await readFile(`dist/${name}`, "base64")]);
const inline = await app(Object.fromEntries(await Promise.all(encoded)));
const offline = replaced(page, [
  ["script-src 'self'", `script-src ${hash(inline)}`],
  ["style-src 'self'", `style-src ${hash(style)}`],
  ['<link rel="stylesheet" href="style.css" />', `<style>${style}</style>`],
  ['<script src="app.js"></script>', `<script>${inline}</script>`],
]);
await writeFile("dist/pinlay-offline.html", offline);

const version = /^version = "(.*)"/m.exec(await readFile("Cargo.toml", "utf8"))?.[1];
for (const name of ["README.md", "package.json", "index.d.ts", "element.js", "element.d.ts"]) {
  await cp(`www/package/${name}`, `pkg/${name}`);
}
await cp("LICENSE", "pkg/LICENSE");
await writeFile(
  "pkg/package.json",
  JSON.stringify({ ...JSON.parse(await readFile("pkg/package.json", "utf8")), version }, null, 2),
);
for (const name of ["index.js", "worker.js"]) {
  const options = { format: /** @type {const} */ ("esm"), minify: false, external: ["node:*"] };
  await writeFile(`pkg/${name}`, await bundle(`www/package/${name}`, options));
}
