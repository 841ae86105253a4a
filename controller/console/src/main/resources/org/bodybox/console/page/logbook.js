// The control charts, and the board's entries and faults with a way back to any entry.
import { button, el, fill, notes, table, verdict } from "./dom.js";
import { sentence } from "./format.js";
import { chart } from "./routine.js";
import { command, query } from "./server.js";
/** @import {Logbook, LogbookEntry} from "./types.js" */

/** @param {Logbook} logbook */
const charts = (logbook) => [
  el("h2", {}, "Control charts ", el("small", {}, "dashed: where a check fails")),
  ...logbook.warnings.map((warning) => el("p", {}, verdict("warn", sentence(warning)))),
  el("p", {}, logbook.charts.length ? logbook.closures : "Each daily verification adds a point to the charts."),
  el("div", { class: "charts" }, ...logbook.charts.map(chart)),
];

/** @param {LogbookEntry} entry */
function askToRollBack({ number, when, largeChanges }) {
  const engineer = el("input", { maxlength: "200" });
  const apply = async () => {
    if (await command("rollback", { entry: number, engineer: engineer.value })) await loadLogbook("entries");
  };
  fill("trends", ["rollback", number], () => [
    el("h2", {}, `Put the calibration of entry ${number}, of ${when}, in force again?`),
    el("p", {}, "Its checks keep the age that they have, and a check that is failing now stays failing."),
    ...largeChanges.map((change) => el("p", {}, verdict("warn", `A large change: ${change}.`))),
    el("label", {}, "Engineer", engineer),
    el(
      "p",
      { class: "actions" },
      button("Roll back", apply, { id: "roll-back" }),
      button("Keep the present one", () => loadLogbook("entries")),
    ),
  ]);
}

/** @param {Logbook} logbook */
const entries = (logbook) => [
  el("h2", {}, "Entries"),
  table(
    ["Entry", "When", "What", "Values", "Its calibration"],
    logbook.entries.map((entry) => [
      String(entry.number),
      entry.when,
      entry.what,
      entry.values,
      entry.inForce ? "in force" : button("Roll back…", () => askToRollBack(entry), { id: `entry-${entry.number}` }),
    ]),
  ),
  el("h2", {}, "Fault log"),
  notes(logbook.faults.length ? logbook.faults : ["No fault has been logged."]),
];

/** @param {"charts" | "entries"} part */
export async function loadLogbook(part) {
  fill("trends", "loading", () => ["Reading the history from the board."]);
  /** @type {Logbook | undefined} */
  const logbook = await query("logbook");
  const build = part === "charts" ? charts : entries;
  fill("trends", [part, logbook], () => (logbook ? build(logbook) : ["It could not be read."]));
}
