"""Runs a command in a Java process of its own, on paths and pandas frames."""

from __future__ import annotations

import json
import os
import re
import sys
from pathlib import Path
from typing import Any

import pandas as pd

from . import _frames, _java
from ._errors import RunError, UsageError
from ._folder import FolderResult, Scratch, manifest
from ._options import Options, zone_name

# How frames are written. With paths beside them, these are left to detection, which the files need.
_DIALECT = {"separator": ["comma"], "decimal": ["point"], "encoding": ["UTF-8"], "header-row": ["1"]}


def run(command: str, data: object, options: Options, flags: set[str], inputs: Path) -> tuple[FolderResult, int]:
    """The result and the exit code. Frames are written into the folder `inputs`."""
    items = list(data) if isinstance(data, list | tuple) else [data]
    operands, clocks = [], []
    names: dict[str, str] = {}
    for position, item in enumerate(items, 1):
        if isinstance(item, pd.DataFrame | pd.Series):
            file = inputs / (f"DataFrame-{position}" if len(items) > 1 else "DataFrame")
            clocks.append(_frames.write(item, file, options))
            operands.append(str(file))
            names[str(file)] = f"DataFrame {position}" if len(items) > 1 else "the DataFrame"
        elif isinstance(item, str | os.PathLike):
            operands.append(os.path.expanduser(item))
        else:
            raise TypeError(f"the data must be a pandas frame, a PySpark frame or a path, not {type(item).__name__}")
    only_frames = 0 < len(clocks) == len(items)
    options = options | _for_frames(clocks, options, only_frames)
    scratch = Scratch()
    names |= {f"{inputs}{os.sep}": "", str(scratch.path): "results"}
    words = [f"--{key}" if key in flags else f"--{key}={text}" for key, texts in options.items() for text in texts]
    try:
        ended = _java.run(_java.MAIN, [command, *words, f"--out={scratch.path}", "--", *operands])
        if "verbose" in flags:
            sys.stderr.write(ended.err)
        published = (scratch.path / "run.json").exists()
        if ended.code != 0 and not published:
            raise (UsageError if ended.code == 2 else RunError)(_renamed(ended.message(), names))
    except BaseException:
        scratch.remove()
        raise
    # The rest is advice for a terminal.
    said = re.split(r"(?m)^Results are in |\. The data and the truth", ended.out)[0]
    if not published:
        return FolderResult(scratch, {"command": command}, said.partition(" Its results would")[0]), ended.code
    run = _renamed(manifest(scratch.path), names)
    run["options"].pop("out", None)
    timeless = any(note["kind"] == "files_without_time" for note in run.get("reading", []))
    if timeless and any(clock.gaps for clock in clocks):
        raise UsageError(
            "the DataFrame has no time, and its index has gaps, as after dropna(). To keep the gaps, give "
            "frame.rename_axis('time'); to take each row as one step, give time='none'"
        )
    if only_frames and all(clock.naive for clock in clocks):
        run["naive_times"] = True
    (scratch.path / "run.json").write_text(json.dumps(run), encoding="utf-8")
    page = scratch.path / "report.html"
    if page.exists():
        # Paths stand in the page as JSON.
        quoted = {json.dumps(path, ensure_ascii=False)[1:-1]: name for path, name in names.items()}
        page.write_bytes(_renamed(page.read_bytes().decode(), quoted).encode())
    return FolderResult(scratch, run, _renamed(said.strip(), names)), ended.code


def _for_frames(clocks: list[_frames.Clock], given: Options, alone: bool) -> Options:
    """The options that the frames call for, where the caller has not given them."""
    added = dict(_DIALECT) if alone else {}
    if alone:
        for key in given.keys() & (_DIALECT.keys() - {"decimal"}):
            raise UsageError(f"{key.replace('-', '_')}= is for files, and the data is a DataFrame")
        added["engine"] = ["local"]
    indexes = list(dict.fromkeys(clock.column for clock in clocks if clock.column))
    if indexes:
        added["time"] = indexes
    # A zone would also apply to those stamps of the other inputs that have none.
    zones = {clock.zone and zone_name(clock.zone) for clock in clocks}
    if alone and len(zones) == 1 and (zone := zones.pop()):
        added["time-zone"] = [zone]
    return {key: texts for key, texts in added.items() if key not in given}


def _renamed(value: Any, names: dict[str, str]) -> Any:
    """With the temporary files called what the caller knows them as."""
    if isinstance(value, dict):
        return {key: _renamed(part, names) for key, part in value.items()}
    if isinstance(value, list):
        return [_renamed(part, names) for part in value]
    if isinstance(value, str):
        for path in sorted(names, key=len, reverse=True):
            value = value.replace(path, names[path])
    return value
