// Starts the page, chooses the view, and runs the drawing loop.
import { setUpAlarm, showAlarm } from "./alarm.js";
import { setUpAmendment } from "./amendment.js";
import { loadArchive, setUpArchive, showArchive } from "./archive.js";
import {
  loadChallenges,
  setUpChallenge,
  showChallenge,
  showChallengeBar,
  showChallengeChoices,
  showEarlierChallenges,
} from "./challenge.js";
import { setUpCoach } from "./coach.js";
import { byId, enable, show } from "./dom.js";
import { animateExamination, showExamination, shownExamination } from "./examination.js";
import { keepFocus } from "./focus.js";
import { animateRoutine, setUpRoutine } from "./routine.js";
import { beat, connect } from "./server.js";
import { animateService, refreshService, showService } from "./service.js";
import { state, update } from "./state.js";
import { setUpSubject, showSubject } from "./subject.js";
import { setUpTrials } from "./trials.js";

const TABS = ["examination", "archive", "service"];

let shownVersion = 0;
let view = "";

/** Whatever is under way in the cabin stays on the screen. */
function showView() {
  const { station, challenge, routine } = state;
  const held = station?.examining || challenge ? "examination" : routine?.running ? "service" : "";
  if (held) Object.assign(state, { tab: held, reopened: undefined });
  if (!TABS.includes(state.tab)) state.tab = TABS[0];
  for (const tab of TABS) {
    byId(`tab-${tab}`).setAttribute("aria-current", String(tab === state.tab));
    enable(`tab-${tab}`, !held || tab === held);
  }
  const examination = shownExamination();
  const before = view;
  view = state.tab === "examination" && !examination ? "subject" : state.tab;
  if (challenge && !station?.examining) view = "challenge";
  showChallengeBar();
  for (const each of [...TABS, "subject", "challenge"]) show(`${each}-view`, each === view);
  if (view === "subject") showChallengeChoices();
  if (view === "archive") showEarlierChallenges();
  if (view === "subject") showSubject();
  else if (view === "archive") showArchive();
  else if (view === "challenge" && challenge) showChallenge(challenge);
  else if (view === "service") showService();
  else if (examination) showExamination(examination);
  if (view !== before) enter();
}

function enter() {
  history.replaceState(null, "", `#${state.tab}`);
  if (view === "archive") loadArchive();
  if (view === "archive" || view === "subject") loadChallenges();
  if (view === "subject") byId("subject").querySelector("input")?.focus();
  if (view === "examination") byId("next").focus();
}

/** The heartbeat comes last, so a page that cannot draw does not lead. */
function frame() {
  requestAnimationFrame(frame);
  const nowMs = performance.now();
  showAlarm(nowMs);
  if (shownVersion !== state.version) {
    const version = state.version;
    showView();
    shownVersion = version;
  }
  if (state.station?.examining && state.examination) animateExamination(state.examination, nowMs);
  if (view === "service" || view === "subject") refreshService(nowMs);
  if (view === "service") {
    animateService(nowMs);
    animateRoutine(nowMs);
  }
  keepFocus();
  beat(nowMs);
}

setUpAlarm();
setUpSubject();
setUpCoach();
setUpChallenge();
setUpTrials();
setUpAmendment();
setUpArchive();
setUpRoutine();
for (const tab of TABS) byId(`tab-${tab}`).addEventListener("click", () => update({ tab, reopened: undefined }));
for (const id of ["all-results", "cm-h2o"]) byId(id).addEventListener("change", () => update());
new ResizeObserver(() => update()).observe(byId("plots"));
document.addEventListener("visibilitychange", connect);
connect();
requestAnimationFrame(frame);
