"""Runs a command on a PySpark frame, in that frame's own session. The rows stay on the executors."""

from __future__ import annotations

import contextlib
import json
import os
import threading
from typing import Any

import pandas as pd
from pyspark.sql import DataFrame, SparkSession, functions
from pyspark.sql.types import StringType, StructField, StructType, TimestampType

from . import _java
from ._errors import EVENTS, RunError, UsageError
from ._options import Options
from ._result import Result

# On Windows a wait with no end is deaf to an interrupt.
_SECONDS_IN_TURN = 0.2
_SECONDS_TO_STOP = 5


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
    # On another thread, since an interrupt within a call of py4j breaks the connection that is needed to cancel.
    ended = threading.Event()

    def join() -> None:
        try:
            # If Java is gone, the next call says so.
            with contextlib.suppress(Exception):
                pending.join()
        finally:
            ended.set()

    try:
        threading.Thread(target=join, daemon=True).start()
        while not ended.wait(_SECONDS_IN_TURN):
            pass
    except BaseException:
        pending.cancel()
        ended.wait(_SECONDS_TO_STOP)
        raise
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


def run(command: str, frame: DataFrame, options: Options, models: object) -> tuple[SparkResult, int]:
    """The result, and the code with which the command would exit. `models` is a frame of either kind, or None."""
    spark = frame.sparkSession
    pending = _pending(spark)
    keys: dict[str, Any] = dict(options)
    if isinstance(models, pd.DataFrame):
        models = spark.createDataFrame(models, StructType([StructField(name, StringType()) for name in models.columns]))
    if models is not None:
        keys["model"] = require_classic(models)._jdf
    result = SparkResult(spark, _wait(pending.run(frame._jdf, command, keys)))
    counts = result.run["counts"]
    failed = counts.get("windows_failed", counts["stations_failed"])
    if counts["stations_ok"] == 0 or ("strict" in options and failed > 0):
        return result, 1
    return result, EVENTS if "fail-on-event" in options and not result["events"].isEmpty() else 0


class SparkResult(Result[DataFrame]):
    """Its tables are cached on the executors until Spark finds that nothing refers to them."""

    def __init__(self, spark: SparkSession, results: Any) -> None:
        super().__init__(json.loads(results.manifest()))
        self._spark = spark
        self._results = results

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
