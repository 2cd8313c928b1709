"""A fair contest of global methods: each is tuned on some scenes, and scored on others."""

from collections.abc import Callable, Mapping, Sequence
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter1d, uniform_filter

import umbral
from umbral.samples.pages import Page
from umbral.teaching.drawing.arguments import collected_warnings
from umbral.teaching.drawing.tables import Table, table

Rule = Callable[..., float]
Setting = Mapping[str, float]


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
    "Chen–Li, untuned": (umbral.threshold_chen_li, {}),
    "Chen–Li": (
        umbral.threshold_chen_li,
        {"alpha": [0.8, 1, 1.2], "lam": [0.1, 0.25, 0.5], "window": [3, 5]},
    ),
    "Otsu": (umbral.threshold_otsu, {}),
    "Prewitt I": (umbral.threshold_prewitt_minimum, {}),
    "Kittler I": (umbral.threshold_kittler, {}),
    "one fixed threshold": (lambda _, t: t, {"t": range(50, 150, 10)}),
    "multi-Otsu": (lowest_of_multiotsu, {"classes": range(3, 8)}),
    "first valley": (first_valley, {"smoothing": [1, 1.5, 2, 3, 4, 8]}),
}


def contest(practice: Sequence[Page], exam: Sequence[Page], *, blurred: bool = False) -> Table:
    """Choose each entrant's setting on `practice`, and tabulate its F on `exam`.

    With `blurred`, the first valley enters a second time, on the pictures' 3×3 window means.
    """
    results = {name: _tuned(*entrant, practice, exam) for name, entrant in ENTRANTS.items()}
    if blurred:
        smooth = ([_window_means(scene) for scene in scenes] for scenes in (practice, exam))
        results["first valley of window means"] = _tuned(*ENTRANTS["first valley"], *smooth)
    rows = []
    for name, (best, scores) in results.items():
        chosen = ", ".join(f"{key}={value}" for key, value in best.items())
        good = f"{sum(f >= 0.95 for f in scores)} of {len(scores)}"
        error = np.std(scores, ddof=1) / np.sqrt(len(scores))
        mean = f"{np.mean(scores):.2f} ± {error:.2f}"
        rows.append((name, chosen or "none", mean, min(scores), good))
    headings = ["method", "best setting", "mean F", "worst F", "F ≥ 0.95"]
    return table(dict(zip(headings, zip(*rows, strict=True), strict=True)), digits=2)


def _tuned(
    rule: Rule,
    ranges: Mapping[str, Sequence[float]],
    practice: Sequence[Page],
    exam: Sequence[Page],
) -> tuple[Setting, list[float]]:
    settings = [dict(zip(ranges, values, strict=True)) for values in product(*ranges.values())]
    best = settings[np.argmax([np.mean(_scores(rule, s, practice)) for s in settings])]
    return best, _scores(rule, best, exam)


def _window_means(scene: Page) -> Page:
    means = uniform_filter(scene.image.astype(float), 3, mode="mirror")
    return Page(np.rint(means).astype(np.uint8), scene.truth)


def _scores(rule: Rule, setting: Setting, scenes: Sequence[Page]) -> list[float]:
    def f_measure(image: NDArray[Any], truth: NDArray[np.bool_]) -> float:
        try:
            mask = image <= rule(image, **setting)
        except umbral.ThresholdError:
            return 0.0
        return float(2 * np.sum(mask & truth) / (mask.sum() + truth.sum()))

    with collected_warnings():
        return [f_measure(*scene) for scene in scenes]
