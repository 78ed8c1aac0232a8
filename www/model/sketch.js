// A drawing made by hand: where each vertex is at Input, in cells.

/** Two vertices that are nearer than this would touch. */
const CLEAR_GAP = 0.6;
/** A vertex that lies further than this past the middle of a cell on the rim makes the camera draw back. */
const RIM = 0.15;
/** A clear spot is sought on so many rings, this far apart, at so many points on each. */
const SEARCH = { rings: 30, step: 0.16, points: 16 };

/**
 * @param {number[]} point
 * @param {number} axes
 */
const padded = (point, axes) => Array.from({ length: axes }, (_, axis) => point[axis] ?? 0);

/**
 * @param {number[]} first
 * @param {number[]} second
 */
const gap = (first, second) => Math.hypot(...first.map((at, axis) => at - second[axis]));

/**
 * @param {Float32Array} sketch
 * @param {number} axes
 */
const pointsOf = (sketch, axes) =>
  Array.from({ length: sketch.length / axes }, (_, vertex) => [...sketch.subarray(vertex * axes, (vertex + 1) * axes)]);

/**
 * The nearest spot to a vertex's own at which it touches no other or, on a crowded board, the roomiest.
 * @param {number[][]} points
 * @param {number} vertex
 * @param {Summary["board"]} board
 */
function clearSpot(points, vertex, board) {
  const own = points[vertex];
  const reach = SEARCH.rings * SEARCH.step + CLEAR_GAP;
  const near = points.filter((other, index) => index !== vertex && gap(own, other) < reach);
  const roomAt = (/** @type {number[]} */ spot) =>
    near.reduce((least, other) => Math.min(least, gap(spot, other)), CLEAR_GAP);
  let roomiest = { spot: own, room: roomAt(own) };
  for (let index = 0; index < SEARCH.rings * SEARCH.points && roomiest.room < CLEAR_GAP; index++) {
    const radius = SEARCH.step * (1 + Math.floor(index / SEARCH.points));
    const angle = (2 * Math.PI * index) / SEARCH.points;
    const spot = own.map((at, axis) => at + radius * ([Math.cos(angle), -Math.sin(angle)][axis] ?? 0));
    const isOnBoard = (board ?? []).every((side, axis) => spot[axis] >= -RIM && spot[axis] <= side - 1 + RIM);
    if (isOnBoard && roomAt(spot) > roomiest.room) roomiest = { spot, room: roomAt(spot) };
  }
  return roomiest.spot;
}

/**
 * The drawing with one vertex at `point`, or as near to it as the board and the others allow.
 * @param {Float32Array} sketch
 * @param {number} vertex
 * @param {number[]} point
 * @param {Summary} summary
 */
export function movedSketch(sketch, vertex, point, { board, dimension }) {
  const axes = Math.max(dimension, 2);
  const points = pointsOf(sketch, axes);
  points[vertex] = padded(point, axes).map((at, axis) =>
    board?.[axis] ? Math.max(-RIM, Math.min(board[axis] - 1 + RIM, at)) : at,
  );
  points[vertex] = clearSpot(points, vertex, board);
  return Float32Array.from(points.flat());
}

/**
 * The drawing after the edits: a new vertex at `point`, and every other where it was. None is left on top of another.
 * @param {Float32Array} sketch
 * @param {Edit[]} edits
 * @param {Summary} after
 * @param {number[]} point
 */
export function editedSketch(sketch, edits, after, point) {
  const axes = Math.max(after.dimension, 2);
  const points = pointsOf(sketch, axes);
  /** @param {number} vertex */
  const standClear = (vertex) => (points[vertex] = clearSpot(points, vertex, after.board));
  for (const change of edits) {
    if (change.kind === "addVertex") standClear(points.push(padded(point, axes)) - 1);
    if (change.kind === "removeVertex") points.splice(change.vertex, 1);
    if (change.kind === "pin") points[change.vertex] = padded(change.cell, axes);
  }
  // A pin cannot give way. Looking round each of a whole table of pins would take too long.
  const [first] = edits;
  if (edits.length === 1 && first.kind === "pin") {
    const pin = points[first.vertex];
    points.forEach((other, vertex) => other !== pin && gap(other, pin) < CLEAR_GAP && standClear(vertex));
  }
  return points.length === after.vertices ? Float32Array.from(points.flat()) : undefined;
}

/**
 * The drawing, squeezed along each axis on which it no longer fits the board.
 * @param {Float32Array} sketch
 * @param {Summary} after
 */
export function fittedSketch(sketch, { board, vertices }) {
  const axes = sketch.length / vertices;
  const squeezes = (board ?? []).map((side, axis) => {
    const along = sketch.filter((_, index) => index % axes === axis);
    const low = along.reduce((least, at) => Math.min(least, at), 0);
    const high = along.reduce((most, at) => Math.max(most, at), side - 1);
    // A cell reaches half a unit from its centre.
    return low < -0.5 || high > side - 0.5 ? { low, scale: (side - 1) / (high - low) } : undefined;
  });
  return sketch.map((at, index) => {
    const squeeze = squeezes[index % axes];
    return squeeze ? (at - squeeze.low) * squeeze.scale : at;
  });
}
