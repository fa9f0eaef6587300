// The stations on a plain map: no tiles, only degrees and a scale. It follows the table's filter and choice.

const KM_IN_DEGREE = 111.2;
const MOST_NAMED = 60;
const MOST_KINDS = 6;
const UNKNOWN_COLOUR = "#c5ced6";

function hasPosition(row) {
  return Number.isFinite(row.longitude) && Number.isFinite(row.latitude);
}

/** The largest of 1, 2 or 5 times a power of ten that is not above the size. */
function roundBelow(size) {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * [5, 2, 1].find(factor => factor * power <= size * (1 + 1e-9));
}

/** Numbers run along a ramp that ends at Tukey's fences, so that one wild station does not flatten the rest. */
function rampColouring(rows, column, section) {
  const values = rows.map(column.value);
  const [lower, upper] = [quantile(values, 0.25), quantile(values, 0.75)];
  const reach = 1.5 * (upper - lower) || Infinity;
  const [low, high] = extent(values.filter(value => value >= lower - reach && value <= upper + reach));
  const ramp = Array.from({length: 33}, (_, i) => levelStyle(i, 33).colour);
  const end = (value, beyond) => (beyond || "") + formatCell(value, column.field, section.calendar);
  const [under, over] = [values.some(value => value != null && value < low) && "≤ ", values.some(value => value != null && value > high) && "≥ "];
  return {
    colour: value => (typeof value === "number"
      ? ramp[Math.round(32 * (high > low ? Math.max(0, Math.min(1, (value - low) / (high - low))) : 0.5))] : UNKNOWN_COLOUR),
    legend: el("span", end(low, under), high > low && [el("span.ramp", {style: {background: `linear-gradient(90deg, ${ramp})`}}), end(high, over)]),
  };
}

/** The commonest kinds get a colour each. */
function kindColouring(rows, column) {
  const counts = new Map();
  rows.map(column.kind).forEach(kind => counts.set(kind, (counts.get(kind) ?? 0) + 1));
  const kinds = [...counts.keys()].filter(kind => kind !== NOTHING).sort((a, b) => counts.get(b) - counts.get(a));
  const colours = new Map(kinds.slice(0, MOST_KINDS).map((kind, i) => [kind, column.colours?.get(kind) ?? kindStyle(i).colour]));
  const key = (label, colour) => el("span", legendKey({shape: "dots", colour}), label);
  return {
    colour: kind => colours.get(kind) ?? UNKNOWN_COLOUR,
    legend: [[...colours].map(([kind, colour]) => key(kind, colour)), kinds.length > MOST_KINDS && key("others", UNKNOWN_COLOUR)],
  };
}

/** What the map can be coloured by: {title, kind(row)}, with value(row) for numbers. */
function mapColumns(section, rows) {
  const flags = {
    title: "flags", kind: row => flagOf(row) ?? row.$marks[0] ?? "none",
    colours: new Map([...Object.entries(MARK_COLOURS), ["failed", "#a33a00"], ["warning", GREEN], ["none", SKY]]),
  };
  const columns = [...figureFields(section), ...describingFields(section)].map(field => ({
    field, title: titleOf(section, field), kind: row => formatCell(row[field.name], field, section.calendar),
    value: !["text", "flag"].includes(field.kind) && (row => row[field.name]),
  }));
  return rows.some(flagOf) || !columns.length ? [flags, ...columns] : [...columns, flags];
}

class StationMap {
  constructor(section, choose) {
    Object.assign(this, {section, choose, rows: section.rows.filter(hasPosition), view: null, shown: null});
    // A network across the 180th meridian is drawn in one piece.
    const span = east => extent(this.rows.map(east)).reduce((low, high) => high - low);
    const [plain, turned] = [row => row.longitude, row => (row.longitude + 360) % 360];
    this.east = span(turned) < span(plain) - 90 ? turned : plain;
    this.canvas = el("canvas", {role: "img", "aria-label": "A map of the stations"});
    this.tip = el(".tip", {hidden: true});
    this.legend = el(".legend");
    const holder = el(".map", this.canvas, this.tip, el(".zoom.controls",
      el("button", {"aria-label": "Zoom in", onclick: () => this.zoom(2)}, "+"),
      el("button", {"aria-label": "Zoom out", onclick: () => this.zoom(0.5)}, "−"),
      el("button", {onclick: () => this.draw({view: null})}, "All")));
    const choices = mapColumns(section, this.rows).map(column => [column, column.title]);
    const unplaced = section.rows.length - this.rows.length;
    this.node = el("figure", el("figcaption", el("h3", "The stations"), chooser("Colour by", choices, choices[0], ([column]) => this.colourBy(column))),
      this.legend, holder, unplaced > 0 && el("p.note", `${counted(unplaced, "row")} of the table had no position.`));
    this.colourBy(choices[0][0]);
    this.listen();
    drawnCharts.set(holder, {fit: () => holder.clientWidth !== this.width && this.draw(), destroy() {}});
    resizes.observe(holder);
  }

