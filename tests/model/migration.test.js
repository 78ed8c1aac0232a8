// What each release stored opens whole, and all of My work survives a trip through a file.

import assert from "node:assert/strict";
import { test } from "node:test";
import { fixture, memoryStore, openTab, pin, pins, resultOf, tabWithWork, titles } from "./setup.js";

const stored = (name) => JSON.parse(fixture(name));
const { result } = stored("v1/problem.json");

test("the stores of releases 1 and 2 are moved whole and once, and other pages' values stay", async () => {
  const foreign = () => ({ "entry:1": { version: 2 }, "record:1": "x", "draft:1": { file: "a" }, theme: "dark" });
  for (const values of [{ pinlay: stored("v1/saved.json") }, stored("v2/store.json")]) {
    const store = memoryStore();
    const oldStore = memoryStore({ ...values, ...foreign() });
    const tabs = await Promise.all([openTab(store, { oldStore }), openTab(store, { oldStore })]);
    assert.deepEqual([await titles(tabs[0]), resultOf(tabs[1]).placement], [["amplifier"], result.placement]);
    assert.deepEqual(oldStore.values, foreign());
    assert.deepEqual(resultOf(await openTab(store)).placement, result.placement);
  }
});

test("work stays in the old store until the new one has taken it", async () => {
  const store = Object.assign(memoryStore(), { isFull: true });
  const oldStore = memoryStore(stored("v2/store.json"));
  assert.ok((await openTab(store, { oldStore })).heard.isRefusing);
  assert.deepEqual(oldStore.values, stored("v2/store.json"));
  store.isFull = false;
  assert.deepEqual(await titles(await openTab(store, { oldStore })), ["amplifier"]);
});

test("a tab of release 2 keeps its unsaved edit through a reload, even from the shared store", async () => {
  const values = stored("v2/store.json");
  const record = values["record:k3x9"];
  const file = JSON.stringify({ ...JSON.parse(record.file), pins: { in: [0, 1] }, result: undefined });
  const project = { title: "amplifier", isOwn: true, link: "", claim: { id: "k3x9", revisions: ["7qz1"] } };
  const items = {
    "pinlay-draft:": JSON.stringify({ version: 2, project, isUnsaved: true, viewpoint: "" }),
    "pinlay-draft::work": JSON.stringify({ overflowKey: "draft:1:a" }),
  };
  const oldStore = memoryStore({ ...values, "draft:1:a": { ...record, file } });
  const tab = await openTab(memoryStore(), { oldStore, items });
  assert.deepEqual([pins(tab), await titles(tab), oldStore.values], [["0,1"], ["amplifier"], {}]);
});

test("an offline file of release 2 keeps its edits, and their copy can be deleted for good", async () => {
  const values = stored("v2/store.json");
  values["entry:k3x9"].home = "lecture";
  const store = memoryStore();
  const oldStore = memoryStore(structuredClone(values));
  const tab = await openTab(store, { oldStore });
  assert.deepEqual(await titles(tab), ["amplifier"]);
  await tab.saver.remove("k3x9");
  assert.deepEqual([await titles(await tab.reload()), oldStore.values], [[], values]);
});

test("a store of version 3, and a file of My work of version 1, open with their best placement", async () => {
  const restored = memoryStore();
  await (await openTab(restored)).saver.restore(fixture("v3/my-work.json"));
  for (const store of [memoryStore(stored("v3/store.json")), restored]) {
    const { placement, cost } = resultOf(await openTab(store));
    assert.deepEqual([placement, cost], [result.placement, result.cost]);
  }
});

test("restoring a file replaces nothing, and adds nothing twice", async () => {
  const store = memoryStore(stored("v3/store.json"));
  const tab = await tabWithWork(store);
  const file = await tab.saver.backup();
  const elsewhere = memoryStore();
  assert.deepEqual(await (await openTab(elsewhere)).saver.restore(file), { added: 2, present: 0 });
  assert.deepEqual(elsewhere.values, JSON.parse(JSON.stringify(store.values)));

  await pin(tab, 1, [3, 3]);
  assert.deepEqual(await tab.saver.restore(file), { added: 1, present: 1 });
  assert.deepEqual(await tab.saver.restore(file), { added: 0, present: 2 });
  await pin(tab, 2, [2, 2]);
  assert.deepEqual([await titles(tab), tab.heard.copies], [["amplifier", "mesh", "mesh (copy)"], []]);
});

test("a file that is damaged, newer or of another kind is refused, and adds nothing", async () => {
  const store = memoryStore();
  const { saver } = await openTab(store);
  const good = stored("v3/my-work.json");
  for (const [text, message] of [
    [fixture("v3/my-work.json").slice(0, -40), /cut short/],
    [fixture("v1/problem.json"), /try Open/],
    ["null", /try Open/],
    [JSON.stringify({ ...good, pinlay_work: 2 }), /newer/],
    [JSON.stringify({ ...good, work: [...good.work, null] }), /damaged/],
  ]) {
    await assert.rejects(saver.restore(text), message);
  }
  assert.deepEqual(store.values, {});
});

test("a best placement that is damaged gives way to the last one shown", async () => {
  for (const damage of [{ placement: [0, 0] }, { placement: "x" }, { settings: null }, { score: {} }]) {
    const values = stored("v3/store.json");
    Object.assign(values["bests:k3x9"][0], damage);
    assert.equal(resultOf(await openTab(memoryStore(values))).algorithm, "random");
  }
});
