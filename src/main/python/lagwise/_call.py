"""One call: the options to text, the choice of engine, and then warnings and exceptions."""

from __future__ import annotations

import warnings
from pathlib import Path
from typing import Any

import pandas as pd

from . import _frames, _local, _tables
from ._errors import EVENTS, EventError, LagwiseWarning, RunError, UsageError
from ._folder import Scratch, require_local
from ._options import Options, texts
from ._result import Result

_SHOWN = 5
# Past warn, call and the command's function.
_CALLER = 4


def call(command: str, data: object, given: list[tuple[str, str, bool, object]]) -> Result[Any]:
    """`given` has each option's key, its label, whether it is repeatable, and its value."""
    on_spark = _of_spark(data)
    if on_spark:
        from . import _spark

        frame = _spark.require_classic(data)
    inputs = Scratch()
    try:
        options: Options = {}
        models = None
        for key, label, repeatable, value in given:
            if key == "model" and isinstance(value, Result):
                value = _models(value)
            if _of_spark(value) or isinstance(value, pd.DataFrame):
                if key == "model" and on_spark:
                    models = value
                    continue
                value = ("file:" if on_spark else "") + _table_file(key, label, value, inputs.path).as_posix()
            if words := texts(key, label, repeatable, value):
                options[key] = words
        flags = {key for key, label, _, _ in given if not label and key in options}
        out = options.pop("out", [None])[0]
        result: Result[Any]
        if on_spark:
            result, code = _spark.run(command, frame, options, models)
        else:
            out = out and require_local(out)
            result, code = _local.run(command, data, options, flags, inputs.path)
    finally:
        inputs.remove()
    if code not in (0, EVENTS):
        raise RunError(_failures(result), result)
    if out is not None and len(result) > 0:
        result.save(out)
    if "quiet" not in flags:
        _warn(result.run)
    if code == EVENTS:
        raise EventError("there are events: see the table 'events' of this exception's result", result)
    return result


def _of_spark(value: object) -> bool:
    """Asked without importing PySpark, which may not be installed."""
    return any(kind.__module__.startswith("pyspark.") for kind in type(value).__mro__)


def _models(result: Result[Any]) -> object:
    tables = [table for table in result if table.rpartition("/")[2] == "models"]
    if len(tables) > 1:
        raise UsageError(f"model= has several tables of models. Give one, as result[{tables[-1]!r}]")
    if not tables:
        raise UsageError("model= holds no models. Give the result of fit, or of irf or arx with save=True")
    return result[tables[0]]


def _table_file(key: str, label: str, table: Any, folder: Path) -> Path:
    """Writes a table that has a row for each station, and so is small."""
    if key != "model" and label != "FILE":
        raise UsageError(f"{key.replace('-', '_')}= takes {label or 'True or False'}, not a DataFrame")
    frame = table.toPandas() if _of_spark(table) else table
    _frames.write(_tables.guarded(frame) if key == "model" else frame, folder / key, {})
    return folder / key


def _some(lines: list[str], rest: str) -> list[str]:
    return lines[:_SHOWN] + ([f"... and more in {rest}"] if len(lines) > _SHOWN else [])


def _failures(result: Result[Any]) -> str:
    counts = [run["counts"] for run in result.run.get("analyses", {"": result.run}).values()]
    failed, done = (
        sum(count.get(f"windows_{end}", count[f"stations_{end}"]) for count in counts) for end in ("failed", "ok")
    )
    return "\n".join([f"{failed} failed, {done} done", *_some(result.run["warnings"], "the stations table")])


def _warn(run: dict[str, Any]) -> None:
    notes = [
        f"{note['kind'].replace('_', ' ')}: {note['count']} ({note['detail']})"
        + (f" in {note['file']}" if note["file"] else "")
        + (f", such as: {note['sample']}" if note["sample"] else "")
        for note in run.get("reading", [])
        # A gap that is plain to see is no news.
        if (note["kind"], note["detail"]) not in (("cells_missing", "empty"), ("cells_missing", "NaN"))
    ]
    for line in _some(run.get("warnings", []), "the stations table") + _some(notes, "result.run['reading']"):
        warnings.warn(line, LagwiseWarning, stacklevel=_CALLER)
