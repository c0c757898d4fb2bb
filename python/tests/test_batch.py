"""`batch`, on files and on lists."""

from pathlib import Path

import pytest
import sympy

import unibranch

x, y = sympy.symbols("x y")


def test_a_table_is_read_and_a_second_call_resumes():
    Path("-curves.csv").write_text("id;ideal;p\ncusp;y^2 - x^3;\nlines;x^2 - y^2;2\noff;x*y - 1;\n")
    rows = unibranch.batch("-curves.csv", count=True, out="proofs", jobs=1)
    assert [(row.id, row.branches, row.exit) for row in rows] == [
        ("cusp", 1, None),
        ("lines", 1, None),
        ("off", None, 3),
    ]
    written = Path("proofs", rows[0].certificate).stat().st_mtime_ns
    assert unibranch.check(Path("proofs", rows[0].certificate), against="y^2 - x^3").semigroup == [2, 3]
    assert unibranch.batch(Path("-curves.csv"), count=True, out=Path("proofs")) == rows
    assert Path("proofs", rows[0].certificate).stat().st_mtime_ns == written
    assert [row.id for row in unibranch.batch("-curves.csv", shard=(2, 2))] == ["lines"]


def test_defaults_reach_texts_and_objects_alike():
    f = (y - 1) ** 2 - x**2
    curves = ["(y - 1)^2 - x^2", f, {"ideal": f, "field": 3}, {"id": sympy.Integer(7), "ideal": x * y, "at": (0, 0)}]
    rows = unibranch.batch(iter(curves), field="GF(2)", at=(0, 1), count=True)
    assert [(row.id, row.branches) for row in rows] == [(1, 1), (2, 1), (3, 2), (7, 2)]


def test_whole_curves_have_points_that_convert_back():
    cusp, smooth = unibranch.batch([y**2 - (x + sympy.sqrt(2)) ** 3, "x^4 + y^4 - 1"], singularities=True, timeout=60)
    assert (cusp.genus, smooth.genus) == (0, 3)
    assert cusp.points[0].to_sympy() == [(-sympy.sqrt(2), 0, 1)]


def test_errors_name_the_row():
    with pytest.raises(unibranch.NotACurveError, match="row 2"):
        unibranch.batch(["x*y", "x*y - 1"], fail_on_error=True)
    with pytest.raises(unibranch.InputError, match=r"row 2.*not exact"):
        unibranch.batch(["x*y", 0.5 * x * y])
    with pytest.raises(unibranch.InputError, match=r"missing\.csv"):
        unibranch.batch("missing.csv")
    with pytest.warns(unibranch.ReadingWarning, match="author"):
        unibranch.batch([{"ideal": "x*y", "author": "Kuo"}])
