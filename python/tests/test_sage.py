"""With the real Sage. They are skipped without it: `.ci/python --sage` installs it."""

import pickle

import pytest

import unibranch

pytest.importorskip("sage")

import sage.all__sagemath_schemes
import sage.all__sagemath_symbolics  # noqa: F401
from sage.rings.cc import CC
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field import CyclotomicField, NumberField, QuadraticField
from sage.rings.padics.factory import Qp
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR
from sage.schemes.affine.affine_space import AffineSpace
from sage.schemes.curves.constructor import Curve
from sage.schemes.elliptic_curves.constructor import EllipticCurve
from sage.schemes.product_projective.space import ProductProjectiveSpaces
from sage.symbolic.ring import SR

# A projective point is read in a chart, with a note.
pytestmark = pytest.mark.filterwarnings("ignore:the projective:unibranch.ReadingWarning")

T = QQ["T"].gen()
RELATIVE = QuadraticField(2, "r").extension(T**2 - 3, "s")
EXTENSIONS = [
    GF(8, "w", modulus=T**3 + T**2 + 1),
    GF(9),
    GF(2**20, "b"),
    GF(32003**2, "c"),
    QuadraticField(-1, "I"),
    CyclotomicField(5),
    NumberField(2 * T**3 - 3, "x"),
    RELATIVE,
]


def kuo(k):
    x, y = k["x, y"].gens()
    return (y**2 - x**3) ** 2 - x**7


@pytest.mark.parametrize(
    "wrap", [lambda f: f, lambda f: [f], lambda f: f.parent().ideal(f), lambda f: f.factor(), Curve]
)
@pytest.mark.parametrize(("k", "field"), [(QQ, "Q"), (GF(2), "GF(2)"), (GF(4), "GF(2)[z2]/(z2^2 + z2 + 1)")])
def test_the_field_is_that_of_the_ring(wrap, k, field):
    result = unibranch.prove(wrap(kuo(k)), count=True)
    assert result.statement.startswith(f"field {field}\nvars x, y\n")
    assert result.branches == (1 if k.characteristic() else 2)


@pytest.mark.parametrize(("k", "field"), [(ZZ, "Q"), (Zmod(7), "GF(7)"), (AA, "Q"), (ZZ[QQbar(-1).sqrt()], "Q[")])
def test_a_ring_stands_for_its_field(k, field):
    assert unibranch.format(kuo(k)).field.startswith(field)
    assert unibranch.format("x*y", field=k).field.startswith(field)


@pytest.mark.parametrize("k", [*EXTENSIONS, QQbar], ids=str)
def test_a_point_and_a_branch_come_back_over_the_same_field(k):
    u, v = k["u, v"].gens()
    a = -QQbar(2).sqrt() if k is QQbar else k.gen()
    f = (v - a**2 - 1) ** 2 - (u - a) ** 3 - a * (u - a) ** 4
    whole = pickle.loads(pickle.dumps(unibranch.singularities(f)))
    [point] = [point for entry in whole.points for point in entry.to_sage() if point[2]]
    assert list(point) == [a, a**2 + 1, 1]
    assert point.base_ring() is k
    [branch] = unibranch.branches(f, at=point).branches
    series = branch.to_sage()
    assert not any(f(*series).list())
    assert f(*series).prec() >= branch.precision


@pytest.mark.parametrize("k", [QQ, GF(2), GF(3), GF(7), GF(9)], ids=str)
def test_the_singular_points_are_those_that_sage_finds(k):
    x, y, z = k["x, y, z"].gens()
    curve = Curve((x**2 + y**2) ** 2 * z + x**5 + x**3 * y**2 + x * y * z**3)
    result = unibranch.singularities(curve)
    ours = {curve(list(point)) for entry in result.points for point in entry.to_sage(k)}
    assert ours == set(curve.singular_points())
    assert result.genus == curve.genus()
    for point in ours:
        assert unibranch.prove(curve, at=point, count=True).multiplicity == curve.multiplicity(point)


@pytest.mark.parametrize("k", [QQ, GF(5), GF(125), QuadraticField(5)], ids=str)
def test_conjugate_points_come_back_once_for_each_orbit(k):
    x, y = k["x, y"].gens()
    f = (y**2 - x) ** 2 - (x**2 - 2) ** 3
    result = unibranch.singularities(f)
    assert max(entry.conjugates for entry in result.points) == 4
    for entry in result.points:
        [point] = entry.to_sage()
        assert all(g(*point) == 0 for g in f.homogenize().gradient())


