"""Otsu's method: lessons 02 and 03."""

import itertools
import math
import statistics
from collections.abc import Sequence

from umbral.messages import N_, _
from umbral.quiz.exhibits import formula, histogram, rows
from umbral.quiz.kind import kind
from umbral.quiz.question import Dice, Question, number, require


def small_histogram(dice: Dice, levels: int) -> list[int]:
    """Counts with no empty level, and a total that is easy to divide by."""
    total = dice.pick(20, 25, 40, 50)
    cuts = [0, *sorted(dice.shuffled(range(1, total))[: levels - 1]), total]
    return [high - low for low, high in itertools.pairwise(cuts)]


def classes(counts: Sequence[int], t: int) -> tuple[float, float, float]:
    """ω₀, μ₀ and μ₁."""
    levels = range(len(counts))
    return (
        sum(counts[: t + 1]) / sum(counts),
        statistics.fmean(levels[: t + 1], counts[: t + 1]),
        statistics.fmean(levels[t + 1 :], counts[t + 1 :]),
    )


def _between(w0: float, mu0: float, mu1: float) -> float:
    return w0 * (1 - w0) * (mu0 - mu1) ** 2


def _between_worked(w0: float, mu0: float, mu1: float) -> str:
    return formula(
        "σ_B² = ω₀ω₁(μ₀ − μ₁)² = {} · {} · ({} − {})² = {}",
        w0,
        1 - w0,
        mu0,
        mu1,
        _between(w0, mu0, mu1),
    )


def _two_classes(dice: Dice) -> tuple[float, int, int, int]:
    """ω₀, μ₀, μ₁ and a total variance that they allow."""
    w0, mu0, mu1 = dice.hundredths(10, 90, 5), dice.whole(40, 90, 10), dice.whole(120, 200, 10)
    return w0, mu0, mu1, 50 * math.ceil(_between(w0, mu0, mu1) / 50) + dice.whole(100, 400, 50)


@kind("02", N_("A class mean"))
def class_mean(dice: Dice) -> Question:
    counts, t = small_histogram(dice, 6), dice.whole(1, 3)
    w0, _mu0, mu1 = classes(counts, t)
    terms = " + ".join(formula("{} · {}", i, counts[i]) for i in range(t + 1, 6))
    return number(
        _("Find μ₁, the mean of the bright class, at t = {t}."),
        _(
            "Average the levels of the pixels above t. Divide by the size of the class, and not"
            " by N."
        ),
        mu1,
        formula("μ₁ = ({}) / {}", terms, sum(counts[t + 1 :])),
        places=2,
        show=[histogram(counts)],
        unlike=[mu1 * (1 - w0), (t + 6) / 2],
        counts=counts,
        t=t,
    )


@kind("02", N_("The total variance"))
def total_variance(dice: Dice) -> Question:
    counts = small_histogram(dice, 4)
    mean, p = statistics.fmean(range(4), counts), [count / sum(counts) for count in counts]
    terms = [(i - mean) ** 2 * p[i] for i in range(4)]
    return number(
        _("Find the total variance σ_T² of this histogram."),
        _(
            "Find the total mean. Then add the squared distances from it, each multiplied by its"
            " probability."
        ),
        sum(terms),
        formula("μ_T = Σ i p(i) = {}", mean),
        rows({"i": range(4), "p(i)": p, "(i − μ_T)² p(i)": terms}),
        places=2,
        show=[histogram(counts)],
        unlike=[math.sqrt(sum(terms))],
        counts=counts,
    )


@kind("02", N_("The between-class variance"))
def between_variance(dice: Dice) -> Question:
    counts, t = small_histogram(dice, 5), dice.whole(1, 2)
    split = classes(counts, t)
    return number(
        _("Find the between-class variance σ_B² at t = {t}."),
        _("Find the two class weights and the two class means first."),
        _between(*split),
        _between_worked(*split),
        places=2,
        show=[histogram(counts)],
        unlike=[_between(*classes(counts, t - 1))],
        counts=counts,
        t=t,
    )


