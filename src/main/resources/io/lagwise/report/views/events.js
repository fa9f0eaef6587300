// Events, as watch and diagnose give them.

/** From the gravest kind down. A sensor that tells nothing, or a wrong level, spoils more than one bad value does. */
const EVENT_COLOURS = new Map([["missing", "#56616b"], ["stuck", PURPLE], ["shift", BLUE], ["spike", ORANGE]]);
const EVENTS_AT_ONCE = 8;

/** Those that still last come first, then the gravest kinds, then the largest. */
function gravestFirst(events) {
  const kinds = [...EVENT_COLOURS.keys()];
  return [...events].sort((a, b) => (a.end != null) - (b.end != null)
    || kinds.indexOf(a.kind) - kinds.indexOf(b.kind) || Math.abs(b.size ?? 0) - Math.abs(a.size ?? 0));
}

/** Shades the events of a column. One that still lasts runs to the end of the plot. */
function eventSpans(events, column, last) {
  return events.filter(event => event.column === column).map(event =>
    ({from: event.start, to: event.end ?? last, colour: EVENT_COLOURS.get(event.kind) ?? RED, label: event.kind}));
}

function eventPeriod(section, {start, end}) {
  const [from, to] = [start, end].map(time => formatTime(time, section.calendar));
  return end == null ? `since ${from}` : start === end ? from : `${from} to ${to}`;
}

function eventBadge({kind}) {
  return el("span.mark", {style: {color: "#fff", background: EVENT_COLOURS.get(kind)}}, kind);
}

function eventsList({table}) {
  const events = gravestFirst(table("events"));
  return events.length > 0 && el("figure.wide", el("figcaption", el("h3", "Events")),
    el(".scroll", events.map(event => el("p.listed-event", eventBadge(event), " ", sentence(event.message ?? "")))),
    thinnedNote(table("events")) && el("p.note", thinnedNote(table("events"))));
}

/** The event's column around the event, with the simulation if it is the output. */
function eventPicture(section, row, event) {
  const table = name => tableOf(section, row, name);
  const own = event.column === (outputIn(section.details[row.$rank]) ?? section.output);
  const rows = own ? outputRows(table) : table(`input ${event.column}`);
  if (rows.length < 2) return null;
  const last = Math.max(rows.at(-1).time, event.end ?? event.start);
  const room = Math.max(1.5 * ((event.end ?? last) - event.start), 30 * Math.max(shortestStep(rows), rows.stretch / 2));
  const range = [Math.max(Math.min(rows[0].time, event.start), event.start - room), Math.min(last, (event.end ?? last) + room / 2)];
  const margin = 0.015 * (range[1] - range[0]);
  return figure({
    title: "", height: 170, stacked: true, x: {...timeAxis(section), range: [range[0], range[1] + margin]}, y: {label: event.column, least: 44, digits: 6},
    spans: eventSpans([event], event.column, last + margin).map(span => ({...span, label: null})),
    series: own ? outputSeries(section, rows) : [inputSeries(rows)],
  });
}

function eventCard(section, event, choose) {
  return el(".event",
    el(".bar", eventBadge(event),
      el("button.link", {onclick: () => choose(event.row)}, nameOf(section, event.row)), el("span.note", eventPeriod(section, event))),
    el("p", sentence(event.message ?? "")), eventPicture(section, event.row, event));
}

/** The events of all plotted stations, each with its picture. */
function eventsOpening({section, choose}) {
  const events = gravestFirst(plottedRows(section).flatMap(row => tableOf(section, row, "events").map(event => ({...event, row}))));
  const total = section.rows.reduce((sum, row) => sum + (row.events ?? 0), 0);
  const alerts = section.rows.filter(row => row.events > 0).length;
  const lasting = events.filter(event => event.end == null).length;
  const cards = el(".panels");
  const more = el("button.controls", {onclick: () => extend()}, "Show more");
  function extend() {
    cards.append(...events.slice(cards.children.length, cards.children.length + EVENTS_AT_ONCE).map(event => eventCard(section, event, choose)));
    more.hidden = cards.children.length === events.length;
    queueMicrotask(fitCharts);
  }
  extend();
  const failed = section.counts.failed ? ` ${counted(section.counts.failed, "station")} could not be checked.` : "";
  return el("section.card.events",
    el("div", el("h2", "Events"), el("p.lead", (total
      ? `${counted(total, "event")} at ${formatNumber(alerts)} of ${counted(section.counts.stations, "station")}`
        + (lasting && events.length === total ? `; ${lasting === 1 ? "1 still lasts" : `${formatNumber(lasting)} still last`}.` : ".")
      : "No events.") + failed)),
    events.length < total && el("p.note", `${formatNumber(events.length)} of them are shown here. The table events has them all.`),
    cards, el("div", more));
}
