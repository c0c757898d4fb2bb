"""The exceptions, and the one warning."""


class Error(Exception):
    """Any failure to answer."""


class InputError(Error, ValueError):
    """An argument cannot be read, or has no exact meaning."""


class NotACurveError(Error):
    """There is no curve at the point: it is off the variety or isolated, or the dimension is two or more."""


class LimitError(Error):
    """A stated limit or the timeout was reached."""


class RejectedError(Error):
    """The checker rejects a certificate that was given."""


class InternalError(Error):
    """A fault of the prover. Please report it, with the curve."""


class ReadingWarning(UserWarning):
    """A rule decided how to read an ambiguous text. The result's `statement` is the curve as it was read."""
