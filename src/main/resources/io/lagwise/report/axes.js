// An axis is {label, kind, ...}. Its kind is "linear" (the default), "log", "time" or "lag": logarithmic beyond one
// step, and linear through zero. With names, its values are positions in that list; with whole, they are counts.

const AXIS_FONT = '12px system-ui, "Segoe UI", Roboto, "Liberation Sans", Arial, sans-serif';
const DAY = 86400;
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** From a value to its place along the axis. */
function placeOn(axis, value) {
  if (axis.kind === "log") return Math.log10(value);
  return axis.kind === "lag" ? Math.asinh(value / axis.step) : value;
}

function valueAt(axis, place) {
  if (axis.kind === "log") return 10 ** place;
  return axis.kind === "lag" ? Math.sinh(place) * axis.step : place;
}

function timeAxis(section, label = "Time") {
  return section.calendar ? {label: `${label} (UTC)`, kind: "time"} : {label: `${label} (as in the data)`, plain: true};
}

function formatOn(axis, value) {
  if (axis.names) return axis.names[value];
  if (axis.kind === "time" || axis.plain) return formatTime(value, axis.kind === "time");
  return axis.share ? formatShare(value) : formatNumber(value, axis.digits ?? 4);
}

/** The range that shows these places, with a margin as a share of it. */
function rangeOf(axis, places, margin) {
  if (axis.names) return [-0.5, axis.names.length - 0.5];
  let [low, high] = extent(axis.zero ? places.concat(0) : places);
  if (low > high) return [0, 1];
  const room = low < high ? margin * (high - low) : axis.kind === "time" ? DAY : Math.min(Math.abs(low) || 1, 1e3);
  return [low - room, high + room];
}

/** Round values on a logarithmic axis, as finely as its length has room for. */
function roundValues(axis, low, high, room) {
  const [least, most] = [valueAt(axis, low), valueAt(axis, high)];
  const first = Math.floor(Math.log10(axis.kind === "lag" ? axis.step : least));
  const decades = Math.ceil(Math.log10(Math.max(most, -least))) - first + 1;
  let values = [];
  for (const [factors, skip] of [[[1, 2, 3, 5, 7], 1], [[1, 2, 5], 1], [[1, 3], 1], [[1], 1], [[1], 2], [[1], 5]]) {
    const sizes = Array.from({length: decades}, (_, i) => first + i)
      .filter(power => power % skip === 0)
      .flatMap(power => factors.map(factor => Number(`${factor}e${power}`)))
      .filter(size => axis.kind !== "lag" || size >= axis.step);
    values = (axis.kind === "lag" ? [...sizes.map(size => -size).reverse(), 0, ...sizes] : sizes)
      .filter(value => value >= least && value <= most);
    if (values.length <= room) break;
  }
  return values.length > 1 ? values.map(value => placeOn(axis, value)) : [0.9 * low + 0.1 * high, 0.1 * low + 0.9 * high];
}

function tickLabel(axis, place, interval) {
  if (axis.names) {
    const name = axis.names[place] ?? "";
    return name.length > 18 ? `${name.slice(0, 8)}…${name.slice(-9)}` : name;
  }
  if (axis.kind === "time") {
    const stamp = formatTime(place, true);
    if (interval >= 360 * DAY) return stamp.slice(0, 4);
    if (interval >= 28 * DAY) return `${MONTHS[stamp.slice(5, 7) - 1]} ${stamp.slice(0, 4)}`;
    return interval >= DAY || stamp.length === 10 ? stamp.slice(0, 10) : stamp.slice(11);
  }
  if (axis.kind === "log" || axis.kind === "lag") return formatNumber(valueAt(axis, place));
  if (axis.share) return formatNumber(100 * place, 6) + "%";
  return axis.plain ? formatTime(place, false) : formatNumber(Math.abs(place) < 1e-6 * interval ? 0 : place, 12);
}

/** The axis as uPlot takes it. */
function plotAxis(axis, upright) {
  const space = upright ? axis.space ?? 38 : axis.kind === "time" || axis.plain ? 84 : 56;
  const length = plot => (upright ? plot.bbox.height : plot.bbox.width) / devicePixelRatio;
  const options = {
    scale: upright ? "y" : "x", space, stroke: "#566573", font: AXIS_FONT, gap: 6, size: 26,
    grid: {show: !axis.names, stroke: "#edf0f3", width: 1}, ticks: {show: false},
    values: (plot, places, index, room, interval) => places.map(place => tickLabel(axis, place, interval)),
  };
  if (upright) options.size = (plot, labels) => Math.max(axis.least ?? 30, 12 + widest(plot, labels ?? []));
  if (axis.whole) options.incrs = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9].flatMap(power => [1, 2, 5].map(f => f * 10 ** power));
  if (axis.names) {
    options.splits = plot => (length(plot) / axis.names.length < 12 ? [] : axis.names.map((name, place) => place));
  } else if (axis.kind === "log" || axis.kind === "lag") {
    options.splits = (plot, index, low, high) => roundValues(axis, low, high, length(plot) / (0.8 * space));
  }
  return options;
}

function widest(plot, labels) {
  plot.ctx.save();
  plot.ctx.font = AXIS_FONT;
  const width = Math.max(0, ...labels.map(label => plot.ctx.measureText(label).width));
  plot.ctx.restore();
  return Math.ceil(width);
}
