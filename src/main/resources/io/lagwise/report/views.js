// Each file under views/ adds a command here, as {title(section), network(context), station(context)}. The last two
// give figures. A context has the section, the chosen row, table(name) for its tables, and choose(row).
// A view may also prepare(section) once, before anything is drawn.

const VIEWS = {};

function viewOf(section) {
  return {prepare() {}, title: () => section.name, network: () => [], station: () => [], ...VIEWS[section.command]};
}

/** The inputs as a title names them. */
function inputNames(section) {
  const names = [section.options.x ?? []].flat().flatMap(name => (section.columns.includes(name) ? name : String(name).split(",")));
  if (names.length > 3) return counted(names.length, "input");
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names[0] ?? "";
}

function nameOf(section, row) {
  if (!section.windowed || row.window == null) return row.station;
  return section.counts.stations > 1 ? `${row.station}, ${windowSpan(section, row)}` : windowSpan(section, row);
}
