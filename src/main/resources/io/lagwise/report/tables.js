// Plain tables of rows.

function cellOf(row, field, section) {
  return el(field.kind === "text" ? "td" : "td.number", formatCell(row[field.name], field, section.calendar));
}

function filledFields(fields, rows) {
  return fields.filter(field => rows.some(row => row[field.name] != null && row[field.name] !== ""));
}

/** The columns that hold anything, with a line for each row. */
function plainTable(fields, rows, section) {
  const filled = filledFields(fields, rows);
  return el(".scroll", el("table",
    el("thead", el("tr", filled.map(field => el(field.kind === "text" ? "th" : "th.number", heading(field.name))))),
    el("tbody", rows.map(row => el("tr", filled.map(field => cellOf(row, field, section)))))));
}

/** A table with a title, to stand among the charts; null if it has no rows. */
function tableFigure(title, fields, rows, section, note) {
  if (!rows.length) return null;
  return el(filledFields(fields, rows).length > 5 ? "figure.wide" : "figure",
    el("figcaption", el("h3", title)), plainTable(fields, rows, section), note && el("p.note", note));
}

/** A table with a title from columns given as [name, cell of a row, kind]. Without a kind, cells are figures. */
function madeTable(title, rows, columns, section, note) {
  const fields = columns.map(([name, , kind = "figure"]) => ({name, kind}));
  const lines = rows.map(row => Object.fromEntries(columns.map(([name, cell]) => [name, cell(row)])));
  return tableFigure(title, fields, lines, section, note);
}
