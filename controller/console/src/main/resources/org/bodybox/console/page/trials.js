// The list of trials, newest first, and the form that excludes one.
import { amend, amendable } from "./amendment.js";
import { button, byId, el, fill, find, onSubmit, setText, show, table, verdict } from "./dom.js";
import { number, sentence } from "./format.js";
import { printed } from "./results.js";
import { command } from "./server.js";
import { isInfant, leads, nameOf, state } from "./state.js";
/** @import {Examination, Trial} from "./types.js" */

let chosen = -1;
let excluding = true;
let listedFor = "";

export function setUpTrials() {
  const form = find("exclusion", HTMLFormElement);
  form.addEventListener("reset", () => {
    show("exclusion", false);
    document.getElementById(`trial-${chosen}`)?.focus();
  });
  onSubmit("exclusion", async () => {
    const why = find("reason", HTMLInputElement).value;
    const done = state.station?.examining
      ? command("exclude", { trial: chosen, reason: why })
      : amend({ trial: chosen, excluded: excluding, why });
    if (await done) form.reset();
  });
}

/** @param {number} index @param {string} word */
function askWhy(index, word) {
  chosen = index;
  excluding = word === "Exclude";
  setText("exclude", word);
  setText("exclusion-label", `Why ${word.toLowerCase()} trial ${index + 1}?`);
  show("exclusion", true);
  byId("reason").focus();
}

/** @param {Trial} trial @param {number} index @param {boolean} open @param {boolean} asleep */
function row(trial, index, open, asleep) {
  const keys = state.setup.trials[trial.kind] ?? [];
  const { unit, factor } = printed(keys[0] ?? "");
  const values = keys.map((key) => `${nameOf(key)} ${number((trial.values[key] ?? NaN) * factor) || "–"}`).join(", ");
  const excluded = trial.excludedBecause !== undefined;
  // Advice follows its cause after a colon, and a sleeping infant can take none.
  const advice = (trial.advice ?? []).map((text) => sentence(asleep ? text.replace(/:.*/, "") : text));
  const why = trial.excludedBecause ?? advice.join(" ");
  const kind = trial.quality === "acceptable" ? "good" : trial.quality === "usable" ? "warn" : "bad";
  const label = `${index + 1} (${trial.kind}) `;
  const word = excluded ? "Include" : "Exclude";
  const act = () => (excluded && state.station?.examining ? command("include", { trial: index }) : askWhy(index, word));
  return [
    el("span", {}, el("small", {}, label), verdict(kind, excluded ? "excluded" : trial.quality)),
    el("div", {}, `${values} ${unit}`, el("p", { class: "note" }, why)),
    open ? button(word, act, { id: `trial-${index}`, "aria-label": `${word} trial ${index + 1}` }) : "",
  ];
}

/** @param {Examination} examination @param {boolean} live */
export function showTrials(examination, live) {
  const trials = examination.document.trials ?? [];
  const open = live ? leads() : amendable();
  if (listedFor !== examination.id + live && !byId("exclusion").hidden) find("exclusion", HTMLFormElement).reset();
  listedFor = examination.id + live;
  fill("trials", [trials, open, state.setup.trials, printed("sReff")], () => [
    trials.length
      ? table([], trials.map((trial, index) => row(trial, index, open, isInfant(examination))).reverse())
      : el("p", { class: "note" }, "None."),
  ]);
}
