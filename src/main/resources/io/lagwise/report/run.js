// The head of a section: what was run, on what, and the warnings.

function shellWord(word) {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function optionWords(options) {
  return Object.entries(options).flatMap(([name, values]) => [values].flat().flatMap(value =>
    (value === true ? [`--${name}`] : value === false ? [] : [`--${name}`, shellWord(String(value))])));
}

function subtitle(section) {
  const {files = [], fileCount, counts} = section;
  return [
    section.name !== section.command && section.name,
    `lagwise ${section.command}`,
    counted(section.made ?? counts.stations, "station"),
    section.windowed && counted(counts.rows, "window"),
    counts.failed && `${formatNumber(counts.failed)} failed`,
    fileCount && `${counted(section.rowsRead, "row")} from ${fileCount > 1 ? counted(fileCount, "file") : files[0].split("/").pop()}`,
  ].filter(Boolean).join(" · ");
}

function listOf(items, total) {
  return el("ul", items.map(item => el("li", item)), total > items.length && el("li", `and ${formatNumber(total - items.length)} more`));
}

function whatWasRun(section) {
  const words = ["lagwise", section.command, section.system ?? "DATA", ...optionWords(section.options)];
  return el("details.run", el("summary", "What was run"),
    el(".copyable", el("code", words.join(" "))),
    section.files && el(".note", "DATA was:", listOf(section.files, section.fileCount)));
}

function readingNotes(section) {
  if (!section.notes?.length) return null;
  const lines = section.notes.map(([kind, count, detail, file, sample]) =>
    [`${capitalised(heading(kind))}: ${formatNumber(count)} (${detail})`, file && ` in ${file}`, sample && `, such as: ${sample}`]);
  const kinds = distinct(section.notes.map(([kind]) => heading(kind))).slice(0, 5);
  return el("details.notice", {open: lines.length <= 3 && section.rows.length === 1},
    el("summary", `${counted(section.noteCount, "warning")} from reading the data: ${kinds.join(", ")}`), listOf(lines, section.noteCount));
}

/** Messages that differ only in their numbers count as one kind. The commonest kinds come first. */
function stationNotes(section) {
  const kinds = groups(section.rows.flatMap(row => (row.status === "failed" ? [row.message] : (row.message ?? "").split("; "))
    .filter(Boolean).map(text => ({row, text, kind: row.status + text.replace(/[-\d.,]*\d/g, "")}))), "kind");
  if (!kinds.length || section.rows.length === 1) return null;
  const lines = kinds.sort((a, b) => b.length - a.length).slice(0, 20).map(([{row, text}, ...others]) => [
    row.status === "failed" && "Failed: ", el("b", nameOf(section, row)), ": ", withWholeOptions(text),
    others.length > 0 && ` (and ${formatNumber(others.length)} more like it)`]);
  const count = (section.counts.failed ?? 0) + (section.counts.warning ?? 0);
  return el("details.notice", {open: section.counts.failed === section.counts.rows},
    el("summary", `${counted(count, section.windowed ? "window" : "station")} with a message`), listOf(lines, kinds.length));
}

function sectionHead(section) {
  return el("header", el("h1", viewOf(section).title(section)), el("p.subtitle", subtitle(section)),
    section.description && el("p.subtitle", section.description), whatWasRun(section), readingNotes(section), stationNotes(section));
}
