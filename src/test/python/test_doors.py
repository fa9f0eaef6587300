"""For each command, pandas, PySpark and the command line give the same tables."""

import inspect
import json
import pydoc
from collections.abc import Callable
from pathlib import Path

import matplotlib.pyplot as plt
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal
from pyspark.sql import SparkSession

import lagwise

RAIN = {"y": "flow", "x": ["rain"]}
CALLS = {
    "inspect": ({}, ""),
    "diagnose": (RAIN | {"lags": (0, 24)}, "--y flow --x rain --lags 0..24"),
    "irf": (
        RAIN | {"lags": range(13), "input_knots": [1, 2.5], "predictions": True, "from_": pd.Timestamp("2020-01-03")},
        "--y flow --x rain --lags 0..12 --input-knots 1,2.5 --predictions --from 2020-01-03T00:00",
    ),
    "arx": (
        RAIN | {"lags": {"rain": (0, pd.Timedelta("6h"))}, "window": pd.Timedelta("30D")},
        "--y flow --x rain --lags rain=0..6 --window 30d",
    ),
    "nsmap": (
        {"y": "flow", "embedding": 1, "surrogates": 0, "to": "2020-01-08"},
        "--y flow --embedding 1 --surrogates 0 --to 2020-01-08",
    ),
    "fit": (RAIN | {"test_from": "2020-02-20"}, "--y flow --x rain --test-from 2020-02-20"),
    "predict": ({"horizon": 3, "from_": "-10d"}, "--horizon 3 --from -10d"),
    "watch": ({}, ""),
    "noise": ({"y": "flow", "x": ["flow@1", "rain"]}, "--y flow --x flow@1,rain"),
    "pulse": ({"y": "flow", "filter": (0, 1), "method": "l1"}, "--y flow --filter 0..1 --method l1"),
}


def by_pandas_alone(file: Path, types: dict[str, str]) -> pd.DataFrame:
    """The slow twin of the package's reader."""
    texts = {name: str for name, kind in types.items() if kind in ("text", "time")}
    table = pd.read_csv(file, dtype=texts, float_precision="round_trip", keep_default_na=False, na_values=[""])
    times = [name for name, kind in types.items() if kind == "time"]
    return table.assign(**{name: pd.to_datetime(table[name], utc=True) for name in times})


def plain(table: pd.DataFrame, types: dict[str, str]) -> pd.DataFrame:
    """With one kind of gap, and one type for each kind of column."""
    forms = {
        "text": lambda column: column.astype(object).where(column.notna(), ""),
        "time": lambda column: pd.to_datetime(column, utc=True).dt.as_unit("us"),
    }
    return pd.DataFrame({name: forms.get(types[name], lambda c: c.astype(float))(table[name]) for name in table})


def test_every_command_is_compared() -> None:
    assert set(lagwise.commands.__all__) == {*CALLS, "simulate", "run"}


@pytest.mark.parametrize("command", CALLS)
def test_the_doors_agree(
    command: str,
    catchments: pd.DataFrame,
    file: Path,
    spark: SparkSession,
    command_line: Callable[..., None],
    tmp_path: Path,
    request: pytest.FixtureRequest,
) -> None:
    options, words = CALLS[command]
    function = getattr(lagwise, command)
    more = []
    if "model" in inspect.signature(function).parameters:
        more = ["--model", request.getfixturevalue("models")]
        options = options | {"model": lagwise.load(more[1])}
    command_line(command, file, *words.split(), *more, "--out", tmp_path)
    columns = json.loads((tmp_path / "run.json").read_text())["columns"]
    local = function(catchments, **options)
    spread = function(spark.createDataFrame(catchments), **options)
    assert list(local) == list(spread) == list(columns)
    assert (local.run["engine"], spread.run["engine"]) == ("local", "spark")
    assert set(local.stations["station"]) == {"007", "010"}
    for table, types in columns.items():
        expected = plain(by_pandas_alone(tmp_path / f"{table}.csv", types), types)
        if "advice" in expected:
            # A frame has no path, so its advice is the command and its options alone.
            bare = expected["advice"].str.replace(f" {file}", "").str.extract(r"lagwise\S* (\w+ --.*) --out ")
            expected["advice"] = bare[0].astype(object)
        assert_frame_equal(plain(local[table], types), expected, check_exact=True, obj=table)
        assert_frame_equal(plain(spread[table].toPandas(), types), expected, rtol=1e-9, atol=1e-12, obj=table)
    pictures = [result.plot("007") for result in (local, spread)]
    assert len(pictures[0].lines) == len(pictures[1].lines) > 0
    assert pictures[1].lines[0].get_xydata() == pytest.approx(pictures[0].lines[0].get_xydata(), nan_ok=True)
    plt.close("all")


def test_a_fitted_result_serves_as_the_model_through_either_door(one: pd.DataFrame, spark: SparkSession) -> None:
    frame = pd.concat({"'=1": one, "-5": one * 2, "007": one + 1}, names=["station"]).reset_index()
    spread = spark.createDataFrame(frame)
    fitted = lagwise.fit(spread, **RAIN)
    here = lagwise.predict(frame, model=fitted)
    there = lagwise.predict(spread, model=fitted)["predictions"].toPandas()
    assert here.stations["status"].tolist() == ["ok"] * 3
    assert_frame_equal(here["predictions"], there, check_dtype=False, rtol=1e-9)
    with pytest.raises(lagwise.UsageError, match="holds no models"):
        lagwise.predict(frame, model=here)


def test_simulate_and_a_job_agree_with_the_command_line(command_line: Callable[..., None], tmp_path: Path) -> None:
    command_line("simulate", "gamma", "--rows", 400, "--seed", 5, "--out", tmp_path / "made")
    made = lagwise.simulate("gamma", rows=400, seed=5)
    assert_frame_equal(made["data"], lagwise.load(tmp_path / "made")["data"], check_exact=True)
    assert "gamma" in repr(lagwise.simulate(list=True))
    x, y = made["data"].columns[2:4]
    job = tmp_path / "job.yaml"
    job.write_text(f"version: 1\ndata: ['${{DATA}}']\nanalyses:\n  response: {{command: irf, x: [{x}], y: {y}}}\n")
    data = tmp_path / "made/data.csv"
    command_line("run", job, "--set", f"DATA={data}", "--out", tmp_path / "job")
    result = lagwise.run(job, set={"DATA": data})
    assert_frame_equal(result["response/irf"], lagwise.load(tmp_path / "job/response")["irf"], check_exact=True)
    assert result.plot().get_title() == "s1"
    assert "is sound" in repr(lagwise.run(job, set={"DATA": data}, dry_run=True))


def test_signatures_and_help_have_every_option_of_the_manual(root: Path) -> None:
    manual = (root / "docs/options.md").read_text()
    keys = {line.split("`")[1].split()[0][2:] for line in manual.splitlines() if line.startswith("| `--")}
    functions = [getattr(lagwise, name) for name in lagwise.commands.__all__]
    names = {name for function in functions for name in inspect.signature(function).parameters}
    assert {name.rstrip("_").replace("_", "-") for name in names} == keys | {"data", "system", "job"}
    assert "Fit a broken line through N knots" in pydoc.render_doc(lagwise.irf)
    assert inspect.signature(lagwise.irf).parameters["y"].default is inspect.Parameter.empty
