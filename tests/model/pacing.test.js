// How long Play and a video rest on a caption.

import assert from "node:assert/strict";
import { test } from "node:test";
import { restSeconds } from "../../www/model/pacing.js";

test("a caption is read at 200 words a minute, starting with its motion", () => {
  const forty = Array(40).fill("word").join(" ");
  assert.deepEqual(
    [0, 5, 30].map((motion) => Math.round(restSeconds(forty, motion))),
    [12, 7, 1],
  );
});
