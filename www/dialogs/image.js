// An image of the user's own, as the colours of the jigsaw.

import { applyEdits } from "../board/edits.js";
import { setupFromExample } from "../model/setup.js";
import { closeDialogs } from "../views/dom.js";

/** The image is halved this many times, so that each colour is the mean of many pixels in every browser. */
const HALVINGS = 4;

/** @param {File} file */
export const isImage = (file) => file.type.startsWith("image/");

/** @param {File} file */
async function decoded(file) {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  try {
    await image.decode();
    return image;
  } catch {
    throw new Error(
      `${file.name} could not be read as an image: it is damaged, or of a kind that this browser cannot show. ` +
        "Try a PNG or a JPEG.",
    );
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

/**
 * Draws `source` as large as it must be to cover a new canvas, on white.
 * @param {HTMLImageElement | OffscreenCanvas} source
 * @param {number} width
 * @param {number} height
 */
function covered(source, width, height) {
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (
    new OffscreenCanvas(width, height).getContext("2d")
  );
  const scale = Math.max(width / source.width, height / source.height);
  const across = source.width * scale;
  const down = source.height * scale;
  context.fillStyle = "white";
  context.fillRect(0, 0, width, height);
  context.drawImage(source, (width - across) / 2, (height - down) / 2, across, down);
  return context;
}

/**
 * The middle of an image, as red, green and blue, row by row.
 * @param {HTMLImageElement} image
 * @param {number} columns
 * @param {number} rows
 * @returns {[number, number, number][]}
 */
function coloursOf(image, columns, rows) {
  let context = covered(image, columns * 2 ** HALVINGS, rows * 2 ** HALVINGS);
  while (context.canvas.width > columns) {
    context = covered(context.canvas, context.canvas.width / 2, context.canvas.height / 2);
  }
  const { data } = context.getImageData(0, 0, columns, rows);
  return Array.from({ length: columns * rows }, (_, pixel) => [
    data[4 * pixel],
    data[4 * pixel + 1],
    data[4 * pixel + 2],
  ]);
}

/**
 * Repaints the graph in hand if it is an image, and otherwise the jigsaw. If it fails, nothing has changed.
 * @param {PageParts<"session" | "workers" | "viewer" | "player">} page
 * @param {File} file
 */
export async function openImage(page, file) {
  const { session, workers, viewer, player } = page;
  /** @param {Setup} setup */
  const imageOf = async ({ problem }) => {
    const { image, vertices } = JSON.parse(await workers.files.call("problemFile", problem, undefined, undefined));
    return image && { columns: image.width, rows: vertices.length / image.width };
  };
  const source = await decoded(file);
  const own = await imageOf(session.setup);
  const jigsaw = own ? undefined : setupFromExample("jigsaw");
  const image = jigsaw ? await imageOf(jigsaw) : own;
  const colours = coloursOf(source, image.columns, image.rows);
  closeDialogs();
  if (jigsaw) session.open(jigsaw);
  applyEdits(page, [{ kind: "paint", colours }]);
  if (jigsaw || viewer.place === "learn") player.explore("input");
}
