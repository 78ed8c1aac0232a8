// Tabs that share one store: whatever they do, no edit is lost.

import assert from "node:assert/strict";
import { test } from "node:test";
import { idle } from "../../www/model/pending.js";
import { setupFromExample } from "../../www/model/setup.js";
import { memoryStore, openTab, pin, pins, problemOf, resultOf, tabWithWork, titles } from "./setup.js";

const example = (name) => setupFromExample(name, { algorithm: "random" });
const placement = (tab) => resultOf(tab).placement;

test("a visit replaces nothing, survives a reload, and becomes an entry at its first edit", async () => {
  const store = memoryStore();
  let tab = await tabWithWork(store);
  tab.session.open(example("tiles"));
  tab.session.revise({ seed: 9 });
  await idle();
  tab = await tab.reload();
  assert.deepEqual([tab.session.setup.project.title, tab.session.setup.settings.seed], ["tiles", 9]);
  assert.deepEqual(await titles(tab), ["mesh"]);
  assert.ok(pins(await tab.reload("")).includes("4,4"));
  tab.session.edit([{ kind: "clear" }]);
  await idle();
  assert.deepEqual(await titles(tab), ["mesh", "tiles"]);
  assert.equal((await openTab(store)).session.setup.project.title, "tiles");
});

test("two tabs on one entry keep their own edits, and the later one makes a copy", async () => {
  const store = memoryStore();
  const first = await tabWithWork(store);
  const second = await openTab(store);
  await pin(first, 1, [3, 3]);
  assert.deepEqual(await titles(first), ["mesh"], "merely opening an entry is no edit");
  assert.ok(!pins(await second.reload()).includes("3,3"));
  await pin(second, 1, [2, 2]);
  await pin(second, 2, [2, 3]);
  assert.deepEqual(await titles(first), ["mesh", "mesh (copy)"]);
  const stored = await Promise.all((await first.saver.list()).map(({ id }) => first.saver.reopen(id)));
  const pinned = stored.map(({ setup }) => [setup.project.title, String(problemOf(setup).pins[2])]);
  assert.deepEqual(Object.fromEntries(pinned), { mesh: "3,3", "mesh (copy)": "2,2" });
});

test("a duplicated tab does not overwrite its original", async () => {
  const store = memoryStore();
  const original = await tabWithWork(store);
  const duplicate = await openTab(store, { items: { ...original.items } });
  await pin(duplicate, 1, [2, 2]);
  await pin(original, 1, [3, 3]);
  assert.deepEqual(await titles(original), ["mesh", "mesh (copy)"]);
});

test("an entry deleted elsewhere stays in its tab, and returns only with an edit", async () => {
  const store = memoryStore();
  let tab = await tabWithWork(store);
  const other = await openTab(store);
  await other.saver.remove(tab.session.setup.project.claim.id);
  tab = await tab.reload();
  assert.deepEqual([pins(tab).includes("4,4"), await titles(tab)], [true, []]);
  await pin(tab, 1, [3, 3]);
  assert.deepEqual(await titles(tab), ["mesh"]);
});

test("a new name outlasts another tab's edit, and a deletion can be undone", async () => {
  const store = memoryStore();
  const tab = await tabWithWork(store);
  const { id } = tab.session.setup.project.claim;
  await (await openTab(store)).saver.rename(id, "mine");
  await pin(tab, 1, [3, 3]);
  const restore = await tab.saver.remove(id);
  await restore();
  assert.deepEqual([await titles(tab), pins(await openTab(store))], [["mine"], pins(tab)]);
});

test("an edit made just before the page unloads reaches the library, and makes no copy", async () => {
  const store = memoryStore();
  const tab = await tabWithWork(store);
  tab.session.edit([{ kind: "pin", vertex: 1, cell: [3, 3] }]);
  tab.saver.flush("");
  const left = memoryStore(structuredClone(store.values));
  const next = await openTab(left, { items: { ...tab.items }, link: "#v=1&example=ring" });
  assert.deepEqual(await titles(next), ["mesh"]);
  assert.ok(pins(await openTab(left)).includes("3,3"));
});

test("an edit is saved even if other work is opened at once, and Undo stops at the opening", async () => {
  const store = memoryStore();
  const tab = await tabWithWork(store);
  tab.session.edit([{ kind: "pin", vertex: 1, cell: [3, 3] }]);
  tab.session.open(example("ring"));
  tab.session.edit([{ kind: "clear" }]);
  await idle();
  const pinCounts = async () => {
    const stored = await Promise.all((await tab.saver.list()).map(({ id }) => tab.saver.reopen(id)));
    return Object.fromEntries(
      stored.map(({ setup }) => [setup.project.title, Object.keys(problemOf(setup).pins).length]),
    );
  };
  assert.deepEqual(await pinCounts(), { mesh: 6, ring: 0 });
  for (let step = 0; step < 3; step++) tab.session.undo();
  await idle();
  assert.deepEqual(await pinCounts(), { mesh: 6, ring: 3 });
});

test("a draft too large for the tab's storage survives a reload all the same", async () => {
  const store = memoryStore();
  const tab = await tabWithWork(store, { room: 500 });
  await pin(await openTab(store), 1, [3, 3]);
  assert.deepEqual(pins(await tab.reload()), pins(tab));
});

