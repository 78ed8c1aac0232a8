import assert from "node:assert/strict";
import { test } from "node:test";
import { fromDifferences, toDifferences } from "../../www/model/differences.js";
import { parametersOf, readViewpoint, setupFromLink, writeViewpoint } from "../../www/model/link.js";
import { isSameVisit, setupFromExample, setupFromFile } from "../../www/model/setup.js";
import { files, fixture, problemOf, solved, throughLink } from "./setup.js";

test("a link gives back the problem and the result", async () => {
  const session = await solved(
    setupFromExample("chip", { algorithm: "bounded", seed: 7, redraw: { tree: 3 }, chosen: { alpha: 1.25 } }),
  );
  const linked = await throughLink(session);
  assert.deepEqual(problemOf(linked.setup), problemOf(session.setup));
  assert.equal(linked.scene.result(), session.scene.result());
});

test("a link of version 1 opens with its placement", async () => {
  const session = await solved(await setupFromLink(parametersOf(fixture("v1/link.txt")), files));
  assert.deepEqual(
    JSON.parse(session.scene.result()).placement,
    JSON.parse(fixture("v1/problem.json")).result.placement,
  );
});

test("a placement made by hand says so in a link, in an export, and when that is opened", async () => {
  const session = await solved(setupFromExample("ring", { effort: 5000 }));
  session.commit({ ...session.setup, game: session.scene.randomPlacement() });
  const exported = (form) => session.scene.export(form, session.setup.problem, undefined, {});
  const reading = await files.call("read", [{ name: "", bytes: Buffer.from(exported("json")) }], {}, "");
  const reopened = await solved(setupFromFile("ring", reading, session.setup.settings));
  for (const { scene } of [session, reopened, await throughLink(session)]) {
    assert.equal(JSON.parse(scene.result()).algorithm, "hand");
    assert.equal(scene.credit({}).maker, "hand");
    assert.deepEqual(scene.placement(true), session.setup.game);
  }
  for (const form of ["dot", "graphml"]) assert.match(exported(form), /hand/);
});

test("a viewpoint survives a link, and nonsense in one is ignored", () => {
  const selection = { kind: "edge", index: 5 };
  const viewpoint = {
    place: "solve",
    look: { edges: false, colouring: "stretch" },
    stage: "shift",
    beat: { id: "unshifted" },
    selection,
    zoom: 2,
    pan: { x: 0.25, y: -1 },
    rotation: 0.5,
  };
  assert.deepEqual(readViewpoint(writeViewpoint(viewpoint)), viewpoint);
  const nonsense = "#camera=-1,x&select=edge:-1&turn=x&colour=x&place=x";
  assert.deepEqual(readViewpoint(parametersOf(nonsense)), readViewpoint(parametersOf("#")));
});

test("links to two stages of one run are one visit, and any other link is another", async () => {
  const linked = (rest) => setupFromLink(parametersOf(`#v=1&example=${rest}`), files);
  const first = await linked("ring&stage=metric");
  assert.ok(isSameVisit(first, await linked("ring&stage=order")));
  for (const other of ["mesh", "ring&seed=2", "ring&algorithm=random"])
    assert.ok(!isSameVisit(first, await linked(other)));
  assert.ok(!isSameVisit({ ...first, project: { ...first.project, isOwn: true } }, first));
});

test("a link's beat is an id, or a number of the release that wrote it", () => {
  const beatOf = (link) => readViewpoint(parametersOf(link)).beat;
  assert.deepEqual(["#at=split-1", "#at=1.5", "#beat=4", "#at=2&beat=4", "#at=&beat=x"].map(beatOf), [
    { id: "split-1" },
    { release2: 1.5 },
    { release1: 4 },
    { release2: 2 },
    undefined,
  ]);
});

test("a file comes back from its differences letter for letter, and damaged ones are refused", () => {
  const texts = [
    "",
    "7",
    '["007", "a1", 0.05, -12, 1e-7, 12345678901, "3f903b 123456 012345", "\\u0000"]',
    fixture("v1/problem.json"),
  ];
  for (const text of texts) assert.equal(fromDifferences(JSON.parse(JSON.stringify(toDifferences(text)))), text);
  const whole = toDifferences("[1, 2]");
  for (const numbers of [undefined, [1], [1, "2"], "12"])
    assert.throws(() => fromDifferences({ ...whole, numbers }), /damaged/);
  assert.throws(() => fromDifferences({ ...whole, version: 2 }), /update pinlay/);
});
