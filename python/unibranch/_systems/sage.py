"""Reading the objects of Sage, and converting results back.

Sage may be installed in parts, so a class is recognised by its name where importing it could fail.
"""

import operator
from collections.abc import Callable, Hashable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from importlib import import_module
from typing import Any, cast

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element, get_coercion_model

from .. import _strict
from .._errors import InputError
from .._strict import Field
from .base import Parts, Written, abridged, inexact, merged, not_polynomial, one_characteristic, unsupported

POLYNOMIAL_RINGS = ("MPolynomialRing_base", "PolynomialRing_generic", "PolynomialRing_general")


def is_a(value: object, *classes: str) -> bool:
    return not ancestors(cast(Hashable, type(value))).isdisjoint(classes)


@lru_cache(256)
def ancestors(kind: type) -> frozenset[str]:
    return frozenset(base.__name__ for base in kind.__mro__)


def is_rational(value: Any) -> bool:
    return isinstance(value, Element) and value.parent() in (ZZ, QQ)


def parts(value: Any) -> Parts | None:
    if is_a(value, "Ideal_generic"):
        if not is_a(value.ring(), *POLYNOMIAL_RINGS):
            raise InputError(f"the ideal must lie in a polynomial ring, not in {abridged(value.ring())}")
        return Parts(value.gens())
    if is_a(value, "AlgebraicScheme_subscheme"):
        return within(value.ambient_space(), value.defining_polynomials())
    if is_a(value, "SchemeMorphism_point"):
        return within(value.codomain().ambient_space(), list(value))
    if is_a(value, "Sequence_generic", "FreeModuleElement"):
        return Parts(list(value))
    return None


def within(space: Any, items: Sequence[Any]) -> Parts:
    if not is_a(space, "AffineSpace_generic", "ProjectiveSpace_ring"):
        raise InputError(f"this lies in {abridged(space)}: give an equation in an affine or a projective space")
    return Parts(items, "affine" if is_a(space, "AffineSpace_generic") else "projective")


class Writer:
    """Writes in two passes: the first collects the numbers, whose common field the second needs."""

    def __init__(self) -> None:
        self.numbers: list[Any] = []
        self.rings: list[list[str]] = []
        self.symbols: set[str] = set()
        self.element: Callable[[Any], str] = self.collect

    def collect(self, number: Any) -> str:
        self.numbers.append(number)
        return "1"

    def text(self, value: Any) -> str:
        value = value.value() if is_a(value, "Factorization") else value
        if not isinstance(value, Element):
            raise not_polynomial(value)
        if is_a(value, "Expression"):
            return self.expression(value.lhs() - value.rhs() if is_equation(value) else value)
        if not is_a(value.parent(), *POLYNOMIAL_RINGS):
            return self.element(value)
        if is_a(value.base_ring(), *POLYNOMIAL_RINGS):
            value = value.parent().flattening_morphism()(value)
        names = list(value.parent().variable_names())
        self.rings.append(names)
        terms = value.dict().items() if value else [([0] * len(names), value.base_ring().zero())]
        exponents = (lambda e: [e]) if is_a(value, "Polynomial") and value else list
        return _strict.polynomial(sorted(((exponents(e), self.element(c)) for e, c in terms), reverse=True), names)

    def expression(self, f: Any) -> str:
        top, operands = f.operator(), f.operands()
        if f.is_symbol():
            self.symbols.add(str(f))
            return str(f)
        if f.is_numeric():
            return self.element(f.pyobject())
        if getattr(top, "__name__", None) in ("add_vararg", "mul_vararg"):
            texts = [self.expression(operand) for operand in operands]
            # A product has its coefficient last.
            return _strict.total(texts) if top.__name__ == "add_vararg" else _strict.product(texts[-1:] + texts[:-1])
        if top is operator.pow and operands[1].is_numeric() and is_natural(operands[1].pyobject()):
            return _strict.power(self.expression(operands[0]), int(operands[1]))
        if not f.is_exact():
            raise inexact(f)
        try:
            return self.element(import_module("sage.rings.qqbar").QQbar(f))
        except (TypeError, ValueError, NotImplementedError) as error:
            raise not_polynomial(f) from error


def is_equation(f: Any) -> bool:
    return f.operator() is operator.eq


def is_natural(number: Any) -> bool:
    return (isinstance(number, int) or is_rational(number)) and number in ZZ and number >= 0


def write(values: Sequence[Any]) -> Written:
    writer = Writer()
    for value in values:
        writer.text(value)
    k, writer.element = common_field(writer.numbers)
    texts = [writer.text(value) for value in values]
    variables = merged(writer.rings)
    return Written(k, variables + sorted(writer.symbols - set(variables), key=_strict.natural), texts)


def field(value: Any) -> Field:
    if not is_a(value, "Parent") or not hasattr(value, "one"):
        raise unsupported(value)
    return common_field([value.one()])[0]


