"""Homework 2: the class's own page, a number of its own in each method, and its own layout."""

from typing import Any

import numpy as np

import umbral
from umbral.grading.homework.choices import MEAN_OF_TIES, TIE_RULES, Dice
from umbral.messages import N_

# Halves of halves, so that every way of writing a formula rounds alike.
SHARES = [0.25, 0.3125, 0.375, 0.625, 0.6875, 0.75]
PAGE: dict[str, Any] = {"shape": (200, 400), "size": 12, "light": 0.75, "stains": 0, "bleed": 0}
LAYOUTS = {
    "before, histogram, after": N_("Their order is input, histogram, mask."),
    "histogram, after, before": N_("Their order is histogram, mask, input."),
    "after, before, histogram": N_("Their order is mask, input, histogram."),
}
SHADOWS = [N_("The shadow is on the right."), N_("The shadow is on the left.")]


def _page(seed: int) -> dict[str, Any]:
    """How the notebook makes the page, and what the model answer says of it."""
    page, ink = umbral.samples.degraded_page(seed, **PAGE)
    return {
        "page_arguments": ", ".join([str(seed), *(f"{k}={v}" for k, v in PAGE.items())]),
        "shadow": SHADOWS[int(page[:, :200].mean() < page[:, 200:].mean())],
        "dark_paper": round(np.percentile(page[~ink], 3)),
        "pale_ink": round(np.percentile(page[ink], 95)),
    }


def public() -> dict[str, Any]:
    return {
        "coins": umbral.samples.load("coins"),
        "tie": MEAN_OF_TIES,
        "ridler_share": 0.5,
        "weight": 1,
        "offset": 0,
        "minus_offset": "",
        "bernsen_share": 0.5,
        "pictures": (pictures := "before, histogram, after"),
        "layout": LAYOUTS[pictures],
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
        "pictures": (pictures := dice.pick(list(LAYOUTS)[1:])),
        "layout": LAYOUTS[pictures],
    }
