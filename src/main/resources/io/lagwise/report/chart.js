// A chart is {title, note, x, y, series, rules, spans, wide, height, controls}: see axes.js and shapes.js for its parts.
// Charts that have the same object as zoomsWith zoom together. A stacked one leaves the label of x to the one below.
// A series is {points, shape, colour, label}; one without a label stays out of the legend.

const drawnCharts = new Map();
const lastChoices = new Map();
const resizes = new ResizeObserver(entries =>
  requestAnimationFrame(() => entries.forEach(entry => drawnCharts.get(entry.target)?.fit())));

/** Points from the columns of rows. */
function pointsOf(rows, x, y, se) {
  return rows.map(row => ({x: row[x], y: row[y], se: row[se]}));
}

function intervalOf({y, se, lower, upper}) {
  return [lower ?? (y ?? NaN) - Z95 * (se ?? NaN), upper ?? (y ?? NaN) + Z95 * (se ?? NaN)];
}

/** The figures of charts that are to be compared: each y axis covers them all. */
function comparable(charts) {
  const covers = extent(charts.flatMap(chart => chart.series.filter(Boolean))
    .flatMap(series => series.points.flatMap(point => [point.y, ...intervalOf(point)])));
  return charts.map(chart => figure({...chart, y: {...chart.y, covers}}));
}

function legendKey(series) {
  return el(`span.key.${series.dash ? "dashed" : series.shape}`, {style: {color: series.colour}});
}

function placed(chart, series) {
  const place = value => (Number.isFinite(value) ? placeOn(chart.y, Math.max(value, chart.y.floor ?? value)) : NaN);
  const points = series.points
    .map(point => ({
      ...point, u: placeOn(chart.x, point.x ?? NaN), v: place(point.y),
      low: place(intervalOf(point)[0]), high: place(intervalOf(point)[1]),
    }))
    .filter(point => Number.isFinite(point.u));
  return {shape: "line", colour: BLUE, ...series, points};
}

/** The figure of a chart, or null if it has nothing to show. It draws itself once it has a width. */
function figure(given) {
  const series = given.series.filter(Boolean).map(one => placed(given, one))
    .filter(one => one.points.some(point => Number.isFinite(point.v)));
  if (!series.length) return null;
  const chart = {...given, series};
  const holder = el(".plot", {role: "img", "aria-label": `${chart.title}: ${chart.y.label} against ${chart.x.label}`});
  const style = {height: `${chart.height ?? 270}px`};
  Object.assign(holder.style, style);
  const reset = el("button.controls", {hidden: true}, "Show all");
  follow(holder, chart, reset);
  const labelled = groups([...series, ...(chart.spans ?? []).map(span => ({...span, shape: "span"}))].filter(one => one.label), "label").map(([first]) => first);
  const legend = el(".legend", labelled.map(one => el("span", legendKey(one), one.label)));
  return el(["figure", chart.wide && "wide", chart.stacked && "stacked", chart.zoomsWith && "zooming"].filter(Boolean).join("."),
    el("figcaption", el("h3", chart.title), chart.zoomsWith && legend, reset, chart.controls),
    !chart.zoomsWith && legend,
    el(".framed", el(".y-label", {style}, chart.y.label), holder, el(".x-label", chart.x.label)),
    chart.note && el("p.note", chart.note));
}

/**
 * A figure with drop-down lists of {label, choices}; make() is called with what is chosen in each.
 * A choice holds from one station to the next.
 */
function switchable(lists, make) {
  const first = lists.map(({label, choices}) => choices.find(([, text]) => text === lastChoices.get(label)) ?? choices[0]);
  const chosen = first.map(choice => choice?.[0]);
  const controls = lists.map((list, i) => list.choices.length > 1 && chooser(list.label, list.choices, first[i], ([value, text]) => {
    chosen[i] = value;
    lastChoices.set(list.label, text);
    fill(node, [...(made() ?? node).children]);
    controls[i].lastChild.focus({preventScroll: true});
  }));
  const made = () => {
    const chart = {...make(...chosen), controls};
    const nothing = () => el("figure", el("figcaption", el("h3", chart.title), controls), el("p.note", "Nothing to draw."));
    return figure(chart) ?? (lists[0].choices.length > 1 ? nothing() : null);
  };
  const node = lists.every(list => list.choices.length) ? made() : null;
  return node;
}

