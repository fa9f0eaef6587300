"""The simulated catchments, a Spark session, and the command line to compare with."""

import os
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path

import matplotlib
import pandas as pd
import pytest
from pyspark.sql import SparkSession

import lagwise

matplotlib.use("agg")
os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"


@pytest.fixture(scope="session")
def root() -> Path:
    return Path(__file__).resolve().parents[3]


@pytest.fixture(scope="session")
def catchments(root: Path) -> pd.DataFrame:
    """Two stations of 1,500 hours, with ids that look like numbers and flows that take all 17 digits.

    One gauge sticks for 30 hours near the end.
    """
    frame = pd.read_csv(root / "notebooks-data/catchments.csv", parse_dates=["time"])
    frame = frame.groupby("station").head(1500).query("station != 's3'")
    frame.loc[1400:1430, "flow"] = frame.loc[1400, "flow"]
    return frame.assign(station=frame["station"].map({"s1": "007", "s2": "010"}), flow=frame["flow"] / 3)


@pytest.fixture
def one(catchments: pd.DataFrame) -> pd.DataFrame:
    """One station, with its time in the index and no zone."""
    return catchments.query("station == '007'").set_index("time")[["rain", "flow"]].tz_localize(None).head(300)


@pytest.fixture(scope="session")
def spark() -> Iterator[SparkSession]:
    session = (
        SparkSession.builder.master("local[2]")
        .config("spark.jars", lagwise.jar())
        .config("spark.driver.extraJavaOptions", "-XX:+UseParallelGC")
        .config("spark.ui.enabled", "false")
        .config("spark.ui.showConsoleProgress", "false")
        .config("spark.sql.session.timeZone", "UTC")
        .getOrCreate()
    )
    yield session
    session.stop()


@pytest.fixture(scope="session")
def command_line(root: Path) -> Callable[..., None]:
    def run(*words: object) -> None:
        subprocess.run(
            ["java", f"@{root}/conf/jvm.options", "-jar", lagwise.jar(), *map(str, words)],
            check=True,
            stdout=subprocess.DEVNULL,
        )

    return run


@pytest.fixture(scope="session")
def file(catchments: pd.DataFrame, tmp_path_factory: pytest.TempPathFactory) -> Path:
    path = tmp_path_factory.mktemp("data") / "catchments.csv"
    catchments.to_csv(path, index=False)
    return path


@pytest.fixture(scope="session")
def models(file: Path, command_line: Callable[..., None]) -> Path:
    command_line("fit", file, "--y", "flow", "--x", "rain", "--to", "2020-02-10", "--out", file.with_name("models"))
    return file.with_name("models")
