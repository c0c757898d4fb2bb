"""The commands that take a certificate."""

import os
from typing import SupportsIndex

from . import _arguments, _core, _curve, _documents, _files
from ._curve import Keywords
from ._documents import Document, Picture
from ._errors import InputError
from ._files import AnyPath
from ._job import Clock, Timeout
from ._results import Certified, CurveReport, PointReport

Certificate = bytes | bytearray | memoryview | AnyPath | Certified


def check(
    certificate: Certificate,
    *,
    against: object = None,
    field: object = None,
    vars: object = None,
    at: object = None,
    pick: str | None = None,
    complete: bool = False,
    raise_limits: SupportsIndex = 1,
    timeout: Timeout = None,
) -> PointReport | CurveReport:
    """Verifies a certificate, given as bytes, a path or a result, and says what it proves.

    It raises `RejectedError` unless the certificate is valid, and is about the curve `against` if that is given.
    `field`, `vars`, `at` and `pick` belong to that curve. `complete` rejects a certificate over "any" that leaves out
    a characteristic. `raise_limits` multiplies the checker's limits.

    >>> certificate = unibranch.prove("y^2 - x^3").certificate
    >>> unibranch.check(certificate, against="y^2 = x^3").semigroup
    [2, 3]
    >>> unibranch.check(certificate, against="y^2 = x^5")
    Traceback (most recent call last):
    unibranch.RejectedError: the certificate is rejected: against: ...
    """
    clock, given = Clock(timeout), Keywords(field, vars, at, pick)
    data, factor = load(certificate, raise_limits)
    if against is None and any(keyword is not None for keyword in given):
        raise InputError("field, vars, at and pick describe the curve against=, which is missing")
    read = None if against is None else _curve.read(against, given, clock, whole=not _core.is_about_a_point(data))
    outcome = clock.wait(_core.check(data, None if read is None else read.source(), bool(complete), factor))
    path = path_of(certificate)
    outcome.json["file"] = path and os.fspath(path)
    kind = CurveReport if "points" in outcome.json else PointReport
    return kind._of(outcome, None if read is None else read.root)


def explain(
    certificate: Certificate,
    format: str = "text",
    *,
    output: AnyPath | None = None,
    raise_limits: SupportsIndex = 1,
    timeout: Timeout = None,
) -> Document:
    """Checks a certificate, and writes it out as a proof: in "text", "latex", "html", "singular" or "json".

    The result is a string. `output` is a file for it.

    >>> print(unibranch.explain(unibranch.prove("y^2 - x^3")))
    Proposition
    ...
    """
    _files.spare(path_of(certificate), output)
    data, factor = load(certificate, raise_limits)
    return _documents.explain(data, format, output, factor, timeout)


def pictures(certificate: Certificate, *, raise_limits: SupportsIndex = 1, timeout: Timeout = None) -> list[Picture]:
    """Checks a certificate, and draws the pictures of its proof.

    >>> "Semigroup" in [picture.title for picture in unibranch.pictures(unibranch.prove("y^2 - x^3"))]
    True
    """
    return _documents.pictures(*load(certificate, raise_limits), timeout)


def path_of(certificate: Certificate) -> AnyPath | None:
    return certificate if isinstance(certificate, str | os.PathLike) else None


def load(certificate: Certificate, raise_limits: SupportsIndex) -> tuple[bytes, int]:
    """A certificate's bytes, and the factor on the checker's limits."""
    factor = _arguments.integer(raise_limits, "raise_limits", bits=32)
    if isinstance(certificate, Certified):
        return certificate.certificate, factor
    if isinstance(certificate, bytes | bytearray | memoryview):
        return bytes(certificate), factor
    if (path := path_of(certificate)) is None:
        raise InputError(f"a certificate is bytes, a path or a certified result, not {type(certificate).__name__}")
    return _files.read(path, _core.largest_certificate(factor)), factor