@kind("02", N_("The within-class variance"))
def within_variance(dice: Dice) -> Question:
    w0, mu0, mu1, total = _two_classes(dice)
    between = _between(w0, mu0, mu1)
    return number(
        _(
            "An image has σ_T² = {total}. At one threshold, ω₀ = {w0}, μ₀ = {mu0} and μ₁ = {mu1}."
            " Find the within-class variance σ_W²."
        ),
        _("The within-class and between-class variances add up to the total variance."),
        total - between,
        _between_worked(w0, mu0, mu1),
        formula("σ_W² = {} − {}", total, between),
        places=1,
        unlike=[between],
        total=total,
        w0=w0,
        mu0=mu0,
        mu1=mu1,
    )


@kind("02", N_("Otsu's threshold by hand"))
def otsu_threshold(dice: Dice) -> Question:
    best = dice.whole(1, 3)  # Drawn first, because most histograms are best split in the middle.
    while True:
        counts = small_histogram(dice, 6)
        splits = [classes(counts, t) for t in range(5)]
        scores = {t: _between(*split) for t, split in enumerate(splits)}
        if all(scores[best] - score >= 0.03 for t, score in scores.items() if t != best):
            break
    w0, mu0, mu1 = zip(*splits, strict=True)
    return number(
        _("Find Otsu's threshold t* for this histogram."),
        _("Compute σ_B² = ω₀ω₁(μ₀ − μ₁)² for each candidate, and take the largest."),
        best,
        rows({"t": scores, "ω₀": w0, "μ₀": mu0, "μ₁": mu1, "σ_B²": scores.values()}),
        show=[histogram(counts)],
        counts=counts,
    )


@kind("03", N_("Cumulative sums"))
def cumulative_sums(dice: Dice) -> Question:
    counts, t = small_histogram(dice, 6), dice.whole(1, 3)
    w0, mu0, mu1 = classes(counts, t)
    moment, mean = w0 * mu0, w0 * mu0 + (1 - w0) * mu1
    return number(
        _(
            "At one threshold, the cumulative sums are ω₀ = {w0} and M = {moment}. The last value"
            " of M is {mean}. Find σ_B²."
        ),
        _("The last value of M is the total mean μ_T."),
        _between(w0, mu0, mu1),
        formula(
            "σ_B² = (μ_T ω₀ − M)² / (ω₀(1 − ω₀)) = ({} · {} − {})² / ({} · {})",
            mean,
            w0,
            moment,
            w0,
            1 - w0,
        ),
        places=2,
        w0=round(w0, 4),
        moment=round(moment, 4),
        mean=round(mean, 4),
    )


@kind("03", N_("Separability"))
def separability(dice: Dice) -> Question:
    w0, mu0, mu1, total = _two_classes(dice)
    between = _between(w0, mu0, mu1)
    require(between / total > 0.65)
    return number(
        _(
            "An image has σ_T² = {total}. At Otsu's threshold, ω₀ = {w0}, μ₀ = {mu0} and μ₁ ="
            " {mu1}. Find the separability η."
        ),
        _("The separability is the fraction of the total variance that is between the classes."),
        between / total,
        _between_worked(w0, mu0, mu1),
        formula("η = {} / {}", between, total),
        places=2,
        total=total,
        w0=w0,
        mu0=mu0,
        mu1=mu1,
    )


@kind("03", N_("Three classes"))
def multi_otsu(dice: Dice) -> Question:
    first, second = dice.several(2, 1, 4)
    weights = [first / 10, second / 10, (10 - first - second) / 10]
    means = [dice.whole(low, low + 40, 10) for low in (20, 100, 180)]
    mean = statistics.fmean(means, weights)
    terms = [w * (mu - mean) ** 2 for w, mu in zip(weights, means, strict=True)]
    return number(
        _(
            "Multi-Otsu divides an image into three classes. Their weights are {weights}. Their"
            " means are {means}. Find σ_B²."
        ),
        _(
            "Find the total mean. Then add the squared distances of the class means from it, each"
            " multiplied by its weight."
        ),
        sum(terms),
        formula("μ_T = {}", mean),
        formula("σ_B² = {} + {} + {}", *terms),
        places=1,
        weights=weights,
        means=means,
    )
