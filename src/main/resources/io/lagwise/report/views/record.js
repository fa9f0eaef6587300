// Series through time.

function shortestStep(rows) {
  return extent(rows.slice(1).map((row, i) => row.time - rows[i].time || NaN))[0];
}

/** The points of a column, broken wherever rows are absent. */
function recordPoints(rows, column) {
  const longest = Math.max(1.5 * shortestStep(rows), 2 * rows.stretch);
  return rows.flatMap((row, i) => {
    const point = {x: row.time, y: row[column]};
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

/** Observed and predicted through time, and against each other. */
function predictionFigures({section, table}, rows = table("predictions")) {
  const sample = evenSample(rows).filter(row => row.observed != null && row.predicted != null);
  return {
    record: figure({
      title: "Observed and predicted", wide: true, x: timeAxis(section), y: {label: section.output, digits: 6},
      note: recordNote(rows),
      series: [
        {label: "observed", colour: GREY, width: 1.2, points: recordPoints(rows, "observed")},
        {label: "predicted", colour: BLUE, width: 1.2, opacity: 0.85, points: recordPoints(rows, "predicted")},
        {label: "simulated from the inputs", colour: ORANGE, width: 1.2, opacity: 0.85, points: recordPoints(rows, "simulated")},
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
