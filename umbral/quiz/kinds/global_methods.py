"""Chen–Li, clustering, entropy and attributes: lessons 04, 06, 07 and 07b."""

import math
import statistics
from collections.abc import Sequence

from umbral.messages import N_, _
from umbral.quiz.exhibits import formula, histogram, rows
from umbral.quiz.kind import kind
from umbral.quiz.kinds.otsu import classes, small_histogram
from umbral.quiz.question import Dice, Question, clear_best, number, require


@kind("04", N_("Chen–Li's distance"))
def chen_li_distance(dice: Dice) -> Question:
    window, mu0, lam = (
        dice.several(3, 30, 150, 10),
        dice.whole(40, 80, 10),
        dice.pick(0.2, 0.25, 0.4, 0.75),
    )
    require(sum(window) % 3 == 0)
    level, m = window[1], sum(window) // 3
    own, near = (level - mu0) ** 2, (m - mu0) ** 2
    require(own and near)
    return number(
        _(
            "A window of one row holds the levels {window}. The foreground has μ₀ = {mu0}. Find"
            " Chen–Li's e for the center pixel, with lam = {lam}."
        ),
        _(
            "The weight lam multiplies the pixel's squared distance from μ₀, and 1 − lam"
            " multiplies that of the window mean m."
        ),
        lam * own + (1 - lam) * near,
        formula("e = {0} · ({1} − {2})² + {3} · ({4} − {2})²", lam, level, mu0, 1 - lam, m),
        places=1,
        unlike=[lam * near + (1 - lam) * own],
        window=window,
        mu0=mu0,
        lam=lam,
    )


@kind("04", N_("Chen–Li's criterion"))
def chen_li_criterion(dice: Dice) -> Question:
    dark, bright = dice.several(3, 20, 90, 10), dice.several(3, 110, 200, 10)
    require(sum(dark) % 3 == 0)
    mu0 = sum(dark) // 3
    d0, d1 = (statistics.fmean((i - mu0) ** 2 for i in part) for part in (dark, bright))
    return number(
        _(
            "An image has the six pixels {levels}, and its foreground is dark. Find Chen–Li's J"
            " at t = {t}, with lam = 1."
        ),
        _("Measure the squared distances of both classes from the foreground's mean, μ₀."),
        d0 / d1,
        formula("μ₀ = {}", mu0),
        formula("J = D₀ / D₁ = {} / {}", d0, d1),
        places=3,
        levels=dice.shuffled(dark + bright),
        t=100,
    )


@kind("06", N_("Isodata"))
def isodata(dice: Dice) -> Question:
    counts, start = small_histogram(dice, 7), dice.pick(0, 1, 4, 5)
    steps: list[tuple[int, float, float, float]] = []
    t = start
    while not steps or t != steps[-1][0]:
        _w0, mu0, mu1 = classes(counts, t)
        midpoint = (mu0 + mu1) / 2
        require(abs(midpoint - round(midpoint)) > 0.05)
        steps.append((t, mu0, mu1, midpoint))
        t = math.floor(midpoint)
    require(2 <= len(steps) <= 3)
    return number(
        _(
            "Run isodata on this histogram, starting at t = {start}. Round each new t down. At"
            " which t does it stop?"
        ),
        _("Move t to the midpoint of the class means, until t repeats."),
        t,
        rows(dict(zip(["t", "μ₀", "μ₁", "(μ₀ + μ₁)/2"], zip(*steps, strict=True), strict=True))),
        show=[histogram(counts)],
        counts=counts,
        start=start,
    )


@kind("06", N_("The cost of a level"))
def gaussian_cost(dice: Dice) -> Question:
    w0, mu0, sigma = dice.hundredths(10, 80, 10), dice.whole(40, 90, 10), dice.pick(4, 5, 8, 10, 20)
    level = mu0 + dice.whole(sigma, 3 * sigma)
    return number(
        _(
            "Class 0 is a Gaussian with ω₀ = {w0}, μ₀ = {mu0} and σ₀ = {sigma}. Find the cost of"
            " giving level {level} to it. Leave out the constant log √(2π)."
        ),
        _("The cost is minus the natural logarithm of prior times likelihood."),
        math.log(sigma / w0) + (level - mu0) ** 2 / (2 * sigma**2),
        formula(
            "log(σ₀/ω₀) + (i − μ₀)² / (2σ₀²) = log({0} / {1}) + {2}² / (2 · {0}²)",
            sigma,
            w0,
            level - mu0,
        ),
        places=2,
        w0=w0,
        mu0=mu0,
        sigma=sigma,
        level=level,
    )


@kind("06", N_("Kittler's criterion"))
def kittler_criterion(dice: Dice) -> Question:
    w0, (s0, s1) = dice.hundredths(10, 40, 5), dice.several(2, 2, 15)
    require(s0 != s1)
    return number(
        _(
            "At one threshold, ω₀ = {w0}, σ₀² = {v0} and σ₁² = {v1}. Find Kittler's criterion, J"
            " = ω₀ log(σ₀/ω₀) + ω₁ log(σ₁/ω₁)."
        ),
        _("The formula needs the standard deviations, and the natural logarithm."),
        w0 * math.log(s0 / w0) + (1 - w0) * math.log(s1 / (1 - w0)),
        formula("J = {0} log({1} / {0}) + {2} log({3} / {2})", w0, s0, 1 - w0, s1),
        places=2,
        w0=w0,
        v0=s0**2,
        v1=s1**2,
    )


