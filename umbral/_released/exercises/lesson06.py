"""Checks for lesson 06, on the clustering methods."""

import math

from umbral.course.clustering.exercises import EXERCISES as CLUSTERING
from umbral.teaching.checking import Answer, Choice, Exercise, Function, in_parts


def _crossing(p: float, mu: float, sigma2: float, nu: float, tau2: float) -> float:
    w0, w1 = 1 / sigma2 - 1 / tau2, mu / sigma2 - nu / tau2
    w2 = mu**2 / sigma2 - nu**2 / tau2 + math.log(sigma2 * (1 - p) ** 2 / (tau2 * p**2))
    return w2 / (2 * w1) if w0 == 0 else (w1 + math.sqrt(w1**2 - w0 * w2)) / w0


def _misprinted(p: float, mu: float, sigma2: float, nu: float, tau2: float) -> float:
    w1 = mu / sigma2 - nu / tau2
    w0 = mu**2 / sigma2 - nu**2 / tau2 + math.log(sigma2 * (1 - p) ** 2 / (tau2 * p**2))
    return (w1 + math.sqrt(w1**2 - w0 * w0)) / w0


def _never_linear(p: float, mu: float, sigma2: float, nu: float, tau2: float) -> float:
    if sigma2 == tau2:
        raise ZeroDivisionError
    return _crossing(p, mu, sigma2, nu, tau2)


def _half_renamed(p: float, mu: float, sigma2: float, nu: float, tau2: float) -> float:
    w0, w1 = 1 / sigma2 - 1 / tau2, mu / sigma2 - nu / tau2
    return (w1 + math.sqrt(w1**2 - w0 * w0)) / w0


def _always_halfway(p: float, mu: float, sigma2: float, nu: float, tau2: float) -> float:
    return (mu + nu) / 2 if sigma2 == tau2 else _crossing(p, mu, sigma2, nu, tau2)


EXERCISES: dict[str, Exercise] = {
    "6.1": CLUSTERING["isodata"],
    "6.2": CLUSTERING["crossing_moves"],
    "6.3": Answer(
        0.3 * math.log(math.sqrt(2.076) / 0.3) + 0.7 * math.log(math.sqrt(0.408) / 0.7),
        "Use p·log(σ/p) + q·log(τ/q), with q = 1 − p.",
        slips=[
            (0.203, "The formula takes standard deviations, and you were given variances."),
            (0.177, "Use the natural logarithm: np.log."),
        ],
        tolerance=0.005,
    ),
    "6.4": Function(
        _crossing,
        [(0.5, 3, 1, 6, 4), (0.3, 40, 36, 130, 1225), (0.8, 9, 9, 20, 2), (0.2, 10, 4, 20, 4)],
        "Compare each line with the three coefficients above, and with the root.",
        slips=[
            (_misprinted, "There are three coefficients, but the code has only two names."),
            (_half_renamed, "The coefficients are right. Which two belong under the root?"),
            (_never_linear, "The slip is mended. Now solve the equation for when w0 is 0."),
            (_always_halfway, "Equal variances give halfway only if the shares are equal too."),
        ],
        starter=_misprinted,
        tolerance=1e-4,
    ),
    "6.5": CLUSTERING["ght_limits"],
    "6.6": in_parts(
        lower_variance=Choice(
            "otsu", {"ridler": "Its mask is better. But which method tries every threshold?"}
        ),
        still_finds_it=Answer(False, "At t = 60, what are the two means, and where is halfway?"),
    ),
    "6.7": CLUSTERING["disagreement"],
}
