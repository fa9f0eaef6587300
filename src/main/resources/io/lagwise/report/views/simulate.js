// simulate: the data that was made, and its true answer.

function truthFigures({section, table}) {
  const truth = table("truth");
  const value = truth.fields.findLast(field => field.kind === "real")?.name;
  const axis = truth.fields.find(field => ["lag", "time"].includes(field.name))?.name;
  const keys = truth.fields.slice(0, truth.fields.findIndex(field => field.name === axis)).map(field => field.name);
  const curves = groups(truth, ...keys);
  if (truth.length === 1) return null;
  if (!axis || !value || truth.length < 3 * curves.length) return tableFigure("The truth", truth.fields, truth, section);
  const label = row => keys.filter(key => distinct(truth.map(other => other[key])).length > 1 && row[key] != null)
    .map(key => (typeof row[key] === "string" ? row[key] : `${key} ${formatNumber(row[key])}`)).join(", ");
  return figure({
    title: "The truth", wide: true, note: thinnedNote(truth),
    x: axis === "lag" ? {label: "Lag (steps)", whole: true} : timeAxis(section),
    y: {label: value === "irf" ? "Output per unit of input" : heading(value), zero: true},
    series: curves.map((rows, i) =>
      ({...kindStyle(i), label: label(rows[0]), marked: rows.length <= 32, points: pointsOf(rows, axis, value)})),
  });
}

VIEWS.simulate = {
  /** A truth of one row a station, such as its kind, goes into the table of stations. */
  prepare(section) {
    const truths = section.rows.map(row => tableOf(section, row, "truth"));
    if (truths.every(truth => truth.length === 1)) {
      section.stationFields.push(...truths[0].fields.map(field => ({...field, name: `true_${field.name}`})));
      truths.forEach(([truth], i) => Object.keys(truth).forEach(name => (section.rows[i][`true_${name}`] = truth[name])));
    }
  },
  title: section => `Simulated data: ${section.system}`,
  station(context) {
    const {section} = context;
    const data = context.table("data");
    return [truthFigures(context), section.columns.map((column, i) => figure({
      title: `Simulated ${column}`, wide: true, height: 170, note: i === section.columns.length - 1 && recordNote(data),
      x: timeAxis(section), y: {label: column, least: 52},
      series: [{...kindStyle(i % 6), width: 1, points: recordPoints(data, column)}],
    }))];
  },
};
