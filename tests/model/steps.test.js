// Steps left out or given, and many draws.

import assert from "node:assert/strict";
import { test } from "node:test";
import { idle } from "../../www/model/pending.js";
import { sample } from "../../www/model/sampling.js";
import { setupFromTrace } from "../../www/model/trace.js";
import { setupFromExample } from "../../www/model/setup.js";
import { LocalWorker, files, solved, throughLink } from "./setup.js";

const result = (session) => JSON.parse(session.scene.result());
const asFile = (json) => ({ name: "steps.json", bytes: Buffer.from(JSON.stringify(json)) });
const traceOf = async ({ problem, settings }) => JSON.parse(await files.call("traceFile", problem, settings));

test("a step left out changes the story but not the search, and survives a link", async () => {
  const session = await solved(setupFromExample("mesh", { effort: 5000 }));
  const before = session.scene.numbers();
  session.leaveOut(["order"]);
  await idle();
  const after = session.scene.numbers();
  assert.deepEqual([after.paper === before.paper, after.last], [false, before.last]);
  assert.equal(result(session).without?.length ?? 0, 0);
  assert.equal((await throughLink(session)).scene.numbers().paper, after.paper);
});

test("another algorithm keeps only the left-out steps that it has, and the command line names them", async () => {
  const session = await solved(setupFromExample("ring", { algorithm: "bounded", without: ["order", "shift"] }));
  session.revise({ algorithm: "unbounded" });
  await idle();
  assert.deepEqual(result(session).without, ["order"]);
  assert.match(session.scene.credit({}).flags, /--without order/);
});

test("a trace repeats its run, survives a link, and is dropped by an edit until that is undone", async () => {
  const original = await solved(setupFromExample("ring", { algorithm: "bounded", seed: 5 }));
  const { setup } = await setupFromTrace(asFile(await traceOf(original.setup)), setupFromExample("mesh"), files);
  const session = await solved(setup);
  assert.deepEqual(result(await throughLink(session)).placement, result(original).placement);
  assert.equal(session.scene.credit({}).flags, undefined);
  let drops = 0;
  session.on(["dropGiven"], () => drops++);
  session.edit([{ kind: "clear" }]);
  assert.deepEqual([drops, session.setup.settings.given], [1, undefined]);
  session.undo();
  await idle();
  assert.deepEqual(result(session).placement, result(original).placement);
});

test("steps with no problem apply to the graph in hand, and bad ones are refused by name", async () => {
  const inHand = setupFromExample("ring", { algorithm: "bounded" });
  const { clusters } = await traceOf(inHand);
  const { setup } = await setupFromTrace(asFile({ pinlay_trace: 1, clusters }), inHand, files);
  assert.equal(setup.project, inHand.project);
  delete clusters[7];
  await assert.rejects(setupFromTrace(asFile({ pinlay_trace: 1, clusters }), inHand, files), /"7"/);
});

test("sampling makes exactly the draws asked for, or stops when told", async () => {
  const stop = new AbortController();
  const counts = [];
  const onTally = (_, runs) => counts.push(runs);
  await sample(new LocalWorker(), setupFromExample("ring"), { runs: 30, signal: stop.signal, onTally });
  assert.equal(counts.at(-1), 30);
  let slices = 0;
  const onFirst = () => {
    slices += 1;
    stop.abort();
  };
  await sample(new LocalWorker(), setupFromExample("ring"), { runs: 1e9, signal: stop.signal, onTally: onFirst });
  assert.equal(slices, 1);
});
