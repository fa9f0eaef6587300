// Plain tables of rows.

function cellOf(row, field, section) {
  return el(field.kind === "text" ? "td" : "td.number", formatCell(row[field.name], field, section.calendar));
}

/** The columns that hold anything, with a line for each row. */
function plainTable(fields, rows, section) {
  const filled = fields.filter(field => rows.some(row => row[field.name] != null && row[field.name] !== ""));
  return el(".scroll", el("table",
    el("thead", el("tr", filled.map(field => el(field.kind === "text" ? "th" : "th.number", heading(field.name))))),
    el("tbody", rows.map(row => el("tr", filled.map(field => cellOf(row, field, section)))))));
}
