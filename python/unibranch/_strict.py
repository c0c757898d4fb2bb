"""Writing and evaluating the strict form of `docs/spec/format.md`. No text is ever run as code."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import chain, count
from typing import Any

from ._errors import InputError

NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
KEYWORDS = ("field", "vars", "at", "ideal")
# It stands for the field's generator until that has a name which no variable has.
ROOT = "@"


def is_name(word: str) -> bool:
    return NAME.fullmatch(word) is not None and word not in KEYWORDS


def number(value: int | Fraction) -> str:
    """A rational number. `str` would refuse more than 4300 digits."""
    numerator, denominator = (str(Decimal(part)) for part in (value.numerator, value.denominator))
    return numerator if denominator == "1" else f"{numerator}/{denominator}"


def total(terms: Iterable[str]) -> str:
    """The sum of some texts."""
    return " + ".join(term for term in terms if term != "0").replace("+ -", "- ") or "0"


def product(factors: Iterable[str]) -> str:
    """The product of some texts."""
    kept = [f"({factor})" if is_sum(factor) else factor for factor in factors if factor != "1"]
    return "-" + "*".join(kept[1:]) if kept[1:] and kept[0] == "-1" else "*".join(kept) or "1"


def power(base: str, exponent: int) -> str:
    if exponent < 2:
        return base if exponent else "1"
    return f"{base}^{number(exponent)}" if re.fullmatch(rf"\w+|{ROOT}", base) else f"({base})^{number(exponent)}"


def is_sum(text: str) -> bool:
    """Whether a text that was written here has a space, and so a sum, outside all parentheses."""
    depth = 0
    for sign in re.findall(r"[() ]", text):
        depth += (sign == "(") - (sign == ")")
        if sign == " " and depth == 0:
            return True
    return False


def polynomial(terms: Iterable[tuple[Iterable[int], str]], variables: Sequence[str]) -> str:
    """The polynomial with these exponents and coefficients."""

    def term(exponents: Iterable[int], coefficient: str) -> str:
        powers = [power(name, int(exponent)) for name, exponent in zip(variables, exponents, strict=True)]
        return product([coefficient, *powers]) if set(powers) - {"1"} else coefficient

    return total(term(exponents, coefficient) for exponents, coefficient in terms if coefficient != "0")


def element(coefficients: Sequence[int | Fraction]) -> str:
    """The element of a field with these coefficients of 1, `ROOT`, its square and so on."""
    return polynomial((([i], number(c)) for i, c in reversed(list(enumerate(coefficients)))), [ROOT])


@dataclass(frozen=True)
class Field:
    """The field of some objects: a prime field, or that with one root of a modulus."""

    characteristic: int = 0
    modulus: Sequence[int | Fraction] = ()
    """From the constant term up, and monic."""
    name: str = ""
    """Empty if the user has no name for the root."""
    root: object = None
    """The root as an object of the user's system, for converting back."""

    def named(self, taken: Sequence[str]) -> str:
        """The generator's name, beside some variables."""
        names = chain([self.name], "abc", (f"a{i}" for i in count()))
        return next(name for name in names if is_name(name) and name not in taken)

    def text(self, taken: Sequence[str]) -> str:
        prime = f"GF({number(self.characteristic)})" if self.characteristic else "Q"
        extension = f"[{ROOT}]/({element(self.modulus)})" if self.modulus else ""
        return prime + extension.replace(ROOT, self.named(taken))


class LostRoot:
    """Stands for a user's root that is no longer the generator, since the reader rewrote a chain of extensions."""


def levels(field: str) -> tuple[int, list[tuple[str, str]]]:
    """The characteristic of a field such as `Q[a]/(a^2 - 2)[b]/(b^2 - a)`, and each root's name and modulus."""
    prime, *extensions = field.split("[")
    roots = [(name.strip(), modulus.split("/", 1)[1]) for name, modulus in (text.split("]") for text in extensions)]
    return int(re.sub(r"\D", "", prime) or 0), roots


def evaluate(text: str, names: Mapping[str, Any], integer: Callable[[int], Any]) -> Any:
    """The value of a polynomial in a ring, which has these values for the names and makes its own integers."""
    tokens = ["", *reversed(re.findall(r"\w+|\S", text))]

    def read_sum() -> Any:
        value = read_product()
        while tokens[-1] in ("+", "-"):
            value = value + read_product()
        return value

    def read_product() -> Any:
        value = read_factor()
        while tokens[-1] in ("*", "/"):
            value = value * read_factor() if tokens.pop() == "*" else value / read_factor()
        return value

    def read_factor() -> Any:
        token = tokens.pop()
        if token in ("+", "-"):
            return read_factor() if token == "+" else -read_factor()
        if token == "(":
            value = read_sum()
            tokens.pop()
        else:
            value = integer(int(Decimal(token))) if token.isdigit() else names[token]
        if tokens[-1] != "^":
            return value
        tokens.pop()
        return value ** int(tokens.pop())

    return read_sum()


def check_names(variables: Sequence[str]) -> None:
    """Refuses variables whose names would be read as something else."""
    for name in variables:
        if not is_name(name):
            rule = f"a name is an ASCII letter, then letters, digits or _, and is none of {', '.join(KEYWORDS)}"
            raise InputError(f"the variable {name!r} must be renamed: {rule}")
        if variables.count(name) > 1:
            raise InputError(f"two different variables are called {name!r}")


def natural(name: str) -> list[str | int]:
    """The key that puts x2 before x10."""
    return [int(part) if i % 2 else part for i, part in enumerate(re.split(r"([0-9]+)", name))]
