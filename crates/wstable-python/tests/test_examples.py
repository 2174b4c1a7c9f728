"""The examples in the docstrings, the manual and the notebook run, and print what they show."""

import doctest
import importlib
import pkgutil
from fractions import Fraction
from pathlib import Path

import nbclient
import nbformat
import pytest
import wstable

ROOT = Path(__file__).parents[3]
NAMES = {"wstable": wstable, "Ideal": wstable.Ideal, "Fraction": Fraction}


def test_the_docstrings():
    names = ["wstable", *(f"wstable.{module.name}" for module in pkgutil.iter_modules(wstable.__path__))]
    results = [doctest.testmod(importlib.import_module(name), extraglobs=NAMES) for name in names]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 60


@pytest.mark.parametrize("page", ["docs/python.md", "docs/objects.md", "crates/wstable-python/README.md", "README.md"])
def test_the_manual(page):
    text = (ROOT / page).read_text().replace("```", "\n")
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page, page, 0))
    assert (result.failed, result.attempted > 0) == (0, True)


def test_the_notebook_shows_formulas_tables_and_pictures():
    notebook = nbformat.read(ROOT / "docs/example.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, kernel_name="python3", timeout=120).execute()
    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [sum(kind in data for data in shown) >= 1 for kind in ("text/latex", "text/html")] == [True, True]
    assert sum("image/svg+xml" in data for data in shown) == 3
