// The plots of an examination: what has been judged, and in orange what is forming.
import { find, setText } from "./dom.js";
import { COLOUR, draw, rangeOf } from "./plot.js";
import { FLAG, PHASE, flagsNow, isInfant, latest, state } from "./state.js";
/** @import {Series} from "./plot.js" */
/** @import {Examination, Point, Trace} from "./types.js" */

const MOST_LOOPS = 30;
const LONGEST_BLOW_S = 20;

/** When the subject was last told to blow. */
let cuedAtS = 0;

/** @param {Examination} examination @param {string} kind */
export function tracesOf(examination, kind) {
  const traces = examination.traces ?? [...state.traces.values()].filter((trace) => trace.of === examination.id);
  // A console that joined late may have a curve twice: as it saw it, and from the recording.
  const once = new Map(traces.filter((trace) => trace.kind === kind).map((trace) => [trace.index, trace]));
  return [...once.values()].sort((a, b) => a.index - b.index);
}

/**
 * What does not count is grey and dashed, and lies beneath.
 * @param {Examination} examination
 * @param {Trace[]} traces
 */
export function judged(examination, traces) {
  const opacity = traces.length > 8 ? 0.5 : 0.85;
  /** @param {Trace} trace */
  const counts = (trace) => trace.accepted ?? examination.document.trials[trace.index]?.quality !== "rejected";
  return [
    ...traces
      .filter((trace) => !counts(trace))
      .map(({ x, y }) => ({ x, y, colour: COLOUR.grey, dashed: true, width: 1 })),
    ...traces.filter(counts).map(({ x, y }) => ({ x, y, colour: COLOUR.blue, opacity, width: 1 })),
  ];
}

/**
 * @param {Point[]} points
 * @param {(point: Point) => number} x
 * @param {(point: Point) => number} y
 * @returns {Series[]}
 */
function forming(points, x, y) {
  return points.length ? [{ x: points.map(x), y: points.map(y), colour: COLOUR.orange, width: 2 }] : [];
}

/** @param {number} phase @param {number} seconds */
function recent(phase, seconds) {
  const fromS = (state.points.at(-1)?.[0] ?? 0) - seconds;
  return latest((point) => (point[6] & PHASE.mask) === phase && point[0] >= fromS);
}

/**
 * What is rejected does not set the scale, unless it is all there is.
 * @param {string} id @param {Series[]} series @param {[string, number[]]} x @param {[string, number[]]} y
 */
function plot(id, series, x, y) {
  const scaled = series.some((each) => !each.dashed) ? series.filter((each) => !each.dashed) : series;
  /** @param {[string, number[]]} axis @param {number[][]} rows */
  const fit = ([label, least], rows) => {
    const range = rangeOf(least, ...rows);
    const reach = Math.max(-range[0], range[1]);
    return { label, range: least.length && least[0] === -least[1] ? [-reach, reach] : range };
  };
  draw(find(id, HTMLCanvasElement), {
    x: fit(
      x,
      scaled.map((each) => each.x),
    ),
    y: fit(
      y,
      scaled.map((each) => each.y),
    ),
    series,
  });
}

/** An infant's flows and volumes are a tenth of an adult's. @param {Examination} examination */
export const sizeOf = (examination) => (isInfant(examination) ? 0.1 : 1);

/** @param {Examination} examination @param {boolean} live */
function drawLoops(examination, live) {
  const loops = tracesOf(examination, "loop").slice(-MOST_LOOPS);
  const lately = live ? recent(PHASE.tidal, 15) : [];
  const breath = lately.slice(
    Math.max(
      0,
      lately.findLastIndex((point, i) => i > 0 && point[1] > 0 && lately[i - 1][1] <= 0),
    ),
  );
  const rejected = loops.filter((loop) => !loop.accepted).length;
  const size = sizeOf(examination);
  setText("loops-note", rejected ? `${rejected} rejected` : "");
  plot(
    "loops",
    [
      ...judged(examination, loops),
      ...forming(
        breath,
        (point) => point[3] - breath[0][3],
        (point) => point[1],
      ),
    ],
    [`Shift volume (mL)${examination.traces ? "" : ", with apparatus"}`, [-20 * size, 20 * size]],
    ["Flow (L/s), inspiration up", [-size, size]],
  );
}

/** @param {Examination} examination @param {boolean} live */
function drawOcclusion(examination, live) {
  const drive = live && state.station?.prompt?.phase === "p01";
  setText("occlusion-title", drive ? "Occlusion pressure, P0.1" : "Occlusion line");
  if (drive) {
    const series = judged(examination, tracesOf(examination, "p01"));
    plot("occlusion", series, ["Time from the onset (ms)", [-50, 150]], ["Mouth pressure (kPa)", [-0.3, 0.05]]);
    return;
  }
  const closure = live
    ? latest((point) => (point[6] & (FLAG.shutter | PHASE.mask)) === (FLAG.shutter | PHASE.frc))
    : [];
  const meanMl = closure.reduce((sum, point) => sum + point[3], 0) / closure.length;
  const size = sizeOf(examination);
  plot(
    "occlusion",
    [
      ...judged(examination, tracesOf(examination, "frc")),
      ...forming(
        closure,
        (point) => point[3] - meanMl,
        (point) => point[4],
      ),
    ],
    ["Shift volume (mL)", [-40 * size, 40 * size]],
    ["Mouth pressure (kPa)", [-1, 1]],
  );
}

/** @param {Examination} examination @param {boolean} live */
function drawForced(examination, live) {
  const blow =
    live && state.station?.prompt?.cue === "forced"
      ? recent(PHASE.fvc, LONGEST_BLOW_S).filter((point) => point[0] >= cuedAtS)
      : [];
  const fullL = Math.max(...blow.map((point) => point[2]));
  if (blow.length === 0) cuedAtS = state.points.at(-1)?.[0] ?? 0;
  plot(
    "forced",
    [
      ...judged(examination, tracesOf(examination, "fvc")),
      ...forming(
        blow,
        (point) => fullL - point[2],
        (point) => -point[1],
      ),
    ],
    ["Expired volume (L)", [0, 2]],
    ["Flow (L/s), expiration up", [0, 4]],
  );
}

/** @param {Examination} examination @param {boolean} live */
export function drawCurves(examination, live) {
  drawLoops(examination, live);
  drawOcclusion(examination, live);
  drawForced(examination, live);
}

/** Only the plot that new points change. @param {Examination} examination */
export function drawForming(examination) {
  const phase = flagsNow() & PHASE.mask;
  if (phase === PHASE.tidal) drawLoops(examination, true);
  else if (phase === PHASE.fvc) drawForced(examination, true);
  else if (flagsNow() & FLAG.shutter) drawOcclusion(examination, true);
}

/** @param {Examination} examination */
export function drawWholeSpirogram(examination) {
  const series = tracesOf(examination, "spirogram").map(({ x, y }) => ({ x, y, colour: COLOUR.blue, width: 1 }));
  plot("spirogram", series, ["Time (s)", []], ["Volume (L)", []]);
}
