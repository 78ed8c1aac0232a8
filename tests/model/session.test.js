import assert from "node:assert/strict";
import { test } from "node:test";
import { failure } from "../../www/model/errors.js";
import { idle } from "../../www/model/pending.js";
import { blankSetup, setupFromExample, setupFromFile } from "../../www/model/setup.js";
import { LocalWorker, files, memoryStore, newSession, openTab, problemOf } from "./setup.js";

async function opened(example, settings, solver) {
  const session = newSession(solver);
  session.open(setupFromExample(example, settings));
  await idle();
  return session;
}

const result = (session) => JSON.parse(session.scene.result());

test("an edit is solved, and undo brings back the problem and its result", async () => {
  const session = await opened("mesh", { algorithm: "bounded" });
  const before = result(session);
  session.edit([{ kind: "pin", vertex: 0, cell: [4, 4] }]);
  assert.ok(session.isStale);
  await idle();
  assert.deepEqual(result(session).placement[problemOf(session.setup).vertices[0]], [4, 4]);
  session.undo();
  await idle();
  assert.deepEqual(result(session), before);
});

test("a refused edit changes nothing, and names the board that would cure it", async () => {
  const session = await opened("mesh", { algorithm: "random" });
  const { setup } = session;
  const block = { kind: "block", from: [4, 4], to: [4, 4], blocked: true };
  assert.throws(() => session.edit([block]), { name: "Refusal", board: [9, 8] });
  assert.equal(session.setup, setup);
  assert.equal(session.history.canUndo, false);
});

test("a refused run leaves the work that was shown, and no step to undo", async () => {
  const session = await opened("lattice", { algorithm: "random" });
  const refusals = [];
  session.on(["refusal"], (error) => refusals.push(error.message));
  session.revise({ algorithm: "bounded" });
  await idle();
  assert.match(refusals.join(), /needs a bounded board/);
  assert.equal(session.setup.settings.algorithm, "random");
  assert.equal(session.history.canUndo, false);
});

test("history belongs to one graph, and comes back if the next is refused", async () => {
  const session = await opened("ring", { algorithm: "random" });
  session.revise({ seed: 2 });
  await idle();
  session.open(setupFromExample("lattice", { algorithm: "bounded" }));
  await idle();
  session.undo();
  assert.deepEqual([session.setup.project.title, session.setup.settings.seed], ["ring", 1]);
  session.open(blankSetup());
  assert.deepEqual([session.history.canUndo, session.history.canRedo], [false, false]);
  await idle();
});

test("a drawing outlasts every change of the board, and a reload remembers the board to go back to", async () => {
  let tab = await openTab(memoryStore());
  tab.session.open(blankSetup());
  tab.session.revise({ algorithm: "bounded" });
  const edit = async (edits, drawing) => {
    tab.session.edit(edits, drawing);
    await idle();
    return [...tab.session.scene.sketch()];
  };
  const resize = (board) => edit([{ kind: "board", board }]);
  await resize("9x9");
  await edit([{ kind: "addVertex" }], { point: [8, 1] });
  await edit([{ kind: "addVertex" }], { point: [4, 3] });
  const drawn = await edit([{ kind: "pin", vertex: 0, cell: [2, 2] }]);
  for (const board of ["12x10", "9x4", "unbounded", "9x5"]) assert.deepEqual(await resize(board), drawn, board);
  const squeezed = [2, 2, 4, 1, 2, 3];
  assert.deepEqual(await resize("5x7"), squeezed);
  await resize("unbounded");
  tab = await tab.reload();
  assert.deepEqual(tab.session.setup.boards, { 2: [5, 7] });
  assert.deepEqual([await resize("5x7"), tab.session.setup.settings.algorithm], [squeezed, "bounded"]);
});

test("only the last of several quick changes is shown", async () => {
  const session = await opened("ring", { algorithm: "random" });
  const seeds = [];
  session.on(["scene"], () => seeds.push(result(session).seed));
  for (const seed of [2, 3, 4]) session.revise({ seed });
  await idle();
  assert.deepEqual(seeds, [4]);
});

test("an algorithm that needs sides gives way when the board loses them", async () => {
  const session = await opened("ring", { algorithm: "slack" });
  session.edit([{ kind: "board", board: "unbounded" }]);
  await idle();
  assert.equal(result(session).algorithm, "unbounded");
});

test("a game comes and goes without a new run", async () => {
  const session = await opened("ring", { effort: 5000 });
  const before = result(session);
  session.commit({ ...session.setup, game: session.scene.randomPlacement() });
  assert.deepEqual([session.isSolving, session.stages.at(-1).id], [false, "game"]);
  session.undo();
  assert.deepEqual(result(session), before);
});

test("searching longer never shows a worse result, whether it is stopped, undone or redone", async () => {
  const session = await opened("expander", { effort: 300_000 });
  const { cost } = result(session);
  const costs = [];
  session.on(["scene"], () => costs.push(result(session).cost));
  session.searchLonger();
  await session.appeared;
  session.stop();
  await idle();
  const reached = result(session);
  assert.ok(costs.length > 1 && Math.max(...costs) <= cost, String(costs));
  assert.equal(reached.start_cost, cost);
  assert.equal(session.scene.credit({}).flags, undefined);
  session.undo();
  session.redo();
  await idle();
  assert.deepEqual(result(session).placement, reached.placement);
});

test("the paper's placement that a large graph shows first is not saved as the search's", async () => {
  const path = Array.from({ length: 2500 }, (_, index) => `${index} ${index + 1}`).join("\n");
  const reading = await files.call("read", [{ name: "", bytes: Buffer.from(path) }], {}, "");
  const session = newSession();
  session.open(setupFromFile("path", reading, session.setup.settings));
  await session.appeared;
  assert.equal(session.snapshot().solution, undefined);
  session.stop();
  await idle();
  assert.equal(session.snapshot().cost, result(session).cost);
});

test("a bad seed is refused in plain words", async () => {
  for (const seed of [-1, 0.5, 2 ** 32, NaN]) {
    const session = newSession();
    session.open(setupFromExample("ring", { seed }));
    await assert.rejects(session.solved, { message: "a seed is a whole number from 0 to 4,294,967,295" });
  }
});

test("a run whose worker dies is begun again", async () => {
  const solver = new LocalWorker();
  solver.fault = failure("WorkerDied", "out of memory");
  const session = await opened("ring", { algorithm: "bounded" }, solver);
  assert.equal(result(session).algorithm, "bounded");
});
