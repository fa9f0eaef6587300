// Saves rows of the stations table as CSV, written as CsvText.java writes the results.

/** Text that a spreadsheet would take for a formula gets an apostrophe in front. */
function csvText(cell) {
  const formula = /^['\s\x1c-\x1f]*[=+\-@\t\r]/.test(cell) && !/^-(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/.test(cell);
  const text = formula ? `'${cell}` : cell;
  return /[,;"\t\n\r]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function csvCell(value, field, calendar) {
  if (value == null) return "";
  if (typeof value === "string") return csvText(value);
  if (field.kind === "flag") return String(value !== 0);
  return field.kind === "time" && calendar ? new Date(Math.round(1000 * value)).toISOString().replace(".000Z", "Z") : String(value);
}

function saveCsv(section, rows) {
  const fields = section.stationFields;
  const lines = [
    fields.map(field => csvText(field.fact ?? field.name)),
    ...rows.map(row => fields.map(field => csvCell(row[field.name], field, section.calendar))),
  ];
  const href = URL.createObjectURL(new Blob(lines.map(cells => `${cells.join(",")}\n`), {type: "text/csv"}));
  el("a", {href, download: `${section.name}-stations.csv`}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
