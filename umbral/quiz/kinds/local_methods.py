"""Backgrounds, Niblack and Sauvola: lessons 08 and 09."""

import math
import statistics

import numpy as np

from umbral.messages import N_, _
from umbral.quiz.exhibits import Table, formula, rows
from umbral.quiz.kind import kind
from umbral.quiz.question import Dice, Question, number, require


@kind("08", N_("A window at the border"))
def border_mean(dice: Dice) -> Question:
    image = [dice.several(4, 10, 90, 10) for _row in range(3)]
    column = dice.whole(0, 2)
    window = np.pad(image, 1, "reflect")[:3, column : column + 3]
    repeated = np.pad(image, 1, "edge")[:3, column : column + 3]
    return number(
        _(
            "Find the 3 × 3 window mean m at row 0, column {column}. Rows and columns start at 0."
            " Mirror the image without repeating the border pixel."
        ),
        _("Row −1 is a copy of row 1, and column −1 is a copy of column 1. This is the window:"),
        window.mean(),
        Table(window.tolist()),
        formula("m = {} / 9", window.sum()),
        places=1,
        show=[Table(image)],
        unlike=[repeated.mean()],
        image=image,
        column=column,
    )


@kind("08", N_("When a global threshold fails"))
def illumination_limit(dice: Dice) -> Question:
    paper, ink, most = (
        dice.hundredths(60, 90, 10),
        dice.hundredths(10, 40, 5),
        dice.whole(150, 250, 10),
    )
    return number(
        _(
            "Paper has the reflectance {paper}, and ink has {ink}. The strongest illumination on"
            " a page is {most}. At which illumination is the paper as dark as the brightest ink?"
        ),
        _("A level is illumination times reflectance: I = E · ρ."),
        most * ink / paper,
        formula("E = {} · {} / {}", most, ink, paper),
        places=1,
        paper=paper,
        ink=ink,
        most=most,
    )


@kind("08", N_("Dividing by the background"))
def background_division(dice: Dice) -> Question:
    start, step, t = dice.whole(200, 240, 20), dice.pick(10, 20), dice.hundredths(50, 80, 10)
    background = [start - step * i for i in range(8)]
    levels = [b * dice.pick(2, 3, 4, 5, 6, 7, 8, 9, 10, 10) // 10 for b in background]
    ratios = [level / b for level, b in zip(levels, background, strict=True)]
    count = sum(ratio <= t for ratio in ratios)
    require(t not in ratios and 1 <= count <= 7)
    return number(
        _(
            "The table gives a row of pixels I and their background estimate B. The foreground is"
            " dark. Divide by B, and threshold at t = {t}. How many pixels are foreground?"
        ),
        _("Count the pixels with I / B ≤ t."),
        count,
        rows({"I / B": ratios}),
        show=[rows({"I": levels, "B": background})],
        levels=levels,
        background=background,
        t=t,
    )


def _stroke(dice: Dice) -> tuple[list[int], float, float, str]:
    """A window across a stroke, its m and s, and the working for them."""
    window = dice.several(5, 170, 220, 10)
    window[2] = dice.whole(30, 110, 10)
    m, s = statistics.fmean(window), statistics.pstdev(window)
    terms = " + ".join(formula("{}²", abs(level - m)) for level in window)
    return window, m, s, formula("m = {}; s = √(({}) / 5) = {}", m, terms, s)


@kind("09", N_("The standard deviation of a window"))
def window_deviation(dice: Dice) -> Question:
    w0, ink, paper = dice.hundredths(10, 40, 5), dice.whole(20, 110, 10), dice.whole(160, 240, 10)
    return number(
        _(
            "A fraction {w0} of a window is ink of level {ink}. The rest is paper of level"
            " {paper}. Find the window's standard deviation s."
        ),
        _("Each class has zero variance, so the window's variance is the between-class variance."),
        math.sqrt(w0 * (1 - w0)) * (paper - ink),
        formula("s = √(ω₀ω₁) (μ₁ − μ₀) = √({} · {}) · {}", w0, 1 - w0, paper - ink),
        places=1,
        w0=w0,
        ink=ink,
        paper=paper,
    )


@kind("09", N_("Niblack's threshold"))
def niblack_threshold(dice: Dice) -> Question:
    (window, m, s, work), k = _stroke(dice), -dice.hundredths(20, 50, 10)
    return number(
        _(
            "A window of one row holds the levels {window}. Find Niblack's threshold T, with k_N"
            " = {k}. For the variance, divide by the number of pixels."
        ),
        _("Find the window's mean m and standard deviation s. Then T = m + k_N s."),
        m + k * s,
        work,
        formula("T = {} − {} · {}", m, -k, s),
        places=1,
        unlike=[m, m - k * s],
        window=window,
        k=k,
    )


@kind("09", N_("Sauvola's threshold"))
def sauvola_threshold(dice: Dice) -> Question:
    m, s, k = dice.whole(100, 200, 5), dice.whole(8, 64, 8), dice.hundredths(10, 50, 10)
    return number(
        _(
            "A window has the mean m = {m} and the standard deviation s = {s}. Find Sauvola's"
            " threshold T, with k = {k} and R = 128."
        ),
        _("The smaller s is, the farther T is below the mean."),
        m * (1 + k * (s / 128 - 1)),
        formula("T = m (1 + k (s/R − 1)) = {} · (1 + {} · ({}/128 − 1))", m, k, s),
        places=1,
        unlike=[m * (1 - k), m - k * s],
        m=m,
        s=s,
        k=k,
    )


@kind("09", N_("Pale ink"))
def largest_k(dice: Dice) -> Question:
    paper = dice.whole(150, 250, 10)
    ink = paper - dice.whole(15, 60, 5)
    return number(
        _(
            "A thin line of level {ink} crosses paper of level {paper}. Take m = {paper} and s ="
            " 0. What is the largest k with which Sauvola's method finds the line?"
        ),
        _("With s = 0, T = m (1 − k). The line is found if its level is at most T."),
        (paper - ink) / paper,
        formula("k = ({0} − {1}) / {0}", paper, ink),
        places=3,
        unlike=[(paper - ink) / ink],
        ink=ink,
        paper=paper,
    )
