// The shapes of a series, as paths for uPlot to paint. A point is {x, y}, with se for a 95% interval (or its lower and
// upper ends) and end for a cell; chart.js adds its places u and v, and low and high of the interval. A point with no y breaks a line.

const Z95 = 1.96;

/** The runs of points that have all of these places. */
function unbroken(points, ...places) {
  const runs = [[]];
  for (const point of points) {
    if (places.every(place => Number.isFinite(point[place]))) runs.at(-1).push(point);
    else if (runs.at(-1).length) runs.push([]);
  }
  return runs.filter(run => run.length);
}

function addDisc(path, x, y, radius) {
  path.moveTo(x + radius, y);
  path.arc(x, y, radius, 0, 2 * Math.PI);
}

/** Each gives the paths to stroke and to fill. x and y go from places to the canvas's pixels, pixel to a pixel's. */
const SHAPES = {
  line(series, x, y, pixel) {
    const [stroke, fill] = [new Path2D(), new Path2D()];
    for (const run of unbroken(series.points, "v")) {
      run.forEach((point, i) => stroke[i ? "lineTo" : "moveTo"](x(point.u), y(point.v)));
      if (series.marked || run.length === 1) {
        const radius = series.marked || series.points.length === 1 ? 3 : 1.5;
        run.forEach(point => addDisc(fill, x(point.u), y(point.v), radius * pixel));
      }
    }
    return {stroke, fill};
  },
  band(series, x, y) {
    const fill = new Path2D();
    for (const run of unbroken(series.points, "low", "high")) {
      run.forEach((point, i) => fill[i ? "lineTo" : "moveTo"](x(point.u), y(point.high)));
      [...run].reverse().forEach(point => fill.lineTo(x(point.u), y(point.low)));
      fill.closePath();
    }
    return {fill};
  },
  whiskers(series, x, y) {
    const stroke = new Path2D();
    for (const point of unbroken(series.points, "low", "high").flat()) {
      stroke.moveTo(x(point.u), y(point.low));
      stroke.lineTo(x(point.u), y(point.high));
    }
    return {stroke};
  },
  dots(series, x, y, pixel) {
    const fill = new Path2D();
    const radius = (series.radius ?? 3.5) * pixel;
    unbroken(series.points, "v").flat().forEach(point => addDisc(fill, x(point.u), y(point.v), radius));
    return {fill};
  },
  bars(series, x, y, pixel) {
    const fill = new Path2D();
    const width = Math.max(pixel, Math.abs(x(series.breadth ?? 0) - x(0)));
    for (const point of unbroken(series.points, "v").flat()) {
      fill.rect(x(point.u) - width / 2, Math.min(y(0), y(point.v)), width, Math.abs(y(point.v) - y(0)));
    }
    return {fill};
  },
  cells(series, x, y, pixel) {
    const fill = new Path2D();
    const height = Math.round(0.76 * Math.abs(y(1) - y(0)));
    for (const point of series.points) {
      const [left, right] = [Math.round(x(point.u)), Math.round(x(point.end))];
      fill.rect(left, Math.round(y(point.v) - height / 2), Math.max(pixel, right - left), height);
    }
    return {fill};
  },
};

/** A series as uPlot takes it: its interval, if it has one, and then itself. */
function plotLayers(series) {
  const layer = (shape, style) => ({
    facets: [{scale: "x", auto: false}, {scale: "y", auto: false}], points: {show: false}, pxAlign: 0, ...style,
    paths: plot => SHAPES[shape](
      series, u => plot.valToPos(u, "x", true) + (series.nudge ?? 0) * devicePixelRatio,
      v => plot.valToPos(v, "y", true), devicePixelRatio),
  });
  const colour = faded(series.colour, series.opacity ?? 1);
  const own = layer(series.shape, {stroke: colour, fill: colour, width: series.width ?? 2, dash: series.dash});
  if (!series.points.some(point => point.high > point.low)) return [own];
  return series.shape === "line" && !series.whiskers && series.points.length > 1
    ? [layer("band", {fill: faded(series.colour, series.shade ?? 0.17)}), own]
    : [layer("whiskers", {stroke: colour, width: 1.5}), own];
}

/** Stretches of x, as {from, to, colour}, shaded behind the series. */
function drawSpans(plot, chart) {
  const {ctx, bbox} = plot;
  ctx.save();
  for (const {from, to, colour} of chart.spans ?? []) {
    const [left, right] = [from, to].map(x => plot.valToPos(x, "x", true));
    const room = Math.max(0, 1.5 * devicePixelRatio - (right - left) / 2);
    const [start, end] = [Math.max(bbox.left, left - room), Math.min(bbox.left + bbox.width, right + room)];
    ctx.fillStyle = faded(colour, room ? 0.5 : 0.2);
    ctx.fillRect(start, bbox.top, Math.max(0, end - start), bbox.height);
  }
  ctx.restore();
}

/** Lines of reference across the plot: {x} or {y}, or {diagonal} for y = x. All but the zero lines are dashed. */
function drawRules(plot, chart) {
  const {ctx, bbox} = plot;
  const at = (axis, value) => plot.valToPos(placeOn(chart[axis], value), axis, true);
  const zeros = ["x", "y"].filter(axis => chart[axis].zero).map(axis => ({[axis]: 0, solid: true}));
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.lineWidth = devicePixelRatio;
  for (const rule of [...zeros, ...(chart.rules ?? [])]) {
    ctx.strokeStyle = rule.solid ? "#aab4bd" : GREY;
    ctx.setLineDash(rule.solid ? [] : [4 * devicePixelRatio, 4 * devicePixelRatio]);
    ctx.beginPath();
    for (const [side, end] of [plot.scales.x.min, plot.scales.x.max].entries()) {
      const x = "x" in rule ? at("x", rule.x) : bbox.left + side * bbox.width;
      const y = "x" in rule ? bbox.top + side * bbox.height : at("y", rule.diagonal ? valueAt(chart.x, end) : rule.y);
      ctx.lineTo(x, y);
    }
    ctx.stroke();
  }
  ctx.restore();
}
