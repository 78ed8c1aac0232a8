import assert from "node:assert/strict";
import { test } from "node:test";
import { UndoHistory } from "../../www/model/history.js";

const step = (title, problem = new Uint8Array(1)) => ({ title, problem });

function titlesUndone(history) {
  const titles = [];
  while (history.canUndo) titles.push(history.undo(step("present")).title);
  return titles;
}

test("redo returns what undo left, until a new step is taken", () => {
  const history = new UndoHistory();
  history.push(step("a"));
  const undone = history.undo(step("b"));
  assert.equal(history.redo(undone).title, "b");
  history.undo(step("b"));
  history.push(undone);
  assert.equal(history.redo(step("c")), undefined);
});

test("the oldest steps are forgotten first", () => {
  const history = new UndoHistory({ steps: 2, bytes: 100 });
  for (const title of "abc") history.push(step(title));
  assert.deepEqual(titlesUndone(history), ["c", "b"]);
});

test("a shared problem counts once, and the last step is kept whatever its size", () => {
  const history = new UndoHistory({ steps: 10, bytes: 100 });
  const shared = new Uint8Array(60);
  for (const title of "abc") history.push(step(title, shared));
  assert.deepEqual(titlesUndone(history), ["c", "b", "a"]);
  history.push(step("small"));
  history.push(step("huge", new Uint8Array(500)));
  assert.deepEqual(titlesUndone(history), ["huge"]);
});
