// Unpacks the data that Page.java wrote into rows, and groups them.

async function inflated(base64) {
  const bytes = Uint8Array.from(atob(base64), character => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

async function loadReport() {
  const report = JSON.parse(document.getElementById("data").textContent);
  const results = typeof report.results === "string" ? await inflated(report.results) : report.results;
  report.sections.forEach((section, position) => {
    Object.assign(section, results[position]);
    section.position = position;
    section.stationFields = withFacts(section.stationFields);
    section.rows = toRows(section.stationFields, section.stations);
    section.rows.forEach((row, rank) => Object.assign(row, {$rank: rank, $marks: section.marks[rank]}));
    section.windowed = section.stationFields.some(field => field.name === "window");
    section.output = outputIn(section.fields) ?? (section.options.model ? null : section.columns[0]) ?? "output";
    section.tables = new Map();
  });
  return report;
}

/** The output as a model's sketch names it, among these tables. */
function outputIn(tables) {
  return Object.keys(tables ?? {}).find(name => name.startsWith("output "))?.slice("output ".length);
}

/** The columns after summary came from --stations. Most get a key of their own, so that none passes for a result. */
function withFacts(fields) {
  const last = fields.findIndex(field => field.name === "summary");
  return fields.map((field, i) => (last < 0 || i <= last ? field
    : {...field, fact: field.name, name: /^(name|longitude|latitude)$/i.test(field.name) ? field.name.toLowerCase() : `$fact${i}`}));
}

/** A column is a list of cells, or runs of equal cells, or the steps from each cell to the next. */
function cellsOf(column) {
  let sum = 0;
  if (column.steps) return cellsOf(column.steps).map(step => (sum += step));
  return column.runs?.flatMap((cell, i, runs) => (i % 2 ? [] : Array(runs[i + 1]).fill(cell))) ?? column;
}

function toRows(fields, columns) {
  const rows = [];
  columns.forEach((column, c) => {
    cellsOf(column).forEach((cell, r) => ((rows[r] ??= Object.create(null))[fields[c].name] = cell));
  });
  return rows;
}

function isPlotted(section, row) {
  return row.$rank in section.details;
}

/** A station's rows of a table, empty where it has none. The array also tells its fields, total and stretch. */
function tableOf(section, row, name) {
  const key = `${row.$rank} ${name}`;
  if (!section.tables.has(key)) {
    const {columns = [], total = 0, stretch = 0} = section.details[row.$rank]?.[name] ?? {};
    const fields = section.fields[name] ?? [];
    section.tables.set(key, Object.assign(toRows(fields, columns), {fields, total, stretch}));
  }
  return section.tables.get(key);
}

/** The rows in groups that share these columns, in order of first appearance. */
function groups(rows, ...columns) {
  const found = new Map();
  for (const row of rows) {
    const key = JSON.stringify(columns.map(column => row[column]));
    if (!found.has(key)) found.set(key, []);
    found.get(key).push(row);
  }
  return [...found.values()];
}

function distinct(values) {
  return [...new Set(values)];
}

/** The least and the greatest of the finite values. */
function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  return [low, high];
}

function quantile(values, share) {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  const at = share * (sorted.length - 1);
  return sorted.length ? sorted[Math.floor(at)] * (1 - (at % 1)) + sorted[Math.ceil(at)] * (at % 1) : null;
}
