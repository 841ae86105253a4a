// The table of results with their z-scores and grades.
import { el, fill, find, notes, setText, table } from "./dom.js";
import { fixed, number, signed, time } from "./format.js";
import { nameOf, state } from "./state.js";
/** @import {Examination, Result} from "./types.js" */

/** Whether a technician looks at this result first. @param {string} key */
export const isHeadline = (key) => state.setup.quantities[key]?.headline === true;

const WIDEST_Z = 5;

/** @param {string} key */
export const named = (key) => el("strong", { title: state.setup.quantities[key]?.label ?? "" }, nameOf(key));

/** The unit that the operator has chosen for a result, and the factor into it. @param {string} key */
export const printed = (key) =>
  state.setup.quantities[key]?.[find("cm-h2o", HTMLInputElement).checked ? "cmH2O" : "kPa"] ?? { unit: "", factor: 1 };

/** The band is ±1.645. @param {number} z */
function bar(z) {
  const mark = el("span", { class: "mark" });
  mark.style.left = `${50 + (50 * Math.max(-WIDEST_Z, Math.min(WIDEST_Z, z))) / WIDEST_Z}%`;
  return el("div", { class: "z" }, el("span", { class: "normal" }), mark);
}

/** @param {string} key @param {Result} result */
function row(key, result) {
  const score = result.references?.[result.defaultReference ?? ""] ?? {};
  const { unit, factor } = printed(key);
  const value = number(result.value * factor);
  const scale = 10 ** (value.split(".")[1]?.length ?? 0);
  const half = result.uncertainty && fixed(Math.ceil(result.uncertainty * factor * scale) / scale, Math.log10(scale));
  const remark = score.forResearch ? "for research" : score.extrapolated ? "extrapolated" : "";
  const title = [score.flag, result.defaultReference].filter(Boolean).join(", by ");
  return [
    named(key),
    el("span", { class: "value", id: `value-${key}` }, value),
    el("small", {}, half ? `±${half} ${unit}` : unit),
    fixed(score.percentPredicted, 0),
    el("span", { id: `z-${key}`, title, class: score.flag ? "bad" : "" }, signed(score.z, 2)),
    el("div", {}, score.z === undefined || score.forResearch ? "" : bar(score.z), el("small", {}, remark)),
    el("span", { id: `grade-${key}` }, result.grade ?? ""),
  ];
}

/** @param {Examination} examination @param {boolean} live */
export function showResults({ name, number: patient, comment, document }, live) {
  const { sex, age_years: age, height_cm: height, weight_kg: weight } = document.subject;
  /** @param {number | undefined} value @param {string} unit */
  const about = (value, unit) => value && `${Number(value.toFixed(1))} ${unit}`;
  const given = document.bronchodilator;
  const timing = given && `${given.timing} ${given.drug || "a bronchodilator"} ${given.dose}`.trim();
  setText("who", name || "No name given");
  setText(
    "about",
    [patient, sex, about(age, "y"), about(height, "cm"), about(weight, "kg"), time(document.started), timing, comment]
      .filter(Boolean)
      .join(" · "),
  );

  const all = find("all-results", HTMLInputElement).checked;
  const measured = Object.entries(document.results);
  const main = state.setup.main.flatMap((name) => measured.filter(([key]) => key === name));
  const shown = all || !main.length ? measured : main;
  const reading = live ? "" : (document.interpretation?.text ?? "");
  const missing = live ? [] : Object.entries(document.missing).map(([key, why]) => `No ${nameOf(key)}: ${why}`);
  const sets = [...new Set(shown.map(([, result]) => result.defaultReference).filter(Boolean))];
  const remarks = [
    ...document.warnings,
    ...missing,
    ...(sets.length ? [`Reference values: ${sets.join(", ")}.${all ? "" : " “All results” has their caveats."}`] : []),
    ...(all ? document.cautions : []),
  ];
  fill("results", [shown, remarks, live, reading, printed("sReff")], () => [
    el("p", { id: "reading" }, reading),
    shown.length
      ? table(
          [live ? "So far" : "Result", ">", "", ">% pred", ">z", "", "Grade"],
          shown.map(([key, result]) => row(key, result)),
        )
      : el("p", { class: "note" }, live ? "Results appear after the first quiet breaths." : "There are no results."),
    notes(live && !shown.length ? [] : remarks),
  ]);
}
