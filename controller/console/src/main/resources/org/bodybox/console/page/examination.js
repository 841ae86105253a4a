// The view of one examination, under way or finished.
import { showAmendment } from "./amendment.js";
import { showCoach } from "./coach.js";
import { drawCurves, drawForming, drawWholeSpirogram, sizeOf } from "./curves.js";
import { byId, setText, show } from "./dom.js";
import { animateGases, showGases } from "./gases.js";
import { drawPacer } from "./pacer.js";
import { showResults } from "./results.js";
import { applies, isInfant, state } from "./state.js";
import { Strip } from "./strip.js";
import { showTrials } from "./trials.js";
/** @import {Examination} from "./types.js" */

const spirogram = new Strip("spirogram", { channel: 2, label: "Volume (L)", seconds: 30, leastSpan: 1.5, level: true });

let formedAtMs = 0;

/** The examination to show; none while the subject's form stands. @returns {Examination | undefined} */
export function shownExamination() {
  const { station, examination, kept, reopened, closed } = state;
  if (station?.examining) return examination;
  if (reopened || !examination || examination.id === closed) return reopened;
  return kept?.id === examination.id ? { ...examination, ...kept } : examination;
}

/** After any change but new points. @param {Examination} examination */
export function showExamination(examination) {
  const live = state.station?.examining === true;
  showCoach(examination, live ? state.station?.prompt : undefined);
  showResults(examination, live);
  showAmendment(examination, live);
  showTrials(examination, live);
  byId("examination-view").classList.toggle("live", live);
  show("pacer", live && !isInfant(examination));
  show("occlusion-card", applies(examination, "frc") || applies(examination, "p01"));
  show("forced-card", applies(examination, "fvc"));
  setText("spirogram-note", live ? "dashed: end-expiratory level" : "");
  showGases(examination, live);
  drawCurves(examination, live);
  if (!live) drawWholeSpirogram(examination);
}

/** Each frame of an examination under way. @param {Examination} examination @param {number} nowMs */
export function animateExamination(examination, nowMs) {
  spirogram.shape.leastSpan = 1.5 * sizeOf(examination);
  spirogram.draw(nowMs);
  if (formedAtMs !== state.pointsAtMs) drawForming(examination);
  formedAtMs = state.pointsAtMs;
  animateGases(nowMs);
  drawPacer(examination, nowMs);
}
