// The service view: live readings, the self-test, and the menu of routines.
import { button, el, fill, setText, show, table, verdict } from "./dom.js";
import { fixed, sentence, time } from "./format.js";
import { GASES, showControlQuestions } from "./gases.js";
import { loadLogbook } from "./logbook.js";
import { SERIES, showRoutine } from "./routine.js";
import { query } from "./server.js";
import { FLAG, flagsNow, state, update } from "./state.js";
import { Strip } from "./strip.js";
import { loadTrends } from "./trends.js";
/** @import {Service} from "./types.js" */

const REFRESH_MS = 5000;
const READABLE_MS = 250;

/** Offered only by a board that has their parts. */
const GAS_ROUTINES = ["gas", "gas-delay", "transfer", "washout"];

const CHANNELS = [
  {
    id: "flow",
    unit: "L/s",
    decimals: 3,
    strip: new Strip("flow", { channel: 1, label: "L/s", seconds: 10, leastSpan: 0.2 }),
  },
  {
    id: "box",
    unit: "mL",
    decimals: 1,
    strip: new Strip("box", { channel: 3, label: "mL", seconds: 10, leastSpan: 10 }),
  },
  {
    id: "mouth",
    unit: "kPa",
    decimals: 3,
    strip: new Strip("mouth", { channel: 4, label: "kPa", seconds: 10, leastSpan: 0.2 }),
  },
];

/** The choices that share the history's panel. */
const HISTORY = ["charts", "trends", "entries"];

let choice = "health";
let askedAtMs = -Infinity;
let readAtMs = 0;

/** Asks the board now and then, and never while the line has better things to carry. @param {number} nowMs */
export async function refreshService(nowMs) {
  if (state.routine?.running) askedAtMs = -Infinity;
  if (nowMs - askedAtMs < REFRESH_MS || !state.station?.connected || state.routine?.running) return;
  askedAtMs = Infinity;
  const service = await query("service", () => undefined);
  askedAtMs = performance.now();
  update({ service });
}

/** @param {string} key */
function choose(key) {
  choice = key;
  if (key === "trends") loadTrends();
  if (key === "charts" || key === "entries") loadLogbook(key);
  update();
}

/** @param {string} key @param {string} title @param {Node | string} detail */
function item(key, title, detail) {
  const entry = button(title, () => choose(key), { id: `menu-${key}`, "aria-current": String(key === choice) });
  entry.append(el("small", {}, detail));
  entry.disabled = state.routine?.running === true;
  return entry;
}

/** @param {string} routine */
function standing(routine) {
  const check = state.service?.calibration.checks[routine];
  if (check?.problem) return verdict(check.problem.startsWith("failing") ? "bad" : "warn", check.problem);
  return check?.passed ? verdict("good", `passed ${time(check.passed)}`) : "";
}

/** Failing checks first. @param {Service["calibration"]} calibration */
export const checkLines = ({ failing, warnings }) => [
  ...failing.map((failure) => verdict("bad", `${sentence(failure)} Results may be wrong.`)),
  ...warnings.filter((warning) => !failing.includes(warning)).map((warning) => verdict("warn", sentence(warning))),
];

/** @param {Service} service */
function health({ facts, calibration }) {
  /** @param {string} key */
  const words = (key) => key.replace(/^selftest\./, "").replace(/[._]/g, " ");
  const parts = Object.entries(facts).filter(([key]) => key.startsWith("selftest."));
  const others = Object.entries(facts).filter(([key]) => !key.startsWith("selftest"));
  /** @param {string} text */
  const judged = (text) => verdict(text.startsWith("pass") ? "good" : text.startsWith("fail") ? "bad" : "warn", text);
  return [
    ...checkLines(calibration).map((line) => el("p", {}, line)),
    el("h2", {}, "Self-test ", facts.selftest ? judged(facts.selftest) : ""),
    parts.length
      ? table(
          [],
          parts.map(([key, text]) => [words(key), judged(text)]),
        )
      : el(
          "p",
          {},
          "This board reports none. A real one tests its parts at each start; a simulated one has none to test.",
        ),
    el("h2", {}, `Calibration ${calibration.fingerprint}`),
    el(
      "p",
      {},
      calibration.refusal
        ? verdict("bad", `No examinations: ${calibration.refusal}.`)
        : calibration.failing.length
          ? verdict("bad", "A check is failing, and every result will say so.")
          : verdict("good", "It allows examinations."),
    ),
    el("h2", {}, `Board, firmware ${state.station?.firmware}`),
    table(
      [],
      others.map(([key, text]) => [words(key), text]),
    ),
  ];
}

export function showService() {
  const { service, routine, setup } = state;
  if (routine?.running) choice = routine.choice;
  const checks = Object.values(service?.calibration.checks ?? {}).map((check) => [check.passed, check.problem]);
  fill("menu", [choice, checks, routine?.running, setup.routines], () => [
    item("health", "Self-test and status", ""),
    item("verify", SERIES.verify, "each morning; it changes nothing"),
    item("charts", "Control charts", ""),
    item("trends", "History", ""),
    item("entries", "Entries and faults", "with rollback"),
    item("daily", SERIES.daily, "new offsets, flow, leak and box"),
    item("all", SERIES.all, ""),
    ...Object.entries(setup.routines)
      .filter(([key]) => !GAS_ROUTINES.includes(key) || service?.calibration.checks[key])
      .map(([key, title]) => item(key, title, standing(key))),
  ]);
  const procedure = choice !== "health" && !HISTORY.includes(choice);
  show("health", choice === "health");
  show("trends", HISTORY.includes(choice));
  show("procedure", procedure);
  show("certificate", !routine?.running);
  fill("health", service, () => (service ? health(service) : ["Waiting for the board."]));
  if (procedure) showRoutine(choice);
  showControlQuestions(choice);
}

/** @param {number} nowMs */
export function animateService(nowMs) {
  for (const { strip } of CHANNELS) strip.draw(nowMs);
  if (nowMs - readAtMs < READABLE_MS) return;
  readAtMs = nowMs;
  for (const { id, unit, decimals, strip } of CHANNELS) {
    setText(`${id}-now`, `${fixed(strip.valueIn(state.points.at(-1)), decimals)} ${unit}`);
  }
  const flags = flagsNow();
  /** @param {string} key @param {string} unit */
  const ambient = (key, unit) => `${fixed(Number(state.service?.conditions[key]), 1) || "–"} ${unit}`;
  const rows = [
    ["Door", flags & FLAG.door ? "open" : "closed"],
    ["Vent", flags & FLAG.vent ? "open" : "closed"],
    ["Pump", flags & FLAG.pump ? "on" : "off"],
    ["Stop button", flags & FLAG.stop ? "pressed" : "free"],
    ["Range", flags & FLAG.clipped ? "exceeded" : "kept"],
    ["Room", ambient("ambient_kPa", "kPa")],
    ["Air", `${ambient("temperature_C", "°C")}, ${ambient("humidity_percent", "%")}`],
    ...Object.entries(state.points.at(-1)?.[7] ?? {}).map(([gas, value]) => [GASES[gas] ?? gas, fixed(value, 1)]),
  ];
  fill("switches", rows, () => rows.map(([name, value]) => el("li", {}, name, el("strong", {}, value))));
}