  colourBy(column) {
    const {colour, legend} = (column.value ? rampColouring : kindColouring)(this.rows, column, this.section);
    const colours = new Map(this.rows.map(row => [row, colour((column.value || column.kind)(row))]));
    fill(this.legend, legend, column.value && this.rows.some(row => column.value(row) == null)
      && el("span", legendKey({shape: "dots", colour: UNKNOWN_COLOUR}), "no value"));
    this.draw({column, colours});
  }

  /** The middle, and the pixels in a degree of latitude, that show every station. */
  whole() {
    const [[west, east], [south, north]] = [extent(this.rows.map(this.east)), extent(this.rows.map(row => row.latitude))];
    const squeeze = Math.max(0.2, Math.cos(((south + north) * Math.PI) / 360));
    const scale = 0.84 * Math.min(this.width / (squeeze * Math.max(east - west, 1e-3)), this.height / Math.max(north - south, 1e-3));
    return {x: (west + east) / 2, y: (south + north) / 2, squeeze, scale};
  }

  /** About the chosen station, if that is in sight. */
  zoom(factor) {
    const dot = this.dots.find(({row}) => row === this.chosen);
    const [left, top] = dot && factor > 1 ? [dot.x - this.width / 2, dot.y - this.height / 2] : [0, 0];
    this.draw({view: {...this.moved(this.view ?? this.whole(), -left, -top), scale: Math.min(1e7, (this.view ?? this.whole()).scale * factor)}});
  }

  moved(view, right, down) {
    return {...view, x: view.x - right / (view.scale * view.squeeze), y: view.y + down / view.scale};
  }

  draw(change) {
    Object.assign(this, change, {width: this.canvas.clientWidth, height: this.canvas.clientHeight});
    const {canvas, width, height} = this;
    if (!width) return;
    const view = this.view ?? this.whole();
    const x = east => width / 2 + (east - view.x) * view.scale * view.squeeze;
    const y = north => height / 2 - (north - view.y) * view.scale;
    Object.assign(canvas, {width: width * devicePixelRatio, height: height * devicePixelRatio});
    const pen = canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = AXIS_FONT;
    this.drawDegrees(pen, view, x, y);
    const inSight = this.rows.filter(row => row.window === this.chosen?.window)
      .map(row => ({row, x: x(this.east(row)), y: y(row.latitude)}))
      .filter(dot => dot.x >= 0 && dot.x <= width && dot.y >= 0 && dot.y <= height);
    this.dots = inSight.filter(({row}) => this.shown?.has(row) ?? true);
    const radius = Math.max(1, Math.min(7, 130 / Math.sqrt(inSight.length)));
    const disc = (dot, size, colour) => {
      pen.fillStyle = colour;
      pen.beginPath();
      addDisc(pen, dot.x, dot.y, size);
      pen.fill();
    };
    inSight.filter(({row}) => this.shown && !this.shown.has(row)).forEach(dot => disc(dot, 0.6 * radius, "#dde3e8"));
    [...this.dots].reverse().forEach(dot => disc(dot, radius, this.colours.get(dot.row)));
    const chosen = inSight.find(({row}) => row === this.chosen);
    if (chosen) [[4, INK], [2, "#fff"], [0, this.colours.get(chosen.row)]].forEach(([rim, colour]) => disc(chosen, Math.max(4, radius) + rim, colour));
    this.drawNames(pen, distinct([chosen, ...(this.dots.length <= 4 * MOST_NAMED ? this.dots : [])]).filter(Boolean), Math.max(4, radius));
  }

