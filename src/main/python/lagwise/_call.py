"""One call: the options to text, the choice of engine, and then warnings and exceptions."""

from __future__ import annotations

import warnings
from typing import Any

import pandas as pd

from . import _frames, _local
from ._errors import EventError, LagwiseWarning, RunError
from ._folder import Scratch, require_local
from ._options import Options, texts
from ._result import Result

_SHOWN = 5
_EVENTS = 3
# Past warn, call and the command's function.
_CALLER = 4


def call(command: str, data: object, given: list[tuple[str, str, bool, object]]) -> Result[Any]:
    """`given` has each option's key, its label, whether it is repeatable, and its value."""
    on_spark = any(kind.__module__.startswith("pyspark.") for kind in type(data).__mro__)
    if on_spark:
        from . import _spark

        frame = _spark.require_classic(data)
    inputs = Scratch()
    try:
        options: Options = {}
        for key, label, repeatable, value in given:
            if isinstance(value, pd.DataFrame) and label == "FILE":
                _frames.write(value, inputs.path / key, {})
                value = ("file:" if on_spark else "") + (inputs.path / key).as_posix()
            elif isinstance(value, Result):
                value = ("file:" if on_spark else "") + value._local_folder().as_posix()
            if words := texts(key, label, repeatable, value):
                options[key] = words
        flags = {key for key, label, _, _ in given if not label and key in options}
        out = options.pop("out", [None])[0]
        result: Result[Any]
        if on_spark:
            result, code = _spark.run(command, frame, options)
        else:
            out = out and require_local(out)
            result, code = _local.run(command, data, options, flags, inputs.path)
    finally:
        inputs.remove()
    if code not in (0, _EVENTS):
        raise RunError(_failures(result), result)
    if out is not None and len(result) > 0:
        result.save(out)
    if "quiet" not in flags:
        _warn(result.run)
    if code == _EVENTS:
        raise EventError("there are events: see the table 'events' of this exception's result", result)
    return result


def _some(lines: list[str], rest: str) -> list[str]:
    return lines[:_SHOWN] + ([f"... and more in {rest}"] if len(lines) > _SHOWN else [])


def _failures(result: Result[Any]) -> str:
    counts = [run["counts"] for run in result.run.get("analyses", {"": result.run}).values()]
    failed, done = (sum(count[key] for count in counts) for key in ("stations_failed", "stations_ok"))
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
