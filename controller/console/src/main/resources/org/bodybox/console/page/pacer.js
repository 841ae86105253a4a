// A ball that rises with inspiration, for the subject to follow.
import { byId, find, setText } from "./dom.js";
import { fixed } from "./format.js";
import { FLAG, flagsNow, state } from "./state.js";
/** @import {Examination} from "./types.js" */

/** Panting faster than 90 a minute marks a trial down. */
const PANTS_A_MINUTE = 60;

/** Kirkby's reference values hold from 30 to 45 breaths a minute. */
const OF_A_CHILD = 35;

const MANOEUVRES = ["vital-capacity", "forced", "empty", "fill", "hold", "blow-out"];
const SLOWEST = 5;
const FASTEST = 60;

let turns = 0;
let drawnAtMs = 0;
let setFor = "";

/** What a subject who keeps this pace does now. @param {number} perMinute @param {number} nowMs */
export function paceWord(perMinute, nowMs) {
  turns = (turns + ((nowMs - drawnAtMs) / 60000) * perMinute) % 1;
  drawnAtMs = nowMs;
  return turns < 0.5 ? "In ↑" : "Out ↓";
}

/** @param {Examination} examination @param {number} nowMs */
export function drawPacer(examination, nowMs) {
  const input = find("pace", HTMLInputElement);
  if (setFor !== examination.id) {
    setFor = examination.id;
    const age = examination.document.subject.age_years ?? Infinity;
    input.value = age >= 3 && age < 11 ? String(OF_A_CHILD) : "";
  }
  const prompt = state.station?.prompt;
  const panting = prompt?.cue === "pant" && (flagsNow() & FLAG.shutter) !== 0;
  const quiet = prompt?.state !== "paused" && !MANOEUVRES.includes(prompt?.cue ?? "");
  const typed = Number(input.value.replace(",", "."));
  const pace = typed >= SLOWEST && typed <= FASTEST ? typed : 0;
  const perMinute = panting ? PANTS_A_MINUTE : quiet ? pace : 0;
  const word = paceWord(perMinute, nowMs);
  if (!perMinute) turns = 0;
  byId("pacer-ball").style.transform = `translateY(${50 + 50 * Math.cos(2 * Math.PI * turns)}%)`;
  setText("pacer-title", panting ? `Pant, ${PANTS_A_MINUTE} /min` : "Pacer");
  setText("pacer-word", perMinute ? word : quiet ? "Freely" : "");
  const now = examination.breath ? `Now ${fixed(examination.breath.perMinute, 0)} /min` : "";
  setText("rate", typed === pace ? now : `△ Give ${SLOWEST} to ${FASTEST}`);
}
