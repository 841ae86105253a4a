// The header and the banners: stop, faults, a lost link and stale data.
import { byId, el, enable, fill, setText, show } from "./dom.js";
import { sentence } from "./format.js";
import { command, stop } from "./server.js";
import { FLAG, flagsNow, leads, state, update } from "./state.js";

const STALE_MS = 1000;

/** @type {Set<string | undefined>} */
const warningsSeen = new Set(["", undefined]);

/** Names the faults that were last drawn. A clear covers only those. */
let markShown = 0;

/** An examination may fail to be kept when the operator is already at the next. */
const warning = () => [state.kept?.problem, state.station?.warning].find((text) => !warningsSeen.has(text));

export function setUpAlarm() {
  // On the press, not the release: a hurried hand slides off the button.
  byId("stop").addEventListener("pointerdown", stop);
  byId("stop").addEventListener("click", (event) => event.detail === 0 && stop());
  addEventListener("keydown", (event) => event.key === "Escape" && !event.repeat && stop(), { capture: true });
  byId("clear").addEventListener("click", () => command("clear", { faultMark: markShown }));
  byId("notice-close").addEventListener("click", () => {
    if (!state.notice) warningsSeen.add(warning());
    update({ notice: "" });
  });
}

/** Why the cabin cannot be seen, with the remedy; nothing if it can. @param {number} nowMs */
function blindness(nowMs) {
  if (state.dismissed) return ["Not live", "Two other pages show this cabin. Close one, then reload this one."];
  if (nowMs - state.heardAtMs > STALE_MS) {
    return [
      "Console lost",
      "An examination pauses with the shutter open. Start 'bodybox console' again and open its new address.",
    ];
  }
  if (state.station && !state.station.connected) {
    return [
      "Link lost",
      "The board is silent; it opens the shutter by itself. Check on the subject, then the cable and the power.",
    ];
  }
  if (state.station?.catchingUp) {
    return ["Catching up", "The board is retelling the examination so far. Wait a moment; STOP works meanwhile."];
  }
  // A routine's own readings may need the whole line.
  if (nowMs - state.pointsAtMs > STALE_MS && !state.routine?.running) {
    return ["No live data", "The curves are stale. If a subject is in the cabin, press STOP, then check the board."];
  }
  return undefined;
}

/** Every frame, since silence brings no event. @param {number} nowMs */
export function showAlarm(nowMs) {
  // A page that has been dismissed hears of no change, so what it last heard may be untrue.
  const station = state.dismissed ? undefined : state.station;
  const blind = blindness(nowMs);
  const faults = (station?.faults ?? []).map((fault) => [`Fault: ${fault.cause}`, sentence(fault.remedy)]);
  const lines = blind ? [...faults, blind] : faults;
  markShown = station?.faultMark ?? 0;
  show("alarm", lines.length > 0);
  show("clear", !blind);
  enable("clear", leads());
  if (
    fill("alarm-text", lines, () => lines.map(([what, remedy]) => el("p", {}, el("strong", {}, `⚠ ${what}.`), remedy)))
  ) {
    document.title = lines.length ? `⚠ ${lines[0][0]}` : "Bodybox";
  }

  const stale = Boolean(blind) || nowMs - state.pointsAtMs > STALE_MS;
  const closed = !stale && (flagsNow() & FLAG.shutter) !== 0;
  document.body.classList.toggle("stale", stale);
  document.body.classList.toggle("blind", Boolean(blind));
  byId("shutter").classList.toggle("closed", closed);
  setText("shutter", stale ? "? Shutter not seen" : closed ? "● Shutter CLOSED" : "○ Shutter open");

  const watching = station?.leader && !leads() ? "Another page leads; this one watches and can stop · " : "";
  setText(
    "cabin",
    station ? watching + (station.serial === "virtual" ? "Simulated cabin" : `Cabin ${station.serial}`) : "",
  );
  const notice = state.notice || sentence(warning() ?? "");
  show("notice", notice !== "");
  setText("notice-text", notice);
}
