import assert from "node:assert/strict";
import { test } from "node:test";
import { packRecord, parametersOf, readViewpoint, workFromLink, writeViewpoint } from "../../www/model/link.js";
import { idle } from "../../www/model/pending.js";
import { recordOf } from "../../www/model/record.js";
import { SavedWork } from "../../www/model/storage.js";
import { workFromExample } from "../../www/model/work.js";
import { files, fixture, memoryStore, newSession, problemOf } from "./setup.js";

async function solved(work) {
  const session = newSession();
  session.open(work);
  await idle();
  return session;
}

async function restored(store) {
  let found;
  await new SavedWork(store, files).restore(async (work) => (found = work));
  return found;
}

test("saved work and a link both give back the problem and the result", async () => {
  const session = await solved(workFromExample("chip", { algorithm: "bounded", seed: 7, redraw: { tree: 3 } }));
  const store = memoryStore();
  await new SavedWork(store, files).save(session);
  const data = await packRecord(await recordOf(session, files));
  for (const work of [await restored(store), await workFromLink(parametersOf(`#v=1&data=${data}`), files)]) {
    assert.deepEqual(problemOf(work), problemOf(session.work));
    assert.equal((await solved(work)).scene.result(), session.scene.result());
  }
});

test("the saved work and the link of version 1 open with their placement", async () => {
  const { result } = JSON.parse(fixture("problem.json"));
  const saved = await restored(memoryStore({ pinlay: JSON.parse(fixture("saved.json")) }));
  const linked = await workFromLink(parametersOf(fixture("link.txt")), files);
  for (const work of [saved, linked]) {
    assert.deepEqual(JSON.parse((await solved(work)).scene.result()).placement, result.placement);
  }
});

test("work of a newer version is set aside, not lost", async () => {
  const store = memoryStore({ pinlay: { version: 99 } });
  await assert.rejects(restored(store), /newer/);
  assert.deepEqual(store.values["pinlay-unread"], { version: 99 });
});

test("a viewpoint survives a link, and nonsense in one is ignored", () => {
  const selection = { kind: "edge", index: 5 };
  const viewpoint = { stage: "order", beat: 2, selection, zoom: 2, pan: { x: 0.25, y: -1 }, rotation: 0.5 };
  assert.deepEqual(readViewpoint(writeViewpoint(viewpoint)), viewpoint);
  assert.deepEqual(readViewpoint(parametersOf("#camera=-1,x&select=edge:-1&turn=x")), readViewpoint(parametersOf("#")));
});
