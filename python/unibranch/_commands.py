"""One function for each command that takes a curve, series or weights."""

import math
from typing import SupportsIndex, TypeVar

from . import _arguments, _core, _curve, _files
from ._curve import Keywords
from ._files import AnyPath
from ._job import Clock, Timeout
from ._results import (
    Answer,
    Branches,
    Certified,
    Initial,
    Intersection,
    Pencil,
    Sagbi,
    Semigroup,
    Singularities,
    Statement,
    Tropisms,
)

C = TypeVar("C", bound=Certified)


def prove(
    curve: object,
    *,
    field: object = None,
    vars: object = None,
    at: object = None,
    pick: str | None = None,
    count: bool = False,
    type: bool = False,
    trace: bool = False,
    output: AnyPath | None = None,
    timeout: Timeout = None,
) -> Answer:
    """Decides whether a curve is irreducible at a point, with a checked certificate.

    `count` also proves the number of branches, delta and the multiplicity, and `type` what singularity it is. `trace`
    also runs the paper's algorithm. `output` is a file for the certificate. The package's help has the other keywords.

    >>> result = unibranch.prove("(y^2 - x^3)^2 - x^7", field="GF(2)")
    >>> result.verdict, result.semigroup
    ('irreducible', [4, 6, 15])
    >>> unibranch.prove("y^2 = x^2*(x - 1)^3", at=(1, 0), type=True).name
    'A2'
    >>> result = unibranch.prove("(y^2 - x^3)^2 - x^7", field="any", count=True)
    >>> result.branches, result.exceptions[2].branches
    (2, 1)
    """
    clock = Clock(timeout)
    _files.spare(_files.path_of(curve), output)
    read = _curve.read(curve, Keywords(field, vars, at, pick), clock)
    job = _core.prove(read.source(), bool(count), bool(type), bool(trace))
    return saved(Answer._of(clock.wait(job), read.root), output)


def singularities(
    curve: object,
    *,
    field: object = None,
    vars: object = None,
    pick: str | None = None,
    output: AnyPath | None = None,
    timeout: Timeout = None,
) -> Singularities:
    """Finds all the singular points of a plane curve, their types and its genus, with a checked certificate.

    The curve is one polynomial in two variables, for its projective closure, or one form in three.

    >>> lemniscate = unibranch.singularities("(x^2 + y^2)^2 - x^2 + y^2")
    >>> lemniscate
    Singularities(degree=4, irreducible=True, genus=0, singular_points=3, delta=3)
    >>> [(point.name, point.conjugates) for point in lemniscate.points]
    [('A1', 1), ('A1', 2)]
    """
    clock = Clock(timeout)
    _files.spare(_files.path_of(curve), output)
    read = _curve.read(curve, Keywords(field, vars, None, pick), clock, whole=True)
    return saved(Singularities._of(clock.wait(_core.singularities(read.source())), read.root), output)


def saved(result: C, output: AnyPath | None) -> C:
    if output is not None:
        result.save(output)
    return result


def branches(
    curve: object,
    *,
    field: object = None,
    vars: object = None,
    at: object = None,
    pick: str | None = None,
    terms: SupportsIndex | None = None,
    timeout: Timeout = None,
) -> Branches:
    """Parametrizes each branch at a point, to `terms` coefficients, and gives their invariants.

    >>> [branch] = unibranch.branches("(y^2 - x^3)^2 - 4*x^5*y - x^7").branches
    >>> branch.parametrization, branch.puiseux_pairs
    (['t^4', 't^6 + t^7'], [[3, 2], [7, 2]])
    """
    clock = Clock(timeout)
    read = _curve.read(curve, Keywords(field, vars, at, pick), clock)
    job = _core.branches(read.source(), None if terms is None else _arguments.integer(terms, "terms"))
    return Branches._of(clock.wait(job), read.root)


def tropisms(
    curve: object,
    *,
    field: object = None,
    vars: object = None,
    at: object = None,
    pick: str | None = None,
    timeout: Timeout = None,
) -> Tropisms:
    """Finds the rays of the local tropical variety.

    >>> unibranch.tropisms(["x^2 + y^3 + z^5", "x*y + y*z + z*x"])
    Tropisms(tropisms=[[3, 2, 3], [5, 5, 2]], omega=[8, 7, 5])
    """
    clock = Clock(timeout)
    read = _curve.read(curve, Keywords(field, vars, at, pick), clock)
    return Tropisms._of(clock.wait(_core.tropisms(read.source())))


