// One browser for a file of tests, and a fresh page for each.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch, settled } from "./browser.js";

export const site = await launch();
after(site.close);

/** A test on a fresh page, whose console must stay free of errors. */
export function onPage(name, options, body) {
  test(name, async (context) => {
    const page = await site.open(options);
    context.after(() => page.context().close());
    await settled(page);
    await body(page);
    assert.deepEqual(page.errors, []);
  });
}
