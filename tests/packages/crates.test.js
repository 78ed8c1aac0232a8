// The crate and the site, tried from a folder outside the checkout, by running the manual's own commands and snippets.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { pages, rerun } from "../../scripts/manual.js";
import { choose, launch, openFile, settled } from "../site/browser.js";
import { UNOPTIMISED, blocks, command, outside, shell, snippets, target, version, write } from "./outside.js";

test("every block of the manual is of a kind that is run here, and its links lead somewhere", () => {
  const languages = [...new Set(blocks.map((block) => block.language))].sort();
  assert.deepEqual(languages, ["console", "html", "js", "json", "markdown", "python", "rust", "sh"]);
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  for (const page of pages) {
    for (const [, file, anchor] of readFileSync(page, "utf8").matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)) {
      const path = file ? join(dirname(page), file) : page;
      assert.ok(existsSync(path), `${page}: ${file}`);
      if (anchor)
        assert.ok(
          readFileSync(path, "utf8")
            .match(/(?<=^#+ ).*/gm)
            .map(anchorOf)
            .includes(anchor),
          `${page}: ${anchor}`,
        );
    }
  }
});

test("the guides' commands print what the guides say, and draw their pictures", () => {
  for (const page of pages) {
    const { text, pictures } = rerun(page, dirname(command));
    for (const [path, contents] of [[page, text], ...pictures])
      assert.equal(readFileSync(path, "utf8"), contents, `${path} is out of date: run scripts/manual.js`);
  }
});

test("cargo install gives a working command, from a git URL and from the packaged crates", () => {
  shell(`tar xzf "${target}/package/pinlay-crates-${version}.tar.gz"`);
  for (const source of [`--git "${pathToFileURL(resolve("."))}"`, "--path pinlay-crates/pinlay"]) {
    rmSync(join(outside, "bin"), { recursive: true, force: true });
    shell(`cargo install --debug --force --root . ${UNOPTIMISED} ${source}`);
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
    "pinlay-crates/user/Cargo.toml",
    `[package]
name = "user"
edition = "2024"
[dependencies]
pinlay = { path = "../pinlay" }
petgraph = { version = "0.8", default-features = false }
`,
  );
  for (const program of snippets("rust")) {
    write("pinlay-crates/user/src/main.rs", program);
    assert.match(shell("cargo run --quiet", join(outside, "pinlay-crates/user")), /cost 5/);
  }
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

  await openFile(page, "lesson.md", snippets("markdown")[0]);
  await page.getByRole("heading", { name: "A ring of six" }).waitFor();
  await settled(page);
  assert.deepEqual(await page.locator("#article .problem").allInnerTexts(), []);
  for (const lesson of snippets("json").filter((text) => "pinlay_lesson" in JSON.parse(text))) {
    await choose(page, "open");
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