def _entropy(counts: Sequence[int]) -> tuple[float, str]:
    """A class's entropy, and the sum that gives it."""
    require(len(set(counts)) > 1)
    n = sum(counts)
    terms = " + ".join(formula("({0}/{1}) log({1}/{0})", count, n) for count in counts)
    return sum(count / n * math.log(n / count) for count in counts), terms


@kind("07", N_("The effective number of levels"))
def effective_levels(dice: Dice) -> Question:
    counts = dice.several(3, 1, 12)
    entropy, terms = _entropy(counts)
    return number(
        _(
            "The three levels of a class have the counts {counts}. Use its entropy H to find its"
            " effective number of levels, K."
        ),
        _("Find H with the natural logarithm. Then K = exp(H)."),
        math.exp(entropy),
        formula("H = {} = {}", terms, entropy),
        places=2,
        unlike=[2.95, 3],
        counts=counts,
    )


@kind("07", N_("Kapur's criterion"))
def kapur_criterion(dice: Dice) -> Question:
    counts, t = dice.several(5, 1, 9), dice.whole(1, 2)
    (h0, dark), (h1, bright) = _entropy(counts[: t + 1]), _entropy(counts[t + 1 :])
    return number(
        _("Find Kapur's criterion J at t = {t}. Use the natural logarithm."),
        _("J = H₀ + H₁. Divide each count by the number of pixels in its own class."),
        h0 + h1,
        formula("H₀ = {} = {}", dark, h0),
        formula("H₁ = {} = {}", bright, h1),
        places=2,
        show=[histogram(counts)],
        unlike=[math.log(6), _entropy(counts)[0]],
        counts=counts,
        t=t,
    )


@kind("07", N_("Yen's measure"))
def yen_levels(dice: Dice) -> Question:
    counts, t = dice.several(6, 1, 9), dice.whole(2, 3)
    dark = counts[: t + 1]
    answer = sum(dark) ** 2 / sum(count**2 for count in dark)
    return number(
        _("Find Yen's effective number of levels K for the dark class, at t = {t}."),
        _("K = 1 / Σ q(i)², where q(i) is the probability of level i within the class."),
        answer,
        formula("K = 1 / ({})", " + ".join(formula("({}/{})²", c, sum(dark)) for c in dark)),
        places=2,
        show=[histogram(counts)],
        unlike=[math.exp(_entropy(dark)[0])],
        counts=counts,
        t=t,
    )


@kind("07b", N_("The percentile method"))
def percentile_method(dice: Dice) -> Question:
    counts, fraction = small_histogram(dice, 7), dice.hundredths(10, 70, 5)
    weights = [classes(counts, t)[0] for t in range(6)]
    return number(
        _(
            "The dark foreground should cover a fraction {fraction} of this image. Which"
            " threshold does the percentile method choose?"
        ),
        _("Take the threshold whose class weight ω₀ is nearest to that fraction."),
        clear_best({t: -abs(w0 - fraction) for t, w0 in enumerate(weights)}, 0.02),
        rows({"t": range(6), "ω₀": weights}),
        show=[histogram(counts)],
        counts=counts,
        fraction=fraction,
    )


@kind("07b", N_("Tsai's method"))
def tsai_weight(dice: Dice) -> Question:
    g = dice.pick(-1, 1) * dice.hundredths(30, 250, 5)
    return number(
        _(
            "A histogram has the skewness g = {g}. Which class weight ω₀ does Tsai's method aim"
            " for?"
        ),
        _("An image of two levels has this skewness if ω₀ = (1 + g / √(g² + 4)) / 2."),
        (1 + g / math.sqrt(g**2 + 4)) / 2,
        formula("ω₀ = (1 + ({}) / √{}) / 2", g, g**2 + 4),
        places=3,
        g=g,
    )


@kind("07b", N_("Huang's membership"))
def huang_membership(dice: Dice) -> Question:
    low, high, mean = dice.whole(10, 40, 10), dice.whole(160, 250, 10), dice.whole(60, 90, 5)
    level = dice.whole(low, 120, 5)
    require(abs(level - mean) >= 15)
    return number(
        _(
            "The levels of an image run from {low} to {high}. Level {level} is in a class whose"
            " mean is {mean}. Find its membership u in Huang's method."
        ),
        _("Divide the distance from the class mean by C, the highest level minus the lowest."),
        1 / (1 + abs(level - mean) / (high - low)),
        formula("u = 1 / (1 + {} / {})", abs(level - mean), high - low),
        places=3,
        unlike=[1 / (1 + abs(level - mean) / high)],
        low=low,
        high=high,
        level=level,
        mean=mean,
    )
