// The columns of the stations table: which are shown, in what order, and under what title.

/** These columns are told in words elsewhere. */
const TOLD_ELSEWHERE = ["station", "status", "message", "summary", "advice", "time_unit", "lag_unit", "state", "nonlinear_state"];
const TOLD_IF_VARIED = ["main_input", "window_length"];
const TOLD_BY_MARKS = ["responds", "nonlinear", "drifting"];

/** What people rank stations by comes first. */
const LEADING = [
  "window", "window_start", "window_end", "window_length", "rank", "verdict", "events", "main_input", "peak_lag_time", "gain",
  "test_nse", "nse", "linear_nse", "skill", "nonlinear_skill", "simulation_r2", "drift_start", "drift_factor", "drift_shift",
  "nonlinear_effect", "drifting_effect",
];

/** Names that would mislead outside their table. */
const TITLES = {"nsmap gain": "gain from drift", "noise linear": "linear error / s.d.", "noise nonlinear": "noise floor / s.d."};

function heldFields(section, facts) {
  return section.stationFields.filter(({name, fact}) => (fact != null) === facts && section.rows.some(row => row[name] != null));
}

/** The analysis's own columns that hold anything. A standard error goes with its figure, and a q-value stands for its p. */
function figureFields(section) {
  const has = name => section.stationFields.some(field => field.name === name);
  const told = ({name, kind}) => TOLD_ELSEWHERE.includes(name) || (kind === "flag" && TOLD_BY_MARKS.includes(name))
    || (TOLD_IF_VARIED.includes(name) && distinct(section.rows.map(row => row[name]).filter(Boolean)).length < 2)
    || (name.endsWith("_se") && has(name.slice(0, -3))) || (name.endsWith("_p") && has(name.replace(/p$/, "q")));
  const place = ({name}) => (LEADING.includes(name) ? LEADING.indexOf(name) : LEADING.length);
  return (section.figureFields ??= heldFields(section, false).filter(field => !told(field)).sort((a, b) => place(a) - place(b)));
}

/** The columns that came from --stations, but for the name. */
function describingFields(section) {
  return (section.describingFields ??= heldFields(section, true).filter(field => field.name !== "name"));
}

/** Tells the peaks of all stations in one unit, so that they can be ranked. */
function unifyLags(section) {
  const timed = section.rows.filter(row => row.lag_unit);
  const first = {lag_unit: timed[0]?.lag_unit};
  timed.forEach(row => Object.assign(row, {peak_lag_time: row.peak_lag_time && lagIn(first, row, row.peak_lag_time)}, first));
  section.lagUnit = first.lag_unit;
}

function titleOf(section, {name, fact}) {
  if (fact != null) return fact;
  const inputs = inputsOf(section);
  const ofFirst = inputs.length > 1 && section.lagUnit && !section.stationFields.some(field => field.name === "main_input");
  const input = ofFirst ? `, ${inputs[0]}` : "";
  if (TITLES[`${section.command} ${name}`]) return TITLES[`${section.command} ${name}`];
  if (name === "peak_lag_time") return `peak lag${input} (${section.lagUnit})`;
  return heading(name) + (name === "gain" ? input : "");
}

function meaningOf(section, {name}) {
  return MEANINGS[`${section.command} ${name}`] ?? MEANINGS[name] ?? "";
}
