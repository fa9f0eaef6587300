// pulse: the pulse beside its minimum-delay twin, the innovations under the record, and the spectrum.

/** The pulses of all plotted stations, over the lags where most of them are above a hundredth of their peaks. */
function pulsesTogether(context) {
  const {section} = context;
  const first = plottedRows(section).map(row => tableOf(section, row, "pulse")).find(rows => rows.length) ?? [];
  const series = stationLines(context, row => {
    const [, peak] = extent(tableOf(section, row, "pulse").map(line => Math.abs(line.pulse)));
    return tableOf(section, row, "pulse").map(line => ({x: lagIn(first[0], line, line.lag_time), y: line.pulse / peak}));
  }).filter(Boolean);
  const spans = series.map(({points}) => extent(points.filter(point => Math.abs(point.y) > 0.01).map(point => point.x)));
  const range = [quantile(spans.map(([low]) => low), 0.25), quantile(spans.map(([, high]) => high), 0.75)];
  return figure({
    title: "All pulses", series, y: {label: "Share of the station's peak", zero: true},
    x: {label: `Lag (${first[0]?.lag_unit ?? "steps"})`, range: range[0] < range[1] ? range : undefined},
  });
}

function pulseFigure({section, row}) {
  const rows = tableOf(section, row, "pulse");
  const line = (label, column, style) => ({label, ...style, points: pointsOf(rows, "lag_time", column)});
  return figure({
    title: "The pulse", x: {label: `Lag (${rows[0]?.lag_unit ?? "steps"})`},
    y: {label: `${section.output} per unit of innovation`, zero: true},
    note: "The twin has the same spectrum, and is all that least squares could find." + thinnedNote(rows),
    series: [
      line("pulse", "pulse", {marked: rows.length <= 32}),
      line("minimum-delay twin", "minimum_delay", {colour: RED, dash: DASHES}),
      line("superposed epochs", "superposed", {colour: GREY, width: 1.2}),
    ],
  });
}

function spectrumFigure({table}) {
  return figure({
    title: "Spectrum", x: {label: "Frequency (cycles per step)"}, y: {label: "Power (log scale)", kind: "log"},
    note: "The spectrum of the fitted model, which the pulse and its twin share.",
    series: [{points: table("spectrum").map(row => ({
      x: row.frequency, y: row.power,
      name: row.frequency > 0 && `Period: ${formatNumber(1 / row.frequency)} steps`,
    }))}],
  });
}

/** Two plots of one width of axis, so that each innovation lies under the moment it set off. */
function innovationFigures({section, table}) {
  const rows = table("innovations");
  const chart = (title, column, label, colour) => ({
    title, wide: true, height: 180, x: timeAxis(section), y: {label, least: 64, digits: 6}, zoomsWith: rows,
    series: [{colour, width: 1.1, points: recordPoints(rows, column)}],
  });
  return [
    figure({...chart("The record", "observed", section.output, INK), stacked: true}),
    figure({...chart("The innovations", "innovation", "Innovation", BLUE), note: `Each spike starts one pulse. ${recordNote(rows)}`}),
  ];
}

function histogramFigure({table}) {
  const bins = table("histogram");
  return figure({
    title: "Sizes of the innovations", x: {label: "Innovation"}, y: {label: "Steps (log scale)", kind: "lag", step: 1, zero: true},
    note: "Rise and decay can be told apart only if this is far from a Gaussian.",
    series: [{
      shape: "bars", opacity: 0.85, breadth: 0.85 * (bins[0]?.upper - bins[0]?.lower),
      points: bins.map(bin => ({x: (bin.lower + bin.upper) / 2, y: bin.count})),
    }],
  });
}

VIEWS.pulse = {
  title: section => `The pulses that make up ${section.output}`,
  network: context => [
    pulsesTogether(context),
    figure({
      title: "All spectra", x: {label: "Frequency (cycles per step)"}, y: {label: "Power (log scale)", kind: "log"},
      series: stationLines(context, row => pointsOf(tableOf(context.section, row, "spectrum"), "frequency", "power")),
    }),
  ],
  station: context => [
    pulseFigure(context), spectrumFigure(context), innovationFigures(context), histogramFigure(context),
    tableFigure("The filter", context.table("filter").fields, context.table("filter"), context.section),
  ],
};
