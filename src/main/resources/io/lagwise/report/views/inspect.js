// inspect: when each station and column has values.

/** From the most complete down: the least share, the label and the colour. */
const COVERAGE_STEPS = [
  [1, "complete", "#8fc1e3"], [0.9, "90% or more", "#2f7fb8"], [0.5, "half or more", "#f0c24b"],
  [Number.MIN_VALUE, "under half", RED], [0, "no values", "#33261f"],
];

/** A line of cells for each of {name, rows of coverage, choose}. */
function coverageChart(section, title, label, lines) {
  const time = value => formatTime(value, section.calendar);
  const cells = lines.flatMap(({name, rows, choose}, y) => rows.map(row => ({
    x: row.start, end: row.end, y, name, choose, step: COVERAGE_STEPS.findIndex(([least]) => row.share >= least),
    text: `${formatNumber(100 * row.share, 4)}% of the steps from ${time(row.start)} to ${time(row.end)} have a value`,
  })));
  return {
    title, wide: true, height: 40 + lines.length * (lines.length > 40 ? 4 : lines.length > 12 ? 18 : 28),
    x: timeAxis(section), y: {label: lines.length > 2 ? label : "", names: lines.map(line => line.name)},
    series: COVERAGE_STEPS.map(([, label, colour], step) =>
      ({shape: "cells", label, colour, points: cells.filter(cell => cell.step === step)})),
  };
}

/** The least share of any column through time. Columns that the station never has are passed over. */
function leastCoverage(all) {
  const held = groups(all, "column").filter(lines => lines.some(line => line.share > 0));
  const rows = held.length ? held.flat() : all;
  const edges = distinct(rows.flatMap(row => [row.start, row.end])).sort((a, b) => a - b);
  return edges.slice(1).map((end, i) => {
    const over = rows.filter(row => row.start <= edges[i] && row.end >= end);
    return {start: edges[i], end, share: extent(over.map(row => row.share))[0]};
  });
}

VIEWS.inspect = {
  title: () => "How the data was read",
  network({section, choose}) {
    const rows = sorted(plottedRows(section), {value: row => nameOf(section, row)}, 1);
    const coverage = row => tableOf(section, row, "coverage");
    const columns = distinct(rows.flatMap(row => coverage(row).map(line => line.column)));
    const choices = [...(columns.length > 1 ? [[null, "the emptiest at each time"]] : []), ...columns.map(name => [name, name])];
    return switchable([{label: "Column", choices}], column => coverageChart(section, "Coverage and gaps", "Station", rows.map(row => ({
      name: nameOf(section, row), choose: () => choose(row),
      rows: column === null ? leastCoverage(coverage(row)) : coverage(row).filter(line => line.column === column),
    }))));
  },
  station({section, table}) {
    const coverage = table("coverage");
    return [
      figure({
        ...coverageChart(section, "Coverage by column", "Column", groups(coverage, "column").map(rows => ({name: rows[0].column, rows}))),
        note: coverage.total > coverage.length && "Only the first columns are drawn. The table coverage has them all.",
      }),
      tableFigure("Columns", table("columns").fields, table("columns"), section),
    ];
  },
};
