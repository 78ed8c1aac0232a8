// The same requests, wrong ones too, through the command, Python, npm and the page. tests/requests.rs sends them
// through the Rust library, and src/web/tests.rs through the bare wasm module.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { launch } from "../site/browser.js";
import { command, installNpmPackage, installWheel, outside, python, write } from "./outside.js";

const { problems, requests } = JSON.parse(readFileSync("tests/requests.json", "utf8"));
for (const [name, problem] of Object.entries(problems)) write(`${name}.json`, JSON.stringify(problem));

const answerOf = (promise) => promise.catch(({ message }) => ({ refusal: message }));

const fromCommand = requests.map(({ problem, options }) => {
  const flags = Object.entries(options).map(([key, value]) => `--${key.replaceAll("_", "-")}=${value}`);
  const words = ["solve", `${problem}.json`, "--json", ...flags];
  const { status, stdout, stderr } = spawnSync(command, words, { cwd: outside, encoding: "utf8" });
  return status === 0 ? JSON.parse(stdout) : { refusal: stderr };
});

function assertAgree(answers) {
  assert.equal(answers.length, requests.length);
  requests.forEach((request, index) => {
    const answer = answers[index];
    const context = JSON.stringify({ request, answer });
    if (request.refusal) assert.ok(answer.refusal?.includes(request.refusal), context);
    else assert.deepEqual([answer.refusal, answer], [undefined, fromCommand[index]], context);
  });
}

test("the command answers the right requests, and refuses the wrong ones", () => assertAgree(fromCommand));

test("Python answers as the command does", () => {
  installWheel();
  write("requests.json", JSON.stringify(requests));
  write(
    "ask.py",
    `import json, pinlay
def answer(request):
    try:
        return pinlay.solve(request["problem"] + ".json", **request["options"]).report
    except (ValueError, TypeError) as error:
        return {"refusal": str(error)}
print(json.dumps([answer(request) for request in json.load(open("requests.json", encoding="utf-8"))]))`,
  );
  assertAgree(JSON.parse(python("wheel", "ask.py")));
});

test("npm answers as the command does", async () => {
  const { solve } = await import(join(installNpmPackage(), "index.js"));
  const answers = [];
  for (const { problem, options } of requests) answers.push(await answerOf(solve(problems[problem], options)));
  assertAgree(answers);
});

test("the page answers as the command does", async () => {
  const site = await launch();
  after(site.close);
  const page = await site.open();
  const ask = async ({ file, options }) => {
    await pinlay.load(file, "problem.json");
    return pinlay.solve(options);
  };
  const answers = [];
  for (const { problem, options } of requests) {
    answers.push(await answerOf(page.evaluate(ask, { file: JSON.stringify(problems[problem]), options })));
  }
  assertAgree(answers);
});
