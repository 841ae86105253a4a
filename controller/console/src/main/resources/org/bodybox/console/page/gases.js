// The gas tests: their part of the subject's form, and their plots.
import { judged, tracesOf } from "./curves.js";
import { byId, find, setText, show } from "./dom.js";
import { fixed } from "./format.js";
import { COLOUR, draw, rangeOf } from "./plot.js";
import { state } from "./state.js";
import { Strip } from "./strip.js";
/** @import {Series} from "./plot.js" */
/** @import {Examination} from "./types.js" */

const TESTS = ["transfer", "washout"];

/** What each analyser's live reading is called. @type {Record<string, string>} */
export const GASES = { n2: "N₂ (%)", o2: "O₂ (%)", co2: "CO₂ (%)", co: "CO (ppm)", tracer: "Tracer (ppm)" };

const trace = new Strip("gas", { channel: "n2", label: "", seconds: 30, leastSpan: 100 });

/** The gas tests that the board has the parts for. */
const fitted = () => state.service?.facts.gas_tests?.split(" ") ?? [];

/** @param {string | undefined} choice the setting gas_tests */
const testsOf = (choice) => TESTS.filter((test) => choice === test || choice === "all");

/** Of a gas test, whether it began with it. @param {Examination} examination @param {string} stage */
export const hasStage = (examination, stage) =>
  TESTS.includes(stage) ? testsOf(examination.document.settings?.gas_tests).includes(stage) : undefined;

/** Offers the tests that the board has, and asks the questions of those that are chosen. */
export function showGasFields() {
  const choice = find("gas-tests", HTMLSelectElement);
  show("gas-choice", fitted().length > 0);
  for (const option of choice.options) option.hidden = !testsOf(option.value).every((test) => fitted().includes(test));
  for (const test of TESTS) {
    const fields = find(`${test}-fields`, HTMLFieldSetElement);
    fields.hidden = fields.disabled = !testsOf(choice.value).includes(test);
  }
}

/** The control follows TLCO on a cabin that measures it. @param {string} routine */
export function showControlQuestions(routine) {
  const fields = find("control-fields", HTMLFieldSetElement);
  fields.hidden = fields.disabled = !(fitted().includes("transfer") && ["control", "all"].includes(routine));
}

/** @param {string} id @param {Series[]} series @param {string} x @param {string} y @param {number[]} least of y */
function plot(id, series, x, y, least, more = {}) {
  draw(find(id, HTMLCanvasElement), {
    x: { label: x, range: rangeOf([0, 6], ...series.map((each) => each.x)) },
    y: { label: y, range: rangeOf(least, ...series.map((each) => each.y)) },
    series,
    ...more,
  });
}

/** @param {Examination} examination */
function drawWashout(examination) {
  const curves = judged(examination, tracesOf(examination, "washout"));
  const label = "N₂ (% of the start)";
  const series = curves.map((each) => ({ ...each, y: each.y.map(Math.log10) }));
  plot("washout", series, "Turnover", label, [], {
    y: { label, range: [0, 2], marks: [1, 2.5, 5, 10, 25, 50, 100].map(Math.log10), text: percent },
    limits: [Math.log10(2.5)],
  });
  const slopes = judged(examination, tracesOf(examination, "slopes")).filter((each) => !("dashed" in each));
  plot("slopes", slopes.map((each) => ({ ...each, mark: "•" })), "Turnover", "Normalised slope (1/L)", [0, 0.2]);
}

/** @param {number} logarithm */
const percent = (logarithm) => String(Number(fixed(10 ** logarithm, 1)));

/** The latest trial that counts, or else the latest. @param {Examination} examination @param {string} kind */
function latestOf(examination, kind) {
  const traces = tracesOf(examination, kind);
  return traces.findLast((each) => examination.document.trials[each.index]?.quality !== "rejected") ?? traces.at(-1);
}

/** @param {Examination} examination */
function drawTransfer(examination) {
  const pens = {
    volume: { colour: COLOUR.blue },
    tracer: { colour: COLOUR.green, dashed: true },
    co: { colour: COLOUR.purple },
  };
  const series = Object.entries(pens).flatMap(([kind, pen]) => {
    const found = latestOf(examination, kind);
    return found ? [{ x: found.x, y: found.y, ...pen }] : [];
  });
  const values = examination.document.trials[latestOf(examination, "co")?.index ?? -1]?.values;
  const closures = values?.sampleTo ? [[values.sampleFrom, values.sampleTo]] : [];
  plot("transfer", series, "Time from time zero (s)", "% of inspired", [0, 100], { closures, closureLabel: "sample" });
}

/** During a gas test its plots take the place of the others. @param {Examination} examination @param {boolean} live */
export function showGases(examination, live) {
  const stage = live ? (state.station?.prompt?.phase ?? "") : "";
  const under = TESTS.includes(stage);
  /** @param {string} test @param {string} kind */
  const shown = (test, kind) => (under ? stage === test : tracesOf(examination, kind).length > 0);
  const washout = shown("washout", "washout");
  const transfer = shown("transfer", "co");
  const nitrogen = under ? undefined : latestOf(examination, "nitrogen");
  show("plots", !under);
  show("gas-plots", washout || transfer);
  show("gas-figure", under || nitrogen !== undefined);
  show("transfer-figure", transfer);
  for (const id of ["washout-figure", "slopes-figure"]) show(id, washout);
  const last = tracesOf(examination, "washout").at(-1);
  setText("washout-note", under && last ? `${fixed(last.y.at(-1), 1)}% at ${fixed(last.x.at(-1), 1)}` : "");
  if (washout) drawWashout(examination);
  if (transfer) drawTransfer(examination);
  if (nitrogen) plot("gas", [{ ...nitrogen, colour: COLOUR.blue, width: 1 }], "Time on oxygen (s)", GASES.n2, [0, 80]);
}

/** The first gas that the board sends in this test, as it is read. @param {number} nowMs */
export function animateGases(nowMs) {
  if (!byId("plots").hidden) return;
  const [channel] = Object.keys(state.points.at(-1)?.[7] ?? {});
  if (channel) Object.assign(trace.shape, { channel, label: GASES[channel] ?? channel });
  trace.draw(nowMs);
}
