"""The contest and the figures that the lessons on local methods rely on."""

import numpy as np

import umbral
from umbral._released.illustrations.contest import contest
from umbral.samples import degraded_page


def test_a_contest_gives_no_credit_for_fitting_the_practice_page():
    kind = {"shape": (64, 160)}
    practice = degraded_page(0, **kind)

    def by_heart(image, recite=False):
        if recite:
            return practice.truth & np.array_equal(image, practice.image)
        return np.ones(image.shape, bool)

    before, _, after = str(contest({"page": kind}, {by_heart: {"recite": [False, True]}})).split()[
        -3:
    ]
    assert float(before) > 0 and float(after) == 0


def test_hysteresis_plots_a_row_with_strong_joined_and_dropped_pixels():
    image = np.full((20, 40), 200, np.uint8)
    image[3, :20:2] = 0  # The busiest row, and all strong.
    image[12, 5:8], image[12, 20] = (140, 60, 140), 140
    figure = umbral.explain(image, "hysteresis", weak=150, strong=100)
    assert any("along row 12 " in ax.get_xlabel() for ax in figure.axes)
