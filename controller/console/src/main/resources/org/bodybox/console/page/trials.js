// The list of trials, newest first, and the form that excludes one.
import { button, byId, el, fill, find, onSubmit, setText, show, table, verdict } from "./dom.js";
import { number, sentence } from "./format.js";
import { printed } from "./results.js";
import { command } from "./server.js";
import { leads, nameOf, state } from "./state.js";
/** @import {Trial} from "./types.js" */

let chosen = -1;

export function setUpTrials() {
  const form = find("exclusion", HTMLFormElement);
  form.addEventListener("reset", () => {
    show("exclusion", false);
    document.getElementById(`trial-${chosen}`)?.focus();
  });
  onSubmit("exclusion", async () => {
    if (await command("exclude", { trial: chosen, reason: find("reason", HTMLInputElement).value })) form.reset();
  });
}

/** @param {number} index */
function askWhy(index) {
  chosen = index;
  setText("exclusion-label", `Why exclude trial ${index + 1}?`);
  show("exclusion", true);
  byId("reason").focus();
}

/** @param {Trial} trial @param {number} index @param {boolean} open */
function row(trial, index, open) {
  const keys = state.setup.trials[trial.kind] ?? [];
  const { unit, factor } = printed(keys[0] ?? "");
  const values = keys.map((key) => `${nameOf(key)} ${number((trial.values[key] ?? NaN) * factor) || "–"}`).join(", ");
  const excluded = trial.excludedBecause !== undefined;
  const why = trial.excludedBecause ?? (trial.advice ?? []).map(sentence).join(" ");
  const kind = trial.quality === "acceptable" ? "good" : trial.quality === "usable" ? "warn" : "bad";
  const word = excluded ? "Include" : "Exclude";
  const act = () => (excluded ? command("include", { trial: index }) : askWhy(index));
  return [
    el("span", {}, el("small", {}, `${index + 1} `), verdict(kind, excluded ? "excluded" : trial.quality)),
    el("div", {}, `${values} ${unit}`, el("p", { class: "note" }, why)),
    open ? button(word, act, { id: `trial-${index}`, "aria-label": `${word} trial ${index + 1}` }) : "",
  ];
}

/** @param {Trial[]} trials @param {boolean} live */
export function showTrials(trials, live) {
  const open = live && leads();
  if (!live && !byId("exclusion").hidden) find("exclusion", HTMLFormElement).reset();
  fill("trials", [trials, open, state.setup.trials], () => [
    trials.length
      ? table([], trials.map((trial, index) => row(trial, index, open)).reverse())
      : el("p", { class: "note" }, "None."),
  ]);
}
