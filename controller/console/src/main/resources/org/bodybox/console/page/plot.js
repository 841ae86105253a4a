// An x-y plot on a canvas.
import { el } from "./dom.js";
import { fixed } from "./format.js";

export const COLOUR = {
  blue: "#0b5fa5",
  orange: "#d55e00",
  green: "#00845f",
  purple: "#a04c8c",
  grey: "#9aa4af",
  ink: "#1c2430",
};

/**
 * @typedef {object} Series
 * @property {number[]} x
 * @property {number[]} y NaN lifts the pen
 * @property {string} colour
 * @property {number} [width]
 * @property {number} [opacity]
 * @property {boolean} [dashed]
 * @property {string} [mark] drawn at each point, in place of a line
 */
/** @typedef {{label: string, range: number[], text?: (value: number) => string, marks?: number[]}} Axis */
/**
 * @typedef {object} Picture
 * @property {Axis} x
 * @property {Axis} y
 * @property {Series[]} series
 * @property {number[]} [limits] levels of y
 * @property {number[][]} [closures] spans of x
 * @property {string} [closureLabel]
 */

const FONT = `11px ${getComputedStyle(document.body).fontFamily}`;
const MARGIN = { left: 52, right: 12, top: 8, bottom: 34 };

/** A round step that cuts the span into about so many parts. @param {number} span @param {number} parts */
function stepOf(span, parts) {
  const rough = span / Math.max(parts, 2);
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * (rough / power > 7 ? 10 : rough / power > 3.2 ? 5 : rough / power > 1.4 ? 2 : 1);
}

/** A round range that holds all the values. @param {number[][]} rows */
export function rangeOf(...rows) {
  let low = Infinity;
  let high = -Infinity;
  for (const row of rows) {
    for (const value of row) {
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  if (!(low <= high)) return [0, 1];
  const pad = low < high ? 0 : Math.abs(low) * 0.05 || 1;
  const step = stepOf(high - low + 2 * pad, 8);
  return [Math.floor((low - pad) / step) * step, Math.ceil((high + pad) / step) * step];
}

/** @param {Axis} axis @param {number} parts */
function ticks({ range: [low, high], text, marks }, parts) {
  if (marks && text) return marks.map((value) => ({ value, text: text(value) }));
  const step = stepOf(high - low, parts);
  const decimals = Math.max(0, Math.min(8, -Math.floor(Math.log10(step) + 1e-9)));
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => {
    const value = (first + i) * step;
    return { value, text: text ? text(value) : fixed(value, decimals) };
  });
}

/** @param {HTMLCanvasElement} canvas @param {Picture} picture */
export function draw(canvas, picture) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const pen = canvas.getContext("2d");
  if (!pen || width === 0) return;
  const pixels = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
  if (canvas.width !== pixels[0] || canvas.height !== pixels[1]) [canvas.width, canvas.height] = pixels;
  pen.reset();
  pen.scale(devicePixelRatio, devicePixelRatio);
  const box = new DOMRect(
    MARGIN.left,
    MARGIN.top,
    width - MARGIN.left - MARGIN.right,
    height - MARGIN.top - MARGIN.bottom,
  );
  const [x0, x1] = picture.x.range;
  const [y0, y1] = picture.y.range;
  /** @type {Scale} */
  const at = {
    x: (value) => box.left + ((value - x0) / (x1 - x0)) * box.width,
    y: (value) => box.bottom - ((value - y0) / (y1 - y0)) * box.height,
  };
  drawAxes(pen, picture, box, at);
  pen.beginPath();
  pen.rect(box.left, box.top - 4, box.width + 4, box.height + 8);
  pen.clip();
  for (const [from, to] of picture.closures ?? []) {
    pen.fillStyle = "#1c24301a";
    pen.fillRect(at.x(from), box.top, Math.max(2, at.x(to) - at.x(from)), box.height);
    pen.fillStyle = COLOUR.ink;
    pen.fillText(picture.closureLabel ?? "closed", (at.x(from) + at.x(to)) / 2, box.top + 9);
  }
  const limits = (picture.limits ?? []).map((y) => ({
    x: [x0, x1],
    y: [y, y],
    colour: COLOUR.orange,
    dashed: true,
    width: 1,
  }));
  for (const series of [...limits, ...picture.series]) drawSeries(pen, series, at);
}

/** @typedef {{x: (value: number) => number, y: (value: number) => number}} Scale */

/** @param {CanvasRenderingContext2D} pen @param {Picture} picture @param {DOMRect} box @param {Scale} at */
function drawAxes(pen, picture, box, at) {
  /** @param {number} value */
  const ruled = (value) => (value === 0 ? "#b4bdc7" : "#e9edf1");
  pen.font = FONT;
  pen.textBaseline = "middle";
  pen.textAlign = "right";
  for (const { value, text } of ticks(picture.y, box.height / 42)) {
    pen.fillStyle = ruled(value);
    pen.fillRect(box.left, Math.round(at.y(value)), box.width, 1);
    pen.fillStyle = "#566270";
    pen.fillText(text, box.left - 5, at.y(value) + 1);
  }
  pen.textAlign = "center";
  for (const { value, text } of ticks(picture.x, box.width / (box.width > 400 ? 90 : 55))) {
    pen.fillStyle = ruled(value);
    pen.fillRect(Math.round(at.x(value)), box.top, 1, box.height);
    pen.fillStyle = "#566270";
    pen.fillText(text, at.x(value), box.bottom + 11);
  }
  pen.fillText(picture.x.label, box.left + box.width / 2, box.bottom + 25);
  pen.save();
  pen.rotate(-Math.PI / 2);
  pen.fillText(picture.y.label, -box.top - box.height / 2, 8, box.height + 2 * box.top);
  pen.restore();
}

/** @param {CanvasRenderingContext2D} pen @param {Series} series @param {Scale} at */
function drawSeries(pen, series, at) {
  pen.strokeStyle = pen.fillStyle = series.colour;
  pen.globalAlpha = series.opacity ?? 1;
  pen.lineWidth = series.width ?? 1.5;
  pen.lineJoin = "bevel";
  pen.setLineDash(series.dashed ? [5, 3] : []);
  pen.beginPath();
  let down = false;
  series.y.forEach((value, i) => {
    const known = Number.isFinite(value);
    if (known && series.mark) pen.fillText(series.mark, at.x(series.x[i]), at.y(value));
    else if (known && down) pen.lineTo(at.x(series.x[i]), at.y(value));
    else if (known) pen.moveTo(at.x(series.x[i]), at.y(value));
    down = known;
  });
  pen.stroke();
}

/** A plot that draws itself once it has a size. @param {(Node | string)[]} caption @param {Picture} picture */
export function figure(caption, picture) {
  const canvas = el("canvas", { role: "img", "aria-label": `${picture.y.label} against ${picture.x.label}` });
  new ResizeObserver((_, observer) => (canvas.isConnected ? draw(canvas, picture) : observer.disconnect())).observe(
    canvas,
  );
  return el("figure", {}, el("figcaption", {}, ...caption), canvas);
}
