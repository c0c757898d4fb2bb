"""Reading the objects of SymPy, and converting results back."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any

import sympy
from sympy.polys.agca.ideals import Ideal
from sympy.polys.domains.domain import Domain
from sympy.polys.domains.modularinteger import ModularInteger
from sympy.polys.polyerrors import BasePolynomialError
from sympy.polys.rings import PolyElement

from .. import _strict
from .._errors import InputError
from .._strict import Field
from .base import Parts, Written, abridged, inexact, merged, not_polynomial, one_characteristic, unsupported


def is_rational(value: Any) -> bool:
    return isinstance(value, sympy.Rational) or sympy.QQ.of_type(value)


def parts(value: Any) -> Parts | None:
    if isinstance(value, sympy.GroebnerBasis):
        return Parts(value.polys)
    if isinstance(value, Ideal):
        ring = value.ring
        if not ring.is_PolynomialRing:
            raise InputError(f"the ideal must lie in a polynomial ring, not in {abridged(ring)}")
        return Parts([sympy.Poly(ring.to_sympy(f), *ring.symbols, domain=ring.dom) for f in value.gens])
    if isinstance(value, sympy.Tuple | sympy.MatrixBase | sympy.Point):
        return Parts(list(value))
    return None


def write(values: Sequence[Any]) -> Written:
    values = [as_poly(value) for value in values]
    rings = [value for value in values if isinstance(value, sympy.Poly)]
    characteristics = {characteristic(f.domain) for f in rings}
    p = one_characteristic(characteristics | {value.mod for value in values if isinstance(value, ModularInteger)})
    trees = [tree(value) for value in values]

    declared = [symbol for f in rings for symbol in f.gens if symbol.is_Symbol]
    occurring = {symbol for f in values if isinstance(f, sympy.Expr) for symbol in f.free_symbols}
    others = sorted(occurring - set(declared), key=lambda symbol: _strict.natural(symbol.name))
    _strict.check_names([symbol.name for symbol in {*declared, *others}])
    variables = merged([[symbol.name for symbol in f.gens if symbol.is_Symbol] for f in rings])

    numbers = list(dict.fromkeys(number for f in trees for number in irrationals(f)))
    if p and numbers:
        raise InputError(f"{abridged(numbers[0])} has no meaning in characteristic {p}")
    k, elements = number_field(numbers) if numbers else (Field(p), {})
    return Written(k, variables + [symbol.name for symbol in others], [text(f, elements) for f in trees])


def field(value: Any) -> Field:
    if not isinstance(value, Domain) or value.is_EX:
        raise unsupported(value)
    if value.is_ZZ_I or value.is_QQ_I:
        return number_field([sympy.I])[0]
    return algebraic_field(value) if value.is_AlgebraicField else Field(characteristic(value))


def as_poly(value: Any) -> Any:
    if not isinstance(value, PolyElement):
        return value.lhs - value.rhs if isinstance(value, sympy.Eq) else value
    return sympy.Poly.from_dict(dict(value), *value.ring.symbols, domain=value.ring.domain)


def characteristic(domain: Any) -> int:
    if domain.is_FiniteField and sympy.isprime(int(domain.mod)):
        return int(domain.mod)
    if domain.is_ZZ or domain.is_QQ or domain.is_ZZ_I or domain.is_QQ_I or domain.is_AlgebraicField or domain.is_EX:
        return 0
    raise unsupported(domain) if domain.is_Exact else inexact(f"the ring {domain}")


def tree(value: Any) -> Any:
    """An object as an expression. A polynomial's terms are put together as they are, since `as_expr` is slow."""
    if isinstance(value, ModularInteger):
        return sympy.Integer(int(value))
    if not isinstance(value, sympy.Poly):
        if not isinstance(value, sympy.Expr) or not value.is_commutative:
            raise not_polynomial(value)
        return value
    if value.domain.is_EX and value.free_symbols_in_domain:
        raise unsupported(f"a ring with the parameters {value.free_symbols_in_domain}")
    if strangers := [gen for gen in value.gens if gen.free_symbols and not gen.is_Symbol]:
        raise not_polynomial(strangers[0])
    terms = (
        sympy.Mul(c, *(gen**e for gen, e in zip(value.gens, exponents, strict=True)), evaluate=False)
        for exponents, c in value.terms()
    )
    return sympy.Add(*terms, evaluate=False)


