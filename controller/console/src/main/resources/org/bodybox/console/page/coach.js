// What to tell the subject, and the operator's one next step.
import { button, byId, el, enable, fill, setText, show } from "./dom.js";
import { sentence } from "./format.js";
import { hasStage } from "./gases.js";
import { command } from "./server.js";
import { applies, isInfant, leads, state, update } from "./state.js";
/** @import {Examination, Prompt} from "./types.js" */

/** @type {Record<string, string>} */
const FILES = { "report.html": "Report", "results.json": "Results", "recording.bdf": "Recording" };

/** @type {(() => unknown) | undefined} */
let next;

/** The examination that has been told to finish. Its findings take a few seconds on the line. */
let finishing = "";

export function setUpCoach() {
  byId("next").addEventListener("click", () => next?.());
  for (const action of ["pause", "skip", "finish", "abort"]) {
    byId(action).addEventListener("click", () => {
      offerEnding(false);
      command(action);
    });
  }
  byId("end").addEventListener("click", () => offerEnding(byId("ending").hidden === true));
}

/** @param {boolean} offered */
function offerEnding(offered) {
  show("ending", offered);
  show("next", !offered);
  byId("end").setAttribute("aria-expanded", String(offered));
}

/** @typedef {{say: string, detail: string, label: string, action?: () => unknown}} Step */

/** @param {Prompt} prompt @param {Examination} examination @returns {Step} */
function underWay(prompt, examination) {
  const phase = state.setup.stages[prompt.phase];
  const infant = isInfant(examination);
  if (prompt.state === "idle" || finishing === examination.id) {
    return { say: "Collecting the results", detail: "", label: "Finishing…" };
  }
  if (prompt.state === "paused") {
    const faulty = Boolean(state.station?.faults.length);
    const why = state.station?.unattended ? "No page was showing the examination. " : "";
    const detail = faulty ? "Clear the fault, then resume." : `${why}Nothing is lost; the cabin settles again first.`;
    // A fault may be a shutter that has not opened.
    return {
      say: faulty ? "Paused by a fault" : prompt.text,
      detail,
      label: "Resume",
      action: faulty ? undefined : () => command("resume"),
    };
  }
  if (prompt.state === "waiting" && state.challenge) return { say: prompt.text, detail: "", label: "Measuring…" };
  if (prompt.state === "waiting") {
    const detail =
      examination.phases?.length === 1
        ? "The cabin has settled."
        : "To add a trial to an earlier step, choose it above.";
    const ahead = (infant && phase?.aheadOfInfant) || phase?.ahead;
    const say = ahead ?? "All steps are done. Look over the trials before you finish.";
    return {
      say,
      detail,
      label: phase ? `Start ${phase.title.replace(/^.(?=[a-z])/, (first) => first.toLowerCase())}` : "Finish",
      action: async () => {
        if ((await command("proceed")) && !phase) finishing = examination.id;
        update();
      },
    };
  }
  const goal = state.challenge ? "" : ` of ${prompt.wanted}`;
  const count = `${prompt.good}${goal} good ${prompt.phase === "tidal" ? "breaths" : "trials"}`;
  const rejected = prompt.phase === "tidal" && examination.breath?.rejected;
  const detail = [
    prompt.wanted > 0 && count,
    prompt.grade && `grade ${prompt.grade}`,
    rejected && `last breath rejected. ${rejected}${infant ? "" : `: ${examination.breath?.advice}`}`,
  ];
  return {
    say: infant && prompt.cue !== "close-door" ? "Let the infant sleep, with the mask sealed on the face" : prompt.text,
    detail: detail.filter(Boolean).join(" · "),
    label: prompt.phase === "settle" ? "Settling…" : "Measuring…",
  };
}

/** @param {Examination} examination @returns {Step} */
function afterwards(examination) {
  const label = "New examination";
  const action = () => update({ reopened: undefined, closed: state.examination?.id ?? "" });
  if (examination.problem)
    return { say: "Not all of it could be kept.", detail: sentence(examination.problem), label, action };
  if (!examination.folder)
    return { say: "Collecting the recording. The subject may leave.", detail: "", label, action };
  const ended = examination.document.quality?.aborted
    ? "The examination was cut short."
    : "The examination is complete.";
  return {
    say: examination === state.reopened ? "An earlier examination." : ended,
    detail: `Kept as ${examination.folder}.`,
    label,
    action,
  };
}

/** @param {Examination} examination @param {Prompt | undefined} prompt none once it has ended */
export function showCoach(examination, prompt) {
  const step = prompt ? underWay(prompt, examination) : afterwards(examination);
  const steering = Boolean(prompt) && leads() && state.station?.connected === true && !state.station.catchingUp;
  next = prompt && !steering ? undefined : step.action;
  setText("instruction", sentence(step.say));
  setText("progress", step.detail);
  setText("next", step.label);
  // Not "disabled", which would take the keyboard's focus away between two steps.
  byId("next").setAttribute("aria-disabled", String(!next));
  show("steps", Boolean(prompt));
  if (!prompt) offerEnding(false);
  enable("pause", steering && prompt?.state !== "paused");
  enable("skip", steering && prompt?.phase !== "end");
  enable("end", steering);
  // A challenge chooses each phase itself.
  for (const id of ["phases", "skip", "finish"]) show(id, !state.challenge);

  const started = examination.phases ?? [];
  const choosing = steering && prompt?.state === "waiting";
  const stages = Object.entries(state.setup.stages).filter(
    ([phase]) => hasStage(examination, phase) ?? applies(examination, phase),
  );
  fill("phases", [prompt?.phase, started, choosing, stages], () =>
    stages.map(([phase, { title }]) => {
      const current = phase === prompt?.phase;
      const done = started.includes(phase) && !current;
      const choice = button(`${done ? (choosing ? "↻ " : "✓ ") : ""}${title}`, () => command("start", { phase }), {
        id: `phase-${phase}`,
        title: done ? "Repeat this step" : "Start this step",
        "aria-current": current ? "step" : "false",
      });
      choice.disabled = !choosing;
      return el("li", {}, choice);
    }),
  );
  const folder = examination.folder ?? "";
  fill("downloads", [folder, examination.files], () =>
    (examination.files ?? []).map((file) => {
      const link = el(
        "a",
        { class: "button", href: `examinations/${encodeURIComponent(folder)}/${file}` },
        FILES[file],
      );
      if (file === "report.html") link.target = "_blank";
      else link.download = `${folder}-${file}`;
      return link;
    }),
  );
}
