// Bundles www/ into dist/ (the site and its one-file offline copy) and pkg/ (the npm package).

import { build } from "esbuild";
import { createHash } from "node:crypto";
import { cp, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";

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

/**
 * @param {string} inlineWasm the module in base64, or nothing if the page is to fetch it
 * @param {import("esbuild").BuildOptions} [options]
 */
async function bundleApp(inlineWasm, options) {
  const worker = await bundle("www/workers/worker.js", options);
  const define = { WORKER_SOURCE: JSON.stringify(worker), INLINE_WASM: JSON.stringify(inlineWasm) };
  return bundle("www/main.js", { define, ...options });
}

/** @param {import("esbuild").BuildOptions} [options] */
export async function writeSite(options) {
  await mkdir("dist", { recursive: true });
  await cp("index.html", "dist/index.html");
  await cp("www/wasm/pinlay_bg.wasm", "dist/pinlay.wasm");
  await writeFile("dist/style.css", await bundle("www/styles/style.css", options));
  await writeFile("dist/app.js", await bundleApp("", options));
}

/** @param {string} source */
const hash = (source) => `'sha256-${createHash("sha256").update(source).digest("base64")}'`;

async function writeOfflineFile() {
  const style = await readFile("dist/style.css", "utf8");
  const script = await bundleApp(await readFile("dist/pinlay.wasm", "base64"));
  const replacements = [
    ["script-src 'self'", `script-src ${hash(script)}`],
    ["style-src 'self'", `style-src ${hash(style)}`],
    ['<link rel="stylesheet" href="style.css" />', `<style>${style}</style>`],
    ['<script src="app.js"></script>', `<script>${script}</script>`],
  ];
  let page = await readFile("index.html", "utf8");
  for (const [from, to] of replacements) {
    if (!page.includes(from)) throw new Error(`index.html no longer has ${from}`);
    page = page.replace(from, () => to);
  }
  await writeFile("dist/pinlay-offline.html", page);
}

async function writePackage() {
  await cp("dist/pinlay.wasm", "pkg/site/pinlay.wasm");
  await cp("dist/pinlay-offline.html", "pkg/site/index.html");
  for (const name of ["README.md", "index.d.ts", "element.js", "element.d.ts"]) {
    await cp(`www/package/${name}`, `pkg/${name}`);
  }
  await cp("LICENSE", "pkg/LICENSE");
  const version = /^version = "(.*)"/m.exec(await readFile("Cargo.toml", "utf8"))?.[1];
  const manifest = JSON.parse(await readFile("www/package/package.json", "utf8"));
  await writeFile("pkg/package.json", JSON.stringify({ ...manifest, version }, null, 2));
  for (const name of ["index.js", "worker.js"]) {
    const options = { format: /** @type {const} */ ("esm"), minify: false, external: ["node:*"] };
    await writeFile(`pkg/${name}`, await bundle(`www/package/${name}`, options));
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const folder of ["dist", "pkg"]) await rm(folder, { recursive: true, force: true });
  await writeSite();
  await writeOfflineFile();
  await writePackage();
}