  drawDegrees(pen, view, x, y) {
    const {width, height} = this;
    const lines = (middle, reach, room) => {
      const step = roundBelow((2.2 * room * reach) / width);
      const first = Math.ceil((middle - reach / 2) / step);
      return Array.from({length: Math.ceil(reach / step)}, (_, i) => (first + i) * step);
    };
    const degrees = (value, sides) => `${formatNumber(Math.abs(Number(value.toFixed(6))), 9)}°${value ? sides[Number(value > 0)] : ""}`;
    const label = (text, left, top) => Object.assign(pen, {fillStyle: GREY}).fillText(text, left, top);
    for (const east of lines(view.x, width / (view.scale * view.squeeze), 80)) {
      Object.assign(pen, {fillStyle: "#e4e9ed"}).fillRect(Math.round(x(east)), 0, 1, height);
      if (x(east) > 44) label(degrees(((((east + 180) % 360) + 360) % 360) - 180, "WE"), x(east) + 4, height - 5);
    }
    for (const north of lines(view.y, height / view.scale, (70 * width) / height).filter(value => Math.abs(value) <= 90)) {
      Object.assign(pen, {fillStyle: "#e4e9ed"}).fillRect(0, Math.round(y(north)), width, 1);
      if (y(north) > 16 && y(north) < height - 16) label(degrees(north, "SN"), 4, y(north) - 4);
    }
    const km = roundBelow((110 * KM_IN_DEGREE) / view.scale);
    const length = (km * view.scale) / KM_IN_DEGREE;
    label(km < 1 ? `${formatNumber(1000 * km)} m` : `${formatNumber(km)} km`, width - 12 - length, height - 32);
    pen.fillRect(width - 12 - length, height - 28, length, 2);
  }

  /** Each name goes to the first side of its dot where it covers no other name or dot, or else is left out. */
  drawNames(pen, dots, radius) {
    const taken = dots.map(({x, y}) => [x - radius, y - radius, 2 * radius, 2 * radius]);
    const free = ([x, y, w, h]) => x >= 0 && y >= 0 && x + w <= this.width && y + h <= this.height - 16
      && !taken.some(([left, top, width, height]) => x < left + width && left < x + w && y < top + height && top < y + h);
    Object.assign(pen, {fillStyle: INK, strokeStyle: "#fafbfc", lineWidth: 3, lineJoin: "round"});
    for (const {row, x, y} of dots.slice(0, MOST_NAMED)) {
      const name = shortened(labelOf(row), 26);
      const [width, gap] = [pen.measureText(name).width, radius + (row === this.chosen ? 7 : 3)];
      const box = [[x + gap, y - 7], [x - gap - width, y - 7], [x - width / 2, y - gap - 14], [x - width / 2, y + gap]]
        .map(corner => [...corner, width, 14]).find(free);
      if (box) {
        taken.push(box);
        pen.strokeText(name, box[0], box[1] + 11);
        pen.fillText(name, box[0], box[1] + 11);
      }
    }
  }

  listen() {
    const {canvas, tip} = this;
    const nearest = ({offsetX, offsetY}) => {
      const far = dot => Math.hypot(dot.x - offsetX, dot.y - offsetY);
      return this.dots.reduce((best, dot) => (far(dot) < (best ? far(best) : 16) ? dot : best), null);
    };
    let pressed = null;
    canvas.onpointerdown = event => (pressed = {x: event.clientX, y: event.clientY, view: this.view ?? this.whole()});
    canvas.onpointerleave = () => (tip.hidden = true);
    canvas.onpointermove = event => {
      const [right, down] = pressed && event.buttons ? [event.clientX - pressed.x, event.clientY - pressed.y] : [0, 0];
      if (Math.hypot(right, down) > 4) this.draw({view: this.moved(Object.assign(pressed, {dragged: true}).view, right, down)});
      const dot = nearest(event);
      tip.hidden = !dot;
      canvas.style.cursor = dot ? "pointer" : "grab";
      if (!dot) return;
      fill(tip, el("b", nameOf(this.section, dot.row)), el("div", `${this.column.title}: `, el("b.value", this.column.kind(dot.row))));
      placeTip(tip, dot.x, dot.y);
    };
    canvas.onclick = event => !pressed?.dragged && nearest(event) && this.choose(nearest(event).row);
  }
}
