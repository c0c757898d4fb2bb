"""The objects of Sage, SymPy and python-flint. A system is imported only once one of its objects is seen."""

from collections.abc import Hashable, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from importlib import import_module
from numbers import Number, Rational
from typing import Any, cast

from .. import _strict
from .._errors import InputError
from .base import Parts, System, Verbatim, Written, inexact, not_polynomial

SYSTEMS = ("sage", "sympy", "flint")


def name_of(value: object) -> str | None:
    """The system that an object belongs to."""
    return owner(cast(Hashable, type(value)))


@lru_cache(256)
def owner(kind: type) -> str | None:
    packages = (str(base.__module__).partition(".")[0] for base in kind.__mro__)
    return next((package for package in packages if package in SYSTEMS), None)


def of(value: object) -> System | None:
    name = name_of(value)
    return cast(System, module(name)) if name else None


@cache
def module(name: str) -> Any:
    """The module for a system. It fails with `ImportError` if that is not installed."""
    return import_module(f"{__name__}.{name}")


def rational(value: Any) -> Fraction | None:
    """The value of an integer or a fraction of any system."""
    system = of(value)
    if isinstance(value, bool) or not (system.is_rational(value) if system else isinstance(value, Rational)):
        return None
    numerator, denominator = (part() if callable(part) else part for part in (value.numerator, value.denominator))
    return Fraction(int(numerator), int(denominator))


def parts(value: object) -> Parts | None:
    """What a list, an ideal, a curve or a point holds."""
    if system := of(value):
        return system.parts(value)
    if isinstance(value, list | tuple | range) or getattr(value, "ndim", None) == 1:
        return Parts(list(cast(Sequence[object], value)))
    return None


def write(values: Sequence[object]) -> Written:
    """Polynomials and numbers over one field. Texts stay as they are."""
    texts = [plain(value) for value in values]
    objects = [value for value, text in zip(values, texts, strict=True) if text is None]
    if len(names := {str(name_of(value)) for value in objects}) > 1:
        raise InputError(f"objects of {' and '.join(sorted(names))} cannot be mixed")
    system = of(objects[0]) if objects else None
    field, variables, written = system.write(objects) if system else Written(_strict.Field(), [], [])
    _strict.check_names(variables)
    rest = iter(written)
    return Written(field, variables, [next(rest) if text is None else text for text in texts])


def plain(value: object) -> str | None:
    """The text of what belongs to no ring of a system."""
    if isinstance(value, str):
        return Verbatim(value)
    if (fraction := rational(value)) is not None:
        return _strict.number(fraction)
    if name_of(value):
        return None
    if isinstance(value, bool):
        raise InputError(f"{value} is not a polynomial: for an equation, give the difference of its sides")
    raise inexact(value) if isinstance(value, Number) else not_polynomial(value)
