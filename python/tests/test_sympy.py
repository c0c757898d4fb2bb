"""With the real SymPy."""

import pickle
import random

import pytest
import sympy
from sympy import GF, QQ, ZZ, Eq, I, Poly, Rational, Symbol, sqrt

import unibranch

x, y, z, t = sympy.symbols("x y z t")
KUO = (y**2 - x**3) ** 2 - x**7


@pytest.mark.parametrize(
    ("curve", "field", "branches"),
    [
        (KUO, "Q", 2),
        (Eq(y**2, x**3), "Q", 1),
        (Poly(KUO / 3), "Q", 2),
        (Poly(KUO, modulus=2), "GF(2)", 1),
        (sympy.ring("x, y", GF(2))[0](KUO), "GF(2)", 1),
        (sympy.groebner([KUO], x, y, modulus=2), "GF(2)", 1),
        (QQ.old_poly_ring(x, y).ideal(KUO), "Q", 2),
        (GF(2).old_poly_ring(x, y).ideal(KUO), "GF(2)", 1),
        ([Poly(KUO, x, y, z, modulus=2), z], "GF(2)", 1),
        (sympy.Matrix([x * z - y**2, x**3 - z**2]), "Q", 1),
        ((y - I * x) ** 2 - x**3, "Q[i]/(i^2 + 1)", 1),
        (Poly((y - I * x) ** 2 - x**3), "Q[i]/(i^2 + 1)", 1),
        (y**2 - 2 * sqrt(2) * x * y + 2 * x**2 - x**3, "Q[a]/(a^2 - 2)", 1),
        (Poly(y**2 - 2 * sqrt(2) * x * y + 2 * x**2 - x**3), "Q[a]/(a^2 - 2)", 1),
        (Poly(y**2 - 2 * sqrt(2) * x * y + 2 * x**2 - x**3, x, y), "Q[a]/(a^2 - 2)", 1),
        (Poly(y**2 - 2 * sqrt(2) * x * y + 2 * x**2 - x**3, extension=True), "Q[a]/(a^2 - 2)", 1),
        (sympy.expand((y - (sqrt(2) + sqrt(3)) * x) ** 2 - x**3), "Q[a]/(a^4", 1),
    ],
)
def test_the_field_is_that_of_the_object(curve, field, branches):
    result = unibranch.prove(curve, count=True)
    assert result.statement.startswith(f"field {field}")
    assert result.branches == branches
    assert unibranch.check(result, against=curve).branches == branches


def test_a_written_expression_has_its_value():
    generator = random.Random(1)

    def expression(depth):
        if depth == 0:
            return generator.choice([x, y, -x, Rational(-2, 3), sympy.Integer(-1), sympy.Integer(0), I, 1 - I])
        operands = [expression(depth - 1) for _ in range(generator.randint(1, 3))]
        power = sympy.Pow(operands[0], generator.randint(0, 3), evaluate=False)
        return generator.choice([sympy.Add(*operands, evaluate=False), sympy.Mul(*operands, evaluate=False), power])

    for _ in range(100):
        f = sympy.Add(expression(3), x**99 * y, evaluate=False)
        [text] = unibranch.format(f).ideal
        assert sympy.expand(sympy.sympify(text, {"i": I}) - f.doit()) == 0, text


def test_names_are_kept_and_never_split():
    a, xy, x2, x10 = sympy.symbols("a xy x2 x10")
    assert unibranch.format([xy - x10, x2 * x]).vars == ["x", "x2", "x10", "xy"]
    assert unibranch.format(Poly(KUO, y, x)).vars == unibranch.format(KUO, vars=(y, x)).vars == ["y", "x"]
    assert unibranch.format(a - sqrt(2) * x).field == "Q[b]/(b^2 - 2)"
    assert unibranch.format(Symbol("I") - x).field == "Q"
    assert unibranch.format(y - a * x, field="Q[a]/(a^2 - 2)", vars=(x, y)).vars == ["x", "y"]
    with pytest.raises(unibranch.InputError, match="lacks the variable xy"):
        unibranch.format(xy - x, vars="x, y")


def test_a_coefficient_may_have_more_digits_than_python_prints():
    assert unibranch.prove(y**2 - (10**5000 + 1) * x**3).semigroup == [2, 3]


@pytest.mark.parametrize(
    ("curve", "keywords", "message"),
    [
        (y**2 - 0.5 * x**3, {}, "not exact"),
        (y**2 - x**3.0, {}, "not exact"),
        (Poly(y**2 - x**3, domain="RR"), {}, "not exact"),
        (KUO, {"at": (sympy.Float(0), 0)}, "not exact"),
        (y - sympy.pi * x, {}, "not in the field of pi"),
        (y - sympy.sin(x), {}, r"sin\(x\).*not a polynomial"),
        (Poly(y - sympy.sin(x)), {}, r"sin\(x\).*not a polynomial"),
        (y - 1 / x, {}, "1/x.*not a polynomial"),
        (y < x, {}, "not a polynomial"),
        (Poly(y**2 - t * x**3, x, y), {}, r"not in ZZ\[t\]"),
        (Poly(y**2 - t * x**3, x, y, domain="EX"), {}, "parameters"),
        (Poly(KUO, modulus=4), {}, r"not in GF\(4\)"),
        (Poly(KUO, modulus=2), {"field": "Q"}, r"says Q.*GF\(2\)"),
        (Poly(KUO, modulus=2), {"field": "any"}, r"says any.*GF\(2\)"),
        (Poly(KUO, modulus=2), {"field": GF(23)}, r"says GF\(23\).*GF\(2\)"),
        (y - sqrt(2) * x, {"field": "Q[a]/(a^2 - 3)"}, "a\\^2 - 2"),
        ([Poly(x, x, y, z, modulus=2), Poly(y, x, y, z)], {}, "different characteristics"),
        (y - Symbol("x + 1"), {}, "must be renamed"),
        (x * Symbol("x", positive=True), {}, "two different variables"),
        ([x, "y"], {}, "all texts or all objects"),
        ("y^2 = x^3 over GF(5)", {"at": (sqrt(2), 0)}, r"over GF\(5\)"),
        ("y^2 - (x - a)^3", {"field": "Q[a]/(a^2 - 2)", "at": (sqrt(2), 0)}, "not clear which element"),
    ],
)
def test_what_has_no_exact_meaning_is_refused(curve, keywords, message):
    with pytest.raises(unibranch.InputError, match=message):
        unibranch.prove(curve, **keywords)


