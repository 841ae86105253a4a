// Keeps the keyboard on the next step when a control goes away under it, or a fault appears.
import { byId } from "./dom.js";

/** @type {Element | undefined} */
let held;
let faulty = false;

/** Each frame, after drawing. */
export function keepFocus() {
  const wasFaulty = faulty;
  const dropped = document.activeElement === held || document.activeElement === document.body;
  faulty = !byId("alarm").hidden && !byId("clear").hidden;
  if (faulty && !wasFaulty) {
    // One Tab from the button: an Enter that was meant for the next step must not clear a fault unread.
    byId("alarm-text").focus();
  } else if (dropped && held && !held.checkVisibility()) {
    ["next", "begin", "task", "procedure-title"]
      .map(byId)
      .find((heir) => heir.checkVisibility())
      ?.focus();
    held = undefined;
  }
  const now = document.activeElement;
  if (now && now !== document.body) held = now;
}
