"""Reading files of bounded size, and writing files whole or not at all."""

import os
import re
from pathlib import Path

from ._errors import InputError

AnyPath = str | os.PathLike[str]

BLOCK = 1 << 20


def path_of(value: object) -> Path | None:
    """The file that a curve's argument names. A string does so only if it ends in a suffix, as no formula does."""
    if isinstance(value, os.PathLike):
        return Path(os.fsdecode(value))
    if not isinstance(value, str) or not re.search(r"\.[A-Za-z]\w*\Z", value[-32:]):
        return None
    return Path(value) if os.path.isfile(value) or not re.search(r"[\n^*=+;]", value) else None


def read(path: AnyPath, most: int) -> bytes:
    """The bytes of a file. Of a longer one than `most` it gives enough for the compiled part to refuse."""
    data = bytearray()
    try:
        with open(path, "rb") as file:
            while len(data) <= most and (block := file.read(BLOCK)):
                data += block
    except (OSError, ValueError) as error:
        raise failure("read", path, error) from error
    return bytes(data)


def write(path: AnyPath, data: bytes) -> None:
    """Writes a file under another name and renames it, so that nobody sees a part of it."""
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            # A device or a pipe must not be replaced.
            Path(path).write_bytes(data)
            return
        target = Path(os.path.realpath(path))
        unfinished = target.with_name(f".unibranch-{os.urandom(8).hex()}")
        try:
            unfinished.write_bytes(data)
            unfinished.replace(target)
        finally:
            unfinished.unlink(missing_ok=True)
    except (OSError, ValueError) as error:
        raise failure("write", path, error) from error


def spare(source: AnyPath | None, output: AnyPath | None) -> None:
    """Refuses to write a result over the file that it comes from."""
    if source is not None and output is not None and os.path.realpath(source) == os.path.realpath(output):
        raise InputError(f"this would overwrite {os.fspath(source)}: give output= another name")


def failure(verb: str, path: AnyPath, error: Exception) -> InputError:
    return InputError(f"cannot {verb} {os.fspath(path)}: {getattr(error, 'strerror', None) or error}")
