// diagnose: the curves behind each flag, and the network by the sizes of its effects.

function contrastChart({section}, rows, title, note, curves) {
  const [{input}] = rows;
  return {
    title, note, x: lagAxis(rows), y: responseAxis(section, input),
    series: curves.map(([curve, label, style]) => {
      const lines = rows.filter(row => row.curve === curve);
      return lines.length > 0 && responseLine(lines, {label, ...style});
    }),
  };
}

/** What two curves of one input add up to. The flags are the station's, since all inputs are tested together. */
function contrastNote(rows, [first, firstWords], [second, secondWords]) {
  const gain = curve => formatNumber(runningSum(rows.filter(row => row.curve === curve)).at(-1)?.y, 2);
  return `Summed over the lags, a unit of ${rows[0].input} gives ${gain(first)} ${firstWords}, and ${gain(second)} ${secondWords}.`;
}

function diagnosedFigures(context) {
  const {section, table} = context;
  return groups(table("irf"), "input").map(rows => {
    const [{input}] = rows;
    const [average, ...contrasts] = comparable([
      contrastChart(context, rows, `Response to ${input}`, thinnedNote(table("irf")), [["average", "average, with its 95% band"]]),
      contrastChart(context, rows, `Light and heavy ${input}`, contrastNote(rows, ["light", "when it is light"], ["heavy", "when it is heavy"]),
        [["light", "light", {colour: BLUE}], ["heavy", "heavy", {colour: RED}]]),
      contrastChart(context, rows, `Early and late ${input}`, contrastNote(rows, ["early", "in the first half"], ["late", "in the second"]),
        [["early", "first half", {colour: GREEN}], ["late", "second half", {colour: "#6a2c70", dash: DASHES}]]),
    ]);
    return [average, stepFigure(section, rows.filter(row => row.curve === "average")), contrasts];
  });
}

function headroomFigure({section, row}) {
  return figure({
    title: "The linear error and the noise floor", height: 200,
    note: "The floor is read from close pairs of rows, which may be the quiet ones. Headroom compares the two at those pairs.",
    x: {label: "Model", names: ["linear", "noise floor"]}, y: {label: `Error of ${section.output}`, zero: true},
    series: [{shape: "bars", breadth: 0.2, points: [row.residual_error, row.noise_floor].map((y, x) => ({x, y}))}],
  });
}

function effectsFigure(context) {
  return figure({
    title: "Sizes of the effects", note: "Each dot is a station that is not dead. Click on one to open it.",
    x: {label: "Nonlinear effect", share: true, zero: true}, y: {label: "Drifting effect", share: true, zero: true},
    series: stationDots(context, context.section.rows, row => ({x: row.nonlinear_effect, y: row.drifting_effect})),
  });
}

VIEWS.diagnose = {
  /** The effects of a dead station are shares of nothing, so they are left out. */
  prepare(section) {
    section.rows.filter(row => row.responds === 0).forEach(row => (row.nonlinear_effect = row.drifting_effect = null));
  },
  title: section => `Diagnosis of ${section.output}` + (inputNames(section) && ` against ${inputNames(section)}`),
  network: context => [responsesTogether(context), effectsFigure(context)],
  station: context => [
    eventsList(context), recordFigures(context), context.table("irf").length ? diagnosedFigures(context) : headroomFigure(context),
  ],
};
