"""The library's error and warning, and the wording of a misspelled name."""

import difflib
import os
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import FrameType

_PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep
_QUIET = ContextVar("quiet", default=False)


class ThresholdError(ValueError):
    """The input is valid, but the method has no answer for it."""


class UmbralWarning(UserWarning):
    """There is a result, but probably not the one that you wanted."""


def warn(message: str) -> None:
    """Issue an `UmbralWarning` that points at the user's line, not at ours."""
    if is_quiet():
        return
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, UmbralWarning, stacklevel=level)


@contextmanager
def quietly() -> Iterator[None]:
    """Raise no warning on this thread, while one method runs another as a step or a trial."""
    token = _QUIET.set(True)
    try:
        yield
    finally:
        _QUIET.reset(token)


def is_quiet() -> bool:
    """Tell whether a warning would be dropped, so that looking for its cause can be skipped."""
    return _QUIET.get()


def unknown(what: str, name: object, known: Iterable[str]) -> str:
    """Say that `name` is not a known `what`, with the nearest match and all the choices."""
    choices = list(known)
    nearest = difflib.get_close_matches(str(name).lower(), choices, n=1, cutoff=0.4)
    guess = f" Did you mean {nearest[0]!r}?" if nearest else ""
    return f"Unknown {what} {name!r}.{guess} Choose from: {', '.join(choices)}."
