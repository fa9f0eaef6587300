"""A table's file as a pandas frame, with the types that run.json lists."""

from __future__ import annotations

import datetime
import re
import zoneinfo
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from ._errors import UsageError

_TYPES = {"text": pa.string(), "whole": pa.float64(), "real": pa.float64(), "flag": pa.bool_()}
_TYPES["time"] = pa.timestamp("us", "UTC")
# The apostrophe that keeps a spreadsheet from running a cell. The blanks are those of Java's isWhitespace.
_GUARDED = "^'(['\t-\r\x1c- \u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]*[-=+@\t\r])"


def read(stem: Path, types: dict[str, str] | None, zone: str, naive: bool) -> pd.DataFrame:
    """Times come in the zone, and without it if `naive`. With no `types`, all but the station's are inferred."""
    csv, parquet = (stem.with_name(f"{stem.name}.{form}") for form in ("csv", "parquet"))
    if csv.exists():
        table = _csv(csv, types or {"station": "text"})
    elif parquet.exists():
        table = _parquet(parquet)
    else:
        raise UsageError(f"the file of the table {stem.name!r} is gone")
    columns = {}
    for name, column in zip(table.column_names, table.columns, strict=True):
        if pa.types.is_timestamp(column.type):
            times = column.cast(_TYPES["time"]).to_pandas().dt.tz_convert(_zone(zone))
            columns[name] = times.dt.tz_localize(None) if naive else times
        else:
            gaps = {pa.int64(): pd.Int64Dtype(), pa.bool_(): pd.BooleanDtype()} if column.null_count else {}
            columns[name] = column.to_pandas(types_mapper=gaps.get)
    return pd.DataFrame(columns)


def guarded(table: pd.DataFrame) -> pd.DataFrame:
    """A table of text as a file of results has it: with the apostrophes that `read` takes off."""
    formula = re.compile(_GUARDED.replace("^'", "^"))
    return table.astype(object).replace(formula, r"'\1", regex=True)


def _csv(file: Path, types: dict[str, str]) -> pa.Table:
    table = pyarrow.csv.read_csv(
        file,
        # A row must fit in a block, and a stored model is one cell.
        read_options=pyarrow.csv.ReadOptions(block_size=1 << 24),
        parse_options=pyarrow.csv.ParseOptions(newlines_in_values=True),
        convert_options=pyarrow.csv.ConvertOptions(
            column_types={guard + name: _TYPES[kind] for name, kind in types.items() for guard in ("", "'")},
            null_values=[""],
            strings_can_be_null=True,
        ),
    )
    names = [re.sub(_GUARDED, r"\1", name) for name in table.column_names]
    columns = []
    for name, column in zip(names, table.columns, strict=True):
        if pa.types.is_string(column.type):
            columns.append(pc.replace_substring_regex(column, _GUARDED, r"\1"))
        else:
            columns.append(pc.round(column).cast(pa.int64()) if types.get(name) == "whole" else column)
    return pa.table(columns, names=names)


def _parquet(folder: Path) -> pa.Table:
    from pyarrow.parquet import ParquetFile

    parts = sorted(folder.glob("part-*"))
    return pa.concat_tables(ParquetFile(part, coerce_int96_timestamp_unit="us").read() for part in parts)


def _zone(name: str) -> datetime.tzinfo:
    """UTC for a name that only Java knows, such as CEST; the instants are right all the same."""
    offset = re.fullmatch(r"(?:UTC|GMT)?([+-])(\d\d?):?(\d\d)?", name)
    if offset:
        length = datetime.timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return datetime.timezone(-length if offset[1] == "-" else length)
    try:
        return datetime.timezone.utc if name == "UTC" else zoneinfo.ZoneInfo(name)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError):
        return datetime.timezone.utc
