// Text reaches the page only through these, and only as text.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
export function find(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

/** @param {string} id */
export const byId = (id) => find(id, HTMLElement);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** @param {string} text @param {() => void} action @param {Record<string, string>} attributes */
export function button(text, action, attributes = {}) {
  const element = el("button", { type: "button", ...attributes }, text);
  element.addEventListener("click", action);
  return element;
}

/** @param {string} id @param {string} text */
export function setText(id, text) {
  const element = byId(id);
  if (element.textContent !== text) element.textContent = text;
}

/** @param {string} id @param {boolean} shown */
export function show(id, shown) {
  const element = byId(id);
  if (element.hidden === shown) element.hidden = !shown;
}

/** @param {string} id @param {boolean} enabled */
export function enable(id, enabled) {
  byId(id).toggleAttribute("disabled", !enabled);
}

/** @type {Map<string, string>} */
const drawnFrom = new Map();

/**
 * Builds an element's content anew if what it is made from has changed. The keyboard's focus stays where it was.
 * @param {string} id
 * @param {unknown} source
 * @param {() => (Node | string)[]} build
 */
export function fill(id, source, build) {
  const key = JSON.stringify(source) ?? "";
  if (drawnFrom.get(id) === key) return false;
  drawnFrom.set(id, key);
  const focused = document.activeElement?.id;
  byId(id).replaceChildren(...build());
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  return true;
}

/**
 * @param {string[]} headings one that begins with ">" heads a column of numbers
 * @param {(Node | string)[][]} rows
 */
export function table(headings, rows) {
  /** @param {number} column */
  const style = (column) => ({ class: headings[column]?.startsWith(">") ? "number" : "" });
  const head = el("tr", {}, ...headings.map((text, i) => el("th", style(i), text.replace(/^>/, ""))));
  const body = rows.map((row) => el("tr", {}, ...row.map((cell, i) => el("td", style(i), cell))));
  return el("table", {}, headings.length ? el("thead", {}, head) : "", el("tbody", {}, ...body));
}

/** A verdict has a sign as well as a colour. @param {"good" | "warn" | "bad"} kind @param {string} text */
export const verdict = (kind, text) =>
  el("span", { class: kind }, `${{ good: "✓", warn: "△", bad: "✕" }[kind]} ${text}`);

/** @param {string[]} sentences */
export const notes = (sentences) => el("ul", { class: "note" }, ...sentences.map((text) => el("li", {}, text)));

/** @param {HTMLFormElement} form @returns {Record<string, string>} */
export const typed = (form) => Object.fromEntries([...new FormData(form)].map(([key, value]) => [key, String(value)]));

/** @param {string} id @param {(form: HTMLFormElement) => void} action */
export function onSubmit(id, action) {
  const form = find(id, HTMLFormElement);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    // To a browser, a space fills a required field.
    for (const input of form.querySelectorAll("input")) input.value = input.value.trim();
    if (form.reportValidity()) action(form);
  });
}