@pytest.mark.filterwarnings("ignore::unibranch.ReadingWarning")
def test_a_field_may_be_reduced_or_extended():
    assert unibranch.prove(Poly(KUO, domain=ZZ), field=GF(2)).semigroup == [4, 6, 15]
    assert list(unibranch.prove(KUO, field="any").exceptions) == ["2"]
    assert unibranch.format(Poly(KUO, modulus=2), field="GF(4)").field.startswith("GF(2)[")
    assert unibranch.format(KUO, field=QQ.algebraic_field(sqrt(5))).field == "Q[a]/(a^2 - 5)"


def test_other_arguments_may_be_objects():
    assert unibranch.prove("y^2 - (x^2 - 2)^3", at={x: -sqrt(2), y: 0}).semigroup == [2, 3]
    assert unibranch.prove("y^2 - (x + a)^3", field=QQ.algebraic_field(sqrt(2)), at=(-sqrt(2), 0)).delta == 1
    assert unibranch.intersect(x**2 + y**2 + y**3, x - I * y).intersection == 3
    assert unibranch.pencil(KUO, y**2 - x**3, x**2 * y).splits
    assert unibranch.sagbi(Poly(z**4, modulus=2), Poly(z**6 + z**7, modulus=2)).semigroup == [4, 6, 15]
    assert unibranch.sagbi(t**2, t**3, reduce=sqrt(2) * t).remainder == "a*t"
    assert unibranch.initial(KUO, weights=[sympy.Integer(1), sympy.oo]).weights == [1, "inf"]


@pytest.mark.parametrize(
    "f",
    [
        (x**2 + y**2) ** 2 - x**2 + y**2,
        (y**2 - 3) ** 2 - (x**2 - 2) ** 3,
        (y**2 - x) ** 2 - (x**2 - 2) ** 3,
        y**2 - (x**3 - x - 1) ** 2,
        (y + sqrt(2)) ** 2 - (x**2 + sqrt(2)) ** 3,
    ],
)
def test_the_points_come_back_as_distinct_singular_points(f):
    result = pickle.loads(pickle.dumps(unibranch.singularities(f)))
    points = [tuple(c.n(30) for c in point) for entry in result.points for point in entry.to_sympy()]
    assert len(set(points)) == result.singular_points > 0
    form = Poly(f, x, y).homogenize(z).as_expr()
    for point in points:
        assert all(abs(form.diff(v).subs(dict(zip((x, y, z), point, strict=True))).n()) < 1e-20 for v in (x, y, z))


@pytest.mark.parametrize("f", [KUO, x**2 + y**2 + y**3, (y + sqrt(3) * x) ** 2 - x**3 - x**4])
def test_a_parametrization_comes_back_on_the_curve(f):
    for branch in unibranch.branches(f, terms=6).branches:
        u, v = branch.to_sympy()
        assert v.getO() == sympy.O(t ** branch.precisions[1])
        rest = Poly(sympy.expand(f.subs({x: u.removeO(), y: v.removeO()})), t)
        assert rest.is_zero or rest.monoms()[-1][0] >= branch.precision


@pytest.mark.filterwarnings("ignore:the field is written:unibranch.ReadingWarning")
def test_a_point_over_a_chain_of_fields_gives_no_branch_of_a_conjugate_curve():
    f = y**2 - (x**2 - sqrt(2)) ** 3
    point = unibranch.singularities(f).points[0]
    assert unibranch.prove(f, at=point).name == unibranch.prove(f, field=point.field, at=point).name == "A2"
    with pytest.raises(unibranch.InputError, match="to_sympy"):
        unibranch.branches(f, at=point).branches[0].to_sympy()
    u, v, _ = point.to_sympy()[0]
    series = unibranch.branches(f, at=(u, v), terms=1).branches[0].to_sympy()
    assert sympy.expand(series[0].removeO().subs(t, 0) ** 2) == sqrt(2)


def test_residues_come_back_as_integers():
    [point] = unibranch.singularities(Poly((y + 1) ** 2 - (2 * x - 1) ** 3, modulus=5)).points
    assert point.to_sympy() == [(3, 4, 1)]
    with pytest.raises(unibranch.InputError, match="SymPy has no field"):
        unibranch.branches("x^2 + y^2", field=3).branches[0].to_sympy()
