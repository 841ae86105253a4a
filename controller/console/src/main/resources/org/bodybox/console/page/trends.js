// The calibration history: each value over its runs, with its limits.
import { el, fill } from "./dom.js";
import { number, time } from "./format.js";
import { COLOUR, figure, rangeOf } from "./plot.js";
import { query } from "./server.js";
import { state } from "./state.js";
/** @import {Trend} from "./types.js" */

const DAY_S = 86400;

/** @param {Trend} trend */
function chart({ person, points }) {
  const last = points[points.length - 1];
  const x = points.map((point) => (point.epochS - last.epochS) / DAY_S);
  const y = points.map((point) => point.value.value);
  const limits = [last.value.min, last.value.max].filter((limit) => typeof limit === "number");
  const until = time(new Date(last.epochS * 1000).toISOString());
  return figure(
    [`${last.value.label} `, el("strong", {}, number(last.value.value)), el("small", {}, person && ` of ${person}`)],
    {
      x: { label: `Days before ${until}`, range: rangeOf(x, [-7, 0]) },
      y: { label: last.value.unit, range: rangeOf(y, limits) },
      series: [
        { x, y, colour: COLOUR.grey, width: 1 },
        { x, y: y.map((value, i) => (points[i].passed ? value : NaN)), colour: COLOUR.blue, mark: "●" },
        { x, y: y.map((value, i) => (points[i].passed ? NaN : value)), colour: COLOUR.orange, mark: "✕" },
      ],
      limits,
    },
  );
}

export async function loadTrends() {
  const heading = el("h2", {}, "History ", el("small", {}, "● passed run, ✕ failed run, dashed: limits"));
  fill("trends", "loading", () => ["Reading the history from the board."]);
  /** @type {Trend[] | undefined} */
  const trends = await query("trends");
  fill("trends", [trends], () => [
    heading,
    trends?.length ? "" : el("p", {}, trends ? "No routine has been run on this cabin yet." : "It could not be read."),
    ...Object.entries(state.setup.routines).flatMap(([routine, title]) => {
      const charts = (trends ?? []).filter((trend) => trend.routine === routine).map(chart);
      return charts.length ? [el("h3", {}, title), el("div", { class: "charts" }, ...charts)] : [];
    }),
  ]);
}
