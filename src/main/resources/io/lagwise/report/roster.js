// The table of stations: sorting, filtering and choosing.

const MARKS = ["failed", "alert", "dead", "nonlinear", "drifting", "warning"];
const PAGE_OF_ROWS = 200;
const MOST_BESIDE_WORDS = 8;

function badges(row) {
  return row.$marks.map(mark => el(`span.mark.${mark}`, mark));
}

function wordsOf(row) {
  return [row.summary && sentence(row.summary), row.message && sentence(row.message)].filter(Boolean).join(" ");
}

function rosterColumns(section) {
  const name = row => el("td",
    el(isPlotted(section, row) ? "button.plotted" : "button", {title: row.station}, row.station));
  return [
    {title: "station", value: row => row.station, cell: name},
    section.rows.some(row => row.name)
      && {title: "name", value: row => row.name, cell: row => el("td.name", {title: row.name ?? ""}, row.name)},
    section.rows.some(row => row.$marks.length)
      && {title: "flags", value: row => row.$rank, cell: row => el("td", badges(row))},
    ...[...figureFields(section), ...describingFields(section)].map(field => ({
      title: titleOf(section, field), help: meaningOf(section, field), style: field.kind === "text" ? "" : ".number",
      value: row => row[field.name], cell: row => cellOf(row, field, section),
    })),
    figureFields(section).length + describingFields(section).length <= MOST_BESIDE_WORDS
      && {title: "in words", style: ".words", value: wordsOf, cell: row => el("td.words", wordsOf(row))},
  ].filter(Boolean);
}

/** Empty cells come last in both directions, and "s10" after "s9". */
function sorted(rows, column, direction) {
  const collator = new Intl.Collator("en", {numeric: true});
  return rows.map(row => [column.value(row), row])
    .sort(([a], [b]) => (a == null || b == null
      ? (a == null) - (b == null)
      : direction * (typeof a === "string" ? collator.compare(a, b) : (a > b) - (a < b))))
    .map(([, row]) => row);
}

class Roster {
  /** choose(row) is called when the reader picks a row, and filtered(rows) when other rows match. */
  constructor(section, choose, filtered) {
    Object.assign(this, {section, choose, filtered, order: section.rows, words: "", keep: () => true, limit: PAGE_OF_ROWS});
    this.columns = rosterColumns(section);
    this.body = el("tbody");
    this.foot = el(".bar");
    this.heads = this.columns.map((column, c) =>
      el(`th${column.style ?? ""}`, {title: column.help ?? "", onclick: () => this.sortBy(c)}, el("button", column.title)));
    this.nodes = [
      this.controls(),
      el(this.columns.length > 9 ? ".scroll.roster.crowded" : ".scroll.roster",
        el("table", el("thead", el("tr", this.heads)), this.body)),
      this.foot,
    ];
    this.update();
  }

  controls() {
    const {section} = this;
    const plotted = Object.keys(section.details).length;
    const filters = [
      ["all", section.counts.rows, () => true],
      ...MARKS.map(mark => [mark, section.counts[mark], row => row.$marks.includes(mark)]),
      ["plotted", plotted < section.counts.rows - (section.counts.failed ?? 0) && plotted, row => isPlotted(section, row)],
    ].filter(([, count]) => count);
    const buttons = filters.map(([label, count, keep], position) => el("button", {
      "aria-pressed": position === 0, value: label,
      onclick: event => {
        buttons.forEach(button => button.setAttribute("aria-pressed", button === event.currentTarget));
        this.update({keep});
      },
    }, `${capitalised(label)} `, el("b", formatNumber(count))));
    return el(".bar.controls", buttons.length > 1 && buttons, el("input.end", {
      type: "search", placeholder: "Find a station", "aria-label": "Find a station or a word",
      oninput: event => this.update({words: event.target.value.trim().toLowerCase()}),
    }), el("button.save", {title: "The rows that match, in this order", onclick: () => saveCsv(section, this.matches)}, "Save as CSV"));
  }

  sortBy(position) {
    const ascending = this.heads[position].getAttribute("aria-sort") !== "ascending";
    this.heads.forEach(head => head.removeAttribute("aria-sort"));
    this.heads[position].setAttribute("aria-sort", ascending ? "ascending" : "descending");
    this.update({order: sorted(this.section.rows, this.columns[position], ascending ? 1 : -1)});
  }

  update(change) {
    Object.assign(this, {limit: PAGE_OF_ROWS}, change);
    this.matches = this.order.filter(row =>
      this.keep(row) && (!this.words || this.searched(row).includes(this.words)));
    this.filtered(this.matches);
    fill(this.body, this.matches.slice(0, this.limit).map(row =>
      el("tr", {title: wordsOf(row), onclick: () => this.choose(row)}, this.cells(row))));
    const hidden = this.matches.length > this.limit;
    fill(this.foot,
      !this.matches.length && el("p.note", "No station matches."),
      hidden && el("p.note", `The first ${formatNumber(this.limit)} of ${counted(this.matches.length, "row")}.`),
      hidden && el("button.controls", {onclick: () => this.update({limit: 2 * this.limit})}, "Show more"));
    this.foot.style.display = this.foot.children.length ? "" : "none";
    this.highlight(this.chosen);
  }

  /** A failed station has no figures, so the reason takes their place. */
  cells(row) {
    const cells = this.columns.map(column => column.cell(row));
    const first = this.columns.findIndex(column => column.title === "flags") + 1;
    const count = figureFields(this.section).length;
    if (row.status === "failed" && count > 2 && !this.section.windowed && this.columns.at(-1).value !== wordsOf) cells.splice(first, count, el("td.reason", {colSpan: count}, row.message));
    return cells;
  }

  searched(row) {
    const texts = describingFields(this.section).filter(field => field.kind === "text").map(field => row[field.name]);
    return [row.station, row.name, ...texts, wordsOf(row)].join(" ").toLowerCase();
  }

  highlight(row) {
    this.chosen = row;
    [...this.body.children].forEach((line, i) => line.setAttribute("aria-current", this.matches[i] === row));
  }

  /** Scrolls the table, and not the page, to the chosen row. */
  reveal() {
    const line = this.body.children[this.matches.indexOf(this.chosen)];
    const box = this.body.closest(".scroll");
    if (line && (line.offsetTop < box.scrollTop + 50 || line.offsetTop > box.scrollTop + box.clientHeight - 50)) {
      box.scrollTop = line.offsetTop - box.clientHeight / 2;
    }
  }

  /** The row so many places from this one, as the table stands. */
  beside(row, places) {
    return this.matches[this.matches.indexOf(row) + places];
  }
}
