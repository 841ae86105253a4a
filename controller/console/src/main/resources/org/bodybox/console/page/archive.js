// Earlier examinations: the list, and the comparison of those chosen.
import { button, byId, el, enable, fill, find, notes, setText, table, verdict } from "./dom.js";
import { number, sentence, signed, time } from "./format.js";
import { isHeadline, named, printed } from "./results.js";
import { query } from "./server.js";
import { update } from "./state.js";
/** @import {Comparison, Listed, Visit} from "./types.js" */

const MOST_ROWS = 200;

/** @type {Listed[]} */
let listed = [];
/** @type {Set<string>} */
const chosen = new Set();
/** @type {Comparison | undefined} */
let comparison;
/** Whether the operator has said that the chosen examinations are one person's. */
let confirmed = false;

export function setUpArchive() {
  byId("search").addEventListener("input", loadArchive);
  byId("compare").addEventListener("click", async () => {
    confirmed = false;
    comparison = await query(`comparison?${parameters([...chosen])}`);
    update();
  });
}

export async function loadArchive() {
  listed = (await query(`examinations?search=${encodeURIComponent(find("search", HTMLInputElement).value)}`)) ?? [];
  update();
}

/** @param {string[]} folders */
const parameters = (folders) => folders.map((folder) => `of=${encodeURIComponent(folder)}`).join("&");

/** @param {string} folder */
async function reopen(folder) {
  const reopened = await query(`examinations/${encodeURIComponent(folder)}`);
  if (reopened) update({ reopened, tab: "examination" });
}

/** @param {Listed} each @param {number} i */
function row({ folder, number: patient, name, birthDate, comment, started, aborted, problem }, i) {
  if (problem) return ["", folder, verdict("bad", sentence(problem)), ""];
  const box = el("input", { type: "checkbox", id: `choose-${i}`, "aria-label": `Compare ${name} of ${time(started)}` });
  box.checked = chosen.has(folder);
  box.addEventListener("change", () => {
    if (!chosen.delete(folder)) chosen.add(folder);
    update();
  });
  const details = [patient && `no. ${patient}`, birthDate && `born ${birthDate}`, comment].filter(Boolean).join(" · ");
  const who = el("div", {}, el("strong", {}, name || folder), el("p", { class: "note" }, details));
  const when = el("div", {}, time(started), el("p", {}, aborted ? verdict("warn", "aborted") : ""));
  return [box, when, who, button("Open", () => reopen(folder), { id: `open-${i}` })];
}

/** @param {Visit} visit @param {number} i @param {number} factor */
function cells({ value, z, extrapolated, change, response }, i, factor) {
  const own = [el("strong", {}, number(value && value * factor)), signed(z, 2) + (extrapolated ? " extrapolated" : "")];
  const judged = response ? el("span", { title: response.rule }, response.verdict) : "";
  return i === 0 ? own : [...own, change?.percent === undefined ? "" : `${signed(change.percent, 1)}%`, judged];
}

/** @param {Comparison} compared */
function comparisonParts({ verdict: outcome, doubt, visits, results, warnings, unscored, cautions }) {
  if (doubt && !confirmed) {
    const confirm = () => {
      confirmed = true;
      update();
    };
    return [
      el("h2", {}, "Is this one person?"),
      el("p", {}, verdict("warn", sentence(doubt))),
      el("p", {}, button("Yes, it is one person", confirm, { id: "same-person" })),
    ];
  }
  const headings = visits.flatMap((visit, i) => [
    `>${time(visit.started) || visit.label}`,
    ">z",
    ...(i ? [">Change", "Response"] : []),
  ]);
  const rows = Object.entries(results)
    .filter(([key, result]) => isHeadline(key) || result.visits.some((visit) => visit.response))
    .map(([key, result]) => [
      named(key),
      el("small", {}, printed(key).unit),
      ...result.visits.flatMap((visit, i) => cells(visit, i, printed(key).factor)),
    ]);
  const of = parameters(visits.map((visit) => visit.label));
  return [
    el(
      "div",
      { class: "row" },
      el("h2", { class: "grow" }, `The newest against the oldest: ${outcome}`),
      el("a", { class: "button", href: `comparison.html?${of}`, target: "_blank" }, "Report with both curves"),
      el("a", { class: "button", id: "trend", href: `trend.html?${of}&same=yes`, target: "_blank" }, "Trend"),
    ),
    ...warnings.map((warning) => el("p", {}, verdict("warn", warning))),
    table(["", "", ...headings], rows),
    notes([...unscored, ...cautions]),
  ];
}

export function showArchive() {
  const more = listed.length < MOST_ROWS ? "" : "Older ones are not shown; search for them.";
  fill("examinations", listed, () => [
    table(["", "Date", "Subject", ""], listed.map(row)),
    el("p", { class: "note" }, listed.length ? more : "None found."),
  ]);
  enable("compare", chosen.size > 1);
  setText("chosen", `${chosen.size} chosen`);
  fill("comparison", [comparison, confirmed, printed("sReff")], () =>
    comparison
      ? comparisonParts(comparison)
      : [el("h2", {}, "Comparison"), el("p", {}, "Tick two or more examinations of one subject, then press Compare.")],
  );
}
