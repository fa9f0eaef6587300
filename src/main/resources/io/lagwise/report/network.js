// What the views of all stations together share.

function plottedRows(section) {
  return Object.keys(section.details).map(rank => section.rows[rank]);
}

/** Says so where the page leaves stations out. */
function plottedNote(section) {
  const {counts, rows, made} = section;
  const plotted = plottedRows(section).length;
  const noun = section.windowed ? "window" : "station";
  if (made) return made > plotted ? `The first ${plotted} of ${counted(made, noun)} are shown.` : "";
  return [
    plotted < counts.rows - (counts.failed ?? 0)
      && `The ${formatNumber(plotted)} most notable of ${counted(counts.rows, noun)} are plotted: the most strongly `
        + "flagged of each kind, those with warnings, the poorest fits, and an even sample of all.",
    rows.length < counts.rows && `The table lists ${formatNumber(rows.length)} of them; the result folder has all.`,
  ].filter(Boolean).join(" ");
}

/** The stations at the ends of the rankings that an owner asks for first. */
function extremes(section, choose) {
  if (section.windowed || section.rows.length < section.counts.rows) return null;
  const live = section.rows.filter(row => !row.$marks.includes("dead"));
  const ranked = (rows, name) => rows.filter(row => Number.isFinite(row[name])).sort((a, b) => a[name] - b[name]);
  const [peaked = []] = groups(ranked(live, "peak_lag_time"), "main_input").sort((a, b) => b.length - a.length);
  const skill = ["test_nse", "nse", "skill", "simulation_r2"].find(name => section.rows.some(row => row[name] != null));
  const fitted = ranked(section.rows, skill);
  const item = (label, row, figure) => el("div", el("dt", label),
    el("dd", el("button.link", {onclick: () => choose(row)}, shortened(labelOf(row), 40)), " ", el("span.note", figure)));
  const lag = row => {
    const ties = peaked.filter(other => other.peak_lag_time === row.peak_lag_time).length - 1;
    return `peak lag ${formatNumber(row.peak_lag_time, 2)} ${section.lagUnit ?? "steps"}` + (ties ? `, like ${counted(ties, "other")}` : "");
  };
  const score = row => `${heading(skill)} ${formatNumber(row[skill], 2)}`;
  return el("dl.figures.extremes",
    peaked.length > 2 && [item("Fastest", peaked[0], lag(peaked[0])), item("Slowest", peaked.at(-1), lag(peaked.at(-1)))],
    fitted.length > 2 && [item("Best fit", fitted.at(-1), score(fitted.at(-1))), item("Poorest fit", fitted[0], score(fitted[0]))]);
}

/** A thin line for each plotted station, coloured by its flag, and the chosen station's on top. */
function stationLines({section, row: chosen, choose}, pointsOfRow) {
  const rows = plottedRows(section);
  const flagged = rows.some(flagOf);
  const line = row => ({name: nameOf(section, row), points: pointsOfRow(row), choose: () => choose(row)});
  return [
    ...rows.filter(row => row !== chosen).reverse().map(row => ({
      ...line(row), width: 1.2, opacity: rows.length > 60 ? 0.3 : 0.75, colour: MARK_COLOURS[flagOf(row)] ?? SKY,
      label: flagOf(row) ?? (flagged ? "not flagged" : `other ${section.windowed ? "windows" : "stations"}`),
    })),
    rows.includes(chosen) && {...line(chosen), label: nameOf(section, chosen), width: 2.6, colour: BLUE},
  ];
}

/** A dot for each of these stations, likewise. */
function stationDots({section, row: chosen, choose}, rows, pointOfRow) {
  const flagged = rows.some(flagOf);
  const dot = row => ({...pointOfRow(row), name: nameOf(section, row), choose: () => choose(row)});
  const others = rows.filter(row => row !== chosen).map(row => ({flag: flagOf(row), row}));
  return [
    ...groups(others, "flag").reverse().map(group => ({
      shape: "dots", radius: rows.length > 500 ? 2 : 3.5, opacity: 0.8, colour: MARK_COLOURS[group[0].flag] ?? SKY,
      label: group[0].flag ?? (flagged ? "not flagged" : `other ${section.windowed ? "windows" : "stations"}`),
      points: group.map(({row}) => dot(row)),
    })),
    rows.includes(chosen) && {shape: "dots", radius: 5.5, label: nameOf(section, chosen), points: [dot(chosen)]},
  ];
}
