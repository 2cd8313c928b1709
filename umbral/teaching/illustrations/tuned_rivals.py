"""A fair contest of global methods: each is tuned on some scenes, and scored on others."""

from collections.abc import Callable, Mapping, Sequence
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter1d

import umbral
from umbral.samples.pages import Page
from umbral.teaching.drawing.arguments import collected_warnings
from umbral.teaching.drawing.tables import Table, table

Rule = Callable[..., float]


def lowest_of_multiotsu(image: NDArray[Any], classes: int) -> float:
    """The threshold that parts the darkest of several classes from the rest."""
    return umbral.threshold_multiotsu(image, classes=classes)[0]


def first_valley(image: NDArray[Any], smoothing: float) -> float:
    """The first dip in the smoothed histogram of an 8-bit image, past its darkest 1%."""
    y = gaussian_filter1d(umbral.histogram(image).counts.astype(float), smoothing)
    start = max(1, int(np.percentile(image, 1)))
    return next((i for i in range(start, 255) if y[i - 1] > y[i] <= y[i + 1]), 255)


# Each rule, and the values that are tried for each of its parameters.
ENTRANTS: Mapping[str, tuple[Rule, Mapping[str, Sequence[float]]]] = {
    "one fixed threshold": (lambda _, t: t, {"t": range(50, 150, 10)}),
    "Otsu": (umbral.threshold_otsu, {}),
    "Prewitt I": (umbral.threshold_prewitt_minimum, {}),
    "Kittler I": (umbral.threshold_kittler, {}),
    "GHT": (
        umbral.threshold_ght,
        {"nu": [0, 10**6], "tau": [6, 30], "kappa": [10**4, 10**5, 10**6], "omega": [0.03, 0.1]},
    ),
    "multi-Otsu, darkest class": (lowest_of_multiotsu, {"classes": range(3, 8)}),
    "first valley": (first_valley, {"smoothing": [1, 2, 4, 8]}),
    "Chen–Li, untuned": (umbral.threshold_chen_li, {}),
    "Chen–Li": (
        umbral.threshold_chen_li,
        {"alpha": [0.8, 1, 1.2], "lam": [0.1, 0.25, 0.5], "window": [3, 5]},
    ),
}


def contest(practice: Sequence[Page], exam: Sequence[Page]) -> Table:
    """Choose each entrant's setting on `practice`, and tabulate its F on `exam`."""
    rows = []
    for name, (rule, ranges) in ENTRANTS.items():
        settings = [dict(zip(ranges, values, strict=True)) for values in product(*ranges.values())]
        best = settings[np.argmax([np.mean(_scores(rule, s, practice)) for s in settings])]
        scores = _scores(rule, best, exam)
        chosen = ", ".join(f"{key}={value}" for key, value in best.items())
        good = f"{sum(f >= 0.95 for f in scores)} of {len(scores)}"
        rows.append((name, chosen or "none", np.mean(scores), min(scores), good))
    headings = ["method", "best setting", "mean F", "worst F", "F ≥ 0.95"]
    return table(dict(zip(headings, zip(*rows, strict=True), strict=True)), digits=2)


def _scores(rule: Rule, setting: Mapping[str, float], scenes: Sequence[Page]) -> list[float]:
    def f_measure(image: NDArray[Any], truth: NDArray[np.bool_]) -> float:
        try:
            mask = image <= rule(image, **setting)
        except umbral.ThresholdError:
            return 0.0
        return float(2 * np.sum(mask & truth) / (mask.sum() + truth.sum()))

    with collected_warnings():
        return [f_measure(*scene) for scene in scenes]
