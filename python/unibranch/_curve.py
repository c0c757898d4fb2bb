"""From a curve and its keywords, in any form, to the texts that the program would be given."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from . import _arguments, _core, _fields, _files, _strict, _systems
from ._errors import InputError
from ._job import Clock
from ._results import Point, Statement
from ._systems.base import Parts, Verbatim, Written, abridged

# The limit of `docs/limits.md` on a curve's file.
LARGEST_FILE = 8 << 20


class Keywords(NamedTuple):
    """What a user says of a curve besides the curve."""

    field: object = None
    vars: object = None
    at: object = None
    pick: object = None


class Curve(NamedTuple):
    """A curve's text and options."""

    text: bytes
    field: str | None
    vars: str | None
    at: str | None
    pick: str | None
    whole: bool
    others: Sequence[str] = ()
    """More polynomials in its ring."""
    root: object = None
    """The generator of its field, if the user gave that as an object."""

    def source(self) -> _core.Source:
        return _core.Source(self.text, self.whole, self.field, self.vars, self.at, self.pick)


def read(curve: object, given: Keywords, clock: Clock, *, whole: bool = False, others: Sequence[object] = ()) -> Curve:
    """A curve, at its point or `whole`, with some `others` of its ring."""
    text, point = text_of(curve), point_of(given.at)
    equations = equations_of(curve) if text is None else Parts([])
    written = _systems.write([*equations.items, *others, *point.items])
    variables = names_of(given.vars)
    names = [*written.variables, *_strict.NAME.findall(variables or "")]
    field, root = _fields.keyword(given.field, names)
    pick = None if given.pick is None else _arguments.text(given.pick, "pick")

    if written.field.text(names) != "Q" or isinstance(given.at, Point):
        if isinstance(given.at, Point) and field == given.at.field:
            said = given.at.field
        elif text is None:
            said = strict_field(field, names, clock)
        else:
            said, names = field_and_variables(_core.Source(text, True, field, variables, None, pick), clock)
            _fields.check_same_root(said, root, written.field)
        for own in [written.field.text(names), *([given.at.field] if isinstance(given.at, Point) else [])]:
            said = _fields.common(said, own, is_keyword=given.field is not None)
        field = said

    texts = iter(written.strict(names))
    generators, rest, coordinates = ([next(texts) for _ in items] for items in (equations.items, others, point.items))
    if text is None:
        check_space(equations, len(written.variables), given.at, whole)
        check_variables(written, variables, field)
        ring = f"field {written.field.text(names)}\nvars {', '.join(written.variables)}"
        text = f"{ring}\nideal {', '.join(generators)}\n".encode()
    at = point_text(given.at, coordinates, "projective" in (point.space, equations.space))
    rest = [_arguments.text(f, "a polynomial") for f in rest]
    return Curve(text, field, variables, at, pick, whole, rest, _fields.root(field, root, written.field))


def read_series(series: Sequence[object], field: object, clock: Clock) -> tuple[str, list[str]]:
    """The field of some polynomials in one variable, and their texts in t."""
    written = _systems.write(series)
    if len(written.variables) > 1:
        raise InputError(f"the series must be in one variable, not in {', '.join(written.variables)}")
    said = strict_field(_fields.keyword(field, ["t"])[0], ["t"], clock)
    texts = [
        _arguments.text(text, "a series") if isinstance(text, Verbatim) else _strict.NAME.sub("t", text)
        for text in written.texts
    ]
    common = _fields.common(said, written.field.text(["t"]), is_keyword=field is not None)
    return common, written._replace(texts=texts).strict(["t"])


def field_and_variables(source: _core.Source, clock: Clock) -> tuple[str, list[str]]:
    """What the reader makes of a text, in the strict form."""
    statement = clock.wait(_core.format(source), warn=False).json
    return statement["field"], statement["vars"]


def strict_field(field: str | None, variables: Sequence[str], clock: Clock) -> str:
    """The strict form of a field's name, beside some variables."""
    if field is None:
        return "Q"
    names = ", ".join(dict.fromkeys(variables)) or "x"
    return field_and_variables(_core.Source(f"field Q\nvars {names}\nideal 0".encode(), True, field), clock)[0]


def text_of(curve: object) -> bytes | None:
    """The bytes of a curve that is given as text, in a file or not."""
    if isinstance(curve, Statement):
        return curve.statement.encode()
    if isinstance(curve, bytes | bytearray | memoryview):
        return bytes(curve)
    if path := _files.path_of(curve):
        return _files.read(path, LARGEST_FILE)
    if isinstance(curve, list | tuple) and curve and all(isinstance(item, str) for item in curve):
        curve = ",\n".join(curve)
    return _arguments.text(curve, "the curve").encode() if isinstance(curve, str) else None


def equations_of(curve: object) -> Parts:
    equations = _systems.parts(curve) or Parts([curve])
    if not equations.items:
        raise InputError("the curve has no equation")
    if any(isinstance(item, str) for item in equations.items):
        raise InputError("the generators must be all texts or all objects")
    return equations


def point_of(at: object) -> Parts:
    """The coordinates that are to be written with the curve."""
    if at is None or isinstance(at, str | Point):
        return Parts([])
    if isinstance(at, Mapping):
        return Parts(list(at.values()))
    point = _systems.parts(at)
    if point is None or not point.items:
        raise InputError(f"at must be a point, such as (0, 1) or '(0 : 1 : 0)', not {abridged(at)}")
    return point


def point_text(at: object, coordinates: Sequence[str], projective: bool) -> str | None:
    if isinstance(at, Point):
        return f"({' : '.join(at.coordinates)})"
    if at is None or isinstance(at, str):
        return at if at is None else _arguments.text(at, "at")
    if isinstance(at, Mapping):
        coordinates = [f"{name} = {value}" for name, value in zip(at, coordinates, strict=True)]
    return _arguments.text(f"({(' : ' if projective else ', ').join(coordinates)})", "at")


def names_of(variables: object) -> str | None:
    if variables is None or isinstance(variables, str):
        return variables if variables is None else _arguments.text(variables, "vars")
    names = [str(variable) for variable in _arguments.items(variables)]
    _strict.check_names(names)
    return ", ".join(names)


def check_space(equations: Parts, variables: int, at: object, whole: bool) -> None:
    """Refuses a scheme whose equations alone would be read as another."""
    if variables == 0:
        raise InputError("the curve's equations have no variable")
    if equations.space == "projective" and not whole and at is None:
        raise InputError("a projective curve has no origin: give a point with at=, or call singularities")
    if equations.space == "projective" and variables < 3:
        raise InputError("this lies in a projective line, so it is no curve")
    if equations.space == "affine" and variables == 3 and len(equations.items) == 1:
        raise InputError("one equation in an affine space of dimension 3 is a surface, not a curve")


def check_variables(written: Written, given: str | None, field: str | None) -> None:
    """Refuses a `vars` without a variable in use, which the reader might take for a product of the others."""
    if given is not None:
        used = {name for text in written.texts for name in _strict.NAME.findall(text)}
        known = _strict.NAME.findall(f"{given} {field or ''}")
        if missing := [name for name in written.variables if name in used and name not in known]:
            raise InputError(f"vars lacks the variable {missing[0]}")
