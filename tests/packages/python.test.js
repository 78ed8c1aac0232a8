// The Python package, installed outside the checkout from its wheel and from a git URL.

import assert from "node:assert/strict";
import { resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launch } from "../site/browser.js";
import { UNOPTIMISED, installWheel, installWithPip, outside, python, shell, snippets, write } from "./outside.js";

installWheel();

test("the wheel passes the package's tests, and runs the manual's Python", () => {
  shell(`mkdir python && cp -r "${resolve("python/tests")}" "${resolve("python/homework.ipynb")}" python/`);
  assert.match(python("wheel", "-m pytest --quiet python/tests"), /\d+ passed/);
  for (const program of snippets("python")) {
    write("snippet.py", program);
    assert.match(python("wheel", "snippet.py"), /^cost \d/);
  }
});

test("explore() steps through the result in a notebook, with no network", async () => {
  write(
    "explore.py",
    `import pinlay
result = pinlay.solve([("</script>", '"&'), ('"&', 3), (3, 4)], {3: (0, 0)}, algorithm="bounded", seed=5)
head = '<meta charset="utf-8"><link rel="icon" href="data:,">'
open("notebook.html", "w", encoding="utf-8").write(head + result.explore()._repr_html_())
print(result.cost)`,
  );
  const cost = Number(python("wheel", "explore.py"));
  const site = await launch(outside, "notebook.html");
  after(site.close);
  const page = await site.open();
  const frame = page.frames()[1];
  await frame.evaluate(() => pinlay.idle());
  await frame.click("#next");
  await frame.waitForFunction(() => pinlay.state().stage !== "input" || pinlay.state().beat > 0);
  await frame.evaluate(() => pinlay.goTo("placement"));
  const { problem, seed } = await frame.evaluate(() => pinlay.state());
  assert.deepEqual([problem.vertices, seed], [["</script>", '"&', "3", "4"], 5]);
  assert.ok((await frame.locator("body").innerText()).includes(String(Number(cost.toPrecision(3)))));
  const fetched = await frame.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  assert.deepEqual([fetched.filter((name) => name.startsWith("http")), page.errors], [[], []]);
});

test("an install from git needs only stable Rust, and says what explore() lacks", () => {
  const url = `git+${pathToFileURL(resolve("."))}#subdirectory=python`;
  installWithPip("git", `--no-build-isolation --config-settings build-args="--profile=dev ${UNOPTIMISED}" "${url}"`);
  assert.equal(python("git", '-c "import pinlay; print(pinlay.solve([(0, 1, 2)]).cost)"'), "2.0\n");
  assert.throws(() => python("git", '-c "import pinlay; pinlay.solve([(0, 1)]).explore()"'), /needs the built wheel/);
});
