"""Parameter ranges, declared in a method's signature and checked in one place.

A method writes ``k: Annotated[float, Number(...)] = 0.2``. Error messages, the explorer's
controls and the reference table all come from that one declaration.
"""

import inspect
import math
import numbers
import reprlib
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple, get_origin

from umbral.core.errors import unknown
from umbral.messages import N_, _

MAX_WINDOW = 2001
_HUGE = 1e100  # Products of a few such numbers still fit in a float.


@dataclass(frozen=True)
class Number:
    """A numeric parameter: the values allowed, and the narrower span worth a slider."""

    meaning: str
    low: float = -_HUGE
    high: float = _HUGE
    slider: tuple[float, float, float] = (0, 1, 0.01)  # from, to, step
    whole: bool = False
    odd: bool = False
    gray: bool = False  # Given on the 0-255 scale, and rescaled for deeper images.
    log: bool = False  # The slider runs over powers of two.

    def __repr__(self) -> str:
        return repr(self.meaning)  # It shows in every signature.

    @property
    def allowed(self) -> str:
        """The values allowed, as a phrase that can stand alone in a table."""
        if self.odd:
            text = _("an odd whole number from {low:,g} to {high:,.10g}")
        elif self.whole:
            text = _("a whole number from {low:,g} to {high:,.10g}")
        elif self.high != _HUGE:
            text = _("a number from {low:,g} to {high:,.10g}")
        else:
            text = _("a number") if self.low == -_HUGE else _("a number of at least {low:g}")
        return text.format(low=self.low, high=self.high)

    def check(self, name: str, value: Any) -> Any:
        """Return `value` as a plain int or float, or say what is wrong with it."""
        if isinstance(value, bool) or not isinstance(value, numbers.Real):
            raise TypeError(self._complaint(name, value))
        number = int(value) if isinstance(value, numbers.Integral) else float(value)
        whole, note = self.whole or self.odd, ""
        if self.high == _HUGE and abs(number) > _HUGE:
            note = _("Its size cannot exceed {limit:g}.").format(limit=_HUGE)
        elif self.low <= number <= self.high and not (whole and number % 1):
            if not self.odd or number % 2:
                return int(number) if whole else float(number)
            note = _("An even window has no center pixel: use {less} or {more}.")
            note = note.format(less=int(number) - 1, more=int(number) + 1)
        raise ValueError(f"{self._complaint(name, number)} {note}".strip())

    def _complaint(self, name: str, value: Any) -> str:
        message = _("{name} must be {allowed}, not {value}.")
        return message.format(name=name, allowed=self.allowed, value=reprlib.repr(value))


@dataclass(frozen=True, repr=False)
class Level(Number):
    """A level in the image's own units, or None ("auto" on a slider) to leave it to the method."""

    slider: tuple[float, float, float] = (0, 255, 1)

    @property
    def allowed(self) -> str:
        """The values allowed, in words."""
        return _("a level of the image, or None")

    def check(self, name: str, value: Any) -> Any:
        """Return `value` as a plain float or None, or say what is wrong with it."""
        automatic = value is None or (isinstance(value, str) and value == "auto")
        return None if automatic else super().check(name, value)


@dataclass(frozen=True)
class Choice:
    """A parameter that takes one of a few words."""

    meaning: str
    options: tuple[str, ...]

    @property
    def allowed(self) -> str:
        """The values allowed, in words."""
        *others, last = (f'"{option}"' for option in self.options)
        return _("{others} or {last}").format(others=", ".join(others), last=last)

    def check(self, name: str, value: Any) -> str:
        """Return `value`, or name the option that it most resembles."""
        if not isinstance(value, str) or value not in self.options:
            raise ValueError(unknown(name, value, self.options))
        return value


class Parameter(NamedTuple):
    """One keyword parameter of a method."""

    default: Any
    range: Number | Choice


def gray_levels(meaning: str, low: float = 0, slider_top: float = 255) -> Number:
    """Describe a parameter that is measured in gray levels, on the 0-255 scale."""
    return Number(meaning, low, slider=(math.ceil(low), slider_top, 1), gray=True)


OBJECTS = Choice(N_("whether objects are darker or brighter than the rest"), ("dark", "bright"))
DATA_RANGE = Number(N_("the value of full white"), low=1 / _HUGE)
Window = Annotated[int, Number(N_("side of the window"), 1, MAX_WINDOW, (3, 151, 2), odd=True)]


def parameters_of(formula: Callable[..., Any]) -> dict[str, Parameter]:
    """Read those parameters of `formula` that declare a range."""
    return {
        name: Parameter(parameter.default, parameter.annotation.__metadata__[0])
        for name, parameter in inspect.signature(formula).parameters.items()
        if get_origin(parameter.annotation) is Annotated
    }


def argument_checker(function: Callable[..., Any]) -> Callable[..., dict[str, Any]]:
    """Make what checks the arguments of a method after the first, and fills in the defaults."""
    first, *others = inspect.signature(function).parameters.values()
    defaults = {parameter.name: parameter.default for parameter in others}
    ranges = {name: p.range for name, p in parameters_of(function).items()}
    ranges |= {"objects": OBJECTS, "data_range": DATA_RANGE}

    def checked(unnamed: tuple[Any, ...], given: Mapping[str, Any]) -> dict[str, Any]:
        if unnamed:
            call = f"{function.__name__}({first.name}, {others[0].name}={reprlib.repr(unnamed[0])})"
            raise TypeError(_("Give each parameter with its name, as in {call}.").format(call=call))
        require_known(given, defaults)
        values = dict(defaults)
        for name, value in given.items():
            as_it_is = name not in ranges or (value is None and defaults[name] is None)
            values[name] = value if as_it_is else ranges[name].check(name, value)
        return values

    return checked


def require_known(given: Iterable[str], known: Collection[str]) -> None:
    """Refuse a parameter's name that is not among the `known` ones."""
    for name in given:
        if not known:
            raise TypeError(_("This method has no parameter {name!r}.").format(name=name))
        if name not in known:
            raise TypeError(unknown("parameter", name, known))


def settle(parameters: Mapping[str, Parameter], given: Mapping[str, Any]) -> dict[str, Any]:
    """Check the `given` values, and fill in the defaults."""
    require_known(given, parameters)
    return {name: p.range.check(name, given.get(name, p.default)) for name, p in parameters.items()}


def rescaled(
    parameters: Mapping[str, Parameter], values: Mapping[str, Any], white: float
) -> dict[str, Any]:
    """Move the gray-level values from the 0-255 scale to one that runs up to `white`."""
    ranges = {name: parameter.range for name, parameter in parameters.items()}
    gray = {name for name, kind in ranges.items() if isinstance(kind, Number) and kind.gray}
    return {name: v * (white / 255) if name in gray else v for name, v in values.items()}
