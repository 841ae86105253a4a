// A methacholine challenge: the bar with its next step, its view between measurements, and the lists of earlier ones.

import { button, byId, el, enable, fill, find, notes, onSubmit, setText, show, table, typed, verdict } from "./dom.js";
import { sentence, time } from "./format.js";
import { COLOUR, draw, rangeOf } from "./plot.js";
import { command, query } from "./server.js";
import { leads, state, update } from "./state.js";

/** @import {Challenge, Challenges} from "./types.js" */

/** These end the doses, and stand apart from the next step. */
const ENDINGS = ["symptoms", "end"];

/** @type {Challenges} */
let known = { protocols: {}, challenges: [], problems: [] };

export function setUpChallenge() {
  onSubmit("contraindications", (form) => act("answer", { answers: typed(form) }));
  onSubmit("override", async (form) => (await act("override", typed(form))) && form.reset());
  byId("challenge-leave").addEventListener("click", async () => {
    if (await act("leave")) update({ challenge: null, closed: state.examination?.id ?? "" });
  });
  new ResizeObserver(() => update()).observe(byId("response"));
}

export async function loadChallenges() {
  known = (await query("challenges", () => {})) ?? known;
  update();
}

/** @param {string} step @param {object} details */
const act = (step, details = {}) => command("challenge", { step, ...details });

/** @param {[string, string]} action its key and its label @param {boolean} first */
function actionButton([key, label], first) {
  const element = el("button", { type: "button", id: `challenge-${key}`, class: first ? "primary" : "" }, label);
  element.disabled = !leads();
  element.addEventListener("click", async (event) => {
    // The second half of a double click would land on the step that follows.
    const note = find("challenge-note", HTMLInputElement);
    if (event.detail < 2 && (await act(key, { note: note.value })) && ENDINGS.includes(key)) note.value = "";
  });
  return element;
}

/** It stays in sight during each measurement too. */
export function showChallengeBar() {
  const { challenge } = state;
  show("challenge-bar", Boolean(challenge));
  if (!challenge) return;
  const { say, detail, problem, secondsLeft: left, actions } = challenge;
  setText("challenge-say", sentence(say));
  setText("challenge-detail", detail);
  setText("challenge-problem", sentence(problem));
  setText("challenge-timer", left ? `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}` : "");
  byId("challenge-bar").classList.toggle("relief", challenge.awaits === "operator" && "bronchodilator" in actions);
  const offered = Object.entries(actions).filter(([key]) => key !== "override");
  fill("challenge-next", [offered, challenge.awaits, leads()], () =>
    offered
      .filter(([key]) => !ENDINGS.includes(key))
      .map((action, i) => actionButton(action, i === 0 && challenge.awaits === "operator")),
  );
  fill("challenge-endings", [offered, leads()], () =>
    offered.filter(([key]) => ENDINGS.includes(key)).map((action) => actionButton(action, false)),
  );
  show("challenge-note", "symptoms" in actions);
}

/** @param {string} folder @param {string} file @param {string} text */
const link = (folder, file, text) =>
  el("a", { class: "button", href: `challenges/${encodeURIComponent(folder)}/${file}`, target: "_blank" }, text);

/** @param {Challenge} challenge */
export function showChallenge(challenge) {
  const { folder, headings, rows, endpoints, course, warnings } = challenge;
  setText("challenge-who", `Methacholine challenge: ${challenge.who}`);
  setText("challenge-protocol", challenge.protocol);
  show("contraindications", challenge.awaits === "answers");
  show("override", "override" in challenge.actions);
  fill("contraindication-fields", folder, () =>
    Object.entries(challenge.questions).map(([name, text]) =>
      el(
        "label",
        {},
        text,
        el("select", { name, required: "" }, ...["", "no", "yes"].map((answer) => el("option", {}, answer))),
      ),
    ),
  );
  fill("challenge-steps", [rows, endpoints, course, warnings], () => [
    table(
      headings.map((text, i) => (i > 1 ? `>${text}` : text)),
      rows,
    ),
    ...endpoints.map((text) => el("p", {}, el("strong", {}, text))),
    ...course.map((text) => el("p", {}, text)),
    notes(warnings),
  ]);
  fill("challenge-files", folder, () => [link(folder, "report.html", "Report"), link(folder, "report.pdf", "PDF")]);
  setText("challenge-leave", challenge.over ? "New examination" : "Leave it open");
  enable("challenge-leave", leads());
  drawResponse(challenge);
}

/** @param {Challenge} challenge */
function drawResponse({ doses, unit, found }) {
  const steps = found.steps.filter(({ dose }) => dose > 0);
  const x = steps.map(({ dose }) => Math.log10(dose));
  const marks = doses.map(Math.log10);
  const curves = Object.entries({ FEV1: COLOUR.blue, sGeff: COLOUR.purple }).map(([name, colour]) => ({
    x,
    y: steps.map(({ results }) => results[name]?.changePercent ?? NaN),
    colour,
  }));
  draw(find("response", HTMLCanvasElement), {
    x: {
      label: `Dose (${unit})`,
      range: [marks[0] - 0.2, Math.max(...marks) + 0.2],
      marks,
      text: (mark) => String(doses[marks.indexOf(mark)]),
    },
    y: { label: "Change (%)", range: rangeOf([-30, 5], ...curves.map(({ y }) => y)) },
    limits: [-20],
    series: curves.flatMap((curve) => [curve, { ...curve, mark: "●" }]),
  });
}

/** @param {Challenges["challenges"][number]} listed @param {string} prefix keeps the ids of two lists apart */
function row({ folder, who, started, status }, prefix) {
  const open = status === "open";
  const resume = button("Resume", () => command("resume-challenge", { folder }), { id: `${prefix}-${folder}` });
  const outcome = open ? verdict("bad", "Open challenge") : `Challenge, ${status.replace("-", " ")}`;
  const words = el("div", { class: "grow" }, el("strong", {}, outcome), el("p", {}, `${time(started)} · ${who}`));
  return el("div", { class: "row" }, words, link(folder, "report.html", "Report"), open ? resume : "");
}

/** Beside the subject's form: the protocols to choose from, and the challenges that are still open. */
export function showChallengeChoices() {
  fill("protocol", known.protocols, () => [
    el("option", { value: "" }, "none"),
    ...Object.entries(known.protocols).map(([value, words]) => el("option", { value }, words)),
  ]);
  fill("open-challenges", known, () => [
    ...known.challenges.filter(({ status }) => status === "open").map((each) => row(each, "resume")),
    ...known.problems.map((problem) => el("p", {}, verdict("warn", sentence(problem)))),
  ]);
}

/** Those that the archive's search fits. */
export function showEarlierChallenges() {
  const words = find("search", HTMLInputElement).value.toLowerCase().split(/\s+/);
  const fitting = known.challenges.filter(({ who, folder }) =>
    words.every((word) => `${who} ${folder}`.toLowerCase().includes(word)),
  );
  fill("earlier-challenges", fitting, () => fitting.map((each) => row(each, "reopen")));
}
