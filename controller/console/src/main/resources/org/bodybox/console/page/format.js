// Numbers, times and sentences as a person reads them.

/** With a true minus sign, and no negative zero. @param {number | undefined} value @param {number} decimals */
export function fixed(value, decimals) {
  if (value === undefined || !Number.isFinite(value)) return "";
  const text = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(text) !== 0 ? `−${text}` : text;
}

/** To about three significant digits, as in the report. @param {number | undefined} value */
export function number(value) {
  const size = Math.abs(value ?? 0);
  return fixed(value, size >= 100 ? 0 : size >= 10 ? 1 : size >= 1 ? 2 : size >= 0.01 || size === 0 ? 3 : 4);
}

/** @param {number | undefined} value @param {number} decimals */
export function signed(value, decimals) {
  const text = fixed(value, decimals);
  return Number(text) > 0 ? `+${text}` : text;
}

/** Local time, as 2026-03-01 09:30. @param {string | undefined} instant */
export function time(instant) {
  if (!instant) return "";
  const date = new Date(instant);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60000).toISOString().slice(0, 16).replace("T", " ");
}

/** A message that begins with a key, such as age_years, keeps its spelling. @param {string} text */
export function sentence(text) {
  return text.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase()).replace(/[^.?!]$/, "$&.");
}
