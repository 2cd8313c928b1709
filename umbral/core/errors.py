"""The library's errors and its warning, and the wording of a misspelled name."""

import difflib
import os
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import FrameType
from typing import Any

from umbral.messages import _

_PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep
_held: ContextVar[list["UmbralWarning"] | None] = ContextVar("held", default=None)
_quiet = ContextVar("quiet", default=False)


class ThresholdError(ValueError):
    """The input is valid, but the method has no answer for it."""

    cause = ""  # As in `UmbralWarning`.


class OneLevelError(ThresholdError):
    """Every pixel has the same value."""


class NegativeLevelsError(ValueError):
    """The method measures levels from black, and some are under it."""

    cause = "negative"


class UmbralWarning(UserWarning):
    """There is a result, but probably not the one that you wanted.

    For programs, `cause` is "outliers", "fill", "scale", "one class" or "", and `remedy` has the
    message's numbers: "keep" (low, high], "subtract", "data_range" or "bins".
    """

    def __init__(self, message: str = "", cause: str = "", **remedy: Any) -> None:
        super().__init__(message)
        self.cause, self.remedy = cause, remedy


def warn(warning: str | UmbralWarning | None) -> None:
    """Issue the warning, if there is one, so that it points at the user's line and not at ours."""
    if warning is None or is_quiet():
        return
    warning = UmbralWarning(warning) if isinstance(warning, str) else warning
    if (held := _held.get()) is not None:
        return held.append(warning)
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)


@contextmanager
def _setting(variable: ContextVar[Any], value: Any) -> Iterator[Any]:
    token = variable.set(value)
    try:
        yield value
    finally:
        variable.reset(token)


def quietly() -> Any:
    """A context in which this thread raises no warning, while one method runs another."""
    return _setting(_quiet, True)


def held_warnings() -> Any:
    """A context that gives a list, and keeps this thread's warnings in it, unissued."""
    return _setting(_held, [])


def is_quiet() -> bool:
    """Tell whether a warning would be dropped, so that looking for its cause can be skipped."""
    return _quiet.get()


def unknown(what: str, name: object, known: Iterable[str]) -> str:
    """Say that `name` is not one of the `known` ones, with the nearest match and all the choices.

    `what` is "method", "parameter", "exercise", "lesson" or "sample", or an argument's name.
    """
    choices = list(known)
    openings = {
        "method": _("Unknown method {name!r}."),
        "parameter": _("Unknown parameter {name!r}."),
        "exercise": _("Unknown exercise {name!r}."),
        "lesson": _("Unknown lesson {name!r}."),
        "sample": _("Unknown sample {name!r}."),
    }
    sentences = [
        openings.get(what, _("Unknown {what} option {name!r}.")).format(what=what, name=name)
    ]
    for nearest in difflib.get_close_matches(str(name).lower(), choices, n=1, cutoff=0.4):
        sentences.append(_("Did you mean {nearest!r}?").format(nearest=nearest))
    return " ".join([*sentences, _("Choose from: {choices}.").format(choices=", ".join(choices))])
