"""The results. The project's `docs/` describe each key."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, Literal, SupportsIndex

from . import _documents, _files, _systems
from ._documents import Document, Picture
from ._files import AnyPath
from ._job import Outcome, Timeout
from ._record import Context, Key, Record

if TYPE_CHECKING:
    from typing_extensions import Self

Extended = int | Literal["inf"]


def context(json: Mapping[str, Any], root: object) -> Context:
    """The context of a command's JSON. The first line of a statement is its field."""
    ground = (json.get("statement") or "field Q").split("\n", 1)[0].removeprefix("field ")
    return Context(ground, root, json.get("parameter", "t"))


class Result(Record):
    """What a command found. `str` gives the text that the program prints."""

    certified_keys = Key[Sequence[str]]()
    _text: str
    _certificate: bytes

    @classmethod
    def _of(cls, outcome: Outcome, root: object = None) -> "Self":
        result = cls(outcome.json, context(outcome.json, root))
        vars(result).update(_text=outcome.text, _certificate=outcome.certificate)
        return result

    def __str__(self) -> str:
        return f"{self.get('statement', '')}\n{self._text}".strip("\n")

    def _repr_html_(self) -> str:
        return _documents.preformatted(str(self))


class Certified(Result):
    """A result with a certificate that the checker has accepted."""

    statement = Key[str]()

    @property
    def certificate(self) -> bytes:
        """The bytes of the certificate's file."""
        return self._certificate

    def save(self, path: AnyPath) -> None:
        """Writes the certificate to a file, whole or not at all."""
        _files.write(path, self.certificate)

    def explain(self, format: str = "text", *, output: AnyPath | None = None, timeout: Timeout = None) -> Document:
        """The proof, as `unibranch.explain` writes it."""
        return _documents.explain(self.certificate, format, output, 1, timeout)

    def pictures(self, *, timeout: Timeout = None) -> list[Picture]:
        """The pictures of the proof."""
        return _documents.pictures(self.certificate, 1, timeout)

    def _repr_html_(self) -> str:
        # The proposition says all that a report does, but nothing of what is only computed.
        return _documents.summary(self.certificate, str(self), fold=isinstance(self, Report))


class Claim(Record):
    """What is proved of a curve at one point. What is not proved is None."""

    _shown: ClassVar[tuple[str, ...]] = ("verdict", "name", "branches", "delta", "multiplicity", "semigroup")

    verdict = Key[Literal["irreducible", "reducible"]]()
    reduced = Key[bool | None]()
    branches = Key[int | None]()
    delta = Key[int | None]()
    multiplicity = Key[int | None]()
    semigroup = Key[Sequence[int] | None]()
    milnor = Key[int | None]()
    name = Key[str | None]()
    semigroups = Key[Sequence[Sequence[int]] | None]()
    intersections = Key[Sequence[Sequence[Extended]] | None]()
    branch_groups = Key[Sequence[Record] | None]()


class Exceptions(Record):
    """The result for each exceptional prime. The keys are strings, as in JSON, but an integer finds them too."""

    def __getitem__(self, prime: str | SupportsIndex) -> Claim:
        claim: Claim = super().__getitem__(str(prime))
        return claim

    def _kind(self, key: str) -> type[Record]:
        return Claim


class Report(Certified):
    """The keys that the checker gives for every kind of certificate."""

    complete = Key[bool]()
    for_each_root = Key[bool]()
    warnings = Key[Sequence[str]]()
    sha256 = Key[str]()
    accepted = Key[bool | None]()
    """True in a result of `check`."""
    file = Key[str | None]()
    """The path that `check` was given."""


class PointReport(Claim, Report):
    """What a certificate about one point proves."""

    _shown = (*Claim._shown, "exceptions", "not_covered")

    exceptions = Key[Exceptions | None](Exceptions)
    not_covered = Key[Sequence[str] | None]()
    not_covered_primes = Key[Sequence[int] | None]()


class Answer(PointReport):
    """The result of `prove`: the checker's report, and the prover's own account."""

    variables = Key[Sequence[str]]()
    J = Key[Sequence[str]]()
    w = Key[Sequence[Extended]]()
    semigroup_polynomials = Key[Sequence[str] | None]()
    notes = Key[Sequence[str]]()
    trace = Key[Record | None]()


class Point(Claim):
    """A class of conjugate singular points, with their type. It can be given as `at`.

    >>> curve = "y^2 - (x^2 - 2)^3"
    >>> point = unibranch.singularities(curve).points[0]
    >>> point.coordinates, point.field
    (['a', '0', '1'], 'Q[a]/(a^2 - 2)')
    >>> unibranch.prove(curve, at=point).semigroup
    [2, 3]
    """

    _shown = ("coordinates", "field", "conjugates", "name", "multiplicity", "delta", "branches")

    conjugates = Key[int]()
    field = Key[str]()
    coordinates = Key[Sequence[str]]()

    def to_sage(self, field: object = None) -> list[Any]:
        """Points of Sage's projective plane: one for each Galois orbit in the class, over its residue field.

        With a `field`, such as `QQbar`, they are all the points of the class that have their coordinates in it.
        """
        ground, root, _ = self._context
        return list(_systems.module("sage").points(self.coordinates, self.field, ground, root, field))

    def to_sympy(self) -> list[tuple[Any, ...]]:
        """The projective coordinates of each conjugate, as exact numbers of SymPy.

        >>> unibranch.singularities("y^2 - (x^2 - 2)^3").points[0].to_sympy()
        [(-sqrt(2), 0, 1), (sqrt(2), 0, 1)]
        """
        ground, root, _ = self._context
        return list(_systems.module("sympy").points(self.coordinates, self.field, ground, root))


