"""The commands that the program runs itself: `batch`, with its files and resuming, and `completions`."""

import json
import math
import os
import subprocess
import tempfile
import warnings
from collections.abc import Iterable, Mapping, Sequence
from importlib.metadata import files
from pathlib import Path
from typing import Any, SupportsIndex

from . import _arguments, _curve, _fields, _systems
from ._curve import Keywords
from ._errors import Error, InputError, InternalError, LimitError, NotACurveError, ReadingWarning
from ._files import AnyPath
from ._job import Clock, Timeout, callers_level, seconds, with_keywords
from ._record import Key
from ._results import Claim, Exceptions, Point, Statement, context

PROGRAM = ("unibranch", "unibranch.exe")
ERRORS: dict[int, type[Error]] = {2: InputError, 3: NotACurveError, 4: LimitError}


class Row(Claim):
    """One line of a batch: the keys of `prove` or `singularities`, or else `error` and `exit`."""

    _shown = ("id", "error", *Claim._shown, "genus", "singular_points")

    line = Key[int]()
    id = Key[Any]()
    error = Key[str | None]()
    exit = Key[int | None]()
    statement = Key[str | None]()
    notes = Key[Sequence[str] | None]()
    certificate = Key[str | None]()
    """The name of the certificate's file in the folder `out`."""
    exceptions = Key[Exceptions | None](Exceptions)
    degree = Key[int | None]()
    irreducible = Key[bool | None]()
    genus = Key[int | None]()
    singular_points = Key[int | None]()
    points = Key[Sequence[Point] | None](Point)


def batch(
    curves: AnyPath | Iterable[object],
    *,
    field: object = None,
    vars: object = None,
    at: object = None,
    count: bool = False,
    type: bool = False,
    singularities: bool = False,
    out: AnyPath | None = None,
    jobs: SupportsIndex | None = None,
    shard: str | Sequence[SupportsIndex] | None = None,
    fail_on_error: bool = False,
    timeout: Timeout = None,
) -> list[Row]:
    """Proves many curves on all cores, and gives a `Row` for each, in order.

    `curves` is the path of a table, or holds curves and dicts with the keys of a row. `field`, `vars` and `at` are
    defaults, and `timeout` is for each row. `out` is a folder for the certificates, from which a later call resumes.
    A row that fails has an `error`, which `fail_on_error` raises.

    >>> rows = unibranch.batch(["y^2 - x^3", {"id": "node", "ideal": "x*y", "field": "GF(2)"}, "x - 1"], type=True)
    >>> [(row.id, row.name, row.exit) for row in rows]
    [(1, 'A2', None), ('node', 'A1', None), (3, None, 3)]
    """
    defaults = Keywords(field, vars, at)
    switches = {"count": count, "type": type, "singularities": singularities}
    parts = None if shard is None else _arguments.items(shard)
    values = {
        **default_texts(defaults),
        "out": out and os.fspath(out),
        "jobs": None if jobs is None else _arguments.integer(jobs, "jobs"),
        "shard": parts and "/".join(map(str, parts)),
        "timeout": None if seconds(timeout) == math.inf else seconds(timeout),
    }
    options = [f"--{name}" for name, is_on in switches.items() if is_on]
    options += [f"--{name}={value}" for name, value in values.items() if value is not None]

    roots: dict[int, object] = {}
    with tempfile.TemporaryDirectory() as folder:
        if isinstance(curves, str | os.PathLike):
            table = Path(curves)
        else:
            table = Path(folder, "curves.jsonl")
            roots = write_table(table, curves, defaults, whole=singularities)
        lines = [json.loads(line) for line in run("batch", *options, "--", os.fspath(table)).split("\n") if line]
    rows = [Row(keys, context(keys, roots.get(keys["line"]))) for keys in lines]
    for row in rows if fail_on_error else ():
        if row.exit:
            raise ERRORS.get(row.exit, InternalError)(f"row {row.line}: {with_keywords(row['error'])}")
    return rows


def default_texts(defaults: Keywords) -> dict[str, str | None]:
    point = _curve.point_of(defaults.at)
    written = _systems.write(point.items)
    if written.field.text([]) != "Q" or (isinstance(defaults.at, Point) and defaults.at.field != "Q"):
        raise InputError("a default point must be rational or a text: give this one in each row")
    at = _curve.point_text(defaults.at, written.texts, point.space == "projective")
    return {"field": _fields.keyword(defaults.field, [])[0], "vars": _curve.names_of(defaults.vars), "at": at}


def write_table(table: Path, curves: Iterable[object], defaults: Keywords, *, whole: bool) -> dict[int, object]:
    """Writes one line of JSON for each curve, and gives the generator of each line's field, if that is an object."""
    if not isinstance(curves, Iterable) or isinstance(curves, Mapping):
        raise InputError(f"curves must be a path or a list of curves, not {type(curves).__name__}")
    roots = {}
    with table.open("w") as file:
        for line, curve in enumerate(curves, 1):
            is_row = isinstance(curve, Mapping) and not isinstance(curve, Statement)
            row = dict(curve) if is_row and isinstance(curve, Mapping) else {"ideal": curve}
            try:
                if not all(is_plain(row.get(key)) for key in ("ideal", *Keywords._fields)):
                    roots[line] = convert(row, defaults, whole=whole)
                print(json.dumps(row, default=other_value), file=file)
            except Error as error:
                raise type(error)(f"row {line}: {error}") from None
    return roots


def is_plain(value: object) -> bool:
    return all(map(is_plain, value)) if isinstance(value, list | tuple) else isinstance(value, str | int | None)


def other_value(value: object) -> int | str:
    """An id or the like that JSON lacks."""
    number = _systems.rational(value)
    return int(number) if number is not None and number.denominator == 1 else str(value)


def convert(row: dict[str, Any], defaults: Keywords, *, whole: bool) -> object:
    """Puts texts for the objects of a row, and gives the generator of their field."""
    given = Keywords(*(row.get(key) for key in Keywords._fields))
    if _curve.text_of(row.get("ideal")) is None:
        # The text of an object always names a field, so the program would apply no default.
        given = Keywords(*(default if own is None else own for own, default in zip(given, defaults, strict=True)))
    read = _curve.read(row.get("ideal"), given, Clock(None), whole=whole)
    row.update(ideal=read.text.decode(errors="replace"), field=read.field, vars=read.vars, at=read.at, pick=read.pick)
    return read.root


def completions(shell: str) -> str:
    """The script with which a shell completes the program's commands.

    >>> "singularities" in unibranch.completions("bash")
    True
    """
    return run("completions", "--", _arguments.text(shell, "shell"))


def run(*arguments: str) -> str:
    """What the package's own copy of the program prints. Ctrl-C ends it."""
    paths = [Path(str(file.locate())) for file in files("unibranch") or () if file.name in PROGRAM]
    program = next((path for path in paths if path.is_file()), "unibranch")
    try:
        done = subprocess.run([program, *arguments], input="", capture_output=True, encoding="utf-8", check=False)
    except ValueError as error:
        raise InputError(str(error)) from error
    except OSError as error:
        raise InternalError(f"cannot run the program unibranch: {error}") from error
    if done.returncode:
        raise ERRORS.get(done.returncode, InternalError)(with_keywords(done.stderr.strip().removeprefix("error: ")))
    for note in done.stderr.splitlines():
        # The count of the rows says nothing that the result does not.
        if not note.startswith("note: rows:"):
            warnings.warn(with_keywords(note.removeprefix("note: ")), ReadingWarning, stacklevel=callers_level())
    return done.stdout
