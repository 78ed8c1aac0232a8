// Records the built page telling its first example, as the README's animation. Run ./build.sh first.

import gifenc from "gifenc";
import { writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { launch, settled } from "../tests/site/browser.js";

const WIDTH = 1100;
const HEIGHT = 660;
const FRAMES_PER_BEAT = 4;
/** The palette's last entry stands for "as in the frame before", which keeps the file small. */
const UNCHANGED = 255;

const site = await launch();
const page = await site.open({ viewport: { width: WIDTH, height: HEIGHT } });
await settled(page);
const gif = gifenc.GIFEncoder();
let previous = new Uint32Array(0);

/**
 * @param {string} stage
 * @param {number | undefined} beat
 * @param {number} delay
 */
async function addFrame(stage, beat, delay) {
  await page.evaluate(([stage, beat]) => pinlay.goTo(stage, beat), [stage, beat]);
  const pixels = new Uint8Array(PNG.sync.read(await page.screenshot()).data);
  const palette = gifenc.quantize(pixels, UNCHANGED);
  const current = new Uint32Array(pixels.buffer);
  const indices = gifenc
    .applyPalette(pixels, palette)
    .map((index, at) => (current[at] === previous[at] ? UNCHANGED : index));
  gif.writeFrame(indices, WIDTH, HEIGHT, {
    palette: Array.from({ length: 256 }, (_, at) => palette[at] ?? [0, 0, 0]),
    delay,
    transparent: true,
    transparentIndex: UNCHANGED,
    dispose: 1,
  });
  previous = current;
}

for (const stage of await page.evaluate(() => pinlay.stages())) {
  const { beats } = await page.evaluate((stage) => pinlay.goTo(stage).then(pinlay.state), stage);
  const frames = beats === 1 ? 2 * FRAMES_PER_BEAT : FRAMES_PER_BEAT;
  for (let frame = 1; frame <= beats * frames; frame++)
    await addFrame(stage, frame / frames, frame === beats * frames ? 2600 : frame % frames ? 100 : 1800);
}
gif.finish();
writeFileSync("docs/bounded.gif", gif.bytes());
await site.close();
