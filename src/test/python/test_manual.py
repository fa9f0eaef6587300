"""The manual's Python runs."""

import re
from pathlib import Path

import pytest


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_run(page: str, root: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    (tmp_path / "notebooks-data").symlink_to(root / "notebooks-data")
    monkeypatch.chdir(tmp_path)
    names: dict = {}
    for block in re.findall(r"```python\n(.*?)```", (root / page).read_text(), re.DOTALL):
        exec(block, names)
    assert list(names["result"].stations["status"]) == ["ok"] * 3
