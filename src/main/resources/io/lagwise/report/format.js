// Numbers, times and names as the page prints them.

const NOTHING = "–";

function formatNumber(value, digits = 3) {
  if (value == null || Number.isNaN(value)) return NOTHING;
  const size = Math.abs(value);
  let text;
  if (size === Infinity) text = value > 0 ? "∞" : "-∞";
  else if (size === 0) text = "0";
  else if (size < 1e-4 || size >= 1e12) text = Number(value.toPrecision(digits)).toExponential().replace("e+", "e");
  else if (size >= 10 ** (digits - 1)) text = Math.round(value).toLocaleString("en-US");
  else text = Number(value.toPrecision(digits)).toLocaleString("en-US", {maximumFractionDigits: 20});
  return text.replaceAll("-", "−");
}

/** A value to the second digit of its error. */
function formatWithError(value, error) {
  if (!(error > 0) || !Number.isFinite(value)) return formatNumber(value);
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 2;
  return `${formatNumber(value, Math.max(1, Math.min(6, digits)))} ± ${formatNumber(error, 2)}`;
}

function formatShare(value) {
  return Number.isFinite(value) ? formatNumber(100 * value, 2) + "%" : formatNumber(value);
}

/** A time in UTC, without the parts that are zero; or the data's own number. */
function formatTime(value, calendar) {
  if (value == null || !calendar) return formatNumber(value, 10).replaceAll(",", "");
  const stamp = new Date(Math.round(value * 1000)).toISOString();
  return stamp.replace("T", " ").replace(/( 00:00:00\.000|:00\.000|\.000)?Z$/, "");
}

function formatCell(value, field, calendar) {
  if (value == null || value === "") return NOTHING;
  if (typeof value === "string") return value;
  if (field.kind === "flag") return value ? "yes" : "no";
  if (field.kind === "time") return formatTime(value, calendar);
  if (/^(longitude|latitude)$/.test(field.name)) return formatNumber(value, 6);
  if (/^(min|mean|max)$/.test(field.name)) return formatNumber(value, 5);
  if (/_effect$|_share$|^headroom$|coverage$/.test(field.name)) return formatShare(value);
  if (/_q$|p_value$/.test(field.name)) return value < 0.001 ? "< 0.001" : formatNumber(value, 2);
  return formatNumber(value);
}

function counted(count, noun) {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

function shortened(text, most) {
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A summary as a sentence. A leading name such as "pH" or "q_mm" keeps its spelling. */
function sentence(words) {
  const text = words.replace(/\d{4}-\d\d-\d\dT00:00:00Z/g, stamp => stamp.slice(0, 10));
  const opened = /^[a-z]{2,}[ ,:]/.test(text) || /^a /.test(text) ? capitalised(text) : text;
  return /[.!?]$/.test(opened) ? opened : opened + ".";
}

/** A column's name in words. */
function heading(name) {
  return name.replaceAll("_", " ").replace(/\br2$/, "R²").replace(/\b(ar|nse|kge|rmse)\b/, word => word.toUpperCase())
    .replace(/^n eff$/, "effective rows");
}
