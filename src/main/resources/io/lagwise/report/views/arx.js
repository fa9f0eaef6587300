// arx: the responses, the terms that were kept, and the search that chose them.

function termsFigure({section, table}) {
  const terms = groups(table("terms"), "term");
  const own = rows => rows[0].term.toLowerCase() === section.output.toLowerCase();
  const choices = [
    terms.some(rows => !own(rows)) && [false, "of the inputs"], terms.some(own) && [true, `of past ${section.output}`],
  ];
  return switchable([{label: "Terms", choices: choices.filter(Boolean)}], past => ({
    title: "The kept terms", x: {label: "Lag (steps)", whole: true}, y: {label: "Coefficient", zero: true},
    note: "Whiskers are 95% intervals, which ignore the selection itself."
      + (past ? ` A negative coefficient carries ${section.output} forward.` : ""),
    series: terms.filter(rows => own(rows) === past).map((rows, i, {length}) => ({
      ...kindStyle(i % 6), label: rows[0].term, shape: "dots", points: pointsOf(rows, "lag", "coefficient", "se"),
      nudge: (i - (length - 1) / 2) * Math.min(7, 16 / length),
    })),
  }));
}

/** The criterion above its best value, on a scale that opens up near 0, where the choice is made. */
function searchFigure({table}) {
  const rounds = groups(table("search"), "round").reverse();
  const choices = rounds.flatMap(round => groups(round, "stage").reverse().map(rows => [rows,
    (rows[0].stage === "order" ? "the AR order" : "the input terms") + (rounds.length > 1 ? `, round ${rows[0].round}` : "")]));
  return switchable([{label: "For", choices}], rows => {
    const [best] = extent(rows.map(row => row.criterion));
    const order = rows[0].stage === "order";
    const point = row => ({
      x: order ? row.ar_order : row.parameters - rows[0].parameters,
      y: row.criterion == null ? null : best > 0 ? 100 * (row.criterion / best - 1) : row.criterion,
      name: row.term != null ? `Adds ${row.term} at lag ${row.lag}; signal to noise ${formatNumber(row.signal_to_noise)}` : undefined,
    });
    return {
      title: "The search", x: {label: order ? "AR order" : "Input terms kept, the strongest first", whole: true},
      y: best > 0 ? {label: "Criterion, % above its best (log scale)", kind: "lag", step: 0.1, zero: true} : {label: "Criterion"},
      note: "Lower is better. Past the chosen model, a further term costs more than it explains.",
      series: [
        {label: "candidates", marked: rows.length <= 60, points: rows.map(point)},
        {label: "chosen", shape: "dots", radius: 6, colour: RED, points: rows.filter(row => row.chosen).map(point)},
      ],
    };
  });
}

VIEWS.arx = {
  title: section => `The smallest model of ${section.output}` + (inputNames(section) && `, from ${inputNames(section)}`),
  network: responsesTogether,
  station: context => [
    recordFigures(context), responseFigures(context), termsFigure(context), searchFigure(context), residualFigure(context),
    summaryTable(context, row => row.input),
  ],
};
