"""A fair contest: every method is tuned on every page, by trying a grid of settings."""

import itertools
import warnings
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any, NamedTuple

from umbral.core.errors import UmbralWarning
from umbral.core.pixels import Mask
from umbral.methods.catalog import binarize, find
from umbral.scores import score
from umbral.teaching.drawing.tables import Table, table

Grid = Mapping[str, Iterable[Any]]
Rival = str | Callable[..., Mask]  # A method's name, or a function from an image to a mask.


class Tuned(NamedTuple):
    """The best that a method did on one page."""

    f: float
    settings: dict[str, Any]
    mask: Mask


def tuned(image: Any, truth: Mask, method: Rival, **grid: Iterable[Any]) -> Tuned:
    """Try every combination of the values in `grid`, and keep the one of highest F."""
    run = partial(binarize, method=method) if isinstance(method, str) else method

    def attempt(values: tuple[Any, ...]) -> Tuned:
        settings = dict(zip(grid, values, strict=True))
        mask = run(image, **settings)
        f = score(mask.ravel(), truth.ravel()).f_measure  # Flat masks spare us the DRD.
        return Tuned(f, settings, mask)

    with warnings.catch_warnings(action="ignore", category=UmbralWarning):  # Bad settings lose.
        return max(map(attempt, itertools.product(*grid.values())), key=lambda result: result.f)


def contest(pages: Mapping[str, tuple[Any, Mask]], rivals: Mapping[Rival, Grid]) -> Table:
    """For each rival and page, F at the defaults and then F at the best setting of its grid."""
    columns: dict[str, list[str]] = {
        "F: default → tuned": [
            find(rival).title if isinstance(rival, str) else rival.__name__.replace("_", " ")
            for rival in rivals
        ]
    }
    for name, (image, truth) in pages.items():
        columns[name] = [
            f"{tuned(image, truth, rival).f:.2f} → {tuned(image, truth, rival, **grid).f:.2f}"
            for rival, grid in rivals.items()
        ]
    return table(columns)
