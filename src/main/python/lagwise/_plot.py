"""Draws one station's rows of a table."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# The axis and the curves of each table that has a picture. A result's main table is the first of these that it has.
_CURVES = {
    "irf": ("lag_time", ["irf"]),
    "pulse": ("lag_time", ["pulse"]),
    "predictions": ("time", ["observed", "predicted", "simulated", "filled"]),
    "prediction_sample": ("time", ["observed", "predicted"]),
    "noise": ("predictors", ["linear", "nonlinear"]),
    "coverage": ("start", ["share"]),
    "events": ("start", []),
    "data": ("time", []),
    "irf_average": ("lag_time", ["irf"]),
    "innovations": ("time", ["observed", "innovation"]),
    "coefficients": ("time", ["coefficient"]),
    "noise_model": ("lag", ["acf", "pacf"]),
    "spectrum": ("frequency", ["power"]),
}
# Rows that differ in one of these belong to different curves.
_KEYS = ["window", "input", "curve", "class", "segment", "column", "term", "lag"]
_LEGEND_ENTRIES = 12
_Z_95 = 1.96


def main_table(tables: list[str]) -> str:
    for known in _CURVES:
        for table in tables:
            if table.rpartition("/")[2] == known:
                return table
    raise KeyError(f"none of these tables has a picture: {', '.join(tables)}")


def draw(table: str, station: str, rows: pd.DataFrame, ax: Axes | None) -> Axes:
    table = table.rpartition("/")[2]
    if table not in _CURVES:
        raise KeyError(f"the table {table!r} has no picture. These have: {', '.join(_CURVES)}")
    if ax is None:
        import matplotlib.pyplot

        ax = matplotlib.pyplot.subplots(figsize=(8, 3.5), layout="constrained")[1]
    axis, curves = _CURVES[table]
    curves = [name for name in curves or rows.columns.difference(["station", axis], sort=False) if name in rows]
    if table == "events":
        _events(rows, ax)
    else:
        _lines(rows, axis, curves, ax)
    ax.set_title(_literal(station))
    if rows.empty:
        ax.set(xticks=[], yticks=[])
        ax.text(0.5, 0.5, "no events", ha="center", transform=ax.transAxes)
        return ax
    ax.set_xlabel(f"lag ({rows['lag_unit'].iloc[0]})" if axis == "lag_time" else "time" if axis == "start" else axis)
    if rows[axis].dtype.kind == "M":
        import matplotlib.dates

        zone = rows[axis].dt.tz
        locator = matplotlib.dates.AutoDateLocator(zone)  # type: ignore[no-untyped-call]
        ax.xaxis.set_major_locator(locator)
        ax.xaxis.set_major_formatter(matplotlib.dates.ConciseDateFormatter(locator, zone))  # type: ignore[no-untyped-call]
    return ax


def _literal(name: object) -> str:
    """matplotlib reads mathematics between dollars."""
    return str(name).replace("$", r"\$")


def _numbers(column: pd.Series[Any]) -> Any:
    return column.to_numpy(float, na_value=np.nan)


def _lines(rows: pd.DataFrame, axis: str, curves: list[str], ax: Axes) -> None:
    keys = [key for key in _KEYS if key in rows and rows[key].notna().any() and not (key == "lag" and key in axis)]
    keys = [key for key in keys if key == "input" or rows[key].nunique() > 1]
    lines = []
    for values, part in rows.groupby(keys, sort=False, dropna=False) if keys else [((), rows)]:
        words = [
            str(value) if isinstance(value, str) else f"{key} {value}" for key, value in zip(keys, values, strict=True)
        ]
        for curve in curves:
            y = _numbers(part[curve])
            if curve == "filled":
                y = np.where(part["source"] == "filled", y, np.nan)
                if np.isnan(y).all():
                    continue
            label = ", ".join(words + ([curve] if len(curves) > 1 or not words else []))
            style: dict[str, Any] = {"color": "0.2", "zorder": 3} if curve == "observed" else {}
            # A line alone would hide a value between two gaps.
            gaps = np.pad(np.isnan(y), 1, constant_values=True)
            lone = gaps[:-2] & gaps[2:] & ~gaps[1:-1]
            style |= {"marker": ".", "markevery": lone} if lone.any() else {}
            lines += ax.plot(part[axis], y, label=_literal(label), linewidth=1, **style)
            if band := _band(part, curve, y):
                ax.fill_between(part[axis], *band, color=lines[-1].get_color(), alpha=0.2, linewidth=0)
    if len(curves) == 1:
        ax.set_ylabel("response" if curves == ["irf"] else curves[0])
    if len(lines) <= _LEGEND_ENTRIES:
        ax.legend(lines, [str(line.get_label()) for line in lines], frameon=False, ncols=1 + len(lines) // 7)


def _band(rows: pd.DataFrame, curve: str, y: Any) -> tuple[Any, Any] | None:
    prefix = "" if curve in ("irf", "simulated") else f"{curve}_"
    if f"{prefix}lower" in rows:
        lower, upper = (np.where(np.isnan(y), np.nan, _numbers(rows[prefix + end])) for end in ("lower", "upper"))
        return lower, upper
    if f"{prefix}se" in rows:
        half = _Z_95 * _numbers(rows[f"{prefix}se"])
        return y - half, y + half
    return None


def _events(rows: pd.DataFrame, ax: Axes) -> None:
    """A bar for each event, and an arrow for one that still lasts."""
    for row in rows.to_dict("records"):
        label = _literal(row["kind"] if pd.isna(row["column"]) else f"{row['column']}: {row['kind']}")
        if pd.isna(row["end"]):
            ax.plot([row["start"]], [label], color="C3", marker=">")
        else:
            ax.plot([row["start"], row["end"]], [label, label], color="C1", marker="|", linewidth=4)
    ax.margins(y=0.3)
