// fit, predict and watch: a model against the record.

function skillFigure(context, title, [x, xLabel], [y, yLabel], note) {
  const shown = value => (value == null ? null : Math.max(-1, value));
  const clipped = context.section.rows.some(row => row[x] < -1 || row[y] < -1);
  return figure({
    title, x: {label: xLabel}, y: {label: yLabel}, rules: [{diagonal: true}], note: note + (clipped ? " Values below −1 are drawn at −1." : ""),
    series: stationDots(context, context.section.rows, row => ({x: shown(row[x]), y: shown(row[y])})),
  });
}

/** The model is nonlinear, so its response is an average over the states that the record went through. */
function averageResponseFigures({section, table}) {
  return groups(table("irf"), "input").map(rows => [
    figure({
      title: `Response to ${rows[0].input}`, x: lagAxis(rows), y: responseAxis(section, rows[0].input),
      note: `How ${section.output} changes, on average, after one unit of ${rows[0].input} in one step.${thinnedNote(table("irf"))}`,
      series: [responseLine(rows, {label: "average, with its 95% band"})],
    }),
    stepFigure(section, rows),
  ]);
}

VIEWS.fit = {
  title: section => `A model of ${section.output}, from ${inputNames(section)}`,
  network: context => [
    responsesTogether(context),
    skillFigure(context, "What nonlinearity adds", ["linear_nse", "NSE of a linear model"], ["nse", "NSE of the model"],
      "Both on held-out rows. The further above the dashed line, the less linear the station."),
    skillFigure(context, "Does the skill last?", ["nse", "NSE on held-out rows"], ["test_nse", "NSE in the test period"],
      "A station far below the dashed line has changed, or has a fault."),
  ],
  station: context => [recordFigures(context), averageResponseFigures(context)],
};

VIEWS.predict = {
  title: section => `Simulated and filled ${section.output}`,
  network: context => figure({
    title: "Skill, and how well the band holds", x: {label: "NSE"}, y: {label: "Observations inside the band", share: true},
    rules: [{y: Number(context.section.options.level ?? DEFAULT_LEVEL)}], note: "The dashed line is what the band promises. An NSE below −1 is drawn at −1.",
    series: stationDots(context, context.section.rows, row => ({x: row.nse == null ? null : Math.max(-1, row.nse), y: row.coverage})),
  }),
  station: recordFigures,
};

VIEWS.watch = {
  title: section => `Watch on ${section.output}`,
  opening: eventsOpening,
  station: context => [eventsList(context), recordFigures(context)],
};