def common_field(numbers: Sequence[Any]) -> tuple[Field, Callable[[Any], str]]:
    """The field that holds some numbers, and how to write an element of it."""
    rings = {
        number.parent() if isinstance(number, Element) else QQ.coerce(exact(number)).parent() for number in numbers
    }
    for ring in rings:
        if not ring.is_exact():
            raise inexact(f"the ring {ring}")
    one_characteristic({int(ring.characteristic()) for ring in rings if ring.characteristic()})
    try:
        k = get_coercion_model().common_parent(*({ring for ring in rings if ring is not QQ} or [QQ]), ZZ)
    except TypeError as error:
        raise InputError(f"these objects lie in no common field: {error}") from error
    if QQ in rings and k.characteristic():
        one_characteristic({0, int(k.characteristic())})

    if k in (ZZ, QQ):
        return Field(), lambda c: _strict.number(fraction(c))
    if is_a(k, "AlgebraicField_common", "UniversalCyclotomicField"):
        return algebraic(numbers)
    if is_a(k, "NumberField", "Order"):
        return number_field(k.fraction_field())
    if is_a(k, "IntegerModRing_generic") and k.order().is_pseudoprime():
        return Field(int(k.order())), lambda c: _strict.number(int(k(c).lift_centered()))
    if is_a(k, "FiniteField"):
        modulus = [int(c) for c in k.modulus()] if k.degree() > 1 else []
        found = Field(int(k.characteristic()), modulus, k.variable_name(), k.gen())
        return found, lambda c: _strict.element([int(digit) for digit in k(c).polynomial()])
    raise unsupported(k)


def exact(number: Any) -> Any:
    """A number of Python's that an expression holds."""
    if not isinstance(number, int):
        raise inexact(number)
    return number


def number_field(k: Any) -> tuple[Field, Callable[[Any], str]]:
    if k.absolute_degree() == 1:
        return Field(), lambda c: _strict.number(fraction(k(c)))
    absolute = k if k.is_absolute() else k.absolute_field("a")
    back, there = (k, k) if k.is_absolute() else absolute.structure()
    modulus = [fraction(c) for c in absolute.polynomial().monic()]
    found = Field(0, modulus, k.variable_name() if k.is_absolute() else "", back(absolute.gen()))
    return found, lambda c: _strict.element([fraction(digit) for digit in there(k(c)).list()])


def algebraic(numbers: Sequence[Any]) -> tuple[Field, Callable[[Any], str]]:
    """The number field that some elements of QQbar generate."""
    qqbar = import_module("sage.rings.qqbar")
    k, images, embedding = qqbar.number_field_elements_from_algebraics([qqbar.QQbar(c) for c in numbers], minimal=True)
    found, element = number_field(k)
    # The second pass meets the same numbers in the same order.
    rest = iter(images)
    root = qqbar.QQbar(embedding(k.gen()))
    return Field(0, found.modulus, "", root), lambda _: element(next(rest))


def fraction(number: Any) -> Fraction:
    number = QQ(number)
    return Fraction(int(number.numerator()), int(number.denominator()))


def choices(field: str, ground: str, root: object, over: Any) -> Iterator[tuple[Any, dict[str, Any]]]:
    """Fields with values for the roots of `field`: one for each orbit over `ground`, or else all those in `over`."""
    p, roots = _strict.levels(field)
    fixed = len(_strict.levels(ground)[1])

    def extend(k: Any, values: dict[str, Any]) -> Iterator[tuple[Any, dict[str, Any]]]:
        if len(values) == fixed and over is not None:
            k, values = over, embedded(k, values, over)
        if len(values) == len(roots):
            yield k, values
            return
        name, modulus = roots[len(values)]
        ring = k["x"]
        f = ring(_strict.evaluate(modulus, {**values, name: ring.gen()}, k))
        for factor, _ in f.factor():
            if factor.degree() == 1:
                yield from extend(k, {**values, name: -factor[0] / factor[1]})
            elif over is None or len(values) < fixed:
                larger = k.extension(factor.monic(), name)
                yield from extend(larger, {**{key: larger(c) for key, c in values.items()}, name: larger.gen()})

    if fixed and isinstance(root, Element):
        return extend(root.parent(), {roots[0][0]: root})
    return extend(import_module("sage.rings.finite_rings.finite_field_constructor").GF(p) if p else QQ, {})


def embedded(k: Any, values: dict[str, Any], over: Any) -> dict[str, Any]:
    if not over.has_coerce_map_from(k):
        raise InputError(f"Sage knows no embedding of {abridged(k)} in {abridged(over)}")
    return {name: over(c) for name, c in values.items()}


def points(coordinates: Sequence[str], field: str, ground: str, root: object, over: Any) -> list[Any]:
    plane = import_module("sage.schemes.projective.projective_space").ProjectiveSpace
    found = choices(field, ground, root, over)
    return [plane(k, 2)([_strict.evaluate(text, names, k) for text in coordinates]) for k, names in found]


def series(
    texts: Sequence[tuple[str, int | str]], parameter: str, field: str, ground: str, root: object
) -> tuple[Any, ...]:
    k, names = next(choices(field, ground, root, None))
    ring = import_module("sage.rings.power_series_ring").PowerSeriesRing(k, parameter)
    exact = [(ring(_strict.evaluate(text, {**names, parameter: k[parameter].gen()}, k)), n) for text, n in texts]
    return tuple(f if n == "inf" else f.add_bigoh(n) for f, n in exact)