/** Keeps the plot as wide as its holder, and on the part of x that the reader dragged over. */
function follow(holder, chart, reset) {
  let plot = null;
  let zoom = chart.zoomsWith?.zoom ?? null;
  const draw = () => {
    plot?.destroy();
    reset.hidden = !zoom;
    plot = newPlot(fill(holder), chart, zoom, zoomTo);
  };
  const zoomTo = range => requestAnimationFrame(() => drawnCharts.forEach((other, itsHolder) => {
    if (itsHolder === holder || (chart.zoomsWith && other.zoomsWith === chart.zoomsWith)) other.show(range);
  }));
  reset.onclick = () => zoomTo(null);
  drawnCharts.set(holder, {
    zoomsWith: chart.zoomsWith,
    show(range) {
      zoom = range;
      if (chart.zoomsWith) chart.zoomsWith.zoom = range;
      draw();
    },
    fit: () => holder.clientWidth > 0 && holder.clientWidth !== plot?.width && draw(),
    destroy: () => plot?.destroy(),
  });
  resizes.observe(holder);
}

/** Draws the charts that are new or have another width, and frees those that left the page. */
function fitCharts() {
  for (const [holder, chart] of drawnCharts) {
    if (holder.isConnected) {
      chart.fit();
    } else {
      chart.destroy();
      resizes.unobserve(holder);
      drawnCharts.delete(holder);
    }
  }
}

function ranges(chart, zoom) {
  const points = chart.series.flatMap(series => series.points);
  const ruled = axis => (chart.rules ?? []).map(rule => placeOn(chart[axis], rule[axis] ?? NaN));
  const sides = chart.series.flatMap(series => series.points.flatMap(point =>
    [point.u - (series.breadth ?? 0) / 2, point.end ?? point.u + (series.breadth ?? 0) / 2]));
  const snug = chart.series.every(series => series.shape === "cells" || series.points.length > 30 && series.shape !== "dots");
  const both = !zoom && chart.rules?.some(rule => rule.diagonal) ? extent(points.flatMap(point => [point.u, point.v])) : [];
  const x = zoom ?? chart.x.range ?? rangeOf(chart.x, sides.concat(ruled("x"), both), snug ? 0.003 : 0.04);
  const heights = points.filter(point => point.u >= x[0] && point.u <= x[1]).flatMap(point => [point.v, point.low, point.high]);
  return [x, rangeOf(chart.y, heights.concat(ruled("y"), both, zoom ? [] : chart.y.covers ?? []), 0.05)];
}

function newPlot(holder, chart, zoom, zoomTo) {
  const [x, y] = ranges(chart, zoom);
  const layers = chart.series.flatMap(series => plotLayers(series).map(layer => ({layer, points: series.points})));
  const plot = new uPlot({
    mode: 2, width: holder.clientWidth, height: holder.clientHeight, legend: {show: false},
    padding: [8, chart.x.kind === "time" || chart.x.plain ? 34 : 16, 0, 0],
    tzDate: seconds => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    scales: {
      x: {time: chart.x.kind === "time", auto: false, range: x},
      y: {auto: false, range: y, dir: chart.y.names ? -1 : 1},
    },
    axes: [plotAxis(chart.x, false), plotAxis(chart.y, true)],
    series: [{}, ...layers.map(({layer}) => layer)],
    cursor: {
      x: false, y: false, points: {show: false}, dataIdx: () => null,
      drag: {x: true, y: false, dist: 8, setScale: false}, bind: {dblclick: () => () => zoomTo(null)},
    },
    hooks: {
      drawAxes: [self => drawSpans(self, chart), self => drawRules(self, chart)],
      setSelect: [({select, posToVal}) =>
        select.width > 4 && zoomTo([select.left, select.left + select.width].map(left => posToVal(left, "x")))],
    },
  }, [null, ...layers.map(({points}) => [points.map(point => point.u), points.map(point => point.v)])], holder);
  addHover(plot, chart, holder);
  return plot;
}

/** Lays figures out in two columns. One that would stand alone in its line takes all of it. */
function panels(...given) {
  const figures = given.flat(Infinity).filter(Boolean);
  let alone = null;
  for (const node of figures) {
    if (node.classList.contains("wide")) alone?.classList.add("wide");
    alone = node.classList.contains("wide") || alone ? null : node;
  }
  alone?.classList.add("wide");
  return el(".panels", figures);
}
