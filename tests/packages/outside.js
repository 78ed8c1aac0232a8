// A folder outside the checkout in which to try the packages, and the manual's snippets to try there.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { after } from "node:test";
import { pages } from "../../scripts/manual.js";

export const target = resolve(process.env.CARGO_TARGET_DIR ?? "target");
export const version = /^version = "(.*)"/m.exec(readFileSync("Cargo.toml", "utf8"))[1];
export const outside = mkdtempSync(join(tmpdir(), "pinlay-"));
after(() => rmSync(outside, { recursive: true }));

// The user's own Rust, without the wasm tools that build.sh may have installed, if there is one.
const plainPath = process.env.PATH.split(delimiter).filter(
  (folder) => !/pinlay\/(rust|bindgen|wasm-pack)\/bin$/.test(folder),
);
const path = plainPath.some((folder) => existsSync(join(folder, "cargo")))
  ? plainPath.join(delimiter)
  : process.env.PATH;
/** The command as `cargo test` built it. The manual's commands use this one, since an install here is unoptimised. */
export const command = join(target, "package/pinlay");
// The checkout's own build folder, in which the dependencies are already compiled.
const env = {
  ...process.env,
  PATH: `${dirname(command)}${delimiter}${path}`,
  CARGO_TARGET_DIR: target,
  CARGO_PROFILE_DEV_DEBUG: "false",
};
/** For cargo or maturin: an install needs no speed, and these two crates are slow to optimise. */
export const UNOPTIMISED = ["core", "scene"]
  .map((name) => `--config profile.dev.package.pinlay-${name}.opt-level=0`)
  .join(" ");
export const shell = (script, cwd = outside) =>
  execFileSync("bash", ["-euo", "pipefail", "-c", script], { cwd, env, encoding: "utf8", stdio: "pipe" });
export const write = (name, text) => {
  mkdirSync(dirname(join(outside, name)), { recursive: true });
  writeFileSync(join(outside, name), text);
};

export const blocks = pages.flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/^(```+)(\w*)\n(.*?)^\1$/gms)].map(([, , language, code]) => ({
    language,
    code,
  })),
);

/** The manual's code blocks in one language. There must be some. */
export function snippets(language) {
  const found = blocks.filter((block) => block.language === language).map((block) => block.code);
  assert.ok(found.length > 0);
  return found;
}

export const installWithPip = (folder, source) =>
  shell(`PATH="$PATH:$(dirname "$PYTHON")" "$PYTHON" -m pip install --quiet --no-deps --target ${folder} ${source}`);
export const python = (folder, words) => shell(`MPLBACKEND=agg PYTHONPATH=${folder} "$PYTHON" ${words}`);
export const installWheel = () => installWithPip("wheel", `"${target}"/package/pinlay-*-abi3-*.whl`);

/** Returns the folder of the installed package. */
export function installNpmPackage() {
  write("package.json", '{"type": "module"}');
  shell(`npm install --silent --no-audit --no-fund "${target}/package/pinlay-${version}.tgz"`);
  return join(outside, "node_modules/pinlay");
}
