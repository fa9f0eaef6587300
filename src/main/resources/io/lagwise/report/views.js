// Each file under views/ adds a command here, as {title(section), network(context), station(context)}. The last two
// give figures. A context has the section, the chosen row, table(name) for its tables, and choose(row).
// A view may also prepare(section) once, before anything is drawn, and put an opening({section, choose}) above the network.

const VIEWS = {};

function viewOf(section) {
  return {prepare() {}, title: () => section.name, opening: () => null, network: () => [], station: () => [], ...VIEWS[section.command]};
}

function inputsOf(section) {
  return [section.options.x ?? []].flat().flatMap(name => (section.columns.includes(name) ? name : String(name).split(",")));
}

/** The inputs as a title names them. */
function inputNames(section) {
  const names = inputsOf(section);
  if (names.length > 3) return counted(names.length, "input");
  return names.length > 1 ? `${names.slice(0, -1).join(", ")} and ${names.at(-1)}` : names[0] ?? "";
}

/** The name that --stations gives a station, or else its id. */
function labelOf(row) {
  return String(row.name ?? "") || row.station;
}

function nameOf(section, row) {
  if (!section.windowed || row.window == null) return labelOf(row);
  return section.counts.stations > 1 ? `${labelOf(row)}, ${windowSpan(section, row)}` : windowSpan(section, row);
}
