"""Waiting for the compiled part, with a clock and with Ctrl-C."""

import json
import math
import re
import sys
import time
import warnings
from typing import Any, NamedTuple, SupportsFloat

from ._core import Job
from ._errors import Error, InputError, LimitError, ReadingWarning

# The seconds between two looks at the signals.
TURN = 0.05

Timeout = SupportsFloat | None


class Outcome(NamedTuple):
    """What a job found."""

    json: Any
    text: str
    certificate: bytes


class Clock:
    """The time limit of one call, which may run several jobs."""

    def __init__(self, timeout: Timeout) -> None:
        self.seconds = seconds(timeout)
        self.end = time.monotonic() + self.seconds

    def wait(self, job: Job, *, warn: bool = True) -> Outcome:
        """Waits for a job, and warns of how it read its curve. The job stops if anything is raised."""
        try:
            while (found := job.wait(min(TURN, self.end - time.monotonic()))) is None:
                if time.monotonic() >= self.end:
                    stage = job.progress()
                    raise LimitError(f"the timeout of {self.seconds:g} s was reached" + (stage and f" ({stage})"))
        except Error as error:
            raise type(error)(with_keywords(str(error))) from None
        finally:
            job.cancel()
        keys, text, certificate, notes = found
        for note in notes if warn else ():
            warnings.warn(with_keywords(note), ReadingWarning, stacklevel=callers_level())
        return Outcome(json.loads(keys), text, certificate)


def seconds(timeout: Timeout) -> float:
    """The value of a `timeout`."""
    if timeout is None:
        return math.inf
    if not hasattr(timeout, "__float__") or not float(timeout) > 0:
        raise InputError(f"timeout must be a positive number of seconds, not {timeout!r}")
    return float(timeout)


def with_keywords(message: str) -> str:
    """A message of the program, with keywords for its options. Indented lines quote the user, and stay."""

    def reword(line: str) -> str:
        line = re.sub(r"(?<=as in )--(field|vars|at|pick) ([^\s']+)", r"\1='\2'", line)
        line = re.sub(r"--(field|vars|at|pick)\b(?: (?='))?", r"\1=", line)
        return line.replace("--raise-limits", "raise_limits=").replace("`unibranch format`", "`unibranch.format`")

    return "\n".join(line if line.startswith(" ") else reword(line) for line in message.split("\n"))


def callers_level() -> int:
    """The `stacklevel` of the first frame outside the package."""
    level, frame = 1, sys._getframe(1)
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    return level
