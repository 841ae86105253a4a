// The page's talk with the console: events in, commands out.
import { sentence } from "./format.js";
import { addPoints, state, update } from "./state.js";

const BEAT_MS = 250;

/** @type {EventSource | undefined} */
let source;
let beatAtMs = -Infinity;

/**
 * One request of a kind at a time. A browser has few connections, and the stop must find one.
 * @type {Set<string>}
 */
const underWay = new Set();

/** A hidden page hangs up, and so gives up the lead at once. */
export function connect() {
  source?.close();
  if (document.hidden || state.dismissed) return;
  const events = new EventSource(`events?page=${state.page}`);
  source = events;
  state.heardAtMs = state.pointsAtMs = performance.now();
  for (const topic of ["setup", "station", "examination", "kept", "routine", "gdt", "challenge"]) {
    events.addEventListener(topic, (event) => update({ [topic]: JSON.parse(event.data) }));
  }
  events.addEventListener("trace", (event) => {
    const trace = JSON.parse(event.data);
    state.traces.set(trace.slot, trace);
    update();
  });
  events.addEventListener("points", (event) => {
    state.heardAtMs = performance.now();
    addPoints(JSON.parse(event.data));
  });
  events.addEventListener("dismissed", () => {
    events.close();
    update({ dismissed: true });
  });
}

/** Called from the drawing loop: only a page that hears and draws may lead. @param {number} nowMs */
export function beat(nowMs) {
  const hearing = source?.readyState === EventSource.OPEN && nowMs - state.heardAtMs < 4 * BEAT_MS;
  if (hearing && nowMs - beatAtMs >= BEAT_MS && !underWay.has("beat")) {
    beatAtMs = nowMs;
    post("beat", { action: "beat" }).catch(() => update());
  }
}

export function stop() {
  if (!underWay.has("stop")) post("stop", { action: "stop" }).catch(complain);
}

/**
 * Gives whether it was carried out. If not, the page shows why.
 * @param {string} action
 * @param {object} details
 */
export async function command(action, details = {}) {
  if (underWay.has("command")) return false;
  update({ notice: "" });
  return post("command", { action, ...details }).then(() => true, complain);
}

/** @type {Promise<unknown>} */
let lastQuery = Promise.resolve();

/**
 * Gives the document, or nothing after showing why not. Queries take turns.
 * @param {string} path
 * @param {(error: Error) => unknown} onError
 * @param {object} [body] what the question is about, if that is too much for the address
 */
export function query(path, onError = complain, body = undefined) {
  const options = body ? { method: "POST", body: JSON.stringify(body) } : {};
  const answer = lastQuery.then(() => request(path, options)).catch((error) => void onError(error));
  lastQuery = answer;
  return answer;
}

/** @param {string} kind @param {object} body */
async function post(kind, body) {
  underWay.add(kind);
  showSending();
  try {
    await request("command", { method: "POST", body: JSON.stringify({ page: state.page, ...body }) });
  } finally {
    underWay.delete(kind);
    showSending();
  }
}

/** Meanwhile a second command would be dropped. */
function showSending() {
  document.body.classList.toggle("sending", underWay.has("command"));
}

/** @param {string} path @param {RequestInit} options */
async function request(path, options) {
  const response = await fetch(path, options).catch(() => {
    throw new Error("the console does not answer, so that was not done");
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

/** A message that begins with a field's key gets that field's label, and the field the focus. @param {Error} error */
function complain(error) {
  const [key] = error.message.split(" ", 1);
  const field = [...document.getElementsByName(key)].find((each) => each.checkVisibility());
  const label = field?.closest("label")?.firstChild?.textContent?.trim();
  field?.focus();
  update({ notice: sentence((label ?? key) + error.message.slice(key.length)) });
  return false;
}
