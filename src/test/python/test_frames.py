"""What a pandas frame holds arrives, and comes back, unchanged."""

import datetime
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal, assert_index_equal

import lagwise

SMALL = {"y": "flow", "x": "rain", "lags": "0..2", "ar_order": 0, "predictions": True}


@pytest.mark.parametrize(
    "index",
    [
        pd.date_range("2021-01-01", periods=300, freq="D", tz="Europe/Berlin"),
        pd.date_range("2021-10-25", periods=300, freq="h", tz="Europe/Berlin", name="when"),
        pd.date_range("2021-01-01", periods=300, freq="h", tz=datetime.timezone(datetime.timedelta(hours=-3.5))),
        pd.date_range("2021-01-01", periods=300, freq="250ms", unit="ns"),
        pd.date_range("1650-01-01", periods=300, freq="MS", unit="s"),
    ],
    ids=["local days", "the repeated hour", "an offset", "fractions of a second", "old months"],
)
def test_the_index_is_the_time(one: pd.DataFrame, index: pd.DatetimeIndex) -> None:
    # A column that would be taken for the time must not win over the index.
    rows = lagwise.irf(one.set_axis(index).assign(time=5, date=20200101), **SMALL)["predictions"]
    assert_index_equal(pd.Index(rows["time"]), index.as_unit("us")[-len(rows) :], check_names=False)
    assert len(rows) >= 298
    assert rows["observed"].tolist() == one["flow"].tolist()[-len(rows) :]


def test_stamps_with_no_zone_come_back_with_none_also_after_saving(one: pd.DataFrame, tmp_path: Path) -> None:
    result = lagwise.irf(one.to_period("h"), time_zone="Asia/Tokyo", out=tmp_path, **SMALL)
    assert result["predictions"]["time"].iloc[-1] == one.index[-1]
    assert_frame_equal(lagwise.load(tmp_path)["predictions"], result["predictions"], check_exact=True)
    assert "2020-01-13T02:00:00Z" in (tmp_path / "predictions.csv").read_text().splitlines()[-1]


def test_names_and_ids_stay_text(one: pd.DataFrame, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    ids = ["007", "7", "NA", "=1+2", "'=1", "-5", "'quoted", "#4", 'a,"b";c', "Zürich 水", "$x_$", "two\nlines"]
    names = {"flow": '--Abfluß, "m³/s"; $(touch made) `touch made`', "rain": "@rain *"}
    frame = pd.concat(dict.fromkeys(ids, one), names=["station"]).rename(columns=names)
    result = lagwise.irf(frame, y=names["flow"], x=[names["rain"]], lags="0..2")
    assert sorted(result.stations["station"]) == sorted(ids)
    assert set(result["irf"]["input"]) == {names["rain"]}
    assert result["irf"].groupby("lag")["irf"].nunique().eq(1).all()
    result.plot("$x_$").figure.canvas.draw()
    assert not list(tmp_path.iterdir())


def test_every_type_of_column_gives_its_numbers() -> None:
    values = [1.0, None, 3.0, 1234.0]
    frame = pd.DataFrame(
        {
            "single": pd.array([0.1, None, 0.1, 0.1], "float32"),
            "whole": pd.array(values, "Int64"),
            "arrow": pd.array(values, "float64[pyarrow]"),
            "mixed": [1, None, "3", 1234.0],
            "kind": pd.Categorical(values),
            "flag": pd.array([True, None, False, True], "boolean"),
            "tiny": [1.2345678901234567e-300, np.nan, 0, 0],
            "thousandths": [1.234, np.nan, 0, 0],
            7: values,
            "lists": [[1], [2], [], None],
        },
        index=[datetime.date(2020, 1, day) for day in (1, 2, 3, 4)],
    )
    columns = lagwise.inspect(frame)["columns"].set_index("column")
    assert columns["max"].to_dict() == dict.fromkeys(["whole", "arrow", "mixed", "kind", "7"], 1234) | {
        "single": float(np.float32(0.1)),
        "flag": 1,
        "tiny": 1.2345678901234567e-300,
        "thousandths": 1.234,
    }
    assert set(columns["present"]) == {3}


def test_a_decimal_comma_in_text_leaves_the_numbers_alone(one: pd.DataFrame) -> None:
    frame = one.head(3).assign(text=["1,5", "2,5", "0"], flow=[1.234, 2.345, 3.456])
    columns = lagwise.inspect(frame, decimal="comma")["columns"].set_index("column")
    assert columns["max"][["text", "flow"]].tolist() == [2.5, 3.456]


def test_gaps_are_no_cause_for_a_warning_but_a_sentinel_is(one: pd.DataFrame) -> None:
    one.iloc[[5, 9], 1] = [np.nan, -9999]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        lagwise.inspect(one)
    (warning,) = caught
    assert (warning.category, warning.filename) == (lagwise.LagwiseWarning, __file__)
    assert "-9999" in str(warning.message)
    assert "in the DataFrame" in str(warning.message)


def test_dropped_rows_are_not_closed_up_unasked(one: pd.DataFrame) -> None:
    frame = one.reset_index(drop=True).drop(range(100, 130))
    with pytest.raises(lagwise.UsageError, match="its index has gaps"):
        lagwise.irf(frame, **SMALL)
    rows = lagwise.irf(frame.rename_axis("time"), **SMALL)["predictions"].dropna()
    assert rows["observed"].tolist() == frame["flow"][rows["time"]].tolist()


def test_a_series_and_a_file_are_joined_by_time(one: pd.DataFrame, tmp_path: Path) -> None:
    one["rain"].rename_axis("date").to_csv(tmp_path / "rain.csv", sep=";")
    joined = lagwise.irf([one["flow"], tmp_path / "rain.csv"], **SMALL)
    assert_frame_equal(joined["irf"], lagwise.irf(one, **SMALL)["irf"], check_exact=True)


def test_wide_frames_are_told_apart_by_their_place(catchments: pd.DataFrame) -> None:
    tables = [catchments.pivot(index="time", columns="station", values=name) for name in ("flow", "rain")]
    wide = lagwise.irf(tables, wide={"DataFrame-1": "flow", "DataFrame-2": "rain"}, **SMALL)
    assert_frame_equal(wide["irf"], lagwise.irf(catchments, **SMALL)["irf"], check_exact=True)


def test_a_frame_of_many_pieces_keeps_its_order_and_gaps() -> None:
    values = np.random.default_rng(1).normal(size=120_001)
    values[[0, 50_000, 70_000]] = np.nan
    frame = pd.DataFrame({"flow": values, "rain": np.roll(values, -1)})
    rows = lagwise.irf(frame, time="none", **SMALL)["predictions"].dropna()
    first = rows["time"].iloc[-1] - 120_000 + 1
    assert len(rows) > 119_980
    assert np.array_equal(rows["observed"], values[(rows["time"] - first).astype(int)])
