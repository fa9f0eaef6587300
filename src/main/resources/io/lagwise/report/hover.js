// Shows the values under the pointer, and passes a click on to the station that they belong to.

const MOST_COMPARED = 8;

/** Where a chart's series are few and run along x, the pointer reads them all at one x. */
function compares(chart) {
  return chart.series.length <= MOST_COMPARED
    && chart.series.every(series => ["line", "bars"].includes(series.shape) && !series.choose && !series.points[0].choose);
}

function nearestPoint(plot, chart, left, top) {
  const upright = compares(chart) ? 0.01 : 1;
  let best = null;
  for (const series of chart.series) {
    for (const point of series.points) {
      const start = plot.valToPos(point.u, "x");
      const x = series.shape === "cells" ? Math.max(start, Math.min(left, plot.valToPos(point.end, "x"))) : start;
      const y = plot.valToPos(point.v, "y");
      const distance = Math.hypot(x - left, upright * (y - top));
      if (x >= -1 && x <= plot.over.clientWidth + 1 && distance < (best?.distance ?? Infinity)) {
        best = {series, point, x, y, distance};
      }
    }
  }
  return best;
}

function readout(chart, {series, point}) {
  const value = ({y, se, lower, upper}) => (se > 0 && !chart.y.share ? formatWithError(y, Z95 * se)
    : formatOn(chart.y, y) + (se > 0 ? ` ± ${formatShare(Z95 * se)}` : "")
      + (lower == null ? "" : ` (${formatOn(chart.y, lower)} to ${formatOn(chart.y, upper)})`));
  const place = el("div", `${chart.x.label.replace(", log scale", "").replace(" (log scale)", "")}: `, el("b", formatOn(chart.x, point.x)));
  if (compares(chart)) {
    return [place, point.name && el("div", point.name), chart.series.map(other => {
      const same = other.points.find(candidate => candidate.x === point.x && candidate.y != null);
      return same && el("div", legendKey(other), `${other.label ?? chart.y.label}: `, el("b.value", value(same)));
    })];
  }
  const name = point.name ?? series.name ?? series.label;
  return [name && el("div", legendKey(series), el("b", name)),
    point.text ?? [place, el("div", `${chart.y.label}: `, el("b.value", value(point)))]];
}

/** Beside a place in its holder, on the side that has room. */
function placeTip(tip, x, y) {
  const left = x + 14 + tip.offsetWidth > tip.parentNode.clientWidth ? x - 14 - tip.offsetWidth : x + 14;
  Object.assign(tip.style, {left: `${Math.max(0, left)}px`, top: `${Math.max(0, y - tip.offsetHeight)}px`});
}

function addHover(plot, chart, holder) {
  const [tip, spot] = [el(".tip", {hidden: true}), el(".spot", {hidden: true})];
  holder.append(tip);
  plot.over.append(spot);
  let found = null;
  let pressedAt = 0;
  const chooseOf = () => found && found.distance < 24 && (found.point.choose ?? found.series.choose);
  const show = event => {
    const box = plot.over.getBoundingClientRect();
    found = nearestPoint(plot, chart, event.clientX - box.left, event.clientY - box.top);
    tip.hidden = spot.hidden = !found;
    if (!found) return;
    fill(tip, readout(chart, found));
    placeTip(tip, plot.over.offsetLeft + found.x, found.y);
    Object.assign(spot.style, {left: `${found.x}px`, top: `${found.y}px`, color: found.series.colour});
    plot.over.style.cursor = chooseOf() ? "pointer" : "crosshair";
  };
  plot.over.addEventListener("pointermove", show);
  plot.over.addEventListener("pointerleave", event => (tip.hidden = spot.hidden = event.pointerType === "mouse"));
  plot.over.addEventListener("pointerdown", event => {
    pressedAt = event.clientX;
    show(event);
  });
  plot.over.addEventListener("click", event => Math.abs(event.clientX - pressedAt) < 5 && chooseOf()?.call?.());
}
