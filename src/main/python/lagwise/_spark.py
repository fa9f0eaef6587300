"""Runs a command on a PySpark frame, in that frame's own session. The rows stay on the executors."""

from __future__ import annotations

import json
import os
from pathlib import Path
from typing import Any

import pandas as pd
from pyspark.sql import DataFrame, SparkSession, functions
from pyspark.sql.types import TimestampType

from . import _java
from ._errors import RunError, UsageError
from ._folder import Scratch
from ._options import Options
from ._result import Result

_MILLIS_IN_TURN = 100
_MILLIS_TO_STOP = 5000


def _pending(spark: SparkSession) -> Any:
    """The class io.lagwise.spark.Pending."""
    view: Any = spark._jvm
    found = view.io.lagwise.spark.Pending
    if type(found).__name__ == "JavaPackage":
        raise UsageError(
            "this Spark session does not have lagwise's jar. In a new Python process, start it with "
            f'SparkSession.builder.config("spark.jars", lagwise.jar()), or give spark-submit --jars {_java.jar()}'
        )
    return found


def _wait(pending: Any) -> Any:
    wait = getattr(pending, "await")
    try:
        while not wait(_MILLIS_IN_TURN):
            pass
    except BaseException as error:
        pending.cancel()
        wait(_MILLIS_TO_STOP)
        # py4j wraps an interrupt that arrives while it reads.
        raise error.__cause__ if isinstance(error.__cause__, KeyboardInterrupt) else error from None
    if (failure := pending.failure()) is not None:
        raise (UsageError if pending.wrongCall() else RunError)(failure)
    return pending.value()


def require_classic(frame: object) -> DataFrame:
    """The frame, if there is a JVM behind it."""
    module = type(frame).__module__
    if module.startswith("pyspark.sql.connect"):
        raise UsageError(
            "Spark Connect has no JVM for lagwise to call. Use a classic session, "
            "or give the path of the data, or frame.toPandas() if it is small"
        )
    if not isinstance(frame, DataFrame):
        advice = ". Give frame.to_spark(index_col=...)" if module.startswith("pyspark.pandas") else ""
        raise TypeError(f"the data must be a pyspark.sql.DataFrame, not {module}.{type(frame).__name__}{advice}")
    if frame.isStreaming:
        raise UsageError("the DataFrame is a stream. Call lagwise on each batch, in foreachBatch")
    return frame


def run(command: str, frame: DataFrame, options: Options) -> tuple[SparkResult, int]:
    """The result, and the code with which the command would exit."""
    spark = frame.sparkSession
    results = _wait(_pending(spark).run(frame._jdf, command, json.dumps(options)))
    result = SparkResult(spark, results)
    counts = result.run["counts"]
    failed = counts["stations_ok"] == 0 or ("strict" in options and counts["stations_failed"] > 0)
    return result, int(failed)


class SparkResult(Result[DataFrame]):
    """Its tables are cached on the executors until Spark finds that nothing refers to them."""

    def __init__(self, spark: SparkSession, results: Any) -> None:
        super().__init__(json.loads(results.manifest()))
        self._spark = spark
        self._results = results
        self._scratch: Scratch | None = None

    def report(self) -> str | None:
        if self.run["options"].get("no-report"):
            return None
        return str(_wait(_pending(self._spark).report(self._spark._jsparkSession, self._results)))

    def save(self, folder: str | os.PathLike[str]) -> None:
        if not _wait(_pending(self._spark).save(self._spark._jsparkSession, self._results, os.fspath(folder))):
            raise UsageError(f"these are the results of a failed run, so the good ones in {folder} stay")

    def _read(self, table: str) -> DataFrame:
        return DataFrame(self._results.table(table), self._spark)

    def _first_station(self, table: str) -> str | None:
        row = self[table].select("station").first()
        return None if row is None else str(row[0])

    def _rows(self, table: str, station: str) -> pd.DataFrame:
        frame = self[table].where(functions.col("station") == station)
        times = [field.name for field in frame.schema if isinstance(field.dataType, TimestampType)]
        # As counts, since Python would get them in its own zone, without saying so.
        counted = frame.withColumns({name: functions.unix_micros(name) for name in times})
        rows = pd.DataFrame(counted.collect(), columns=frame.columns)
        return rows.assign(**{name: pd.to_datetime(rows[name], unit="us", utc=True) for name in times})

    def _local_folder(self) -> Path:
        if self._scratch is None:
            scratch = Scratch()
            self.save(f"file:{scratch.path.as_posix()}")
            self._scratch = scratch
        return self._scratch.path
