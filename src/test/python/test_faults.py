"""Wrong calls, failed stations and interrupts."""

import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path

import pandas as pd
import pytest
from pyspark.sql import SparkSession

import lagwise

# Minutes of work, if nothing stops it.
LONG = {"y": "flow", "surrogates": 9999, "embedding": 2}


@pytest.fixture(params=["pandas", "spark"])
def door(request: pytest.FixtureRequest) -> Callable[[pd.DataFrame], object]:
    return request.getfixturevalue("spark").createDataFrame if request.param == "spark" else lambda frame: frame


def test_a_wrong_call_has_the_commands_message(door: Callable, catchments: pd.DataFrame) -> None:
    with pytest.raises(lagwise.UsageError) as caught:
        lagwise.irf(door(catchments), y="flwo", x="rain")
    assert str(caught.value) == "--y: there is no column 'flwo'. The nearest are: flow, rain"
    assert caught.value.__cause__ is None
    assert caught.value.__context__ is None


def test_a_failed_station_is_a_warning_until_none_is_left(door: Callable, catchments: pd.DataFrame) -> None:
    frame = door(catchments.head(1503))
    with pytest.warns(lagwise.LagwiseWarning) as caught:
        lagwise.irf(frame, y="flow", x="rain")
    assert any(str(warning.message).startswith("010: ") for warning in caught)
    for options in ({"strict": True}, {"only": "010"}):
        with pytest.raises(lagwise.RunError, match=r"(?s)1 failed.*010: ") as failure:
            lagwise.irf(frame, y="flow", x="rain", **options)
        assert "stations" in failure.value.result


def test_strict_counts_a_failed_window(door: Callable, one: pd.DataFrame) -> None:
    one.iloc[200:, 1] = 1.0
    with pytest.raises(lagwise.RunError, match="1 failed, 2 done"):
        lagwise.irf(door(one.reset_index()), y="flow", x="rain", lags=(0, 2), window=100, strict=True)


def test_events_are_an_exception_only_on_request(door: Callable, catchments: pd.DataFrame, models: Path) -> None:
    with pytest.raises(lagwise.EventError) as caught:
        lagwise.watch(door(catchments), model=models, fail_on_event=True)
    assert "flow: stuck" in [label.get_text() for label in caught.value.result.plot("007").get_yticklabels()]
    quiet = lagwise.watch(door(catchments), model=models, fail_on_event=True, only="007", to="2020-02-12")
    assert [text.get_text() for text in quiet.plot().texts] == ["no events"]


def test_what_python_can_refuse_starts_nothing(one: pd.DataFrame, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("JAVA_HOME", "/nowhere")
    for data, options, kind, message in [
        (one, {"lag": 3}, TypeError, "unexpected keyword argument 'lag'"),
        (one.to_numpy(), {}, TypeError, "not ndarray"),
        (one.head(0), {}, lagwise.UsageError, "no rows"),
        (one, {"robust": "no"}, lagwise.UsageError, "True or False"),
        (one, {"lags": range(0, 9, 2)}, lagwise.UsageError, "every lag"),
        (one, {"only": []}, lagwise.UsageError, "names no station"),
        (one, {"separator": "tab"}, lagwise.UsageError, "is for files"),
        (one, {}, FileNotFoundError, "there is no java in /nowhere"),
    ]:
        with pytest.raises(kind, match=message):
            lagwise.irf(data, y="flow", x="rain", **options)


def test_spark_connect_is_refused() -> None:
    """A stand-in of that class's name, since the real one needs gRPC and a server."""
    frame = type("DataFrame", (), {"__module__": "pyspark.sql.connect.dataframe"})()
    with pytest.raises(lagwise.UsageError, match="Spark Connect has no JVM"):
        lagwise.inspect(frame)


def test_a_session_without_the_jar_says_how_to_add_it() -> None:
    program = (
        "import lagwise\n"
        "from pyspark.sql import SparkSession\n"
        "spark = SparkSession.builder.master('local[1]').config('spark.ui.enabled', 'false').getOrCreate()\n"
        "lagwise.inspect(spark.range(3))"
    )
    err = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=False).stderr
    assert "UsageError: this Spark session does not have" in err
    assert 'config("spark.jars", lagwise.jar())' in err


def interrupt_when(ready: Callable[[], object]) -> None:
    def watch() -> None:
        deadline = time.monotonic() + 30
        try:
            while not ready() and time.monotonic() < deadline:
                time.sleep(0.05)
        finally:
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    threading.Thread(target=watch, daemon=True).start()


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_an_interrupt_leaves_no_process_and_no_file(
    catchments: pd.DataFrame, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    started = []
    popen = subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda *a, **k: started.append(popen(*a, **k)) or started[-1])
    interrupt_when(lambda: list(tmp_path.glob("*/_lagwise*")))
    with pytest.raises(KeyboardInterrupt):
        lagwise.nsmap(catchments, **LONG)
    (process,) = started
    assert process.returncode == 128 + signal.SIGTERM
    assert not os.path.exists(f"/proc/{process.pid}")
    assert not list(tmp_path.iterdir())


def test_an_interrupt_on_spark_stops_its_jobs_and_tasks(catchments: pd.DataFrame, spark: SparkSession) -> None:
    tracker = spark.sparkContext._jsc.sc().statusTracker()

    def running() -> int:
        return sum(executor.numRunningTasks() for executor in tracker.getExecutorInfos())

    def computing() -> bool:
        threads = spark._jvm.org.apache.spark.util.Utils.getThreadDump()
        return any("lagwise.nsmap.Likelihood" in thread.toString() for thread in threads)

    frame = spark.createDataFrame(catchments)
    # As a notebook's kernel has it. PySpark's own handler would cancel every job by itself.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        interrupt_when(computing)
        with pytest.raises(KeyboardInterrupt):
            lagwise.nsmap(frame, **LONG)
    finally:
        signal.signal(signal.SIGINT, previous)
    deadline = time.monotonic() + 20
    while (running() or len(tracker.getActiveJobIds())) and time.monotonic() < deadline:
        time.sleep(0.1)
    assert (running(), len(tracker.getActiveJobIds())) == (0, 0)
    assert frame.count() == len(catchments)
