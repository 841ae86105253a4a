// The form that corrects a finished examination, and the trail of its corrections.
import { byId, el, fill, find, notes, onSubmit, show, typed } from "./dom.js";
import { time } from "./format.js";
import { command, query } from "./server.js";
import { leads, state, update } from "./state.js";
/** @import {Examination} from "./types.js" */

const CHOICES = {
  height_cm: "Height, cm",
  weight_kg: "Weight, kg",
  age_years: "Age, years",
  sex: "Sex",
  ethnicity: "Reference group",
  number: "Patient number",
  name: "Name",
  birth_date: "Date of birth",
  operator: "Operator",
  referrer: "Referrer",
  comment: "Comment",
  timing: "Bronchodilator: before or after",
  drug: "Drug",
  dose: "Dose",
  given_at: "Given at",
};

/** The folder of the examination on the screen, once it has been saved. */
let folder = "";

export function setUpAmendment() {
  const form = find("amendment", HTMLFormElement);
  const options = Object.entries(CHOICES).map(([value, text]) => el("option", { value }, text));
  form.querySelector("select")?.append(...options);
  byId("amend").addEventListener("click", () => offer(form.hidden === true));
  onSubmit("amendment", async () => {
    const { key, value, why } = typed(form);
    if (await amend({ values: { [key]: value }, why })) offer(false);
  });
  byId("undo").addEventListener("click", async () => {
    if (form.reportValidity() && (await amend({ undo: true, why: typed(form).why }))) offer(false);
  });
}

/** @param {boolean} offered */
function offer(offered) {
  const form = find("amendment", HTMLFormElement);
  for (const input of form.querySelectorAll("input")) if (input.name !== "by") input.value = "";
  show("amendment", offered);
  byId("amend").setAttribute("aria-expanded", String(offered));
}

/** Whether the examination on the screen can be amended. */
export const amendable = () => folder !== "" && leads();

/** Stores a change, and shows the new record. Gives whether it was stored. @param {object} change */
export async function amend(change) {
  const amended = folder;
  const { by } = typed(find("amendment", HTMLFormElement));
  if (!(await command("amend", { folder: amended, by, ...change }))) return false;
  const reopened = await query(`examinations/${encodeURIComponent(amended)}`);
  if (reopened) update({ reopened, kept: state.kept?.folder === amended ? reopened : state.kept });
  return true;
}

/** @param {Examination} examination @param {boolean} live */
export function showAmendment(examination, live) {
  const shown = !live && examination.files?.includes("results.json") ? (examination.folder ?? "") : "";
  if (shown !== folder) offer(false);
  folder = shown;
  show("record", folder !== "");
  byId("pdf").setAttribute("href", `examinations/${encodeURIComponent(folder)}/report.pdf`);
  const trail = (examination.amendments ?? []).map(({ when, by, why, changes }) => {
    const what = changes.map(({ key, before, after }) => `${key} from ${before || "nothing"} to ${after || "nothing"}`);
    return `${time(when)}, ${by}: ${what.join("; ") || "analysed again"}. Why: ${why}`;
  });
  fill("amendments", trail, () => (trail.length ? [notes(trail)] : []));
}
