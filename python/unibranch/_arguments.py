"""Checks of the simple arguments, so that the compiled part gets only what it can take."""

from collections.abc import Iterable

from . import _systems
from ._errors import InputError, LimitError
from ._systems.base import abridged


def text(value: object, name: str) -> str:
    if not isinstance(value, str):
        raise InputError(f"{name} must be a string, not {abridged(value)}")
    try:
        value.encode()
    except UnicodeEncodeError as error:
        raise InputError(f"{name} is not valid Unicode, at position {error.start}") from None
    return value


def integer(value: object, name: str, bits: int = 64) -> int:
    """An integer of any system, from 0 up."""
    found = _systems.rational(value)
    if found is not None and abs(found) >= 2**bits:
        raise LimitError(f"{name} is past the limit of 2^{bits} - 1")
    if found is None or found.denominator != 1 or found < 0:
        raise InputError(f"{name} must be an integer that is not negative, not {abridged(repr(value))}")
    return int(found)


def items(value: object) -> list[object]:
    """The entries of a list or the like, or of a text with commas. Anything else is one entry."""
    if isinstance(value, str):
        return [item.strip() for item in value.strip("()[] ").split(",") if item.strip()]
    if found := _systems.parts(value):
        return list(found.items)
    return list(value) if isinstance(value, Iterable) and not _systems.name_of(value) else [value]