def is_operation(f: Any) -> bool:
    """Whether the top of an expression is one that the strict form has."""
    return bool(f.is_Add or f.is_Mul or (f.is_Pow and f.exp.is_Integer and f.exp >= 0))


def irrationals(f: Any) -> Iterator[Any]:
    if is_operation(f):
        for operand in f.args:
            yield from irrationals(operand)
    elif f.has(sympy.Float):
        raise inexact(min(f.atoms(sympy.Float)))
    elif not f.is_Symbol and not f.is_Rational:
        if not f.is_number or not f.is_finite:
            raise not_polynomial(f)
        yield f


def text(f: Any, elements: Mapping[Any, str]) -> str:
    if not is_operation(f):
        return str(f.name) if f.is_Symbol else _strict.number(fraction(f)) if f.is_Rational else elements[f]
    if f.is_Pow:
        return _strict.power(text(f.base, elements), int(f.exp))
    operands = (text(operand, elements) for operand in f.args)
    return _strict.total(operands) if f.is_Add else _strict.product(operands)


def number_field(numbers: Sequence[Any]) -> tuple[Field, dict[Any, str]]:
    """The field that some algebraic numbers generate, and each as an element of it."""
    try:
        domain = sympy.QQ.algebraic_field(*numbers)
        elements = {number: domain.from_sympy(number).to_list()[::-1] for number in numbers}
    except (BasePolynomialError, NotImplementedError) as error:
        raise unsupported(f"the field of {', '.join(map(str, numbers))}") from error
    texts = {number: _strict.element([fraction(c) for c in element]) for number, element in elements.items()}
    return algebraic_field(domain), texts


def algebraic_field(domain: Any) -> Field:
    modulus = [fraction(c) for c in domain.mod.to_list()[::-1]]
    root = domain.ext.as_expr()
    name = "i" if root == sympy.I else ""
    return Field(0, [c / modulus[-1] for c in modulus], name, root) if modulus[2:] else Field()


def fraction(value: Any) -> Fraction:
    return Fraction(int(value.numerator), int(value.denominator))


def choices(field: str, ground: str, root: object) -> Iterator[dict[str, Any]]:
    """Each way to choose the roots that extend `ground` to `field`. The root of `ground` is fixed."""
    p, roots = _strict.levels(field)
    if p and roots:
        raise InputError(f"SymPy has no field like {field}: use to_sage(), or the texts")
    if root is _strict.LostRoot:
        raise InputError(f"the curve's numbers were rewritten in {ground}: give at= as point.to_sympy()[0] has it")

    def extend(values: dict[str, Any]) -> Iterator[dict[str, Any]]:
        if len(values) == len(roots):
            yield values
            return
        (name, modulus), x = roots[len(values)], sympy.Symbol("x")
        f = sympy.Poly(_strict.evaluate(modulus, {**values, name: x}, sympy.Integer), x, extension=True)
        is_ground = len(values) < len(_strict.levels(ground)[1])
        found = [root] if is_ground and not values and isinstance(root, sympy.Expr) else roots_of(f)
        for value in found[-1:] if is_ground else found:
            yield from extend({**values, name: value})

    return extend({})


def roots_of(f: Any) -> list[Any]:
    """All complex roots: in radicals for quadrics and binomials, and else as `CRootOf`."""
    if f.degree() <= 2 or f.length() == 2:
        return list(sympy.roots(f, multiple=True))
    return list(f.all_roots())


def value(text: str, names: Mapping[str, Any], field: str) -> Any:
    """A polynomial as an expression, whose coefficients in characteristic p are residues."""
    f = sympy.expand(_strict.evaluate(text, names, sympy.Integer))
    if p := _strict.levels(field)[0]:
        return sympy.Add(*(c.p * pow(c.q, -1, p) % p * monomial for monomial, c in f.as_coefficients_dict().items()))
    return f


def points(coordinates: Sequence[str], field: str, ground: str, root: object) -> list[tuple[Any, ...]]:
    return [tuple(value(text, names, field) for text in coordinates) for names in choices(field, ground, root)]


def series(
    texts: Sequence[tuple[str, int | str]], parameter: str, field: str, ground: str, root: object
) -> tuple[Any, ...]:
    t = sympy.Symbol(parameter)
    names = {**next(choices(field, ground, root)), parameter: t}
    return tuple(value(text, names, field) + (0 if n == "inf" else sympy.O(t**n, t)) for text, n in texts)
