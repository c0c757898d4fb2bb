"""Results as values, and as a notebook shows them."""

import ast
import copy
import inspect
import pickle
from html.parser import HTMLParser
from importlib.resources import files
from xml.etree import ElementTree

import pytest

import unibranch

KUO = "(y^2 - x^3)^2 - x^7"


@pytest.mark.parametrize(
    "call",
    [
        lambda: unibranch.prove(KUO, field="any", type=True),
        lambda: unibranch.singularities(KUO),
        lambda: unibranch.singularities(KUO).points[0],
        lambda: unibranch.branches(KUO),
        lambda: unibranch.semigroup(2, 3),
        lambda: unibranch.prove(KUO).explain(),
        lambda: unibranch.prove(KUO).pictures()[0],
    ],
)
def test_a_copy_is_the_same_value(call):
    result = call()
    shown = repr(result)
    for twin in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
        assert (type(twin), twin, hash(twin)) == (type(result), result, hash(result))
        assert (repr(twin), str(twin)) == (shown, str(result))
        assert getattr(twin, "certificate", None) == getattr(result, "certificate", None)


def test_an_error_can_be_pickled():
    with pytest.raises(unibranch.NotACurveError) as caught:
        unibranch.prove("x*y - 1")
    twin = pickle.loads(pickle.dumps(caught.value))
    assert (type(twin), twin.args) == (unibranch.NotACurveError, caught.value.args)


@pytest.mark.parametrize(
    "change",
    [
        lambda result: setattr(result, "delta", 0),
        lambda result: setattr(result, "new", 0),
        lambda result: delattr(result, "delta"),
        lambda result: result.__setitem__("delta", 0),
        lambda result: result.semigroups[0].append(1),
        lambda result: result.intersections.__delitem__(0),
        lambda result: result.exceptions[2].semigroup.sort(reverse=True),
        lambda result: setattr(result.exceptions[2], "delta", 0),
    ],
)
def test_a_result_cannot_be_changed(change):
    result = unibranch.prove(KUO, field="any", type=True)
    with pytest.raises((AttributeError, TypeError)):
        change(result)
    result.to_dict()["semigroups"].clear()
    assert result == unibranch.prove(KUO, field="any", type=True)


def test_a_result_prints_briefly_and_in_full():
    result = unibranch.prove("y^2 - x^3")
    assert (
        repr(result)
        == "Answer(verdict='irreducible', name='A2', branches=1, delta=1, multiplicity=2, semigroup=[2, 3])"
    )
    assert str(result).startswith("field Q\nvars x, y\nideal y^2 - x^3\n\n")
    assert "the ideal is prime" in str(result)
    assert not hasattr(result, "genus")


def test_an_exception_is_found_by_its_prime():
    exceptions = unibranch.prove(KUO, field="any").exceptions
    assert (list(exceptions), 2 in exceptions, 3 in exceptions) == (["2"], True, False)
    assert exceptions[2].semigroup == exceptions["2"]["semigroup"] == [4, 6, 15]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize("command", [unibranch.prove, unibranch.branches, unibranch.singularities])
def test_a_notebook_shows_the_statement_and_the_pictures(command):
    result = command("y^2 - x^3")
    page = Page(result._repr_html_())
    assert "y^2 - x^3" in page.text
    assert "svg" in page.tags
    assert "script" not in page.tags
    assert all(ElementTree.fromstring(picture._repr_svg_()).tag.endswith("svg") for picture in result.pictures())


def test_pictures_that_take_too_long_are_left_out(monkeypatch):
    result = unibranch.singularities("x^30 + y^30 + x*y")
    monkeypatch.setattr(unibranch._documents, "PATIENCE", 1e-9)
    page = Page(result._repr_html_())
    assert page.tags == ["pre"]
    assert "genus 405" in page.text


def test_a_text_stays_text_in_a_notebook():
    result = unibranch.semigroup(2, 3)
    assert "<2, 3>" in str(result)
    assert "&lt;2, 3&gt;" in result._repr_html_()
    answer = unibranch.prove("y^2 - x^3")
    assert Page(answer.explain("html")._repr_html_()).tags == ["iframe"]
    assert answer.explain("latex")._repr_html_() is None


def test_the_stub_describes_the_compiled_module():
    assert files("unibranch").joinpath("py.typed").is_file()
    stub = ast.parse(files("unibranch").joinpath("_core.pyi").read_text())
    functions = {node.name: [a.arg for a in node.args.args] for node in stub.body if isinstance(node, ast.FunctionDef)}
    compiled = inspect.getmembers(unibranch._core, inspect.isbuiltin)
    assert functions == {name: list(inspect.signature(function).parameters) for name, function in compiled}
