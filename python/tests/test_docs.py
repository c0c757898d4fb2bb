"""The examples of the docstrings and of the manual, and the notebook."""

import doctest
import inspect
import re

import nbformat
import pytest
from nbclient import NotebookClient

import unibranch

FLAGS = doctest.ELLIPSIS


def failures(tests):
    runner = doctest.DocTestRunner(optionflags=FLAGS)
    results = [runner.run(test) for test in tests]
    assert sum(result.attempted for result in results) > 0
    return sum(result.failed for result in results)


def test_the_docstrings_print_what_they_show():
    assert failures(doctest.DocTestFinder().find(unibranch, globs={"unibranch": unibranch})) == 0


def test_each_function_has_an_example():
    public = [getattr(unibranch, name) for name in unibranch.__all__]
    assert [
        item for item in public if not item.__doc__ or (inspect.isfunction(item) and ">>>" not in item.__doc__)
    ] == []


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual_prints_what_it_shows(root, page):
    blocks = re.findall(r"```pycon\n(.*?)```", (root / page).read_text(encoding="utf-8"), re.DOTALL)
    assert failures([doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, None, 0)]) == 0


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_the_notebook_runs(root, tmp_path):
    notebook = nbformat.read(root / "python/tour.ipynb", as_version=4)
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output for output in outputs if output.get("name") == "stderr"] == []
    assert sum("<svg" in output.get("data", {}).get("text/html", "") for output in outputs) >= 2
    for certificate in ("curve.cert", "point.cert"):
        assert unibranch.check(tmp_path / certificate, complete=True).sha256
    assert "Proof." in (tmp_path / "point.tex").read_text(encoding="utf-8")
