"""Results in a folder on this machine, as pandas frames."""

from __future__ import annotations

import json
import os
import re
import shutil
import tempfile
import weakref
from pathlib import Path
from typing import Any

import pandas as pd

from . import _java, _tables
from ._errors import RunError, UsageError
from ._result import Result

FORMAT_VERSION = 1


class Scratch:
    """A temporary folder, which goes when the last reference to it does."""

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="lagwise-")).resolve()
        self.remove = weakref.finalize(self, _remove, self.path, os.getpid())


def _remove(path: Path, owner: int) -> None:
    # A forked child must leave its parent's folder alone.
    if os.getpid() == owner:
        shutil.rmtree(path, ignore_errors=True)


def require_local(folder: str | os.PathLike[str]) -> str:
    """The folder's name, unless it is a URI."""
    name = os.path.expanduser(folder)
    if re.match(r"[a-zA-Z][\w+.-]+://", name):
        raise UsageError("this takes a folder on this machine. The results of a PySpark frame can be saved to a URI")
    return name


class FolderResult(Result[pd.DataFrame]):
    """Owns its folder, so that no later run can change it. A table is read when it is first asked for."""

    def __init__(self, scratch: Scratch, run: dict[str, Any], said: str = "") -> None:
        super().__init__(run, said)
        self._scratch = scratch

    def report(self) -> str | None:
        page = self._scratch.path / "report.html"
        return page.read_text(encoding="utf-8") if page.exists() else None

    def save(self, folder: str | os.PathLike[str]) -> None:
        ended = _java.run(_java.BRIDGE, ["copy", str(self._scratch.path), require_local(folder)])
        if ended.code != 0:
            raise (UsageError if ended.code == 2 else RunError)(ended.message().removeprefix("--out: "))

    def _read(self, table: str) -> pd.DataFrame:
        path = self._scratch.path / table
        run = manifest(path.parent) if "/" in table else self.run
        return _tables.read(
            path,
            run.get("columns", {}).get(path.name),
            run.get("options", {}).get("time-zone", "UTC"),
            naive=run.get("naive_times", False),
        )

    def _first_station(self, table: str) -> str | None:
        return next(iter(self[table]["station"]), None)

    def _rows(self, table: str, station: str) -> pd.DataFrame:
        return self[table][self[table]["station"] == station]

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle holds the files themselves, so that a result can come back from another process."""
        folder = self._scratch.path
        files = {file.relative_to(folder).as_posix(): file.read_bytes() for file in folder.rglob("*") if file.is_file()}
        return _unpickled, (files, self.run, self._said)


def _unpickled(files: dict[str, bytes], run: dict[str, Any], said: str) -> FolderResult:
    scratch = Scratch()
    for name, content in files.items():
        (scratch.path / name).parent.mkdir(parents=True, exist_ok=True)
        (scratch.path / name).write_bytes(content)
    return FolderResult(scratch, run, said)


def manifest(folder: Path) -> dict[str, Any]:
    """The folder's run.json."""
    try:
        run = json.loads((folder / "run.json").read_bytes())
    except (OSError, ValueError) as error:
        raise UsageError(f"{folder} holds no results of lagwise: {error}") from None
    if not isinstance(run, dict) or not {"format_version", "program_version", "command"} <= run.keys():
        raise UsageError(f"{folder} holds no results of lagwise: its run.json is another program's")
    if run["format_version"] > FORMAT_VERSION:
        raise UsageError(f"{folder} holds results of format {run['format_version']}, which needs a later lagwise")
    return run


def load(folder: str | os.PathLike[str]) -> Result[pd.DataFrame]:
    """Opens results that `Result.save` or a command wrote, as pandas frames. Later runs do not change them."""
    source = Path(require_local(folder))
    run = manifest(source)
    # One analysis of a job has no list of files, and its _SUCCESS is the job's.
    whole = source if "files" in run else source.resolve().parent
    if not (whole / "_SUCCESS").exists():
        raise UsageError(f"{folder} has no _SUCCESS: its run failed, or is still writing")
    scratch = Scratch()
    if "files" not in run:
        tables = [f"{table}.{form}" for table in run["tables"] for form in ("csv", "parquet")]
        run["files"] = [name for name in tables if (source / name).exists()]
    for name in run["files"]:
        place = scratch.path / name
        if scratch.path not in place.resolve().parents:
            raise UsageError(f"the run.json of {folder} lists {name!r}, which is outside it")
        place.parent.mkdir(exist_ok=True)
        if (source / name).is_dir():
            shutil.copytree(source / name, place)
        elif (source / name).exists():
            shutil.copyfile(source / name, place)
    (scratch.path / "run.json").write_text(json.dumps(run), encoding="utf-8")
    (scratch.path / "_SUCCESS").touch()
    return FolderResult(scratch, run)
