// One live channel against time, scrolling.
import { find } from "./dom.js";
import { COLOUR, draw, rangeOf } from "./plot.js";
import { FLAG, latest, state } from "./state.js";

/** Points come a few at a time. The paper runs on this far by the clock, so that it moves evenly. */
const AHEAD_S = 0.1;

export class Strip {
  #range = [0, 0];
  #edgeS = 0;
  #drawnAtMs = 0;

  /**
   * @param {string} id of the canvas
   * @param {{channel: 1 | 2 | 3 | 4 | string, label: string, seconds: number, leastSpan: number, level?: boolean}}
   *   shape its channel is a place in the point, or the name of an optional channel
   */
  constructor(id, shape) {
    this.canvas = find(id, HTMLCanvasElement);
    this.shape = shape;
  }

  /** @param {import("./types.js").Point | undefined} point */
  valueIn(point) {
    const { channel } = this.shape;
    return typeof channel === "string" ? point?.[7]?.[channel] : point?.[channel];
  }

  /** @param {number} nowMs */
  draw(nowMs) {
    const { label, seconds, level } = this.shape;
    const newestS = state.points.at(-1)?.[0] ?? 0;
    const edgeS = Math.min(Math.max(this.#edgeS + (nowMs - this.#drawnAtMs) / 1000, newestS), newestS + AHEAD_S);
    this.#edgeS = edgeS;
    this.#drawnAtMs = nowMs;
    const points = latest((point) => point[0] >= edgeS - seconds);
    const x = points.map((point) => point[0] - edgeS);
    const values = points.map((point) => this.valueIn(point) ?? NaN);
    const y = points.map((point, i) => (point[6] & FLAG.gap || x[i] - x[i - 1] > 0.2 ? NaN : values[i]));
    const levels = level ? points.map((point) => point[5] ?? NaN) : [];
    /** @type {number[][]} */
    const closures = [];
    points.forEach((point, i) => {
      if (!(point[6] & FLAG.shutter)) return;
      if (i > 0 && points[i - 1][6] & FLAG.shutter) closures[closures.length - 1][1] = x[i];
      else closures.push([x[i], x[i]]);
    });
    draw(this.canvas, {
      x: { label: "Time (s)", range: [-seconds, 0] },
      y: { label, range: this.#fit(y) },
      series: [
        { x, y: levels, colour: COLOUR.orange, dashed: true, width: 1 },
        { x, y, colour: COLOUR.blue },
      ],
      closures,
    });
    // For whoever measures the delay from the cabin to the screen.
    this.canvas.dataset.until = String(newestS);
  }

  /** The scale stays until the curve leaves it, or has shrunk to a small part of it. @param {number[]} values */
  #fit(values) {
    const known = values.filter(Number.isFinite);
    const [low, high] = known.length ? [Math.min(...known), Math.max(...known)] : [0, 0];
    const half = Math.max(this.shape.leastSpan, (high - low) * 1.3) / 2;
    if (low <= this.#range[0] || high >= this.#range[1] || this.#range[1] - this.#range[0] > 4 * half) {
      this.#range = rangeOf([(low + high) / 2 - half, (low + high) / 2 + half]);
    }
    return this.#range;
  }
}
