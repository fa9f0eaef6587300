"""What a call gives back, whichever engine ran it."""

from __future__ import annotations

import html
import os
import re
from abc import abstractmethod
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, TypeVar

import pandas as pd

from . import _plot

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Frame = TypeVar("Frame")


class Result(Mapping[str, Frame]):
    """The tables of one call, by name: pandas frames, or PySpark frames if the data was one.

    A job's tables are named `ANALYSIS/TABLE`. In a notebook a result shows its report.
    """

    __eq__ = object.__eq__
    __hash__ = object.__hash__

    def __init__(self, run: dict[str, Any], said: str = "") -> None:
        self.run = run
        """What run.json holds: the options, the counts and the warnings."""
        self._said = said
        self._tables: dict[str, Frame] = {}

    @property
    def stations(self) -> Frame:
        """One row a station: its status, the reason for a failure, and its main figures."""
        return self["stations"]

    @abstractmethod
    def report(self) -> str | None:
        """The text of report.html, or None after `no_report`."""

    @abstractmethod
    def save(self, folder: str | os.PathLike[str]) -> None:
        """Writes the folder that the command would, which `lagwise.load` opens. Only earlier results are replaced."""

    def plot(self, station: object = None, *, table: str | None = None, ax: Axes | None = None) -> Axes:
        """Draws one station, by default the table's first, and gives the matplotlib axes.

        `table` is the table to draw, by default the command's main one.
        """
        table = table or _plot.main_table(list(self))
        self._require(table)
        stations = re.sub("[^/]+$", "stations", table)
        name = self._first_station(table) or self._first_station(stations) if station is None else str(station)
        rows = self._rows(table, str(name))
        quiet = rows.empty and table.endswith("events") and "ok" in self._rows(stations, str(name))["status"].tolist()
        if rows.empty and not quiet:
            raise KeyError(f"the table {table!r} has no rows of the station {name!r}")
        return _plot.draw(table, str(name), rows, ax)

    @abstractmethod
    def _first_station(self, table: str) -> str | None: ...

    @abstractmethod
    def _rows(self, table: str, station: str) -> pd.DataFrame:
        """One station's rows."""

    @abstractmethod
    def _read(self, table: str) -> Frame: ...

    def _require(self, table: str) -> None:
        if table not in self:
            raise KeyError(f"there is no table {table!r}; there are {', '.join(self)}")

    def __getitem__(self, table: str) -> Frame:
        self._require(table)
        if table not in self._tables:
            self._tables[table] = self._read(table)
        return self._tables[table]

    def __iter__(self) -> Iterator[str]:
        yield from self.run.get("tables", [])
        for name, analysis in self.run.get("analyses", {}).items():
            yield from (f"{name}/{table}" for table in analysis["tables"])

    def __contains__(self, table: object) -> bool:
        return table in list(iter(self))

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __repr__(self) -> str:
        return f"{self._said}\n<lagwise {self.run['command']}: {', '.join(self)}>".strip()

    def _repr_html_(self) -> str | None:
        page = self.report()
        # A frame of its own keeps the report's styles and scripts apart from the notebook's.
        return page and (
            f'<iframe title="lagwise report" sandbox="allow-scripts allow-downloads" srcdoc="{html.escape(page)}"'
            ' style="width: 100%; height: 720px; border: 0"></iframe>'
        )