def test_all_conjugates_come_back_in_a_closed_field():
    x, y = QQ["x, y"].gens()
    curve = Curve((x**2 + y**2) ** 2 - x**2 + y**2).projective_closure(2)
    points = [list(point) for entry in unibranch.singularities(curve).points for point in entry.to_sage(QQbar)]
    assert sorted(points) == sorted(map(list, curve.singular_points(QQbar)))


def test_a_text_converts_too():
    [branch] = unibranch.branches("x^2 + y^2 + y^3", field=GF(3)).branches
    x, y = branch.to_sage()
    assert (x.base_ring().order(), x**2 + y**2 + y**3) == (9, 0)


def test_symbolic_expressions():
    x, y = SR.var("x, y")
    assert unibranch.prove(y**2 == x**3 / 2).semigroup == [2, 3]
    assert unibranch.prove(((y - SR(2).sqrt() * x) ** 2 - x**3).expand()).semigroup == [2, 3]
    assert unibranch.prove(((y - SR(-1).sqrt() * x) ** 2 - x**3).expand()).semigroup == [2, 3]
    assert unibranch.prove(y**2 - (x**2 - 2) ** 3, at=(SR(2).sqrt(), 0)).semigroup == [2, 3]
    assert unibranch.prove((y**2 - x**3) ** 2 - x**7, field=GF(2)).semigroup == [4, 6, 15]


def test_other_objects_and_arguments():
    x, y, z = QQ["x, y, z"].gens()
    assert unibranch.prove(Curve([x * z - y**2, x**3 - z**2])).semigroup == [4, 5, 6]
    assert unibranch.singularities(EllipticCurve(GF(5), [1, 1])).genus == 1
    nested = QQ["x"]["y"]
    assert unibranch.prove(nested.gen() ** 2 - nested.base_ring().gen() ** 3).semigroup == [2, 3]
    t = GF(2)["s"].gen()
    assert unibranch.sagbi(t**4, t**6 + t**7, timeout=ZZ(60)).semigroup == [4, 6, 15]
    assert unibranch.semigroup([ZZ(2), ZZ(3)], member=ZZ(5)).member == [1, 1]
    assert unibranch.prove(kuo(QQ), field="any").exceptions[ZZ(2)].branches == 1
    assert unibranch.intersect(kuo(QQ), kuo(QQ).parent().zero()).intersection == "inf"
    assert [row.branches for row in unibranch.batch([kuo(QQ), kuo(GF(2))], count=True)] == [2, 1]


def refusals():
    x, y = SR.var("x, y")
    u, v, w = QQ["u, v, w"].gens()
    ring = kuo(QQ).parent()
    lines = ProductProjectiveSpaces([1, 1], QQ, "x")
    yield from ((kuo(k), {}, "not exact") for k in (RR, CC, Qp(5)))
    yield from ((kuo(k), {}, "must lie in Q") for k in (Zmod(4), QQ["t"].fraction_field()))
    yield kuo(LaurentPolynomialRing(QQ, "t")), {}, "must lie in Q"
    yield ring.quotient(ring.gen(0) ** 9).ideal(kuo(QQ)), {}, "polynomial ring"
    yield y**2 - 0.5 * x**3, {}, "not exact"
    yield y**2 - x ** RR(3), {}, "not exact"
    yield y - x.sin(), {}, "not a polynomial"
    yield y - SR.pi() * x, {}, "not a polynomial"
    yield y < x, {}, "not a polynomial"
    yield kuo(GF(2)), {"field": QQ}, "says Q"
    yield kuo(QQ), {"at": (GF(2)(0), 0)}, "characteristics|common field"
    yield kuo(QuadraticField(2)), {"at": (QuadraticField(3, embedding=False).gen(), 0)}, "common field"
    k, conjugate = (QuadraticField(2, "a", embedding=RR(root)) for root in (1.4, -1.4))
    yield "y^2 - (x - a)^3", {"field": k, "at": (conjugate.gen(), 0)}, "not clear which element"
    yield Curve(u**3 - v**2 * w), {}, "give a point"
    yield AffineSpace(u.parent()).subscheme(u**3 - v**2 * w), {"at": (0, 0, 1)}, "surface"
    yield lines.subscheme(lines.gen(0) * lines.gen(2)), {}, "an affine or a projective space"
    yield ring, {}, "not a polynomial"


@pytest.mark.parametrize(("curve", "keywords", "message"), list(refusals()))
def test_what_has_no_exact_meaning_is_refused(curve, keywords, message):
    with pytest.raises(unibranch.InputError, match=message):
        unibranch.prove(curve, **keywords)