test("the warning lasts until the store has taken what it refused", async () => {
  const store = memoryStore();
  const tab = await tabWithWork(store);
  store.isFull = true;
  await pin(tab, 1, [3, 3]);
  tab.session.open(example("ring"));
  await idle();
  assert.ok(tab.heard.isRefusing);
  store.isFull = false;
  tab.session.revise({ seed: 2 });
  await idle();
  assert.deepEqual([tab.heard.isRefusing, pins(await openTab(store)).includes("3,3")], [false, true]);
});

test("a reload during a longer search keeps the best so far", async () => {
  const store = memoryStore();
  const tab = await openTab(store);
  tab.session.open(setupFromExample("expander", { effort: 1 }));
  await idle();
  const { last } = tab.session.scene.numbers();
  tab.session.searchLonger();
  await new Promise((resolve) => tab.session.on(["scene"], () => tab.session.scene.numbers().last < last && resolve()));
  const shown = placement(tab);
  tab.saver.flush("");
  const items = { ...tab.items };
  const left = memoryStore(structuredClone(store.values));
  tab.session.stop();
  assert.deepEqual(placement(await openTab(left, { items })), shown);
});

test("each offline file reopens with its own edits", async () => {
  const store = memoryStore();
  await tabWithWork(store, { home: "lecture" });
  assert.ok(pins(await openTab(store, { home: "lecture" })).includes("4,4"));
  assert.equal((await openTab(store, { home: "another" })).session.scene, undefined);
});

test("one tab makes no copy of its own work, however it reopens, undoes and reloads", async () => {
  const store = memoryStore();
  let tab = await tabWithWork(store);
  const { id } = tab.session.setup.project.claim;
  const reopen = async () => tab.session.open((await tab.saver.reopen(id)).setup);
  const acts = {
    reopen,
    edit: () => tab.session.edit([{ kind: "pin", vertex: 1, cell: [3, 3] }]),
    undo: () => tab.session.undo(),
    redo: () => tab.session.redo(),
    reload: async () => (tab = await tab.reload()),
  };
  for (const act of "reopen edit undo undo undo redo reopen undo edit reload reopen edit undo undo".split(" ")) {
    await acts[act]();
    await idle();
    assert.deepEqual([await titles(tab), tab.heard.copies], [["mesh"], []], act);
  }
});

test("Delete leaves nothing in the store or the tab, until it is undone or the graph is edited", async () => {
  for (const room of [Infinity, 500]) {
    const store = memoryStore();
    let tab = await tabWithWork(store, { room });
    tab = await tab.reload();
    const remove = () => tab.saver.remove(tab.session.setup.project.claim.id);
    const restore = await remove();
    await tab.saver.setViewpoint("v=1&stage=input");
    tab.saver.flush("");
    await idle();
    assert.deepEqual([store.values, tab.items], [{}, {}]);
    assert.equal((await tab.reload()).session.scene, undefined);
    await restore();
    await idle();
    assert.ok(pins(await tab.reload()).includes("4,4"));
    await remove();
    await pin(tab, 1, [3, 3]);
    assert.deepEqual([await titles(tab), pins(await tab.reload())], [["mesh"], pins(tab)]);
  }
});

/** `store`, which answers nothing until `answer` is called. */
function silenced(store) {
  let answer;
  const answered = new Promise((resolve) => (answer = resolve));
  const delayed = (name) => [name, (...args) => answered.then(() => store[name](...args))];
  return { ...Object.fromEntries(["get", "keys", "change"].map(delayed)), answer };
}

test("without an answer from the store a tab works and warns, and saves once there is one", async () => {
  const store = memoryStore();
  const silent = silenced(store);
  let tab = await tabWithWork(silent, { patience: 1 });
  assert.deepEqual([tab.heard.isRefusing, store.values], [true, {}]);
  tab = await tab.reload();
  assert.ok(pins(tab).includes("4,4"));
  // A link takes the place of the draft, whose edit the library has yet to get.
  const linked = await tab.reload("#v=1&example=ring");
  linked.session.open(example("ring"));
  await idle();
  assert.ok(linked.heard.isRefusing);
  silent.answer();
  await idle();
  assert.deepEqual([linked.heard.isRefusing, pins(await openTab(store))], [false, pins(tab)]);
});

test("an old store that does not answer keeps no work from opening", async () => {
  const store = memoryStore();
  await tabWithWork(store);
  assert.ok(pins(await openTab(store, { oldStore: silenced(memoryStore()), patience: 1 })).includes("4,4"));
});

test("a newer or damaged entry is listed and refused, and never written over", async () => {
  const store = memoryStore();
  const tab = await tabWithWork(store);
  const { id } = tab.session.setup.project.claim;
  store.values[`entry:${id}`].version = 99;
  store.values["entry:odd"] = "nonsense";
  await assert.rejects(tab.saver.reopen(id), /newer/);
  await assert.rejects(tab.saver.reopen("odd"), /damaged/);
  await pin(tab, 1, [3, 3]);
  assert.deepEqual([await titles(tab), store.values[`entry:${id}`].version], [["graph", "mesh", "mesh (copy)"], 99]);
});
