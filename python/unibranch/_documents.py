"""What `explain` and `pictures` give, and how a notebook shows it."""

from dataclasses import dataclass
from html import escape
from typing import Any

from . import _core, _files
from ._arguments import text
from ._errors import Error
from ._files import AnyPath
from ._job import Clock, Timeout

# The seconds that a notebook may spend on the pictures of one result.
PATIENCE = 5


class Document(str):
    """The text that `explain` wrote. A notebook shows it with its line breaks, or as the page that it is."""

    _file: str | None = None

    @property
    def document(self) -> str:
        """The text as a plain string."""
        return str(self)

    @property
    def file(self) -> str | None:
        """The path given as `output`."""
        return self._file

    def save(self, path: AnyPath) -> None:
        """Writes the text to a file in UTF-8, whole or not at all."""
        _files.write(path, self.encode())

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def _repr_html_(self) -> str | None:
        if not self.lower().startswith("<!doctype html"):
            return None
        return f'<iframe sandbox srcdoc="{escape(self)}" style="width: 100%; height: 40em; border: 0"></iframe>'


@dataclass(frozen=True)
class Picture:
    """One picture from the proof of a certificate."""

    title: str
    caption: str
    svg: str

    def save(self, path: AnyPath) -> None:
        """Writes the SVG file, whole or not at all."""
        _files.write(path, self.svg.encode())

    def __repr__(self) -> str:
        return f"Picture(title={self.title!r})"

    def _repr_svg_(self) -> str:
        return self.svg


def explain(certificate: bytes, format: str, output: AnyPath | None, raise_limits: int, timeout: Timeout) -> Document:
    job = _core.explain(certificate, text(format, "format"), raise_limits)
    document = Document(Clock(timeout).wait(job).text)
    if output is not None:
        document.save(output)
        document._file = str(output)
    return document


def pictures(certificate: bytes, raise_limits: int, timeout: Timeout) -> list[Picture]:
    return [Picture(*parts) for parts in Clock(timeout).wait(_core.pictures(certificate, raise_limits)).json]


def preformatted(text: str) -> str:
    return f'<pre style="white-space: pre-wrap">{escape(text)}</pre>'


def summary(certificate: bytes, text: str, *, fold: bool) -> str:
    """The proposition of a certificate with its pictures, and the program's text, which `fold` hides, as HTML."""
    try:
        proposition = Clock(PATIENCE).wait(_core.summary(certificate)).text
    except Error as error:
        return preformatted(f"{text}\n\nThere are no pictures: {error}.")
    if fold:
        return f"{proposition}<details><summary>As text</summary>{preformatted(text)}</details>"
    return preformatted(text) + proposition
