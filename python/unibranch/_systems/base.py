"""What each system's module gives, and the refusals that they share."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple, Protocol

from .._errors import InputError
from .._strict import ROOT, Field


class Parts(NamedTuple):
    """The generators of an ideal or a curve, or the coordinates of a point."""

    items: Sequence[Any]
    space: Literal["affine", "projective"] | None = None


class Verbatim(str):
    """A text that the user gave among objects."""


class Written(NamedTuple):
    """Polynomials and numbers in the strict form, with `ROOT` for the generator of their one field."""

    field: Field
    variables: list[str]
    texts: list[str]

    def strict(self, variables: Sequence[str]) -> list[str]:
        """The texts, with the name that the generator has beside these variables."""
        name = self.field.named(variables)
        return [text if isinstance(text, Verbatim) else text.replace(ROOT, name) for text in self.texts]


class System(Protocol):
    """The module for a computer algebra system. It reads structure, and never an object's printed form."""

    def is_rational(self, value: Any) -> bool:
        """Whether an object is an integer or a fraction, and no residue."""

    def parts(self, value: Any) -> Parts | None:
        """What an object holds, unless it is one polynomial or number."""

    def write(self, values: Sequence[Any]) -> Written:
        """Polynomials and numbers over one field."""

    def field(self, value: Any) -> Field:
        """The field that an object is."""


def inexact(value: object) -> InputError:
    return InputError(f"{abridged(value)} is not exact: use integers, fractions or algebraic numbers, not floats")


def unsupported(ring: object) -> InputError:
    return InputError(f"the coefficients must lie in Q, a number field or a finite field, not in {abridged(ring)}")


def not_polynomial(value: object) -> InputError:
    return InputError(f"{abridged(value)} (of type {type(value).__name__}) is not a polynomial or an algebraic number")


def abridged(value: object) -> str:
    text = str(value)
    return text if len(text) <= 100 else text[:100] + "..."


def one_characteristic(characteristics: set[int]) -> int:
    if len(characteristics) > 1:
        raise InputError(f"these objects lie in rings of different characteristics: {sorted(characteristics)}")
    return max(characteristics, default=0)


def merged(lists: Sequence[Sequence[str]]) -> list[str]:
    """The variables of several rings, in their order in the largest."""
    return list(dict.fromkeys(name for names in sorted(lists, key=len, reverse=True) for name in names))
