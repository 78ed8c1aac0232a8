// The packages, tried from a folder outside the checkout, by running the manual's own commands and snippets.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { choose, launch } from "./browser.js";

const target = resolve(process.env.CARGO_TARGET_DIR ?? "target");
const version = /^version = "(.*)"/m.exec(readFileSync("Cargo.toml", "utf8"))[1];
const outside = mkdtempSync(join(tmpdir(), "pinlay-"));
after(() => rmSync(outside, { recursive: true }));

// The user's own Rust, without the wasm tools that build.sh may have installed, if there is one.
const plainPath = process.env.PATH.split(delimiter).filter(
  (folder) => !/pinlay\/(rust|bindgen|wasm-pack)\/bin$/.test(folder),
);
const path = plainPath.some((folder) => existsSync(join(folder, "cargo")))
  ? plainPath.join(delimiter)
  : process.env.PATH;
// One build folder for all, so that the dependencies compile once.
const env = {
  ...process.env,
  PATH: `${join(outside, "bin")}${delimiter}${path}`,
  CARGO_TARGET_DIR: join(target, "outside"),
  CARGO_PROFILE_DEV_OPT_LEVEL: "0",
  CARGO_PROFILE_DEV_DEBUG: "false",
};
const shell = (script, cwd = outside) =>
  execFileSync("bash", ["-euo", "pipefail", "-c", script], { cwd, env, encoding: "utf8", stdio: "pipe" });
const write = (name, text) => {
  mkdirSync(dirname(join(outside, name)), { recursive: true });
  writeFileSync(join(outside, name), text);
};

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const blocks = pages.flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/^```(\w*)\n(.*?)^```/gms)].map(([, language, code]) => ({ language, code })),
);

/** The manual's code blocks in one language. There must be some. */
function snippets(language) {
  const found = blocks.filter((block) => block.language === language).map((block) => block.code);
  assert.ok(found.length > 0);
  return found;
}

test("every block of the manual is of a kind that is run here, and its links lead somewhere", () => {
  assert.deepEqual([...new Set(blocks.map((block) => block.language))].sort(), ["html", "js", "json", "rust", "sh"]);
  for (const page of pages) {
    for (const [, link] of readFileSync(page, "utf8").matchAll(/\]\((?!http)([^)#]+)/g))
      assert.ok(existsSync(join(dirname(page), link)), `${page}: ${link}`);
  }
});

test("cargo install gives a working command, from a git URL and from the package", () => {
  shell(`tar xzf "${target}/package/pinlay-${version}.crate"`);
  for (const source of [`--git "${pathToFileURL(resolve("."))}"`, `--path pinlay-${version}`]) {
    rmSync(join(outside, "bin"), { recursive: true, force: true });
    shell(`cargo install --debug --force --root . ${source}`);
    assert.equal(shell("./bin/pinlay --version"), `pinlay ${version}\n`);
    assert.match(shell("./bin/pinlay example ring | ./bin/pinlay solve - --effort 5000"), /lower bound/);
  }
  assert.match(shell("pinlay --help"), /Examples:/);
  assert.doesNotMatch(shell("CLICOLOR_FORCE=1 NO_COLOR=1 pinlay --help"), new RegExp(String.fromCharCode(27)));
});

test("the manual's commands and problem files work", () => {
  // `./build.sh test` is what is running, and `serve` has its own test below.
  for (const script of snippets("sh").filter((script) => !script.startsWith("./build.sh"))) shell(script);
  for (const example of shell("pinlay --help").split("Examples:")[1].trim().split("\n")) shell(example);
  for (const file of snippets("json").filter((text) => "pinlay" in JSON.parse(text))) {
    write("snippet.json", file);
    assert.equal(JSON.parse(shell("pinlay solve snippet.json --json")).optimal, true);
  }
});

test("the manual's Rust runs against the packaged library", () => {
  write(
    "user/Cargo.toml",
    `[package]
name = "user"
edition = "2024"
[dependencies]
pinlay = { path = "../pinlay-${version}" }
petgraph = { version = "0.8", default-features = false }
`,
  );
  for (const program of snippets("rust")) {
    write("user/src/main.rs", program);
    assert.match(shell("cargo run --quiet", join(outside, "user")), /cost 5/);
  }
});

test("the npm package works in Node, with its types, and in a page without a bundler", async () => {
  write("package.json", '{"type": "module"}');
  shell(`npm install --silent --no-audit --no-fund "${target}/package/pinlay-${version}.tgz"`);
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
  await page.evaluate(() => Promise.all([...document.querySelectorAll("pin-lay")].map((element) => element.ready)));
  const shown = await Promise.all(
    page
      .frames()
      .slice(1)
      .map((frame) => frame.evaluate(() => [pinlay.state().stage, pinlay.state().problem.vertices.length])),
  );
  assert.deepEqual(shown, [
    ["clusters", 64],
    ["best", 3],
  ]);
  const cost = await page.evaluate(() =>
    import("./node_modules/pinlay/index.js")
      .then(({ solve }) => solve({ pinlay: 1, edges: [["a", "b", 2]] }))
      .then(({ cost }) => cost),
  );
  assert.deepEqual([cost, page.errors], [2, []]);
});

test("./build.sh serve prints an address at which the manual's script and lesson work", async () => {
  const server = spawn("./build.sh", ["serve", "0"], { stdio: ["ignore", "pipe", "ignore"] });
  const site = await launch();
  after(() => {
    server.kill();
    site.close();
  });
  const page = await site.open({ address: /http\S+/.exec(await once(server.stdout, "data"))[0] });
  for (const script of snippets("js").filter((code) => !code.includes("import")))
    await page.evaluate(`(async () => { ${script} })()`);
  assert.equal(await page.evaluate(() => pinlay.state().stage), "regions");

  for (const lesson of snippets("json").filter((text) => "pinlay_lesson" in JSON.parse(text))) {
    await choose(page, "lessons");
    await page.setInputFiles("dialog input[type=file]", {
      name: "lesson.json",
      mimeType: "application/json",
      buffer: Buffer.from(lesson),
    });
    await page.getByRole("button", { name: "Reveal" }).click();
    await page.getByText(JSON.parse(lesson).steps[0].answer).waitFor();
  }
  assert.deepEqual(page.errors, []);
});
