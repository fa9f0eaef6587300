"""Both ways to install give a package that runs outside the checkout, with no PySpark."""

import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import lagwise

PROGRAM = """
import sys
sys.modules["pyspark"] = None
import lagwise, pandas
assert lagwise.jar().startswith(sys.argv[1])
lagwise.irf(pandas.read_pickle("frame"), y="flow", x="rain", lags="0..5")["irf"].to_pickle("irf")
"""
TYPED = """
import lagwise, pandas
table: pandas.DataFrame = lagwise.irf(pandas.DataFrame(), y="flow", x=["rain"], lags=(0, 5)).stations
lagwise.irf("readings.csv", y="flow", x="rain", robust="yes")
"""


def pip(verb: str, *words: object) -> None:
    offline = ["--quiet", "--no-build-isolation", "--no-deps", "--no-index", "--no-cache-dir"]
    subprocess.run([sys.executable, "-m", "pip", verb, *offline, *map(str, words)], check=True)


def wheel(root: Path, folder: Path) -> str:
    pip("wheel", "--wheel-dir", folder, root / "src/main/python")
    (built,) = folder.glob(f"lagwise-{lagwise.__version__}-py3-none-any.whl")
    return str(built)


def repository(root: Path, folder: Path) -> str:
    """The sources as they stand, committed or not. It has no jar, so pip has Maven build one."""
    for name in ("src/main", "conf", ".mvn"):
        shutil.copytree(root / name, folder / name)
    for name in ("pom.xml", "LICENSE", ".gitignore"):
        shutil.copy(root / name, folder)
    git = ["git", "-C", folder, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for words in (["init", "-q"], ["add", "."], ["commit", "-q", "--no-gpg-sign", "-m", "Sources"]):
        subprocess.run([*git, *words], check=True)
    return f"git+{folder.as_uri()}#subdirectory=src/main/python"


@pytest.mark.parametrize("source", [wheel, repository])
def test_an_installed_package_runs(
    source: object, root: Path, one: pd.DataFrame, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    expected = lagwise.irf(one, y="flow", x="rain", lags="0..5")["irf"]
    site = tmp_path / "site packages"
    pip("install", "--target", site, source(root, tmp_path / "source"))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(site))
    one.to_pickle("frame")
    subprocess.run([sys.executable, "-c", PROGRAM, site], check=True)
    pd.testing.assert_frame_equal(pd.read_pickle("irf"), expected, check_exact=True)

    if source is wheel:
        # An editor or a type checker sees the signatures without running anything.
        mypy = ["mypy", "--config-file", root / "src/main/python/pyproject.toml", "--cache-dir", root / "target/mypy"]
        said = subprocess.run([sys.executable, "-m", *mypy, "-c", TYPED], capture_output=True, text=True).stdout
        (error,) = (line for line in said.splitlines() if ": error: " in line)
        assert error.startswith('<string>:4: error: No overload variant of "irf"')
