// noise: the errors by predictors, the plateau that they are read from, and the noise's distribution.

function errorAxis(section) {
  return {label: `Error / s.d. of ${section.output}`, zero: true, share: true};
}

function errorsFigure({section, table}) {
  const points = (y, se) => table("noise").map(row => ({x: row.predictors, y: row[y], se: row[se], name: row.names ?? "No predictors"}));
  return figure({
    title: "Error by predictors", x: {label: "Predictors used", whole: true}, y: errorAxis(section),
    note: "The best error is read from close pairs of rows. Where the linear model errs more at those, a nonlinear one can do better.",
    series: [
      {label: "best linear model", colour: RED, dash: DASHES, marked: true, points: points("linear")},
      {label: "the same, at the close pairs", colour: GREY, width: 1.2, marked: true, points: points("linear_at_pairs")},
      {label: "best model of any kind", marked: true, whiskers: true, points: points("nonlinear", "nonlinear_se")},
    ],
  });
}

/** The sets of predictors that a table has, that of the station's headline first. */
function predictorList({row, table}, name) {
  const counts = distinct(table(name).map(line => line.predictors)).reverse();
  counts.sort((a, b) => (b === row.embedding) - (a === row.embedding));
  return {label: "Predictors", choices: counts.map(count => [table(name).filter(line => line.predictors === count), String(count)])};
}

/** Exact ties have a delta of 0, which an axis that is linear through zero can show. */
function plateauFigure(context) {
  return switchable([predictorList(context, "plateau")], rows => {
    const curves = groups(rows, "epsilon");
    const [least] = extent(rows.map(row => row.delta || NaN));
    const scale = rows.some(row => row.delta === 0) ? {kind: "lag", step: Number.isFinite(least) ? least : 1} : {kind: "log"};
    return {
      title: "The plateau", x: {label: "δ: distance between predictors (s.d., log scale)", ...scale},
      y: {label: "Pairs with outputs within ε", share: true, zero: true},
      note: "Curves that level off to the left have reached the noise. If they still climb, the true floor is lower.",
      series: curves.map((curve, i) => ({
        ...levelStyle(i, curves.length), label: `ε = ${formatNumber(curve[0].epsilon, 2)}`, marked: true,
        points: pointsOf(curve, "delta", "probability"),
      })),
    };
  });
}

function distributionFigure(context) {
  return switchable([predictorList(context, "distribution")], rows => ({
    title: "The noise beside a Gaussian", x: {label: "ε: difference of two noise values (s.d., log scale)", kind: "log"},
    y: {label: "Chance of a smaller difference", share: true, zero: true},
    note: "A misfit means heavy tails, or a predictor that is missing.",
    series: [
      {label: "measured", points: pointsOf(rows, "epsilon", "probability")},
      {label: "Gaussian", colour: RED, dash: DASHES, points: pointsOf(rows, "epsilon", "gaussian")},
    ],
  }));
}

function errorsTable({section, table}) {
  const share = value => value == null ? null : formatShare(value);
  return madeTable("Errors", table("noise"), [
    ["predictors", row => row.predictors],
    ["last added", row => row.names?.split(",").at(-1) ?? "none", "text"],
    ["linear", row => share(row.linear)],
    ["any model", row => (row.upper_bound ? "≤ " : "") + (share(row.nonlinear) ?? NOTHING)],
    ["in own units", row => row.nonlinear_rmse],
  ], section, table("noise").some(row => row.upper_bound) && "≤ marks an upper bound: the plateau was not reached.");
}

VIEWS.noise = {
  title: section => `How well any model could predict ${section.output}`,
  network: context => [
    figure({
      title: "All noise floors", x: {label: "Predictors used", whole: true}, y: errorAxis(context.section),
      series: stationLines(context, row => pointsOf(tableOf(context.section, row, "noise"), "predictors", "nonlinear")),
    }),
    figure({
      title: "The best model against the linear one", rules: [{diagonal: true}],
      x: {label: "Error of the linear model, at the close pairs", share: true, zero: true},
      y: {label: "Error of the best model", share: true, zero: true},
      note: "The further below the dashed line, the more there is to win.",
      series: stationDots(context, plottedRows(context.section), row => {
        const floors = tableOf(context.section, row, "noise");
        const floor = floors.find(line => line.predictors === row.embedding) ?? floors.at(-1);
        return {x: floor?.linear_at_pairs, y: floor?.nonlinear};
      }),
    }),
  ],
  station: context => [errorsFigure(context), plateauFigure(context), distributionFigure(context), errorsTable(context)],
};
