// Finding the flags that a message advises.

import assert from "node:assert/strict";
import { test } from "node:test";
import { adviceIn } from "../../www/model/advice.js";

const advised = (message) => adviceIn(message, ["csv"]).filter((part) => typeof part !== "string");

test("a flag takes the value that follows it, and no other word", () => {
  assert.deepEqual(adviceIn("line 1 skipped (--header no reads it)", []), [
    "line 1 skipped (",
    { flag: "header", value: "no" },
    " reads it)",
  ]);
  assert.deepEqual(
    advised('--format csv, --format chooses, (--columns 1,2,4) or --sheet "A b"; --unweighted ignores'),
    [
      { flag: "format", value: "csv" },
      { flag: "format", value: undefined },
      { flag: "columns", value: "1,2,4" },
      { flag: "sheet", value: "A b" },
      { flag: "unweighted", value: undefined },
    ],
  );
  assert.deepEqual(advised("--columns chooses others, --columns ,,cost: this"), [
    { flag: "columns", value: undefined },
    { flag: "columns", value: ",,cost" },
  ]);
});

test("the user's own text is never taken for advice", () => {
  assert.deepEqual(advised('the weight "--unweighted" is not a number\n  | a b --header no'), []);
});
