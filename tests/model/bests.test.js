// The best placement of a problem, and what was proved of it, outlast looking, reloads and links.

import assert from "node:assert/strict";
import { test } from "node:test";
import { idle } from "../../www/model/pending.js";
import { setupFromExample, storedPlacement } from "../../www/model/setup.js";
import { memoryStore, openTab, pin, resultOf, setupOf, solved, throughLink } from "./setup.js";

/** Small enough for Search longer to prove, which the first search has no effort for. */
const PROVABLE = {
  pinlay: 1,
  board: [3, 3],
  norm: "l1",
  edges: [..."abcdefghi"].flatMap((u, i, all) => all.slice(0, i).map((v, j) => [u, v, ((i * i + 3 * j * i) % 7) + 1])),
};

/** A tab whose search has gone on to a proof. */
async function provedTab(store = memoryStore()) {
  const tab = await openTab(store);
  const setup = await setupOf(PROVABLE);
  tab.session.open({ ...setup, settings: { ...setup.settings, effort: 1 } });
  await idle();
  // Pins that are added out of order must not make it another problem once it has been saved.
  const pinned = [8, 2].map((vertex, x) => ({ kind: "pin", vertex, cell: [x, 0] }));
  tab.session.edit(pinned);
  tab.session.revise({ effort: 1 });
  await idle();
  assert.equal(resultOf(tab).optimal, false);
  tab.session.searchLonger();
  await idle();
  assert.equal(resultOf(tab).certificate, "branch-and-bound");
  return tab;
}

function claims(tab) {
  const { placement, cost, lower_bound, certificate, optimal } = resultOf(tab);
  return { placement, cost, lower_bound, certificate, optimal };
}

async function look({ session }, settings) {
  session.revise(settings);
  await idle();
}

test("a proof outlasts a reload, a new tab, a link, Undo and a game", async () => {
  const store = memoryStore();
  const tab = await provedTab(store);
  const proved = claims(tab);
  for (const other of [await tab.reload(), await openTab(store), { session: await throughLink(tab.session) }]) {
    assert.deepEqual(claims(other), proved);
  }
  tab.session.undo();
  tab.session.redo();
  await idle();
  assert.deepEqual(claims(tab), proved);
  tab.session.commit({ ...tab.session.setup, game: tab.session.scene.randomPlacement() });
  const session = await throughLink(tab.session);
  session.commit({ ...session.setup, game: undefined });
  assert.deepEqual(claims({ session }), proved);
});

test("a link's bound counts for no other problem, and never above the cost", async () => {
  const tab = await provedTab();
  const { cost } = resultOf(tab);
  const alterations = [
    (file) => (file.edges[0][2] += 1),
    (file) => (file.pins = {}),
    (file) => (file.norm = "l2"),
    (file) => (file.board = file.result.board = [4, 3]),
    (file) => (file.result.lower_bound = cost + 1),
    (file) => delete file.result.fingerprint,
  ];
  const altered = (alter) => (record) => {
    const file = JSON.parse(record.file);
    alter(file);
    return { ...record, file: JSON.stringify(file) };
  };
  for (const alter of alterations) {
    const result = resultOf({ session: await throughLink(tab.session, altered(alter)) });
    assert.ok(!result.optimal && result.lower_bound < result.cost, String(alter));
  }

  // During a game the bound is beside the file.
  tab.session.commit({ ...tab.session.setup, game: tab.session.scene.randomPlacement() });
  const raised = (record) => ({ ...record, score: { ...record.score, bound: cost + 1, cost: cost + 1 } });
  for (const alter of [raised, altered((file) => (file.pins = {}))]) {
    assert.ok((await throughLink(tab.session, alter)).scene.numbers().bound < cost);
  }
});

test("a claim is dropped when a cheaper placement turns up", async () => {
  const tab = await provedTab();
  const best = tab.session.scene.placement(true);
  await look(tab, { algorithm: "random" });
  const claimed = (record) => {
    const file = JSON.parse(record.file);
    const { cost } = file.result;
    Object.assign(file.result, { algorithm: "best", start_cost: cost, lower_bound: cost });
    return { ...record, file: JSON.stringify(file) };
  };
  const session = await throughLink(tab.session, claimed);
  session.commit({ ...session.setup, game: best });
  const { bound, last, optimal } = session.scene.numbers();
  assert.ok(bound < last && !optimal);
});

test("no way of looking replaces the best placement, and a reload still shows what was looked at", async () => {
  const store = memoryStore();
  let tab = await provedTab(store);
  const proved = claims(tab);
  const ways = ["random", "bounded", "unbounded", "slack"].map((algorithm) => ({ algorithm }));
  for (const settings of [...ways, { algorithm: "best", seed: 5, effort: 1 }]) {
    await look(tab, settings);
    const shown = claims(tab);
    assert.deepEqual(claims(await openTab(store)), proved, JSON.stringify(settings));
    tab = await tab.reload();
    assert.deepEqual(claims(tab), shown);
  }
  tab.session.commit(tab.session.betterSetup());
  await idle();
  assert.deepEqual([claims(tab), tab.session.betterSetup()], [proved, undefined]);
});

test("a best placement belongs to its problem, and returns with it", async () => {
  const store = memoryStore();
  let tab = await provedTab(store);
  const proved = claims(tab);
  await look(tab, { algorithm: "random" });
  await pin(tab, 0, [1, 1]);
  assert.equal(tab.session.betterSetup(), undefined);
  tab = await openTab(store);
  assert.equal(resultOf(tab).algorithm, "random");
  tab.session.edit([{ kind: "free", vertex: 0 }]);
  await idle();
  assert.deepEqual(claims(await openTab(store)), proved);
});

test("what a search has reached is kept when it is left, whatever another tab looks at", async () => {
  const store = memoryStore();
  const tab = await openTab(store);
  tab.session.open(setupFromExample("expander", { effort: 1 }));
  await idle();
  const first = resultOf(tab).cost;
  tab.session.searchLonger();
  await new Promise((resolve) => tab.session.on(["scene"], () => resultOf(tab).cost < first && resolve()));
  const reached = resultOf(tab);
  await look(tab, { algorithm: "random" });
  const other = await openTab(store);
  await look(other, { algorithm: "random", seed: 3 });
  assert.deepEqual(resultOf(await openTab(store)).placement, reached.placement);
});

test("an entry's picture and cost are those that it opens with, on whichever board", async () => {
  for (const algorithm of ["random", "unbounded", "slack"]) {
    const session = await solved(setupFromExample("ring", { algorithm }));
    const { placement, cost } = storedPlacement((await throughLink(session)).setup);
    assert.deepEqual([placement, cost], [session.scene.placement(true), session.scene.numbers().last]);
  }
});