class CurveReport(Report):
    """What a certificate about a whole plane curve proves."""

    _shown = ("degree", "irreducible", "genus", "singular_points", "delta")

    degree = Key[int]()
    reduced = Key[bool]()
    irreducible = Key[bool]()
    genus = Key[int | None]()
    singular_points = Key[int]()
    delta = Key[int]()
    points = Key[Sequence[Point]](Point)


class Singularities(CurveReport):
    """The result of `singularities`."""

    notes = Key[Sequence[str]]()


class Branch(Record):
    """A class of conjugate branches."""

    _shown = ("parametrization", "field", "conjugates", "semigroup")

    conjugates = Key[int]()
    field = Key[str]()
    orders = Key[Sequence[Extended]]()
    multiplicity = Key[int]()
    semigroup = Key[Sequence[int]]()
    delta = Key[int]()
    parametrization = Key[Sequence[str]]()
    terms = Key[int]()
    precisions = Key[Sequence[Extended]]()
    precision = Key[Extended]()
    characteristic_exponents = Key[Sequence[int] | None]()
    multiplicity_sequence = Key[Sequence[int] | None]()
    puiseux_pairs = Key[Sequence[Sequence[int]] | None]()
    tangent = Key[Sequence[str]]()

    def to_sage(self) -> tuple[Any, ...]:
        """The parametrization as power series of Sage over the field of definition, each with its precision."""
        return self._series("sage")

    def to_sympy(self) -> tuple[Any, ...]:
        """The parametrization of one of the conjugates, as expressions of SymPy with their order terms.

        >>> unibranch.branches("y^2 - x^3 - x^4", terms=3).branches[0].to_sympy()
        (t**2, t**3 + t**5/2 + O(t**6))
        """
        return self._series("sympy")

    def _series(self, name: str) -> tuple[Any, ...]:
        ground, root, parameter = self._context
        texts = list(zip(self.parametrization, self.precisions, strict=True))
        return tuple(_systems.module(name).series(texts, parameter, self.field, ground, root))


class Branches(Certified):
    """The result of `branches`. Only the keys in `certified_keys` are certified."""

    _shown = ("branches",)

    variables = Key[Sequence[str]]()
    parameter = Key[str]()
    branches = Key[Sequence[Branch]](Branch)
    intersections = Key[Sequence[Sequence[Extended]]]()
    milnor = Key[int | None]()
    tjurina = Key[int | None]()
    type = Key[Record | None]()
    certified = Key[Record]()


class Tropisms(Result):
    """The result of `tropisms`."""

    _shown = ("tropisms", "omega")

    statement = Key[str]()
    variables = Key[Sequence[str]]()
    omega = Key[Sequence[Extended]]()
    tropisms = Key[Sequence[Sequence[Extended]]]()
    sum_is_omega = Key[bool]()
    decomposes = Key[bool]()
    certified = Key[Record]()


class Computed(Result):
    """A result that is computed, and not certified."""

    certified = Key[Literal[False]]()


class Intersection(Computed):
    """The result of `intersect`."""

    _shown = ("intersection",)

    statement = Key[str]()
    with_ = Key[str]()
    intersection = Key[Extended]()


class Initial(Computed):
    """The result of `initial`."""

    _shown = ("weights", "initial_ideal", "monomial")

    statement = Key[str]()
    weights = Key[Sequence[Extended]]()
    initial_ideal = Key[Sequence[str]]()
    monomial = Key[str | None]()


class SpecialValue(Record):
    """A class of conjugate special values of a pencil."""

    _shown = ("minimal_polynomial", "intersection")

    minimal_polynomial = Key[str]()
    intersection = Key[Extended]()


class Pencil(Computed):
    """The result of `pencil`."""

    _shown = ("case", "splits", "generic", "special")

    statement = Key[str]()
    f = Key[str]()
    g = Key[str]()
    parameter = Key[str]()
    intersection = Key[int]()
    generic = Key[int]()
    special = Key[Sequence[SpecialValue]](SpecialValue)
    case = Key[int]()
    splits = Key[bool]()


class Sagbi(Computed):
    """The result of `sagbi`."""

    _shown = ("basis", "semigroup", "quotient", "remainder")

    field = Key[str]()
    variables = Key[Sequence[str]]()
    basis = Key[Sequence[str]]()
    orders = Key[Sequence[int]]()
    semigroup = Key[Sequence[int]]()
    conductor = Key[int]()
    quotient = Key[str | None]()
    remainder = Key[str | None]()
    precision = Key[Extended | None]()


class Semigroup(Computed):
    """The result of `semigroup`."""

    _shown = ("generators", "conductor", "genus", "symmetric", "member")

    weights = Key[Sequence[int]]()
    variables = Key[Sequence[str]]()
    generators = Key[Sequence[int]]()
    gcd = Key[int]()
    conductor = Key[Extended]()
    genus = Key[Extended]()
    symmetric = Key[bool]()
    prim = Key[Sequence[str]]()
    member = Key[Sequence[int] | None]()


class Statement(Result):
    """The result of `format`: a curve in the strict form, which `str` gives. It can be given as a curve."""

    _shown = ("field", "vars", "at", "ideal")

    field = Key[str]()
    vars = Key[Sequence[str]]()
    at = Key[Sequence[str] | None]()
    ideal = Key[Sequence[str]]()
    statement = Key[str]()
    notes = Key[Sequence[str]]()
