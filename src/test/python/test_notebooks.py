"""The notebooks are kept without outputs, and run in a real kernel."""

from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient


@pytest.mark.parametrize("name", ["one-station", "network"])
def test_a_notebook_runs(name: str, root: Path) -> None:
    folder = root / "notebooks-data"
    notebook = nbformat.read(folder / f"{name}.ipynb", as_version=4)
    nbformat.validate(notebook)
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in notebook.cells)
    files = set(folder.iterdir())
    NotebookClient(notebook, timeout=600, startup_timeout=300, resources={"metadata": {"path": folder}}).execute()
    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("image/png" in data for data in shown)
    assert any("lagwise report" in data.get("text/html", "") for data in shown)
    assert set(folder.iterdir()) == files
