// Records the README's animation from the built page: the continuous picture on `sensor`, and then the jigsaw as it
// gains pins, and as `best` solves it. Run ./build.sh first.
//
// usage: node scripts/animation.js [FILE [FRAMES_PER_SECOND]]

import gifenc from "gifenc";
import { writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { clickCell, launch, settled, state } from "../tests/site/browser.js";

const [file = "docs/explore.gif", rate = "8"] = process.argv.slice(2);
const FRAMES_PER_SECOND = Number(rate);
const WIDTH = 1100;
const HEIGHT = 660;
/** The recording plays this many times as fast as the page, and leaves no time to read. */
const SPEED = 2.6;
const REST_MILLISECONDS = { beat: 350, stage: 900, end: 2400 };
/** The pins that are added to the jigsaw in each round, along each axis. */
const JIGSAW_PINS = [[24], [8, 24, 40], [4, 14, 24, 34, 44]];
/** The palette's last entry stands for "as in the frame before", which keeps the file small. */
const UNCHANGED = 255;
const COLOURS = 80;

const site = await launch();
const gif = gifenc.GIFEncoder();
let previous = new Uint32Array(0);

async function addFrame(page, delay) {
  const pixels = new Uint8Array(PNG.sync.read(await page.screenshot()).data);
  const palette = gifenc.quantize(pixels, COLOURS);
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

async function open(example) {
  const page = await site.open({ viewport: { width: WIDTH, height: HEIGHT }, link: `#v=1&example=${example}` });
  await settled(page);
  return page;
}

const goTo = (page, stage, beat) => page.evaluate((at) => pinlay.goTo(...at), [stage, beat]);

/** Each beat gets as many frames as its motion takes in the page. */
async function play(page, stage) {
  await goTo(page, stage);
  const { seconds } = await state(page);
  for (const [beat, length] of seconds.entries()) {
    const frames = Math.ceil((length * FRAMES_PER_SECOND) / SPEED);
    const rest = REST_MILLISECONDS[beat + 1 < seconds.length ? "beat" : "stage"];
    for (let frame = 1; frame <= frames; frame++) {
      await goTo(page, stage, beat + frame / frames);
      await addFrame(page, frame < frames ? 1000 / FRAMES_PER_SECOND : rest);
    }
  }
}

async function still(page, stage, delay) {
  await goTo(page, stage);
  await addFrame(page, delay);
}

const sensor = await open("sensor");
await still(sensor, "input", REST_MILLISECONDS.stage);
for (const stage of await sensor.evaluate(() => pinlay.stages())) {
  if (!["input", "analysis", "best"].includes(stage)) await play(sensor, stage);
}
await sensor.close();

const jigsaw = await open("jigsaw");
await still(jigsaw, "input", REST_MILLISECONDS.end);
await play(jigsaw, "placement");
for (const places of JIGSAW_PINS) {
  for (const cell of places.flatMap((x) => places.map((y) => [x, y]))) await clickCell(jigsaw, cell);
  await jigsaw.mouse.move(0, 0);
  await jigsaw.keyboard.press("Escape");
  await still(jigsaw, "placement", REST_MILLISECONDS.stage);
}
await still(jigsaw, "best", REST_MILLISECONDS.end);
gif.finish();
writeFileSync(file, gif.bytes());
await site.close();
