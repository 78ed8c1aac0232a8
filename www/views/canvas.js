// Canvases that follow their size and the screen's density, and are painted only when something has changed.

import { beginTask, track } from "../model/pending.js";
import { box, element } from "./dom.js";

/**
 * A new canvas, inside a frame of the class `className`.
 * @param {string} className
 * @param {string} label
 */
export function framedCanvas(className, label) {
  const canvas = element("canvas", { role: "img", "aria-label": label });
  box(`frame ${className}`, canvas);
  return canvas;
}

export class ResponsiveCanvas {
  #paint;
  #request = 0;
  #finishWaiting = () => {};
  #observer;
  #disposed = new AbortController();

  /**
   * @param {Page["viewer"]} viewer whose theme it follows
   * @param {HTMLCanvasElement} canvas
   * @param {(context: CanvasRenderingContext2D, width: number, height: number) => void} paint
   */
  constructor(viewer, canvas, paint) {
    this.canvas = canvas;
    this.frame = /** @type {HTMLElement} */ (canvas.parentElement);
    this.#paint = paint;
    this.#observer = new ResizeObserver(() => this.paintNow());
    this.#observer.observe(canvas);
    viewer.on(["theme"], () => this.invalidate(), this.#disposed.signal);
  }

  /**
   * In CSS pixels.
   * @returns {[number, number]}
   */
  get size() {
    const { width, height } = this.canvas.getBoundingClientRect();
    return [width, height];
  }

  /**
   * @param {{clientX: number, clientY: number}} event
   * @returns {Point}
   */
  pointOf({ clientX, clientY }) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  invalidate() {
    if (this.#request) return;
    this.#finishWaiting = beginTask();
    this.#request = requestAnimationFrame(() => this.paintNow());
  }

  #cancelRequest() {
    cancelAnimationFrame(this.#request);
    this.#request = 0;
    this.#finishWaiting();
  }

  paintNow() {
    this.#cancelRequest();
    const [width, height] = this.size;
    const context = this.canvas.getContext("2d", { alpha: false });
    if (!context || width < 1 || height < 1) return;
    const [columns, rows] = [width, height].map((length) => Math.round(length * devicePixelRatio));
    if (this.canvas.width !== columns || this.canvas.height !== rows)
      Object.assign(this.canvas, { width: columns, height: rows });
    context.setTransform(columns / width, 0, 0, rows / height, 0, 0);
    this.#paint(context, width, height);
  }

  /** Call this before freeing what it paints. */
  dispose() {
    this.#cancelRequest();
    this.#observer.disconnect();
    this.#disposed.abort();
    this.#paint = () => {};
  }
}

/**
 * Calls `step` with a share that rises from 0 to 1 over `milliseconds`, unless `signal` ends it first.
 * @param {number} milliseconds
 * @param {(share: number) => void} step
 * @param {AbortSignal} [signal]
 * @returns {Promise<void>}
 */
export function tween(milliseconds, step, signal) {
  const start = performance.now();
  /** @type {Promise<void>} */
  const finished = new Promise((resolve) => {
    const frame = () => {
      if (signal?.aborted) return resolve();
      const share = milliseconds > 0 ? Math.min((performance.now() - start) / milliseconds, 1) : 1;
      step(share);
      if (share < 1) requestAnimationFrame(frame);
      else resolve();
    };
    frame();
  });
  return track(finished);
}

/**
 * A labelled cost, for `paintAxis`.
 * @param {string} name
 * @param {number} cost
 * @returns {[string, number, boolean]}
 */
export const axisMark = (name, cost, isStrong = false) => [name, cost, isStrong];
