// The form that begins an examination, beside the cabin's readiness.
import { byId, el, enable, fill, find, onSubmit, setText, typed, verdict } from "./dom.js";
import { sentence } from "./format.js";
import { command } from "./server.js";
import { leads, state } from "./state.js";
/** @import {Service} from "./types.js" */

let suggested = false;

export function setUpSubject() {
  onSubmit("subject", async (form) => {
    const { name, comment, timing, drug, dose, givenAt, ...settings } = typed(form);
    if (await command("begin", { name, comment, timing, drug, dose, givenAt, settings })) {
      // The next subject must not inherit this one's height.
      form.reset();
      suggested = false;
      byId("begin").blur();
    }
  });
}

/** @param {Service} service */
function readiness({ facts, calibration }) {
  const lines = calibration.warnings.map((warning) => verdict("warn", sentence(warning)));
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
  const form = find("subject", HTMLFormElement);
  if (!suggested && state.setup.folder) {
    suggested = true;
    for (const [key, value] of Object.entries(state.setup.suggested)) {
      const field = form.elements.namedItem(key);
      if (field instanceof HTMLInputElement || field instanceof HTMLSelectElement) field.value = value;
    }
  }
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
