"""The one field of a call, from the objects' rings, the keyword `field` and the curve's text."""

from collections.abc import Sequence

from . import _arguments, _systems
from ._errors import InputError
from ._strict import Field, LostRoot
from ._systems.base import abridged


def keyword(field: object, variables: Sequence[str]) -> tuple[str | None, object]:
    """The text of the keyword `field`, and its generator if it is an object with one."""
    if field is None or isinstance(field, str):
        return field if field is None else _arguments.text(field, "field"), None
    if _systems.rational(field) is not None:
        return str(_arguments.integer(field, "field")), None
    system = _systems.of(field)
    if system is None:
        raise InputError(f"field must be a text such as 'GF(5)', a characteristic or a field, not {abridged(field)}")
    found = system.field(field)
    return found.text(variables), found.root


def extends(field: str, base: str) -> bool:
    """Whether a field in the strict form is another, perhaps with more roots."""
    return "".join(f"{field}[".split()).startswith("".join(f"{base}[".split()))


def common(said: str, own: str, *, is_keyword: bool) -> str:
    """The field for a curve that is `said` to be over one, and for objects that have their `own`.

    Rational objects have a meaning over every field. Q gives way to any other, unless it is what the keyword says.
    """
    if own == "Q" or extends(said, own):
        return said
    if extends(own, said) or (said == "Q" and not is_keyword):
        return own
    source = "field= says" if is_keyword else "the curve is over"
    raise InputError(f"{source} {said}, but an argument lies in {own}")


def check_same_root(said: str, root: object, own: Field) -> None:
    """Refuses to guess whether the root in a text's field is that of some objects, or one of its conjugates."""
    if "[" in said and own.modulus and not (own.name if root is None else root == own.root):
        raise InputError(f"it is not clear which element of {said} an argument is: give it as text, in the generator")


def root(field: str | None, of_keyword: object, own: Field) -> object:
    """What the generator of the statement's field will be, as an object of the user's."""
    found = own.root if own.modulus else of_keyword
    return LostRoot if found is not None and (field or "").count("[") > 1 else found
