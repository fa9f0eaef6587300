// A station's moving windows, side by side.

function windowsOf(section, row) {
  return section.rows.filter(other => other.station === row.station && other.window != null).sort((a, b) => a.window - b.window);
}

function windowSpan(section, row) {
  return `${formatTime(row.window_start, section.calendar)} to ${formatTime(row.window_end, section.calendar)}`;
}

/** Any figure of the windows through time, with a line for each length of window. */
function trendFigure({section, row, choose}, windows) {
  const middle = other => (other.window_start + other.window_end) / 2;
  const fields = figureFields(section)
    .filter(({name, kind}) => ["real", "whole"].includes(kind) && !name.startsWith("window"))
    .filter(({name}) => !section.fields.irf_summary || !["gain", "peak_lag_time"].includes(name))
    .sort((a, b) => (b.kind === "real" && b.name !== "n_eff") - (a.kind === "real" && a.name !== "n_eff"));
  const peaks = distinct(windows.flatMap(other => mainTable(section, other, "_summary").map(line => line.input)))
    .flatMap(input => [["gain", "gain"], ["peak", "peak"], ["peak_lag", "peak lag in steps"]].map(([name, label]) =>
      [`${label}, ${input}`, other => mainTable(section, other, "_summary").filter(line => line.input === input && !line.class)[0], name]))
    .filter(([, source]) => windows.some(source));
  const choices = [...peaks, ...fields.map(({name}) => [heading(name), other => other, name])];
  const lengths = groups(windows, "window_length");
  return switchable([{label: "Follow", choices: choices.map(choice => [choice, choice[0]])}], ([label, source, name]) => ({
    title: "Through the windows", x: timeAxis(section, "Middle of the window"), y: {label}, rules: [{x: middle(row)}],
    note: "The dashed line marks this window. Click on another to open it.",
    series: lengths.map((rows, i) => ({
      ...kindStyle(i), label: lengths.length > 1 && counted(rows[0].window_length, "step"), marked: rows.length <= 200,
      points: rows.map(other => ({
        x: middle(other), y: source(other)?.[name], se: source(other)?.[`${name}_se`],
        name: windowSpan(section, other), choose: () => choose(other),
      })),
    })),
  }));
}

/** The response in each plotted window, from light to dark through time. */
function windowResponsesFigure({section, row, choose}, windows) {
  const plotted = windows.filter(other => other.window_length === row.window_length && mainTable(section, other).length);
  const kinds = plotted.length > 1 ? groups(mainTable(section, plotted[0]), "input", "class") : [];
  return switchable([{label: "Input", choices: kinds.map(rows => [rows, kindName(rows[0])])}], rows => ({
    title: "The response in each window", x: lagAxis(rows), y: responseAxis(section, rows[0].input),
    series: plotted.map((other, i) => ({
      ...levelStyle(i, plotted.length), width: 1.4, name: windowSpan(section, other), choose: () => choose(other),
      label: (i === 0 && "the first") || (i === plotted.length - 1 && "the last"),
      points: pointsOf(mainTable(section, other).filter(line => sameKind(line, rows[0])), "lag_time", "irf"),
    })),
  }));
}

function windowFigures(context) {
  const windows = context.section.windowed ? windowsOf(context.section, context.row) : [];
  return windows.length > 1 && [trendFigure(context, windows), windowResponsesFigure(context, windows)];
}
