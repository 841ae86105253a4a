// The form that begins an examination, beside the cabin's readiness.
import { byId, el, enable, fill, find, onSubmit, setText, typed, verdict } from "./dom.js";
import { sentence, time } from "./format.js";
import { showGasFields } from "./gases.js";
import { command, query } from "./server.js";
import { checkLines } from "./service.js";
import { leads, state } from "./state.js";
/** @import {Service} from "./types.js" */

let suggested = false;

/** The practice system's request that has been put into the form, as JSON. */
let requested = "";

/** The form as it stood when the operator was asked about it. Sending the same again confirms it. */
let questioned = "";

export function setUpSubject() {
  const subject = find("subject", HTMLFormElement);
  byId("gas-tests").addEventListener("change", showGasFields);
  byId("subject").addEventListener("reset", () => requestAnimationFrame(showGasFields));
  onSubmit("subject", async (form) => {
    const { number, name, birth_date, operator, referrer, comment, ...test } = typed(form);
    const { timing, drug, dose, givenAt, protocol, ...settings } = test;
    const person = { number, name, birth_date, operator, referrer, comment };
    const details = { ...person, timing, drug, dose, givenAt, protocol, settings };
    if (questioned !== JSON.stringify(details)) {
      const questions = await query("questions", undefined, details);
      if (!questions) return;
      questioned = JSON.stringify(details);
      ask(questions);
      if (questions.length) return;
    }
    if (await command("begin", details)) {
      // The next subject must not inherit this one's height.
      form.reset();
      fillIn({ operator });
      suggested = false;
      byId("begin").blur();
    }
  });
  subject.addEventListener("reset", () => {
    questioned = "";
    ask([]);
    setText("filled", "");
    field("age_years").required = true;
  });
  field("birth_date").addEventListener("input", () => fillIn({}));
  field("number").addEventListener("change", async () => {
    const earlier = await query(`patient?number=${encodeURIComponent(field("number").value)}`);
    if (!earlier?.folder || field("name").value) return;
    fillIn({ name: earlier.name, birth_date: earlier.birthDate, referrer: earlier.referrer, ...earlier.subject });
    setText("filled", `Filled in from the examination of ${time(earlier.started)}. Measure height and weight again.`);
  });
}

/** @param {string} name */
const field = (name) => /** @type {HTMLInputElement} */ (find("subject", HTMLFormElement).elements.namedItem(name));

/** @param {Record<string, string>} values by the fields' names */
function fillIn(values) {
  for (const [name, value] of Object.entries(values)) if (field(name)) field(name).value = value;
  field("age_years").required = !field("birth_date").value;
}

/** @param {string[]} questions */
function ask(questions) {
  const lines = questions.length ? [...questions, "Correct the form, or press Begin again if it is right."] : [];
  fill("questions", lines, () => lines.map((line) => el("p", {}, verdict("warn", line))));
}

/** A request replaces the whole form, so that nothing of another patient stays in it. */
function showRequest() {
  const { request, problem, answered } = state.gdt ?? {};
  setText("gdt", problem ? sentence(problem) : (answered ?? ""));
  const now = JSON.stringify(request) ?? "";
  if (request && now !== requested) {
    const { operator } = typed(find("subject", HTMLFormElement));
    find("subject", HTMLFormElement).reset();
    fillIn({ operator, number: request.number, name: request.name, birth_date: request.birthDate, ...request.subject });
    setText("filled", "Filled in from the practice system's request. The results will go back to it.");
  }
  requested = now;
}

/** @param {Service} service */
function readiness({ facts, calibration }) {
  const lines = checkLines(calibration);
  if (calibration.refusal) lines.unshift(verdict("bad", sentence(calibration.refusal)));
  lines.push(
    lines.length
      ? el("span", {}, "Run the routines under Service. A bodybox command gets the port only once the console ends.")
      : verdict("good", "The calibration and its checks are in date."),
  );
  if (facts.selftest) lines.push(verdict(facts.selftest === "pass" ? "good" : "bad", `Self-test: ${facts.selftest}.`));
  const uncollected = Number(facts["recordings.uncollected"] ?? 0);
  if (uncollected)
    lines.push(verdict("warn", `Recordings left on the board: ${uncollected}. 'bodybox recordings' fetches them.`));
  return lines;
}

export function showSubject() {
  if (!suggested && state.setup.folder) {
    suggested = true;
    fillIn(state.setup.suggested);
  }
  showRequest();
  showGasFields();
  const { station, service } = state;
  const sound = Boolean(station?.connected && station.faults.length === 0);
  enable("begin", leads() && sound);
  setText("folder", `Examinations are kept in ${state.setup.folder}`);
  fill("readiness", [sound, service && readiness(service).map((line) => line.textContent)], () =>
    [
      sound
        ? verdict("good", "The board is connected and has no fault.")
        : verdict("bad", "The board needs attention; see above."),
      ...(service ? readiness(service) : []),
    ].map((line) => el("li", {}, line)),
  );
}
