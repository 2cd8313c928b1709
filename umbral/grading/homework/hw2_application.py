"""Homework 2: the class's own page, a number of its own in each method, and its own layout."""

from typing import Any

import numpy as np

import umbral
from umbral.grading.homework.choices import MEAN_OF_TIES, TIE_RULES, Dice

# Halves of halves, so that every way of writing a formula rounds alike.
SHARES = [0.25, 0.3125, 0.375, 0.625, 0.6875, 0.75]
PAGE: dict[str, Any] = {"shape": (200, 400), "size": 12, "light": 0.75, "stains": 0, "bleed": 0}


def _page(seed: int) -> dict[str, Any]:
    """How the notebook makes the page, and what the model answer says of it."""
    page, ink = umbral.samples.degraded_page(seed, **PAGE)
    return {
        "page_arguments": ", ".join([str(seed), *(f"{k}={v}" for k, v in PAGE.items())]),
        "dark_side": "left" if page[:, :200].mean() < page[:, 200:].mean() else "right",
        "dark_paper": round(np.percentile(page[~ink], 3)),
        "pale_ink": round(np.percentile(page[ink], 95)),
    }


def public() -> dict[str, Any]:
    return {
        "coins": umbral.samples.load("coins"),
        "tie": MEAN_OF_TIES,
        "minus_offset": "",
        "bernsen_share": 0.5,
        "pictures": "before, histogram, after",
    }


def draw(dice: Dice) -> dict[str, Any]:
    return {
        "coins": umbral.samples.load("coins"),
        **_page(dice.pick(range(10**6))),
        "ridler_share": dice.pick(SHARES),
        "weight": dice.pick([1.5, 1.75, 2, 2.25, 2.5]),
        "tie": dice.pick(TIE_RULES),
        "offset": (offset := dice.pick(range(3, 10))),
        "minus_offset": f" - {offset}",
        "bernsen_share": dice.pick(SHARES),
        "pictures": dice.pick(["histogram, after, before", "after, before, histogram"]),
    }
