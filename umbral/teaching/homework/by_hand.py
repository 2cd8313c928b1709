"""Read the table of homework 1, and tell which of its values follow from the student's others."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.messages import N_, _
from umbral.teaching.homework.checks import attempt, practice

Table = dict[str, NDArray[np.float64]]
PIXELS, LEVELS, TOLERANCE = 20, np.arange(5), 0.006
SHAPES: dict[str, tuple[int, ...]] = {"counts": (5,)}
SHAPES |= dict.fromkeys(["w0", "mu0", "mu1", "between"], (4,))
SHAPES |= dict.fromkeys(["t_star", "total_variance", "eta"], ())
FORMER_NAMES = {"w0": "p", "mu0": "mu", "mu1": "nu"}  # In copies from versions 0.1.0 and 0.2.0.
RULES = {
    "counts": N_("Count the pixels at each level again. There are 20 in all."),
    "w0": N_("ω₀ is the number of pixels at level t or below, divided by 20."),
    "mu0": N_("μ₀ is the sum of the dark pixels' levels, divided by the number of dark pixels."),
    "mu1": N_("μ₁ is the mean level of the pixels above t. Level t itself is in the dark class."),
    "between": N_("σB² is ω₀ times ω₁ times the square of μ₀ − μ₁."),
    "t_star": N_("t* is the threshold with the largest σB². The first threshold is 0."),
    "total_variance": N_("σT² is the mean of (i − μT)² over the pixels. Divide by 20, not 19."),
    "eta": N_("η is the largest σB² divided by σT². It cannot be above 1."),
}


def _number(value: Any) -> float:
    try:
        return float(value.replace(",", ".") if isinstance(value, str) else value)
    except (TypeError, ValueError):
        return np.nan


def _typed_in(docstring: str) -> dict[str, Any]:
    """Earlier copies show the form in a docstring, and a student may have filled it in there."""
    found = {}
    for name, text in re.findall(r'"(\w+)": *([^#\n]*)', docstring):
        values = []
        for item in text.strip(" ,[]").split(","):
            values.append(np.nan)
            with suppress(Exception):
                values[-1] = eval(item, {})
        found[name] = values if "[" in text else values[0]
    return found


def read_table(by_hand: Callable[[], Any]) -> Table:
    """The student's values. What is missing, or is no number, becomes NaN."""
    try:
        given = by_hand()
    except NotImplementedError:
        given = None
    if not isinstance(given, Mapping):
        given = _typed_in(by_hand.__doc__ or "")
    table = {}
    for entry, shape in SHAPES.items():
        values = np.ravel(np.array(given.get(entry, given.get(FORMER_NAMES.get(entry))), object))
        fits = values.size == np.prod(shape)
        table[entry] = (
            np.reshape([*map(_number, values)], shape) if fits else np.full(shape, np.nan)
        )
    if all(np.isnan(values).all() for values in table.values()):
        raise NotImplementedError
    return table


def worked_from(counts: Any) -> Table:
    """The table of a histogram."""
    counts = np.array(counts, float)
    with np.errstate(all="ignore"):
        dark, sums = counts.cumsum(), (LEVELS * counts).cumsum()
        w0, mu0, mu1 = (dark / dark[-1])[:4], (sums / dark)[:4], (sums[-1] - sums)[:4]
        mu1 = mu1 / (dark[-1] - dark[:4])
        between = w0 * (1 - w0) * (mu0 - mu1) ** 2
        variance = counts @ (LEVELS - sums[-1] / dark[-1]) ** 2 / dark[-1]
        values = counts, w0, mu0, mu1, between, between.argmax(), variance, between.max() / variance
    return {entry: np.array(value, float) for entry, value in zip(SHAPES, values, strict=True)}


def follows(table: Table) -> dict[str, NDArray[np.bool_]]:
    """For each value after the counts, whether it is worked rightly from the values before it."""
    counts, w0, mu0, mu1, between, t_star, variance, _eta = table.values()
    ways = {entry: [values] for entry, values in worked_from(counts).items()}
    with np.errstate(all="ignore"):
        dark, sums = counts.cumsum()[:4], (LEVELS * counts).cumsum()
        # The counts may not add up to 20, and a mean may be divided by the student's own weight.
        ways["w0"].append(dark / PIXELS)
        ways["mu0"].append(sums[:4] / PIXELS / w0)
        ways["mu1"].append((sums[-1] - sums[:4]) / PIXELS / (1 - w0))
        mean = sums[-1] / PIXELS
        ways["total_variance"].append(counts @ (LEVELS - mean) ** 2 / PIXELS)
        ways["total_variance"].append(counts @ LEVELS**2 / PIXELS - mean**2)
        own = w0 * (1 - w0) * (mu0 - mu1) ** 2
        ways["between"] = [np.where(own > 0, own, np.nan)]
        best = between.max() if np.ptp(between) > 0 else np.nan
        ways["t_star"] = [np.array(np.nan), *np.flatnonzero(between == best)]
        chosen = between[int(t_star)] if t_star in range(4) and best > 0 else np.nan
        ways["eta"] = [best / variance, chosen / variance]
        return {
            entry: np.any([abs(table[entry] - way) <= TOLERANCE for way in ways[entry]], axis=0)
            for entry in list(SHAPES)[1:]
        }


def problem(entry: str, values: NDArray[np.float64], right: NDArray[np.bool_]) -> str:
    """Name an entry's first wrong value, and give its rule."""
    place = int(np.argmin(right))
    if np.isnan(value := values.flat[place]):
        text = _(
            'Put a number in place of each `...` of "{entry}". Write decimals with a point: 0.25.'
        )
        return text.format(entry=entry)
    if entry == "counts" or not values.shape:
        text = _("You have {value}. {rule}")
    else:
        text = _("At t = {t} you have {value}. {rule}")
    shown = [float(n) if n % 1 else int(n) for n in values] if entry == "counts" else f"{value:.4g}"
    return text.format(t=place, value=shown, rule=_(RULES[entry]))


def check_table(by_hand: Callable[[], Any]) -> None:
    """The visible check. It does not know the image, so it cannot tell a miscount."""
    with attempt() as reading:
        table = read_table(by_hand)
    if not reading.passed:
        with practice(_("Your table")):
            read_table(by_hand)
        return
    counts = table["counts"]
    right = {"counts": np.isfinite(counts), **follows(table)}
    if right["counts"].all() and (counts.sum() != PIXELS or counts.min() < 0):
        right["counts"] = np.zeros(5, bool)
    if wrong := [entry for entry in SHAPES if not right[entry].all()]:
        for entry in wrong:
            print(f"✗ {entry}: {problem(entry, table[entry], right[entry])}")
    else:
        print("✓", _("Your table follows from your counts. Compare the counts with the image."))
