"""A pandas frame as a CSV file that leaves the reader nothing to guess."""

from __future__ import annotations

import datetime
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from ._errors import UsageError
from ._options import Options

_ROWS_IN_PIECE = 50_000
_PIECES_AT_ONCE = 16


class Clock(NamedTuple):
    """How a frame tells the time.

    `column` is what its index of times became. `zone` is that of its stamps; `naive` says that they have none.
    `gaps` says that an index of numbers, which has no name and so is not written, takes unequal steps.
    """

    column: str | None = None
    zone: datetime.tzinfo | None = None
    naive: bool = False
    gaps: bool = False


def write(data: pd.DataFrame | pd.Series[Any], file: Path, options: Options) -> Clock:
    """Writes the named levels of the index, any level of times, and the columns."""
    frame = data.to_frame("value" if data.name is None else data.name) if isinstance(data, pd.Series) else data
    if frame.empty:
        raise UsageError("there are no rows of data in the DataFrame")
    names = [_name(label) for label in frame.columns]
    columns = [frame.iloc[:, position] for position in range(len(names))]
    index = None
    for level in reversed(range(frame.index.nlevels)):
        values = frame.index.get_level_values(level)
        timed = values.inferred_type in ("datetime64", "datetime", "date", "period", "timedelta64")
        name = _name(values.name) if values.name is not None else "time" if timed else None
        if name is None or (name in names and values.equals(pd.Index(columns[names.index(name)]))):
            index = name if timed else index
            continue
        while name.casefold() in map(str.casefold, names):
            name += "_index"
        names.insert(0, name)
        columns.insert(0, pd.Series(values))
        index = name if timed else index
    columns = [_stamps(column) for column in columns]
    comma = options.get("decimal") in (["comma"], [","])
    _write(pa.table([_array(column) for column in columns], names=names), file, comma)
    given = [name.casefold() for name in options.get("time", [index] if index else [])]
    stamps = [
        column
        for name, column in zip(names, columns, strict=True)
        if column.dtype.kind == "M" and (not given or name.casefold() in given)
    ]
    if stamps:
        return Clock(index, stamps[0].dt.tz, stamps[0].dt.tz is None)
    return Clock(index, gaps=_has_gaps(frame.index))


def _has_gaps(index: pd.Index[Any]) -> bool:
    if index.name is not None or not pd.api.types.is_numeric_dtype(index):
        return False
    steps = np.diff(index.to_numpy(float, na_value=np.nan))
    # A step back starts another station's rows.
    steps = steps[steps > 0]
    return steps.size > 0 and bool(steps.max() > 1.5 * steps.min())


def _name(label: object) -> str:
    return "_".join(str(part) for part in label if part != "") if isinstance(label, tuple) else str(label)


def _stamps(column: pd.Series[Any]) -> pd.Series[Any]:
    """Periods count from their start, and lengths of time in seconds."""
    if isinstance(column.dtype, pd.PeriodDtype):
        return pd.Series(column.dt.to_timestamp())
    if column.dtype == object and pd.api.types.infer_dtype(column) == "date":
        return pd.Series(pd.to_datetime(column))
    return column.dt.total_seconds() if column.dtype.kind == "m" else column


def _array(column: pd.Series[Any]) -> pa.Array:
    try:
        array = pa.array(column, from_pandas=True)
    except (pa.ArrowException, TypeError, OverflowError):
        return _texts(column)
    if pa.types.is_dictionary(array.type):
        array = array.cast(array.type.value_type)
    if pa.types.is_floating(array.type):
        return array.cast(pa.float64())
    if pa.types.is_timestamp(array.type):
        stamps = array.cast(pa.timestamp(array.type.unit, array.type.tz and "UTC"))
        try:
            return stamps.cast(pa.timestamp("s", stamps.type.tz))
        except pa.ArrowInvalid:
            return stamps
    plain = pa.types.is_primitive(array.type) or pa.types.is_decimal(array.type)
    return array if plain or array.type in (pa.string(), pa.large_string()) else _texts(column)


def _texts(column: pd.Series[Any]) -> pa.Array:
    return pa.array([None if gap else str(cell) for cell, gap in zip(column, column.isna(), strict=True)], pa.string())


def _write(table: pa.Table, file: Path, comma: bool) -> None:
    def text(first: int) -> pa.Buffer:
        piece = table.slice(first, _ROWS_IN_PIECE)
        piece = pa.table([_spelled(column, comma) for column in piece.columns], names=piece.column_names)
        sink = pa.BufferOutputStream()
        pyarrow.csv.write_csv(piece, sink, pyarrow.csv.WriteOptions(include_header=first == 0, batch_size=8192))
        return sink.getvalue()

    firsts = range(0, table.num_rows, _ROWS_IN_PIECE)
    with file.open("wb") as out, ThreadPoolExecutor(pa.cpu_count()) as pool:
        for start in range(0, len(firsts), _PIECES_AT_ONCE):
            out.writelines(pool.map(text, firsts[start : start + _PIECES_AT_ONCE]))


def _spelled(column: pa.ChunkedArray, comma: bool) -> pa.ChunkedArray:
    """As text, where Arrow's own way of writing the column will not do."""
    if pa.types.is_timestamp(column.type) and column.type.tz:
        # Arrow writes a stamp with a zone, even UTC, eight times as slowly as one without.
        return pc.binary_join_element_wise(column.cast(pa.timestamp(column.type.unit)).cast(pa.string()), "Z", "")
    if comma and (pa.types.is_floating(column.type) or pa.types.is_decimal(column.type)):
        # The decimal mark that was asked for the frame's text holds for the whole file.
        return pc.replace_substring(column.cast(pa.string()), ".", ",")
    return column
