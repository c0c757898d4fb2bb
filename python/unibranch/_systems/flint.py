"""Reading the objects of python-flint."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import flint

from .. import _strict
from .._errors import InputError
from .._strict import Field
from .base import Parts, Written, inexact, merged, not_polynomial, one_characteristic, unsupported

BALLS = ("arb", "acb", "arf")


def is_rational(value: Any) -> bool:
    return isinstance(value, flint.fmpz | flint.fmpq)


def parts(value: Any) -> Parts | None:
    return Parts([value[i] for i in range(len(value))]) if type(value).__name__.endswith("_mpoly_vec") else None


def write(values: Sequence[Any]) -> Written:
    fields = [field_of(value) for value in values]
    one_characteristic({k.characteristic for k in fields})
    if len({k for k in fields if k.modulus}) > 1:
        raise InputError("these objects lie in different finite fields")
    variables = [variables_of(value) for value in values]
    texts = [_strict.polynomial(terms(value), names) for value, names in zip(values, variables, strict=True)]
    return Written(max(fields, key=lambda k: len(k.modulus)), merged(variables), texts)


def field(value: Any) -> Field:
    if isinstance(value, flint.fmpz_mod_ctx):
        return prime_field(value.modulus())
    if not isinstance(value, flint.fq_default_ctx):
        raise unsupported(value)
    modulus = tuple(int(c) for c in value.modulus().coeffs()) if value.degree() > 1 else ()
    return Field(int(value.prime()), modulus, str(value.gen()))


def prime_field(modulus: Any) -> Field:
    if not flint.fmpz(modulus).is_probable_prime():
        raise unsupported(f"Z/{modulus}")
    return Field(int(modulus))


def field_of(value: Any) -> Field:
    kind = type(value).__name__
    if kind.startswith(BALLS):
        raise inexact(value)
    if kind in ("fmpz_mpoly", "fmpq_mpoly", "fmpz_poly", "fmpq_poly"):
        return Field()
    if kind in ("nmod_mpoly", "fmpz_mod_mpoly"):
        return prime_field(value.context().modulus())
    if kind in ("nmod", "nmod_poly", "fmpz_mod_poly"):
        return prime_field(value.modulus())
    if kind == "fmpz_mod":
        # An element does not tell its context.
        return prime_field(int(value * 0 - 1) + 1)
    if kind == "fq_default_poly":
        return field(value.context().base_field())
    if kind == "fq_default":
        raise InputError("an fq_default does not tell its field: give field= its context, and the element as text")
    raise not_polynomial(value)


def variables_of(value: Any) -> list[str]:
    kind = type(value).__name__
    # A polynomial in one variable has no name for it, and prints it as x.
    return list(value.context().names()) if kind.endswith("_mpoly") else ["x"] * kind.endswith("_poly")


def terms(value: Any) -> list[tuple[Sequence[int], str]]:
    kind = type(value).__name__
    if kind.endswith("_mpoly"):
        return [(exponents, coefficient(c)) for exponents, c in value.terms()]
    if kind.endswith("_poly"):
        return [([i], coefficient(c)) for i, c in enumerate(value.coeffs())]
    return [([], coefficient(value))]


def coefficient(value: Any) -> str:
    if isinstance(value, flint.fq_default):
        return _strict.element([int(c) for c in value.to_list()])
    return _strict.number(Fraction(int(value.p), int(value.q)) if isinstance(value, flint.fmpq) else int(value))
