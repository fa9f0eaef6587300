// The view of one station: its sentence, its figures, its plots and its tables.

/** A figure with its standard error or its unit, where it has one. */
function figureText(section, row, field) {
  const [value, error] = [row[field.name], row[`${field.name}_se`]];
  const text = error > 0 ? formatWithError(value, error) : formatCell(value, field, section.calendar);
  if (field.name === "delay") return counted(value, "step");
  const unit = row.time_unit ?? mainTable(section, row)[0]?.lag_unit;
  return field.name === "stationary_window" && unit && Number.isFinite(value) ? `${text} ${unit}` : text;
}

function keyFigures(section, row) {
  const fields = figureFields(section).filter(field => row[field.name] != null && !field.name.startsWith("window"));
  return fields.length > 0 && el("dl.figures", fields.map(field => el("div", {title: meaningOf(section, field)},
    el("dt", titleOf(section, field)), el("dd", figureText(section, row, field)))));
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

/** The first statement of the summary is the headline. */
function headline(summary) {
  const [first, ...rest] = summary.split(/\. (?=[A-Z])|; (?!and )/).map(sentence);
  return [el("p.lead", first), rest.length > 0 && el("p.sequel", rest.join(" "))];
}

function stationView(context, steps) {
  const {section, row} = context;
  const failed = row.status === "failed";
  return [
    el(".opening",
      el(".bar", el("h2", row.station === "all" && !steps ? "The record" : nameOf(section, row)),
        row.name && el("span.note", row.station), el("span", badges(row)), steps),
      row.summary && headline(row.summary)),
    row.message && (failed ? el("p.notice.failed", "No result: ", withWholeOptions(row.message))
      : el(".notice", row.message.split("; ").map(doubt => el("p", withWholeOptions(sentence(doubt)))))),
    keyFigures(section, row),
    row.nonlinear_state && !row.summary?.includes(row.nonlinear_state) && el("p", sentence(row.nonlinear_state)),
    row.advice && el("div", el("p.note", "For a closer look, run:"), copyable(row.advice)),
    !failed && !isPlotted(section, row) && el("p.notice",
      "This one is not among those plotted. The result folder has its tables, and a run on its data alone plots it."),
    panels(windowFigures(context)),
    panels(isPlotted(section, row) && viewOf(section).station(context)),
    allTables(context),
  ];
}
