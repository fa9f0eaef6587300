// Colours that readers with any common colour blindness can tell apart: Okabe and Ito's set, and a viridis ramp.

const INK = "#1c2733";
const GREY = "#7d8994";
const [BLUE, RED, GREEN, PURPLE, ORANGE, SKY] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const DASHES = [6, 4];
const MARK_COLOURS = {alert: RED, dead: INK, nonlinear: "#e3c229", drifting: PURPLE, "nonlinear and drifting": "#6a2c70"};

/** The look of one of several kinds. When the colours run out they return dashed. */
function kindStyle(position) {
  const colours = [BLUE, RED, GREEN, PURPLE, ORANGE, SKY];
  return {colour: colours[position % colours.length], dash: position >= colours.length ? DASHES : undefined};
}

/** The look of one of several ordered levels, from light to dark. */
function levelStyle(position, count) {
  const stops = [[134, 196, 64], [34, 168, 132], [42, 120, 142], [65, 68, 135], [68, 1, 84]];
  const at = (count > 1 ? position / (count - 1) : 0.5) * (stops.length - 1);
  const channels = stops[Math.floor(at)].map((low, c) => Math.round(low + (at % 1) * (stops[Math.ceil(at)][c] - low)));
  return {colour: "#" + channels.map(channel => channel.toString(16).padStart(2, "0")).join("")};
}

function faded(colour, opacity) {
  return colour + Math.round(255 * opacity).toString(16).padStart(2, "0");
}

/** The flags that colour a station among the others, if it has any. */
function flagOf(row) {
  const flags = row.$marks.filter(mark => mark in MARK_COLOURS);
  return (flags.join(" and ") in MARK_COLOURS ? flags.join(" and ") : flags[0]) || undefined;
}
