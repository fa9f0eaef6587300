// nsmap: the likelihood with and without drift, the predictions, and the gain among its surrogates.

function likelihoodFigure({row, table}) {
  const line = (label, column, style) => ({label, marked: true, ...style, points: pointsOf(table("embeddings"), "embedding", column)});
  return figure({
    title: "Likelihood by embedding", x: {label: "Embedding (lags used)", whole: true}, y: {label: "Log likelihood", digits: 6},
    rules: row.embedding ? [{x: row.embedding}] : [],
    note: "Higher is better. The gain is how far the best fit with drift lies above the best without.",
    series: [
      line("linear, with drift", "linear_log_likelihood", {colour: GREY, width: 1.2}),
      line("with drift", "log_likelihood"),
      line("without drift (S-map)", "smap_log_likelihood", {colour: RED, dash: DASHES}),
    ],
  });
}

/** The surrogates' gains in rising order, with the data's own in its place among them. */
function surrogatesFigure({row, table}, column, chance, title, kind) {
  const gains = table("surrogates").map(line => line[column]).filter(Number.isFinite).sort((a, b) => a - b);
  if (!gains.length || row[column] == null) return null;
  const below = gains.filter(gain => gain < row[column]).length;
  return figure({
    title, x: {label: "Rank", whole: true}, y: {label: "Gain in log likelihood", zero: true}, rules: [{y: row[column]}],
    note: `${formatNumber(gains.length - below)} of ${counted(gains.length, `${kind} surrogate`)} gained as much as the data`
      + (chance == null ? "." : ` (p = ${formatNumber(chance, 2)}).`),
    series: [
      {label: "surrogates", shape: "dots", radius: gains.length > 40 ? 2.2 : 3.5, colour: GREY,
        points: gains.map((y, i) => ({x: i + (i < below ? 1 : 2), y}))},
      {label: "the data", shape: "dots", radius: 6, colour: RED, points: [{x: below + 1, y: row[column]}]},
    ],
  });
}

function coefficientsFigure({section, table}) {
  const rows = table("coefficients");
  const terms = groups(rows.filter(row => row.lag != null), "term", "lag");
  return switchable([{label: "Term", choices: terms.map(lines => [lines, `${lines[0].term} at lag ${lines[0].lag}`])}], lines => ({
    title: "Local coefficients", wide: true, height: 200, x: timeAxis(section),
    y: {label: `${lines[0].term} at lag ${lines[0].lag}`, zero: true},
    note: "A constant coefficient means linear, stationary dynamics." + (rows.stretch ? " An even sample of the steps." : ""),
    series: [{width: 1.2, points: recordPoints(Object.assign(lines, {stretch: rows.stretch}), "coefficient")}],
  }));
}

/** Observed and predicted through time, and against each other. */
function predictionFigures({section, table}) {
  const rows = table("predictions").length ? table("predictions") : table("prediction_sample");
  const sample = evenSample(rows).filter(row => row.observed != null && row.predicted != null);
  return {
    record: rows === table("predictions") && figure({
      title: "Observed and predicted", wide: true, x: timeAxis(section), y: {label: section.output, digits: 6}, note: recordNote(rows),
      series: [
        {label: "observed", colour: INK, width: 1.1, points: recordPoints(rows, "observed")},
        {label: "predicted", colour: RED, width: 1.2, opacity: 0.85, points: recordPoints(rows, "predicted")},
      ],
    }),
    scatter: figure({
      title: "Observed against predicted", rules: [{diagonal: true}],
      x: {label: `Predicted ${section.output}`}, y: {label: `Observed ${section.output}`},
      note: "A perfect model lies on the dashed line."
        + (rows.stretch || rows !== table("predictions") ? ` ${counted(sample.length, "step")}, evenly spread.` : ""),
      series: [{shape: "dots", radius: 2, opacity: 0.6, points: pointsOf(sample, "predicted", "observed")}],
    }),
  };
}

VIEWS.nsmap = {
  title: section => `Whether the dynamics of ${section.output} are nonlinear, or changing`,
  network: context => [
    figure({
      title: "Drift and nonlinearity",
      x: {label: "Gain from nonlinearity (log likelihood)", zero: true}, y: {label: "Gain from drift (log likelihood)", zero: true},
      series: stationDots(context, context.section.rows, row => ({x: row.nonlinear_gain, y: row.gain})),
    }),
    plottedRows(context.section).some(row => tableOf(context.section, row, "embeddings").length > 1) && figure({
      title: "All likelihoods", x: {label: "Embedding (lags used)", whole: true}, y: {label: "Log likelihood less its best", zero: true},
      series: stationLines(context, row => {
        const fits = tableOf(context.section, row, "embeddings");
        const [, best] = extent(fits.map(fit => fit.log_likelihood));
        return fits.map(fit => ({x: fit.embedding, y: (fit.log_likelihood ?? NaN) - best}));
      }),
    }),
  ],
  station(context) {
    const {row} = context;
    const {record, scatter} = predictionFigures(context);
    return [
      likelihoodFigure(context), scatter,
      surrogatesFigure(context, "gain", row.p_value, "Drift: the gain among its surrogates", "stationary"),
      surrogatesFigure(context, "nonlinear_gain", row.nonlinear_p_value, "Nonlinearity: the gain among its surrogates", "linear"),
      record, coefficientsFigure(context),
    ];
  },
};
