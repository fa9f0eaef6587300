"""Saving, opening and showing a result."""

import gc
import html
import pickle
from pathlib import Path

import matplotlib.pyplot as plt
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal
from pyspark.sql import SparkSession

import lagwise

RAIN = {"y": "flow", "x": "rain", "lags": "0..5"}


def test_saving_replaces_results_and_nothing_else(one: pd.DataFrame, tmp_path: Path) -> None:
    first = lagwise.irf(one, predictions=True, **RAIN)
    first.save(tmp_path)
    opened = lagwise.load(tmp_path)
    (tmp_path / "notes.txt").write_text("mine")
    lagwise.inspect(one, out=tmp_path)
    assert not (tmp_path / "irf.csv").exists()
    assert (tmp_path / "notes.txt").read_text() == "mine"
    for copy in (opened, pickle.loads(pickle.dumps(first))):
        assert_frame_equal(copy["predictions"], first["predictions"], check_exact=True)
        assert copy.report() == first.report()

    (tmp_path / "irf.csv").write_text("mine")
    with pytest.raises(lagwise.UsageError, match="is in the way"):
        first.save(tmp_path)
    assert (tmp_path / "irf.csv").read_text() == "mine"
    (tmp_path / "_SUCCESS").unlink()
    with pytest.raises(lagwise.UsageError, match="has no _SUCCESS"):
        lagwise.load(tmp_path)
    with pytest.raises(lagwise.UsageError, match="holds no results"):
        lagwise.load(tmp_path / "absent")


def test_results_of_the_first_format_open(root: Path) -> None:
    result = lagwise.load(root / "src/test/resources/formats/1/written")
    assert result["response/irf"]["lag"].tolist()[:6] == [0, 1, 2, 3, 4, 5]


def test_the_picture_and_the_report(one: pd.DataFrame) -> None:
    result = lagwise.irf(one, **RAIN)
    table = result["irf"]
    assert (table["lag"].dtype, table["irf"].dtype) == ("int64", "float64")
    ax = plt.subplots()[1]
    assert result.plot("all", ax=ax) is ax
    assert ax.lines[0].get_ydata().tolist() == table["irf"].tolist()
    assert ax.collections[0].get_paths()[0].vertices[:, 1].max() == table["upper"].max()
    with pytest.raises(KeyError, match="no rows of the station 'other'"):
        result.plot("other")
    with pytest.raises(KeyError, match="there are stations, irf"):
        result["responses"]
    assert html.unescape(result._repr_html_().split('srcdoc="')[1].split('"')[0]) == result.report()
    assert str(result._scratch.path.with_name("lagwise-")) not in result.report() + str(result.run)
    assert "flow peaks" in repr(result)

    folder = result._scratch.path
    del result
    gc.collect()
    assert not folder.exists()


@pytest.mark.parametrize("form", ["csv", "parquet"])
def test_a_spark_result_is_saved_and_opened(
    catchments: pd.DataFrame, spark: SparkSession, tmp_path: Path, form: str
) -> None:
    result = lagwise.irf(spark.createDataFrame(catchments), predictions=True, format=form, **RAIN)
    assert "007" in result._repr_html_()
    result.save(tmp_path)
    opened = lagwise.load(tmp_path)["predictions"]
    expected = result["predictions"].toPandas()
    assert opened["time"].dt.tz_localize(None).tolist() == expected["time"].tolist()
    assert_frame_equal(opened.drop(columns="time"), expected.drop(columns="time"), check_exact=True)


def test_a_parquet_path_is_read_with_the_libraries_of_pyspark(catchments: pd.DataFrame, tmp_path: Path) -> None:
    catchments.to_parquet(tmp_path / "readings.parquet", index=False)
    assert lagwise.inspect(tmp_path / "readings.parquet").stations["station"].tolist() == ["007", "010"]
