// irf: a curve for each class or level, and the peak against the input's level.

function classLabel(table, number) {
  return table("classes").find(row => row.class === number)?.label ?? `class ${number}`;
}

function curveLabel(table, row) {
  return [row.input, row.class && classLabel(table, row.class), row.segment && `at ${formatNumber(row.level)}`, row.average && "average"]
    .filter(Boolean).join(", ");
}

/** The chart of one input's curves, or of one class of them. */
function responseChart({section, table}, lines) {
  const rows = table("irf");
  const [{input, class: number, segment}] = lines;
  const [drawn, fitted] = [groups(rows, "input", "class", "segment").length, table("irf_summary").total];
  const curves = groups(lines, "class", "segment");
  const average = table("irf_average").filter(row => row.input === input && row.class === number);
  const style = ([first], i) => {
    if (segment) return {...levelStyle(i, curves.length), label: `${input} = ${formatNumber(first.level)}`};
    return first.class ? {...kindStyle(first.class - 1), label: classLabel(table, first.class)} : {label: "response, with its 95% band"};
  };
  return {
    title: `Response to ${input}` + (segment && number ? `: ${classLabel(table, number)}` : ""),
    x: lagAxis(curves[0]), y: responseAxis(section, input),
    note: `How ${section.output} changes after one unit of ${input} in one step.`
      + (curves.length > 1 ? " Bands are 95% intervals." : "") + thinnedNote(rows)
      + (drawn < fitted ? ` Only the first ${drawn} of ${counted(fitted, "curve")} are drawn.` : ""),
    series: [
      ...curves.map((curve, i) => responseLine(curve, style(curve, i))),
      average.length > 0 && {label: "average", colour: INK, dash: DASHES, width: 1.5, points: pointsOf(average, "lag_time", "irf")},
    ],
  };
}

/** For each input its response, a chart a class if there are levels too, and its step response. */
function responseFigures(context) {
  const {section, row, table} = context;
  return groups(table("irf"), "input").map(rows => {
    const charts = groups(rows, rows[0].segment && "class").map(lines => responseChart(context, lines));
    const average = mainTable(section, row).filter(line => line.input === rows[0].input);
    return [comparable(charts), stepFigure(section, average, number => classLabel(table, number), charts.length % 2 === 0)];
  });
}

function levelFigures({section, table}) {
  return groups(table("irf_summary").filter(row => row.segment), "input").map(rows => switchable(
    [{label: "Show", choices: [[false, "per unit"], [true, "in total"]]}],
    total => ({
      title: `Peak against ${rows[0].input}`, x: {label: `${rows[0].input} in one step`, zero: true},
      y: {label: `Peak ${section.output}${total ? "" : " per unit"}`, zero: true},
      note: `A linear system gives a ${total ? "straight" : "level"} line. Whiskers are 95% intervals.`,
      series: groups(rows, "class").map(levels => ({
        ...kindStyle((levels[0].class ?? 1) - 1), label: levels[0].class && classLabel(table, levels[0].class),
        marked: true, whiskers: true,
        points: levels.map(row => {
          const amount = total ? amountAt(table, row) : 1;
          return {x: row.level, y: amount * (row.peak ?? NaN), se: Math.abs(amount) * row.peak_se};
        }),
      })),
    })));
}

/** The input that a level stands for, which is not the level where the input's knots start below zero. */
function amountAt(table, {input, class: number, segment}) {
  const line = table("irf").find(row => row.input === input && row.class === number && row.segment === segment && row.irf);
  return line ? line.response / line.irf : NaN;
}

VIEWS.irf = {
  title: section => `How ${section.output} responds to ${inputNames(section) || "its inputs"}`,
  network: responsesTogether,
  station: context => [
    recordFigures(context), responseFigures(context), levelFigures(context), residualFigure(context),
    summaryTable(context, row => curveLabel(context.table, row)),
  ],
};
