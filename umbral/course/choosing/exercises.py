"""The judges of lesson 13."""

from functools import cache
from typing import Any

import numpy as np
from scipy import ndimage
from skimage import data

from umbral.course.coins import true_mask
from umbral.messages import _
from umbral.samples.pages import Page, degraded_page
from umbral.scores import score
from umbral.teaching.checking import (
    Choice,
    Exercise,
    Function,
    Goal,
    Mistake,
    as_mask,
    call,
    in_parts,
)

_SHADOW = _("Can one threshold work both inside and outside the shadow?")


def _reported(f: Any, choose_on: list[int], report_on: list[int]) -> float:
    return float(f[f[:, choose_on].mean(axis=1).argmax(), report_on].mean())


def _random_grid(rng: np.random.Generator, size: int) -> tuple[Any, ...]:
    pages = rng.permutation(2 * size + 2).tolist()  # One of them is in neither set.
    return rng.random((2 + size, len(pages))), pages[:size], pages[size:-1]


def _f_without_words(answer: Any) -> float:
    truth = degraded_page(3, shape=(200, 330)).truth
    mask = as_mask(answer, truth.shape)
    if mask.mean() > 0.5:
        raise Mistake(_("Most of the page is marked. The mask should be True on the ink."))
    labels, count = ndimage.label(truth)  # Ink that meets only at a corner may count as two.
    if (lost := count - np.unique(labels[mask & truth]).size) < 4:
        text = _("Components with no pixel left: {lost}. Remove at least 4 completely.")
        raise Mistake(text.format(lost=lost))
    return score(mask, truth).f_measure


@cache
def _changed_coins() -> dict[str, Page]:
    coins, truth = data.coins(), true_mask()
    noisy = np.clip(coins + np.random.RandomState(0).normal(0, 6, coins.shape), 0, 255)
    return {
        _("rotated"): Page(np.rot90(coins), np.rot90(truth)),
        _("darker"): Page((0.75 * coins).astype(np.uint8), truth),
        _("noisy"): Page(noisy.astype(np.uint8), truth),
        _("cropped"): Page(coins[:226], truth[:226]),
    }


def _largest_errors(function: Any) -> dict[str, float]:
    """For each copy of the photograph, the largest error in an area, as a percentage."""
    errors = {}
    for name, (image, truth) in _changed_coins().items():
        areas = np.asarray(call(function, image), float)
        true = np.bincount(ndimage.label(truth)[0].ravel())[1:]
        if areas.ndim != 1:
            raise Mistake(_("Return a list of areas, with one number for each coin."))
        if areas.size != true.size:
            text = _(
                "One copy ({name}) has {coins} coins, but the length of your list is {found}. "
                "Look for specks, lost coins and the area of the background."
            )
            raise Mistake(text.format(name=name, coins=true.size, found=areas.size))
        errors[name] = 100 * np.abs(np.sort(areas) / np.sort(true) - 1).max()
    return errors


EXERCISES: dict[str, Exercise] = {
    "first_method": in_parts(
        receipt=Choice("sauvola", {"otsu": _SHADOW, "triangle": _SHADOW}),
        seeds=Choice(
            "otsu",
            {
                "sauvola": _("What does a small window contain inside a large seed?"),
                "triangle": _("The triangle is made for one peak with a tail. Here there are two."),
            },
        ),
        dust=Choice(
            "triangle",
            {
                "otsu": _("Otsu's method fails when one class is very small."),
                "sauvola": _("The illumination is even, and each name is used once."),
            },
        ),
    ),
    "reported_score": Function(
        _reported,
        [
            (np.array([[0.9, 0.5], [0.6, 0.7]]), [0], [1]),
            (np.array([[0.4, 0.9, 0.5], [0.3, 0.6, 0.8]]), [2], [0, 1]),
        ],
        _("One set of pages chooses the row. The other set gives the score that you report."),
        [
            (lambda f, a, b: _reported(f, b, b), _("The test set must not choose the setting.")),
            (lambda f, a, b: _reported(f, a, a), _("That is the score on the training set.")),
            (
                lambda f, a, b: _reported(f, list(range(f.shape[1])), b),
                _("Choose the setting with the training set only, not with all the pages."),
            ),
        ],
        random_case=_random_grid,
    ),
    "missing_words": Goal(
        _f_without_words,
        "F",
        _("You have removed too much ink. Which components have the fewest pixels?"),
        at_least=0.9,
    ),
    "coin_areas": Goal(
        _largest_errors,
        _("Largest error in area, in percent"),
        _("The count is right. Draw your mask, and look for holes and for pieces of background."),
        at_most=10,
        digits=1,
    ),
}
