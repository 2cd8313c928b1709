"""A fair contest: every method is tuned on one page, and scored on others of the same kind."""

import itertools
import warnings
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from statistics import fmean
from typing import Any, NamedTuple

from umbral.core.errors import UmbralWarning
from umbral.core.pixels import Mask
from umbral.methods.catalog import binarize, find
from umbral.samples.pages import degraded_page
from umbral.scores import score
from umbral.teaching.drawing.tables import Table, table

Grid = Mapping[str, Iterable[Any]]
Rival = str | Callable[..., Mask]  # A method's name, or a function from an image to a mask.
_EXAM = (1, 2, 3)  # The seeds of the pages that are scored. Seed 0 is for tuning.


class Tuned(NamedTuple):
    """The best that a method did on one page."""

    f: float
    settings: dict[str, Any]
    mask: Mask


def tuned(image: Any, truth: Mask, method: Rival, /, **grid: Iterable[Any]) -> Tuned:
    """Try every combination of the values in `grid`, and keep the one of highest F."""
    run = partial(binarize, method=method) if isinstance(method, str) else method

    def attempt(values: tuple[Any, ...]) -> Tuned:
        settings = dict(zip(grid, values, strict=True))
        mask = run(image, **settings)
        f = score(mask.ravel(), truth.ravel()).f_measure  # Flat masks spare us the DRD.
        return Tuned(f, settings, mask)

    with warnings.catch_warnings(action="ignore", category=UmbralWarning):  # Bad settings lose.
        return max(map(attempt, itertools.product(*grid.values())), key=lambda result: result.f)


def contest(kinds: Mapping[str, Mapping[str, Any]], rivals: Mapping[Rival, Grid]) -> Table:
    """Mean F on three fresh pages: at the defaults, and at the settings best for a fourth.

    Each of the `kinds` of page is given by its keywords for `degraded_page`.
    """
    columns: dict[str, list[str]] = {
        "F: default → tuned": [
            find(rival).title if isinstance(rival, str) else rival.__name__.replace("_", " ")
            for rival in rivals
        ]
    }
    for name, damage in kinds.items():
        practice = degraded_page(0, **damage)
        exam = [degraded_page(seed, **damage) for seed in _EXAM]
        columns[name] = []
        for rival, grid in rivals.items():
            best = {key: [value] for key, value in tuned(*practice, rival, **grid).settings.items()}
            before, after = (fmean(tuned(*page, rival, **s).f for page in exam) for s in ({}, best))
            columns[name].append(f"{before:.2f} → {after:.2f}")
    return table(columns)
