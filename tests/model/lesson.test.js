import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { exerciseIds, ideaNames } from "../../www/wasm/pinlay.js";
import { Progress } from "../../www/course/progress.js";
import { readTerms } from "../../www/course/terms.js";
import { answerOf, beatsOfFigure, setupOfFigure } from "../../www/course/directives.js";
import { readLesson } from "../../www/course/lesson.js";
import { upgradedLesson } from "../../www/course/upgrade.js";
import { fixture, solved } from "./setup.js";

/** The body starts on line 5. */
const lesson = (body) => readLesson(`---\npinlay_lesson: 3\ntitle: Mine\n---\n${body}`);
const chapters = readdirSync("www/course/chapters").map((name) =>
  readLesson(readFileSync(`www/course/chapters/${name}`, "utf8")),
);

test("every chapter has its exercise, and every idea and exercise is in the course", () => {
  const named = (sections, kind) =>
    sections.flatMap(({ figure }) => (figure?.kind === kind ? [figure.options.id] : []));
  for (const { id, sections } of chapters) assert.ok(named(sections, "question").includes(id), id);
  const all = chapters.flatMap(({ sections }) => sections);
  assert.deepEqual(
    [chapters.length, new Set(named(all, "idea")), named(all, "question")],
    [10, new Set(ideaNames()), exerciseIds()],
  );
});

test("each term is in bold where the course first uses it", () => {
  const pieces = (prose, isBold) =>
    prose.flatMap((part) =>
      typeof part === "string" ? [{ part, isBold }] : pieces(part.children ?? [], isBold || part.tag === "strong"),
    );
  const all = chapters
    .flatMap(({ sections }) => sections)
    .flatMap(({ text, after, reveal, proof }) => pieces([...text, ...after, ...reveal, ...proof], false));
  const terms = readTerms(readFileSync("docs/glossary.md", "utf8"));
  assert.ok(terms.length > 20);
  for (const { name, pattern } of terms) {
    const first = all.find(({ part }) => pattern.test(part));
    assert.ok(first?.isBold, `${name}: ${first?.part}`);
  }
});

test("a lesson of version 2 keeps its text on its slides, and its answers' units", () => {
  const old =
    "---\r\npinlay_lesson: 2\r\ntitle: Old\r\n---\r\n## A\r\nHow far?\r\n@question answer=2.5cm\r\n@reveal\r\nSo far.";
  const { hasTextOnSlides, sections } = readLesson(upgradedLesson(old));
  assert.deepEqual(
    [hasTextOnSlides, wordsOf(sections[0].reveal), answerOf(sections[0].figure.options)],
    [true, "So far.", "2.5"],
  );
});

test("answers and places are shared between tabs, and a newer store is left alone", () => {
  const values = new Map();
  const storage = () => ({
    getItem: (key) => values.get(key) ?? null,
    setItem: (key, value) => values.set(key, value),
  });
  const one = new Progress(storage);
  const other = new Progress(storage);
  const attempts = (progress) => progress.attempts(chapters[0], chapters[0].sections.at(-1));
  attempts(one).save({ seed: 1, tries: [["4"]] });
  other.keepPlace("lp", 2);
  assert.deepEqual([attempts(other).load().tries, one.places().sections], [[["4"]], { lp: 2 }]);
  values.set("pinlay-course", '{"version": 2}');
  attempts(one).save({ seed: 2, tries: [] });
  assert.deepEqual(
    [values.get("pinlay-course"), attempts(one).load().seed, one.isStored],
    ['{"version": 2}', 2, false],
  );
});

test("a fault names its line and its cause", () => {
  for (const [body, message] of [
    ["## A\n\n@figure example=ring stage=clustres", /^line 7: unknown stage "clustres"/],
    ["## A\n\ntext\nand $\\frac{1$", /^line 8: the formula/],
    ["## A\n@reveal\n\n{{costs}}", /^line 8: unknown value/],
    ["## A\n{{cost}}", /^line 6: .*needs a @figure/],
    ["@figure graph=mine stage=input", /^line 5: the lesson has no graph "mine"/],
    ["@question answer=many", /^line 5: @question needs/],
    ["```graph mine\na b", /^line 5: a graph starts with/],
    ["@figur example=ring", /^line 5: unknown directive/],
    ["@figure example=ring stage=input to=-1", /^line 5: to must be/],
    ["@figure example=ring stage=order beat=1,2", /^line 5: beat must be/],
    ["@figure example=ring stage=order beat=root to=3", /^line 5: to goes with/],
    ["@game example=ring\n@game example=ring", /^line 6: .*at most one/],
  ]) {
    assert.throws(() => lesson(body), { message });
  }
  assert.throws(() => readLesson("---\npinlay_lesson: 4\n---"), /newer/);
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
  const figures = chapters
    .flatMap(({ sections }) => sections.map(({ figure }) => figure))
    .filter((figure) => figure?.kind === "figure" && figure.options.beat);
  assert.ok(figures.length > 4);
  for (const { options } of figures) {
    const { stages } = await solved(setupOfFigure({ options }));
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
