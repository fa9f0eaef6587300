// Impulse responses, as irf, arx and diagnose give them.

const SECONDS_IN = {seconds: 1, minutes: 60, hours: 3600, days: DAY, months: 30.436875 * DAY, years: 365.2425 * DAY};

/** Lags in real time. Where the lags lie ever further apart, as lag knots do, the axis is logarithmic. */
function lagAxis(rows) {
  const lags = distinct(rows.map(row => row.lag)).sort((a, b) => a - b);
  const stepped = rows.find(row => row.lag && row.lag_time);
  const step = stepped?.lag_unit ? stepped.lag_time / stepped.lag : 1;
  const unit = rows[0]?.lag_unit ?? "steps";
  return lags.length > 2 && lags.at(-1) - lags.at(-2) > 2 * (lags[1] - lags[0])
    ? {label: `Lag (${unit}, log scale)`, unit, kind: "lag", step}
    : {label: `Lag (${unit})`, unit, whole: Number.isInteger(step)};
}

/** A row's lag in the unit of another row: stations with other steps tell their lags in other units. */
function lagIn(other, row, lag) {
  return (lag ?? NaN) * (SECONDS_IN[row.lag_unit] / SECONDS_IN[other.lag_unit] || 1);
}

function responseAxis(section, input) {
  return {label: `${section.output} per unit of ${input}`, zero: true};
}

function responseLine(rows, style) {
  const points = rows.map(row => ({x: row.lag_time ?? row.lag, y: row.irf, se: row.lower == null ? row.se : null, lower: row.lower, upper: row.upper}));
  return {points, marked: rows.length <= 32, ...style};
}

/** The running sum of a response. Between the lags that its rows give, the response is taken for a straight line. */
function runningSum(rows) {
  let sum = 0;
  return rows.map((row, i) => {
    const steps = i ? row.lag - rows[i - 1].lag : 1;
    sum += row.irf * (steps + 1) / 2 + (i ? rows[i - 1].irf : 0) * (steps - 1) / 2;
    return {x: row.lag_time ?? row.lag, y: sum};
  });
}

/** The step response to one input: the table's own, with its band, or else summed here. */
function stepFigure(section, rows, classLabel, wide) {
  if (!rows.length) return null;
  const [{input}] = rows;
  const given = "step_response" in rows[0];
  return figure({
    title: `Step response to ${input}`, wide, x: {label: `Lag (${lagAxis(rows).unit})`}, y: responseAxis(section, input),
    note: `How ${section.output} changes when ${input} rises by one unit and stays there. If the curve has not levelled off, there are too few lags.`,
    series: groups(rows, "class").map(lines => ({
      ...kindStyle((lines[0].class ?? 1) - 1), label: lines[0].class && classLabel(lines[0].class),
      points: given ? pointsOf(lines, "lag_time", "step_response", "step_response_se") : runningSum(lines),
    })),
  });
}

function thinnedNote(rows) {
  return rows.total > rows.length ? ` Thinned to ${formatNumber(rows.length)} of ${counted(rows.total, "row")}.` : "";
}

/** The station's one response for each input and class: the average, where it has several. */
function mainTable(section, row, suffix = "") {
  const average = tableOf(section, row, `irf_average${suffix}`);
  return average.length ? average : tableOf(section, row, `irf${suffix}`).filter(line => (line.curve ?? "average") === "average");
}

function kindName(row) {
  return row.input + (row.class ? `, class ${row.class}` : "");
}

function sameKind(a, b) {
  return a.input === b.input && a.class === b.class;
}

/** The responses of all plotted stations, and their gains against the lags of their peaks. */
function responsesTogether(context) {
  const {section} = context;
  const kinds = groups(plottedRows(section).flatMap(row => groups(mainTable(section, row), "input", "class").map(([first]) => first)),
    "input", "class").map(([first]) => first);
  const choices = kinds.map(kind => [kind, kindName(kind)]);
  const own = (row, kind, suffix) => mainTable(section, row, suffix).filter(line => sameKind(line, kind));
  const curves = switchable([
    {label: "Input", choices}, {label: "Scale", choices: [[false, "as measured"], [true, "peak = 1"]]},
  ], (kind, scaled) => ({
    title: "All responses",
    x: lagAxis(plottedRows(section).map(row => own(row, kind)).find(lines => lines.length)),
    y: scaled ? {label: "Share of the station's peak", zero: true} : responseAxis(section, kind.input),
    series: stationLines(context, row => {
      const lines = own(row, kind);
      const peak = scaled ? extent(lines.map(line => Math.abs(line.irf)))[1] : 1;
      return lines.map(line => ({x: lagIn(kind, line, line.lag_time ?? line.lag), y: (line.irf ?? NaN) / peak}));
    }),
  }));
  const peaks = switchable([{label: "Input", choices}], kind => ({
    title: "How much, and how soon",
    x: {label: `Lag of the peak (${kind.lag_unit})`}, y: {label: `Gain (${section.output} per unit)`, zero: true},
    series: stationDots(context, plottedRows(section), row => {
      const [line] = section.fields.irf_summary ? own(row, kind, "_summary") : [row].filter(() => (row.main_input ?? kinds[0].input) === kind.input);
      return line && {x: lagIn(kind, line, line.peak_lag_time), y: line.gain};
    }),
  }));
  return [curves, peaks];
}

/** The gain and the peak of each response, with their standard errors. */
function summaryTable({section, table}, label) {
  const rows = [...table("irf_summary"), ...table("irf_average_summary").map(row => ({...row, average: true}))];
  return madeTable("Gain and peak", rows, [
    ["response to", label, "text"],
    ["gain", row => formatWithError(row.gain, row.gain_se)],
    ["steady gain", row => row.steady_gain && formatWithError(row.steady_gain, row.steady_gain_se)],
    ["peak", row => formatWithError(row.peak, row.peak_se)],
    [`peak lag (${rows[0]?.lag_unit})`, row => row.peak_lag_time],
    [`delay (${rows[0]?.lag_unit})`, row => row.delay_time],
  ], section, "The gain is the response summed over the lags shown. ± is one standard error.");
}

/** The correlation that the noise model leaves in the residuals. */
function residualFigure({row, table}) {
  const bound = Z95 / Math.sqrt(row.n_eff ?? row.rows);
  const points = column => pointsOf(table("noise_model"), "lag", column);
  return figure({
    title: "Residual autocorrelation", x: {label: "Lag (steps)", whole: true}, y: {label: "Correlation", zero: true},
    rules: Number.isFinite(bound) ? [{y: bound}, {y: -bound}] : [],
    note: "White noise keeps 95% of its bars between the dashed lines. In a long record, small bars beyond them do little harm.",
    series: [
      {label: "autocorrelation", shape: "bars", breadth: 0.6, opacity: 0.85, points: points("acf")},
      {label: "partial", shape: "dots", radius: 2.5, colour: RED, points: points("pacf")},
    ],
  });
}
