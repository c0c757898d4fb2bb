"""The singular points of a curve, their types and its genus, with a certificate.

>>> import unibranch
>>> unibranch.prove("y^2 - x^4", type=True).name
'A3'
>>> unibranch.singularities("y^2 - x^5 - 1").genus
2

Each command of the program `unibranch` is a function, each option a keyword, and each key of its JSON an attribute
of the result. `check` is the program `unibranch-check`.

A curve is a text, a path, a polynomial, a list of polynomials, an ideal or a Sage curve. The objects of Sage, SymPy
and python-flint bring their own field and variables. The functions that take a curve share these keywords:

field
    "GF(5)", "Q[i]/(i^2 + 1)", a characteristic, or a field of one of those systems. "any" is every characteristic.
vars
    The variables in order.
at
    The point: its coordinates, a dict of them, a text such as "(0 : 1 : 0)", a Sage point or a `Point`.
pick
    The definition to read from a script that has several.
timeout
    The seconds after which to give up with `LimitError`.
"""

from ._batch import Row, batch, completions
from ._certificates import check, explain, pictures
from ._commands import branches, format, initial, intersect, pencil, prove, sagbi, semigroup, singularities, tropisms
from ._core import VERSION
from ._documents import Document, Picture
from ._errors import Error, InputError, InternalError, LimitError, NotACurveError, ReadingWarning, RejectedError
from ._record import Record
from ._results import (
    Answer,
    Branch,
    Branches,
    Claim,
    CurveReport,
    Initial,
    Intersection,
    Pencil,
    Point,
    PointReport,
    Sagbi,
    Semigroup,
    Singularities,
    SpecialValue,
    Statement,
    Tropisms,
)

__version__ = VERSION

__all__ = [
    "Answer",
    "Branch",
    "Branches",
    "Claim",
    "CurveReport",
    "Document",
    "Error",
    "Initial",
    "InputError",
    "InternalError",
    "Intersection",
    "LimitError",
    "NotACurveError",
    "Pencil",
    "Picture",
    "Point",
    "PointReport",
    "ReadingWarning",
    "Record",
    "RejectedError",
    "Row",
    "Sagbi",
    "Semigroup",
    "Singularities",
    "SpecialValue",
    "Statement",
    "Tropisms",
    "batch",
    "branches",
    "check",
    "completions",
    "explain",
    "format",
    "initial",
    "intersect",
    "pencil",
    "pictures",
    "prove",
    "sagbi",
    "semigroup",
    "singularities",
    "tropisms",
]

# Tracebacks and pickles then name the package, and not the private module.
for _name in __all__:
    globals()[_name].__module__ = __name__