def intersect(
    curve: object,
    with_: object,
    *,
    field: object = None,
    vars: object = None,
    at: object = None,
    pick: str | None = None,
    timeout: Timeout = None,
) -> Intersection:
    """Computes the intersection number of a curve with a polynomial at a point.

    >>> unibranch.intersect("x^3 - y^4", "x*y^2").intersection
    10
    """
    clock = Clock(timeout)
    read = _curve.read(curve, Keywords(field, vars, at, pick), clock, others=[with_])
    return Intersection._of(clock.wait(_core.intersect(read.source(), *read.others)))


def initial(
    curve: object,
    *,
    field: object = None,
    vars: object = None,
    at: object = None,
    pick: str | None = None,
    weights: object = None,
    timeout: Timeout = None,
) -> Initial:
    """Computes an initial ideal, and finds a monomial in it.

    The `weights` are positive integers or infinite. They default to the intersection numbers of the coordinates.

    >>> unibranch.initial("x^2 + y + x*y + z", weights=[1, 2, "inf"]).initial_ideal
    ['x^2 + y']
    """
    clock = Clock(timeout)
    read = _curve.read(curve, Keywords(field, vars, at, pick), clock)
    texts = None if weights is None else [weight_text(weight) for weight in _arguments.items(weights)]
    return Initial._of(clock.wait(_core.initial(read.source(), texts)))


def weight_text(weight: object) -> str:
    if isinstance(weight, str):
        return _arguments.text(weight, "a weight")
    return "inf" if weight == math.inf else str(_arguments.integer(weight, "a weight"))


def pencil(
    curve: object,
    f: object,
    g: object,
    *,
    field: object = None,
    vars: object = None,
    at: object = None,
    pick: str | None = None,
    timeout: Timeout = None,
) -> Pencil:
    """Finds the values a for which f - a*g meets the curve more than for most.

    >>> result = unibranch.pencil("x^2 + y^2 + y^3", "x", "y")
    >>> result.generic, result.special
    (2, [SpecialValue(minimal_polynomial='a^2 + 1', intersection=3)])
    """
    clock = Clock(timeout)
    read = _curve.read(curve, Keywords(field, vars, at, pick), clock, others=[f, g])
    return Pencil._of(clock.wait(_core.pencil(read.source(), *read.others)))


def format(
    curve: object,
    *,
    field: object = None,
    vars: object = None,
    at: object = None,
    pick: str | None = None,
    timeout: Timeout = None,
) -> Statement:
    """Shows how a curve is read: in the strict form, which is what gets certified.

    >>> print(unibranch.format("ring r = 2,(x,y),ds; poly f = y4+x6+x7;"))
    field GF(2)
    vars x, y
    ideal y^4 + x^6 + x^7
    """
    clock = Clock(timeout)
    read = _curve.read(curve, Keywords(field, vars, at, pick), clock)
    return Statement._of(clock.wait(_core.format(read.source())))


def sagbi(*series: object, field: object = None, reduce: object = None, timeout: Timeout = None) -> Sagbi:
    """Completes a parametrization to a local SAGBI basis, and can `reduce` one more series by it.

    The series come one by one or as a list. Each is a text in t, or a polynomial in any one variable.

    >>> unibranch.sagbi("t^4", "t^6 + t^7", field="GF(2)")
    Sagbi(basis=['t^4', 't^6 + t^7', 't^15'], semigroup=[4, 6, 15])
    """
    clock = Clock(timeout)
    given = [item for entry in series for item in coordinates(entry)] + ([] if reduce is None else [reduce])
    ring, texts = _curve.read_series(given, field, clock)
    last = None if reduce is None else texts.pop()
    return Sagbi._of(clock.wait(_core.sagbi(texts, ring, last)))


def coordinates(entry: object) -> list[object]:
    return [entry] if isinstance(entry, str) and "," not in entry else _arguments.items(entry)


def semigroup(*weights: object, member: SupportsIndex | None = None, timeout: Timeout = None) -> Semigroup:
    """Describes the numerical semigroup of some positive integers, given one by one or as a list.

    `member` is a number to write as a sum of them.

    >>> unibranch.semigroup([4, 6, 13], member=23)
    Semigroup(generators=[4, 6, 13], conductor=16, genus=8, symmetric=True, member=[1, 1, 1])
    """
    clock = Clock(timeout)
    numbers = [_arguments.integer(item, "a generator") for entry in weights for item in _arguments.items(entry)]
    job = _core.semigroup(numbers, None if member is None else _arguments.integer(member, "member"))
    return Semigroup._of(clock.wait(job))
