// The view of one station: its sentence, its figures, its plots and its tables.

function keyFigures(section, row) {
  const fields = figureFields(section).filter(field => row[field.name] != null && !field.name.startsWith("window"));
  return fields.length > 0 && el("dl.figures", fields.map(field => el("div", {title: MEANINGS[field.name] ?? ""},
    el("dt", heading(field.name)), el("dd", formatCell(row[field.name], field, section.calendar)))));
}

/** Every table of the station, made when the reader opens it. */
function allTables({section, row, table}) {
  const names = Object.keys(section.details[row.$rank] ?? {}).filter(name => table(name).length);
  if (!names.length) return null;
  const holder = el("div");
  const show = name => fill(holder, plainTable(table(name).fields, table(name).slice(0, 1000), section),
    table(name).total > Math.min(1000, table(name).length)
      && el("p.note", `A part of ${counted(table(name).total, "row")}. The result folder has them all.`));
  return el("details.more", {ontoggle: () => holder.children.length || show(names[0])},
    el("summary", "The numbers behind the plots"), chooser("Table", names.map(name => [name, name]), null, ([name]) => show(name)), holder);
}

/** Each figure of a station's windows, through time. */
function windowsFigure({section, row, choose}) {
  const windows = section.rows.filter(other => other.station === row.station);
  if (windows.length < 2) return null;
  const fields = figureFields(section).filter(field => ["real", "whole"].includes(field.kind) && !field.name.startsWith("window")
    && windows.some(other => Number.isFinite(other[field.name])));
  fields.sort((a, b) => (b.kind === "real") - (a.kind === "real"));
  return switchable([{label: "Show", choices: fields.map(({name}) => [name, heading(name)])}], name => ({
    title: "Through the windows", wide: true, height: 200, x: {label: "Window", whole: true}, y: {label: heading(name)},
    rules: [{x: row.window}], note: "The dashed line marks this window. Click on another to open it.",
    series: [{marked: true, choose: () => {}, points: windows.sort((a, b) => a.window - b.window)
      .map(other => ({x: other.window, y: other[name], choose: () => choose(other)}))}],
  }));
}

function stationView(context, steps) {
  const {section, row} = context;
  const failed = row.status === "failed";
  return [
    el(".opening",
      el(".bar", el("h2", row.station === "all" && !steps ? "The record" : nameOf(section, row)), el("span", badges(row)), steps),
      row.summary && el("p.lead", sentence(row.summary))),
    row.message && el(failed ? "p.notice.failed" : "p.notice", failed && "No result: ", failed ? row.message : sentence(row.message)),
    keyFigures(section, row),
    row.advice && el("div", el("p.note", "For a closer look, run:"), copyable(row.advice)),
    !failed && !isPlotted(section, row) && el("p.notice",
      "This one is not among those plotted. The result folder has its tables, and a run on its data alone plots it."),
    panels(isPlotted(section, row) && viewOf(section).station(context), section.windowed && windowsFigure(context)),
    allTables(context),
  ];
}
