// A file that is opened asks the question that the command would, and saved work goes on asking its own.

import assert from "node:assert/strict";
import { test } from "node:test";
import { messageOf } from "../../www/model/errors.js";
import { pinEdits } from "../../www/model/editing.js";
import { problemFile } from "../../www/wasm/pinlay.js";
import { problemOf, resultOf, setupOf, solved, throughLink } from "./setup.js";

const NETLIST = { pinlay: 1, board: [3, 2], norm: "l1", edges: [], nets: [[..."abc"], [..."cd"]], pins: { a: [0, 0] } };

test("a new netlist is solved by wirelength, and an older link or result by what it had", async () => {
  const session = await solved(await setupOf(NETLIST));
  const objective = (session) => resultOf({ session }).objective;
  assert.deepEqual([objective(session), objective(await throughLink(session))], ["hpwl", "hpwl"]);
  const unsolved = () => ({ title: "old", file: JSON.stringify(NETLIST), settings: { algorithm: "best", seed: 1 } });
  assert.equal(objective(await throughLink(session, unsolved)), "edges");
  const { placement } = resultOf({ session });
  assert.equal(objective(await solved(await setupOf({ ...NETLIST, result: { placement } }))), "edges");
});

test("labels are the names, and ids still pin after saving", async () => {
  const gml = 'graph [ node [ id 7 label "Saw" ] node [ id 9 label "Kiln" ] edge [ source 7 target 9 ] ]';
  const { setup } = await throughLink(await solved(await setupOf(gml, "plant.gml")));
  assert.deepEqual(problemOf(setup).vertices, ["Saw", "Kiln"]);
  const { edits } = pinEdits(setup.problem, { name: "", bytes: Buffer.from("name,x,y\n9,0,0\n") });
  assert.deepEqual(edits, [{ kind: "pin", vertex: 1, cell: [0, 0] }]);
});

test("a result names its norm, and as pins it gives only its pins or is refused", async () => {
  const { setup, scene } = await solved(await setupOf(NETLIST));
  assert.equal(JSON.parse(scene.result()).norm, "l1");
  const pinned = (text) => pinEdits(setup.problem, { name: "", bytes: Buffer.from(text) }).edits;
  for (const text of [
    problemFile(setup.problem, scene.solution()),
    scene.export("csv", setup.problem, undefined, {}),
  ]) {
    assert.deepEqual(pinned(text), [{ kind: "pin", vertex: 0, cell: [0, 0] }]);
  }
  assert.throws(
    () => pinned(scene.result()),
    (error) => /^Line 1: this is a result.*open it as your placement$/.test(messageOf(error)),
  );
});
