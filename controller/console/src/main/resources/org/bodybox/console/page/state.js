// All that the page knows. The views are drawn from this alone, so a reload brings them back.
/** @import {BoardStatus, Challenge, Examination, Gdt, Point, Run, Service, Setup, Trace} from "./types.js" */

export const FLAG = {
  shutter: 1 << 3,
  gap: 1 << 5,
  clipped: 7 << 6,
  door: 1 << 11,
  stop: 1 << 12,
  vent: 1 << 13,
  pump: 1 << 14,
};
export const PHASE = { mask: 7, tidal: 1, frc: 3, fvc: 5 };

const KEPT_POINTS = 4500;

export const state = {
  page: crypto.randomUUID(),
  tab: location.hash.slice(1) || "examination",
  /** @type {Setup} */
  setup: { folder: "", suggested: {}, quantities: {}, main: [], trials: {}, stages: {}, routines: {} },
  /** @type {BoardStatus | undefined} */
  station: undefined,
  /** The one under way, or else the last. @type {Examination | undefined} */
  examination: undefined,
  /** The last, once it is on the disk. @type {Examination | undefined} */
  kept: undefined,
  /** @type {Examination | undefined} */
  reopened: undefined,
  /** The id of the examination that the operator has put away. */
  closed: "",
  /** @type {Map<string, Trace>} */
  traces: new Map(),
  /** @type {Run | undefined} */
  routine: undefined,
  /** The one being led. @type {Challenge | null} */
  challenge: null,
  /** @type {Gdt | undefined} */
  gdt: undefined,
  /** @type {Service | undefined} */
  service: undefined,
  /** @type {Point[]} */
  points: [],
  pointsAtMs: performance.now(),
  heardAtMs: performance.now(),
  dismissed: false,
  notice: "",
  /** Counts changes to anything but the points. */
  version: 1,
};

/** @param {Partial<typeof state>} change */
export function update(change = {}) {
  Object.assign(state, change);
  state.version++;
}

/** @param {Point[]} points */
export function addPoints(points) {
  for (const point of points) {
    if (point[0] <= (state.points.at(-1)?.[0] ?? -1)) state.points.length = 0;
    state.points.push(point);
    state.pointsAtMs = performance.now();
  }
  if (state.points.length > KEPT_POINTS + 500) state.points.splice(0, state.points.length - KEPT_POINTS);
}

/** The newest points, back to the first that does not fit. @param {(point: Point) => boolean} fits */
export function latest(fits) {
  return state.points.slice(state.points.findLastIndex((point) => !fits(point)) + 1);
}

export const flagsNow = () => state.points.at(-1)?.[6] ?? 0;

export const leads = () => state.station?.leader === state.page;

/** As the board chooses it, by the age. @param {Examination} examination */
export function procedureOf(examination) {
  const age = examination.document.subject.age_years ?? Infinity;
  return age < 3 ? "infant" : age < 11 ? "child" : "adult";
}

/** @param {Examination} examination */
export const isInfant = (examination) => procedureOf(examination) === "infant";

/** Whether a step is part of this examination. @param {Examination} examination @param {string} stage */
export function applies(examination, stage) {
  if (state.challenge) return stage === "fvc";
  const procedure = procedureOf(examination);
  const run = examination.phases?.includes(stage) || examination.document.trials?.some(({ kind }) => kind === stage);
  const meantFor = state.setup.stages[stage]?.procedures ?? [];
  // A step that no procedure runs by itself is the operator's to choose, for anyone but an infant.
  return Boolean(run) || meantFor.includes(procedure) || (meantFor.length === 0 && procedure !== "infant");
}

/** @param {string} key */
export const nameOf = (key) => state.setup.quantities[key]?.name ?? key;
