// Puts the page together, and keeps each section's views on its chosen station.

function sectionView(section) {
  unifyLags(section);
  viewOf(section).prepare(section);
  const station = el("section.card.station");
  const together = el("div");
  const map = section.rows.length > 1 && section.rows.some(hasPosition) ? new StationMap(section, open) : null;
  const roster = section.rows.length > 1 ? new Roster(section, open, rows => map?.draw({shown: new Set(rows)})) : null;

  function show(row) {
    const context = {section, row, choose: open, table: name => tableOf(section, row, name)};
    const step = (label, places) => el("button", {
      onclick: () => {
        show(roster.beside(row, places) ?? row);
        station.querySelectorAll(".steps button")[Number(places > 0)].focus({preventScroll: true});
      },
    }, label);
    fill(station, stationView(context, roster && el(".bar.end.controls.steps", step("← Previous", -1), step("Next →", 1))));
    if (roster) {
      roster.highlight(row);
      roster.reveal();
      map?.draw({chosen: row});
      fill(together, [panels(viewOf(section).network(context))].filter(node => node.children.length));
    }
    queueMicrotask(fitCharts);
  }

  function open(row) {
    show(row);
    station.scrollIntoView({behavior: matchMedia("(prefers-reduced-motion)").matches ? "auto" : "smooth"});
  }

  const first = section.rows.find(row => isPlotted(section, row) && flagOf(row) !== "dead") ?? section.rows[0];
  if (first) show(first);
  return el("article.section", {id: `section-${section.position}`}, sectionHead(section),
    viewOf(section).opening({section, choose: open}),
    roster && el("section.card.network", el("h2", section.counts.stations > 1 ? "The network" : "The windows"),
      plottedNote(section) && el("p.note", plottedNote(section)), extremes(section, open), map?.node, roster.nodes, together),
    first && station);
}

function preparePrinting() {
  const tables = () => document.querySelectorAll("table");
  let opened = [];
  addEventListener("beforeprint", () => {
    opened = [...document.querySelectorAll("header details:not([open])")];
    opened.forEach(details => (details.open = true));
    document.body.classList.add("printing");
    tables().forEach(table => (table.style.zoom = Math.min(1, table.parentNode.clientWidth / table.offsetWidth) || 1));
    fitCharts();
  });
  addEventListener("afterprint", () => {
    opened.forEach(details => (details.open = false));
    document.body.classList.remove("printing");
    tables().forEach(table => (table.style.zoom = ""));
    fitCharts();
  });
}

loadReport().then(({sections, version}) => {
  document.body.append(
    el("nav.masthead", el("div", el("b", "lagwise"),
      sections.length > 1 && sections.map(section => el("a", {href: `#section-${section.position}`}, section.name)))),
    el("main", sections.map(sectionView)),
    el("footer", `Made by lagwise (${version}). Unless a plot says otherwise, bands, whiskers and ± on hover are 95% intervals; ± in a sentence is `
      + "one standard error. Drag across a plot to zoom in."));
  preparePrinting();
  fitCharts();
  document.body.classList.add("ready");
}).catch(fault => {
  document.body.append(el("p.notice.failed", `This browser could not draw the report (${fault}). The tables beside it hold the results.`));
  throw fault;
});
