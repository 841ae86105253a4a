// A calibration routine as a guided procedure, and how it came out.
import { byId, el, enable, fill, find, notes, onSubmit, setText, show, table, typed, verdict } from "./dom.js";
import { sentence } from "./format.js";
import { paceWord } from "./pacer.js";
import { COLOUR, figure, rangeOf } from "./plot.js";
import { command } from "./server.js";
import { leads, state } from "./state.js";
/** @import {Curve, Report, Run, Step} from "./types.js" */

/** Runs of several routines. @type {Record<string, string>} */
export const SERIES = { verify: "Daily verification", daily: "Daily calibration", all: "All, for a new cabin" };

const PENS = [COLOUR.blue, COLOUR.green, COLOUR.purple, COLOUR.ink];
const MARKS = ["●", "▲", "■", "◆"];

let routine = "";
let asked = 0;

export function setUpRoutine() {
  onSubmit("job", (form) => {
    const { weight_kg, height_cm, pregnant, high_cohb, ...job } = typed(form);
    command("calibrate", { routine, ...job, settings: { weight_kg, height_cm, pregnant, high_cohb } });
  });
  const reading = find("manometer", HTMLInputElement);
  onSubmit("dialogue", () => command("answer", { question: asked, answer: reading.hidden ? "yes" : reading.value }));
  byId("no").addEventListener("click", () => command("answer", { question: asked, answer: "no" }));
  byId("cancel").addEventListener("click", () => command("cancel"));
}

/** @param {Curve} curve */
export function chart({ title, xLabel, yLabel, series, limits }) {
  const drawn = series.map(({ x, y, joined }, i) => ({
    x,
    y,
    colour: PENS[i % PENS.length],
    dashed: i % 2 === 1,
    mark: joined ? undefined : MARKS[i % MARKS.length],
  }));
  const keys = series.flatMap(({ name }, i) => {
    const key = el("small", {}, ` ${drawn[i].mark ?? (drawn[i].dashed ? "╌" : "—")} ${name}`);
    key.style.color = drawn[i].colour;
    return name && series.length > 1 && series.length <= PENS.length ? [key] : [];
  });
  return figure([el("strong", {}, title), ...keys], {
    x: { label: xLabel, range: rangeOf(...series.map((each) => each.x)) },
    y: { label: yLabel, range: rangeOf(limits, ...series.map((each) => each.y)) },
    series: drawn,
    limits,
  });
}

/** @param {boolean} passed */
const judged = (passed) => (passed ? verdict("good", "pass") : verdict("bad", "FAIL"));

/** @param {Step[]} steps */
const stepTable = (steps) =>
  table(
    [],
    steps.map((step) => [step.name, step.found, judged(step.passed)]),
  );

/** @param {Report} report */
function outcome(report) {
  const effect = report.applied ? "The new values are in force." : "The calibration is unchanged.";
  const rows = report.rows.map((row) => [...row.slice(0, -1), row.at(-1) ? judged(row.at(-1) === "pass") : ""]);
  return el(
    "section",
    {},
    el("h3", {}, `${report.title}: `, judged(report.verdict === "pass"), el("small", {}, ` ${effect}`)),
    ...report.failures.map((failure) =>
      el("p", {}, verdict("bad", `${failure.cause} (${failure.evidence}). ${failure.remedy}.`)),
    ),
    el("div", { class: "charts" }, ...report.curves.map(chart)),
    rows.length ? table(["", ">Old", ">New", "Unit", "Limit", "Verdict"], rows) : "",
    stepTable(report.steps),
    notes(report.notes),
  );
}

/** @param {Run} run */
function showDialogue({ question, task, progress }) {
  setText("task", sentence(question?.text ?? (task || "Wait a moment")));
  show("manometer", question?.kind === "number");
  show("yes", Boolean(question));
  show("no", question?.kind === "choice");
  setText("yes", question?.kind === "choice" ? "Yes" : question?.kind === "number" ? "Enter" : "Done, go on");
  for (const id of ["yes", "no", "cancel"]) enable(id, leads());
  show("done", Boolean(progress));
  find("done", HTMLProgressElement).value = progress?.done ?? 0;
  setText("doing", progress?.what ?? "");
  if (question && question.number !== asked) {
    asked = question.number;
    find("manometer", HTMLInputElement).value = "";
    // A key pressed once too often must not confirm a large change.
    byId(question.kind === "number" ? "manometer" : question.kind === "choice" ? "task" : "yes").focus();
  }
}

/** How far a run of several routines has come. @param {Run} run */
function standing({ choice, reports, routines, running }) {
  const passed = reports.filter((report) => report.verdict === "pass").length;
  if (running) return `${Math.min((choice === "verify" ? reports.length : passed) + 1, routines)} of ${routines}`;
  return passed === routines ? `✓ all ${routines} passed` : `✕ only ${passed} of ${routines} passed`;
}

/** @param {string} choice */
export function showRoutine(choice) {
  routine = choice;
  const run = state.routine?.choice === choice ? state.routine : undefined;
  const running = run?.running === true;
  const title = run && running ? run.title : (state.setup.routines[choice] ?? SERIES[choice]);
  setText("procedure-title", run && run.routines > 1 ? `${title}: ${standing(run)}` : title);
  show("job", !running);
  show("dialogue", running);
  enable("run", leads() && state.station?.connected === true && state.station.faults.length === 0);
  for (const label of byId("job").querySelectorAll("label")) {
    const unused = label.dataset.for?.split(" ").includes(choice) === false;
    label.hidden = unused;
    label.control?.toggleAttribute("disabled", unused);
  }
  if (run && running) showDialogue(run);
  fill("outcomes", [run?.run, run?.problem, run?.note, run?.steps, run?.reports], () =>
    run
      ? [
          run.problem ? el("p", {}, verdict("bad", sentence(run.problem))) : "",
          run.note ? el("p", {}, run.note) : "",
          stepTable(run.steps.toReversed()),
          ...run.reports.toReversed().map(outcome),
        ]
      : [],
  );
}

/** @param {number} nowMs */
export function animateRoutine(nowMs) {
  setText("beat", state.routine?.pace ? paceWord(state.routine.pace, nowMs) : "");
}
