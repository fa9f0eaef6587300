// Series through time.

/** The band of a model's simulation, unless --level says otherwise. */
const DEFAULT_LEVEL = 0.9;

function shortestStep(rows) {
  return extent(rows.slice(1).map((row, i) => row.time - rows[i].time || NaN))[0];
}

/** The points of a column, or of a function of the row, broken wherever rows are absent. */
function recordPoints(rows, column) {
  const longest = Math.max(1.5 * shortestStep(rows), 2 * rows.stretch);
  return rows.flatMap((row, i) => {
    const point = {x: row.time, y: typeof column === "string" ? row[column] : column(row), row};
    return i && row.time - rows[i - 1].time > longest ? [{x: row.time, y: null}, point] : [point];
  });
}

function recordNote(rows) {
  return rows.stretch ? `Thinned to ${formatNumber(rows.length)} of ${counted(rows.total, "step")}; peaks and troughs are kept.` : "";
}

/** Thinning favours extremes, but the first row of each stretch is a fair sample. */
function evenSample(rows) {
  const stretchOf = row => Math.floor(row.time / rows.stretch);
  return rows.filter((row, i) => !rows.stretch || !i || stretchOf(row) > stretchOf(rows[i - 1]));
}

/** The output through time: the table predictions where it has a simulation with a band, or else the sketch. */
function outputRows(table) {
  return table("predictions").fields.some(field => field.name === "lower") ? table("predictions") : table("record");
}

function outputSeries(section, rows) {
  const banded = rows.some(row => row.lower != null);
  const simulated = recordPoints(rows, "simulated").map(point => ({...point, lower: point.row?.lower, upper: point.row?.upper}));
  const level = section.options.level ?? DEFAULT_LEVEL;
  const observed = {label: "observed", colour: INK, width: 1.1, points: recordPoints(rows, "observed")};
  const sparse = rows.filter(row => row.observed != null).length < Math.min(1500, rows.length / 3);
  return [
    !sparse && observed,
    {
      label: "simulated" + (banded ? `, with its ${formatShare(Number(level))} band` : ""),
      colour: RED, width: 1.2, opacity: 0.85, shade: 0.2, points: simulated,
    },
    sparse && {...observed, shape: "dots", radius: 2},
  ];
}

/** Bars for what falls now and then, such as rain, and otherwise a line. */
function inputSeries(rows) {
  const bars = extent(rows.map(row => row.value))[0] === 0 && rows.filter(row => row.value === 0).length > 0.15 * rows.length;
  return {shape: bars ? "bars" : "line", breadth: bars ? 0.9 * shortestStep(rows) : 0, width: 1, points: recordPoints(rows, "value")};
}

/** The runs of rows that have this source. */
function sourceSpans(rows, source, colour, label) {
  const half = shortestStep(rows) / 2;
  const spans = [];
  rows.forEach((row, i) => {
    if (row.source !== source) return;
    if (rows[i - 1]?.source !== source) spans.push({from: row.time - half, colour, label});
    spans.at(-1).to = row.time + half;
  });
  return spans;
}

/** The period of --test-from, which the fit did not see. */
function testSpan({options, calendar}, to) {
  const text = String(options["test-from"] ?? NaN);
  const from = calendar ? Date.parse(text.replace(/[T ]([\d:.]+)$/, "T$1Z")) / 1000 : Number(text);
  return from < to ? [{from, to, colour: SKY, label: "test period"}] : [];
}

/** Where the output is read only now and then, nearly every step is filled, and shading would hide the plot. */
function filledParts(rows) {
  const spans = sourceSpans(rows, "filled", GREEN, "filled");
  const sparse = spans.length > 60;
  const points = recordPoints(rows, "filled").map(point => (sparse || point.row?.source === "filled" ? point : {x: point.x, y: null}));
  return {
    series: {label: "filled", colour: GREEN, width: sparse ? 1 : 1.6, points},
    spans: [...(sparse ? [] : spans), ...sourceSpans(rows, "unsupported", GREY, "too little input")],
  };
}

/** The inputs above the output and its simulation, then the residuals and each input's share, on one axis of time. */
function recordFigures({section, row, table}) {
  const rows = outputRows(table);
  if (rows.length < 2) return [];
  const inputs = Object.keys(section.details[row.$rank]).filter(name => name.startsWith("input "))
    .map(name => ({name: name.slice("input ".length), rows: table(name)}))
    .sort((a, b) => section.columns.indexOf(a.name) - section.columns.indexOf(b.name));
  const range = [rows[0].time, rows.at(-1).time];
  const output = outputIn(section.details[row.$rank]) ?? section.output;
  const rules = row.drift_start == null ? [] : [{x: row.drift_start}];
  const strip = (title, label, height, rest) => ({
    title, rules, wide: true, stacked: true, height, zoomsWith: rows, x: {...timeAxis(section), range}, ...rest, y: {label, least: 56, digits: 5, space: height < 200 ? 22 : undefined, ...rest.y},
  });
  const filled = filledParts(rows);
  const simulated = rows.some(line => line.simulated != null);
  const [least, most] = extent(rows.map(line => line.observed));
  const figures = [
    ...inputs.map(({name, rows: own}) =>
      figure(strip(`Input: ${name}`, name, 110, {spans: eventSpans(table("events"), name, range[1]), series: [inputSeries(own)]}))),
    switchable([{label: "Axis", choices: [["linear", "linear"], least > 0 && most > 10 * least && ["log", "logarithmic"]].filter(Boolean)}], kind =>
      strip(simulated ? "Observed and simulated" : "The record", output, 300, {
        y: {kind, floor: kind === "log" ? least / 2 : undefined},
        spans: [...filled.spans, ...eventSpans(table("events"), output, range[1]), ...testSpan(section, range[1])],
        series: [filled.series, ...outputSeries(section, rows)],
      })),
    figure(strip("Residuals", "obs. − sim.", 140, {
      y: {zero: true},
      series: [{width: 1, points: recordPoints(rows, line => (line.observed == null || line.simulated == null ? null : line.observed - line.simulated))}],
    })),
    figure(strip("Each input's share", "about the mean", 190, {
      y: {zero: true},
      series: inputs.map(({name, rows: own}, i) => ({...kindStyle(i), label: name, width: 1.1, opacity: 0.85, points: recordPoints(own, "share")})),
    })),
  ].filter(Boolean);
  const splitByOutput = [section.options.split ?? []].flat().some(split => String(split).split(/[@=]/)[0].toLowerCase() === output.toLowerCase());
  const unseen = inputsOf(section).length - inputs.length;
  figures.at(-1)?.classList.remove("stacked");
  return [figures, el("p.note.wide.caption",
    simulated && `The simulation uses the inputs${splitByOutput ? `, and the observed ${output} for its classes` : " alone"}. `,
    rules.length > 0 && "The dashed line is the start of the drift. ",
    inputs.some(input => input.rows.some(line => line.share != null))
      && "A share is what the simulation loses if that input is held at its mean; inputs that move together, or with the seasons, can trade shares. ",
    inputs.length > 0 && unseen > 0 && `${counted(unseen, "more input")} not drawn. `,
    recordNote(rows), " Drag across a plot to zoom in on all of them.")];
}
