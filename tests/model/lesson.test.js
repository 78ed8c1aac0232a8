import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { beatsOfFigure, setupOfFigure } from "../../www/course/directives.js";
import { readLesson } from "../../www/course/lesson.js";
import { upgradedLesson } from "../../www/course/upgrade.js";
import { fixture, solved } from "./setup.js";

/** The body starts on line 5. */
const lesson = (body) => readLesson(`---\npinlay_lesson: 2\ntitle: Mine\n---\n${body}`);

test("every chapter can be read, and ends with its question", () => {
  const names = readdirSync("www/course/chapters");
  assert.equal(names.length, 10);
  for (const name of names) {
    const { id, sections } = readLesson(readFileSync(`www/course/chapters/${name}`, "utf8"));
    assert.equal(sections.at(-1).figure.options.id, id);
  }
});

test("a fault names its line and its cause", () => {
  for (const [body, message] of [
    ["## A\n\n@figure example=ring stage=clustres", /^line 7: unknown stage "clustres"/],
    ["## A\n\ntext\nand $\\frac{1$", /^line 8: the formula/],
    ["## A\n@reveal\n\n{{costs}}", /^line 8: unknown value/],
    ["## A\n{{cost}}", /^line 6: .*needs a figure/],
    ["@figur example=ring", /^line 5: unknown directive/],
    ["@figure example=ring stage=input to=-1", /^line 5: to must be/],
    ["@figure example=ring stage=order beat=1,2", /^line 5: beat must be/],
    ["@figure example=ring stage=order beat=root to=3", /^line 5: to goes with/],
    ["@game example=ring\n@game example=ring", /^line 6: .*at most one/],
  ]) {
    assert.throws(() => lesson(body), { message });
  }
  assert.throws(() => readLesson("---\npinlay_lesson: 3\n---"), /newer/);
});

test("markup, scripts and images stay text", () => {
  const { text } = lesson("<script>alert(1)</script> [a](javascript:alert(1)) ![b](data:x) costs $5 or $6").sections[0];
  assert.ok(text[0].children.every((part) => typeof part === "string"));
  assert.match(text[0].children.join(""), /^<script>.*\$5 or \$6$/);
});

const wordsOf = (prose) => prose.map((part) => (typeof part === "string" ? part : wordsOf(part.children))).join("");
const upgraded = (old) => readLesson(upgradedLesson(JSON.stringify({ pinlay_lesson: 1, title: "Old", ...old })));

test("a lesson of version 1 keeps its title, its words and its links", () => {
  const old = JSON.parse(fixture("v1/lesson.json"));
  const { title, sections } = upgraded(old);
  assert.deepEqual([title, wordsOf(sections[0].text)], [old.title, old.about]);
  assert.deepEqual(
    sections.slice(1).map(({ text, reveal, figure }) => [wordsOf(text), wordsOf(reveal), figure.options]),
    old.steps.map(({ question, answer, link, reveal }) => [
      `Predict: ${question}`,
      `Answer: ${answer}`,
      { link, reveal },
    ]),
  );
});

test("the plain text of version 1 stays plain", () => {
  const texts = ["$x$ {{cost}} *a* _b_ `c` ~~d~~ [e](#f) <b> &amp; \\", "@reveal", "## A", "1. a", "- a", "---", "> a"];
  for (const text of texts) {
    const { sections } = upgraded({ about: text, steps: [{ link: "#v=1", question: `a\n\n${text}`, answer: text }] });
    const words = sections.flatMap((section) => [wordsOf(section.text), wordsOf(section.reveal)]);
    assert.deepEqual(words, [text, "", `Predict: a ${text}`, `Answer: ${text}`]);
  }
});

test("a faulty lesson of version 1 is refused with the cause", () => {
  assert.throws(() => upgraded({ steps: [] }), /needs a "title" and a list of "steps"/);
  assert.throws(() => upgraded({ steps: [{ link: "#v=1", question: "Why?" }] }), /step 1 has no "answer"/);
});

test("the chapters name by id beats that their runs have", async () => {
  const sections = readdirSync("www/course/chapters").flatMap(
    (name) => readLesson(readFileSync(`www/course/chapters/${name}`, "utf8")).sections,
  );
  const figures = sections.map(({ figure }) => figure?.options).filter((options) => options?.beat);
  assert.ok(figures.length > 10);
  for (const options of figures) {
    const { stages } = await solved(setupOfFigure(options));
    const { beatIds } = stages.find(({ id }) => id === options.stage);
    for (const { id } of beatsOfFigure(options)) assert.ok(beatIds.includes(id), `${options.beat} of ${beatIds}`);
  }
});

test("a lesson's numbered beats are those of release 2", () => {
  const numbers = (options) => beatsOfFigure(options).map(({ release2 }) => release2);
  assert.deepEqual([{}, { beat: "2" }, { to: "2" }, { beat: "2", to: "4" }, { beat: "3", to: "1" }].map(numbers), [
    [],
    [2],
    [1, 2],
    [2, 3, 4],
    [3],
  ]);
});
