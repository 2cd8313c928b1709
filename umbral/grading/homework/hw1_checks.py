"""The hidden checks of homework 1. Index ``i`` of a histogram is the level ``first + step * i``."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate
from typing import Any

import numpy as np
from numpy.random import Generator

import umbral
from umbral.grading.homework.hw1_otsu import PUBLIC_COUNTS
from umbral.grading.homework.marking import (
    PUBLIC_RULE,
    Case,
    Notebook,
    Slip,
    Slips,
    Task,
    break_tie,
    tie_slips,
)
from umbral.messages import N_, _
from umbral.teaching.homework import Marks, teacher_seed
from umbral.teaching.homework.by_hand import (
    RULES,
    TOLERANCE,
    follows,
    problem,
    read_table,
    worked_from,
)
from umbral.teaching.homework.checks import attempt, silence
from umbral.teaching.homework.outcomes import Outcome

MISCOUNTS = 3  # A table with more misplaced pixels than this is of another image.
SHORT, LONG, PHOTOGRAPHS = N_("short histograms"), N_("256 levels"), N_("photographs")
EMPTY, ENDS, TIES, ONE = N_("empty classes"), N_("empty ends"), N_("ties"), N_("one level")
ANY, EXTREMES = N_("any histogram"), N_("the extremes")
FORMULA = N_("Compute this example on paper, and compare each value with your code's.")
LENGTH = N_("The list may have any length, and the counts may be large.")
STRICT = Slip(N_("You put level t in the bright class. It belongs to the dark class."))
UNSQUARED = Slip(N_("You do not square the difference of the means."))
ONE_WEIGHT = Slip(RULES["between"])


def by_hand(notebook: Notebook, counts: list[int]) -> float:
    """A value earns its marks if it is right, or follows from the student's earlier values."""
    marks, truth = Marks(20), worked_from(counts)
    with silence(), attempt(name="by_hand") as reading:
        table = read_table(eval("by_hand", notebook))
    if not reading.passed:
        reading.feedback = reading.detail  # There is no hidden input to give away.
        marks.outcomes["by_hand"] = reading
        return marks.total()
    own = table["counts"]
    is_pasted = counts != PUBLIC_COUNTS and own.tolist() == PUBLIC_COUNTS
    is_near = not is_pasted and not abs(own - counts).sum() > 2 * MISCOUNTS
    carried = follows(table) if is_near else {}
    for entry, values in table.items():
        right = abs(values - truth[entry]) <= TOLERANCE
        outcome = marks.outcomes[entry] = Outcome(entry)
        if not (counted := right | carried.get(entry, False)).all():
            outcome.status, outcome.feedback = "wrong", problem(entry, values, counted)
            outcome.detail = _("It should be {right}.").format(right=truth[entry].round(3).tolist())
        elif not right.all():
            outcome.feedback = _("This follows from your earlier values, so it earns its marks.")
    return marks.total()


def _between(counts: list[int], slips: Slips = ()) -> dict[int, Fraction]:
    """σB² for each candidate's index, exactly."""
    pixels, total = sum(counts), sum(i * count for i, count in enumerate(counts))
    moments = accumulate(i * count for i, count in enumerate(counts))
    found = {}
    for i, (dark, moment) in enumerate(zip(accumulate(counts), moments, strict=True)):
        if 0 < dark < pixels:
            distance = Fraction(total - moment, pixels - dark) - Fraction(moment, dark)
            weights = Fraction(dark * (pixels - dark), 1 if "counts" in slips else pixels**2)
            weights /= Fraction(pixels - dark, pixels) if "weight" in slips else 1
            found[i] = weights * distance ** (1 if "unsquared" in slips else 2)
    return found


def _small(rng: Generator) -> Iterator[list[int]]:
    return (rng.integers(1, 10, size).tolist() for size in (2, 3, 3, 4, 4, 5, 6))


def criterion(first: int, step: int) -> Task:
    def reference(slips: Slips, counts: list[int], t: int) -> float:
        i = t if "index" in slips else (t - first) // step
        unit = 1 if {"index", "unit"} & {*slips} else step ** (1 if "unsquared" in slips else 2)
        return float(_between(counts, slips).get(i - ("strict" in slips), 0) * unit)

    def cases(rng: Generator) -> Iterator[Case]:
        for kind, size, padding in [(SHORT, 6, 0), (LONG, 256, 0), (EMPTY, 6, 2)] * 3:
            counts = np.pad(rng.integers(1, 200, size), padding).tolist()
            for i in range(0, len(counts) - (padding == 0), 1 + size // 8):
                yield Case(kind, (counts, first + step * i))

    def examples(rng: Generator) -> Iterator[Case]:
        yield from (Case(SHORT, (h, first + step * (len(h) - 2))) for h in _small(rng))
        yield from (Case(EMPTY, ([0, 1, 1], first + step * i)) for i in (0, 2))
        yield Case(LONG, ([199] * 256, first + step * 100), shown="[199] * 256")

    slips = {
        "strict": STRICT,
        "unsquared": UNSQUARED,
        "weight": ONE_WEIGHT,
        "counts": Slip(N_("Your ω₀ and ω₁ are numbers of pixels. Divide them by the total.")),
    }
    if first:
        slips["unit"] = Slip(N_("Your means are of the list's indices, not of the gray levels."))
        level = N_("t is a gray level, not an index. Compute this example on paper, and compare.")
        slips["index"] = Slip(level, PUBLIC_RULE.cost)
    empty = N_("If either class is empty, return 0 before you divide.")
    hints = {SHORT: FORMULA, LONG: LENGTH, EMPTY: empty}
    return Task("between_class_variance", 15, reference, cases, examples, hints, slips)


def single_pass(first: int, step: int, rule: str) -> Task:
    def reference(slips: Slips, counts: list[int]) -> float:
        between = _between(counts, slips)
        best = max(between.values())  # With no candidate, this raises ValueError.
        i = break_tie([i for i in between if between[i] == best], rule, slips) + ("strict" in slips)
        return i if "index" in slips else first + step * i

    def photograph(name: str) -> Case:
        shown = f'np.bincount(umbral.samples.load("{name}").ravel()).tolist()'
        counts = np.bincount(umbral.samples.load(name).ravel()).tolist()
        return Case(PHOTOGRAPHS, (counts,), shown=shown)

    def cases(rng: Generator) -> Iterator[Case]:
        for name in ("camera", "coins", "page", "text"):
            dark, bright = rng.integers(1, 50, (2, 3)).tolist()
            yield Case(SHORT, (rng.integers(1, 50, 9).tolist(),))
            yield photograph(name)
            yield Case(ENDS, ([0, 0, 0, *dark, *bright, 0, 0],))
            yield Case(TIES, (dark + [0] * rng.integers(20, 30) + bright,))
            yield Case(TIES, ([dark[0]] * 5,))
        # The last has a threshold, so that always raising earns nothing.
        yield from (Case(ONE, (counts,)) for counts in ([4], [0, 0, 9], [3, 0, 0], [3, 3]))

    def examples(rng: Generator) -> Iterator[Case]:
        yield from (Case(SHORT, (counts,)) for counts in _small(rng))
        yield from (Case(ENDS, (counts,)) for counts in ([0, 1, 1], [1, 1, 0]))
        yield from (Case(TIES, (counts,)) for counts in ([1, 0, 1], [7] * 5))
        yield from (Case(ONE, (counts,)) for counts in ([7], [0, 7, 0]))
        yield photograph("coins")

    slips = {"strict": STRICT, "unsquared": UNSQUARED, "weight": ONE_WEIGHT, **tie_slips(rule)}
    if first:
        slips["index"] = Slip(N_("You return the index in the list. Return its gray level."))
    hints = {
        SHORT: FORMULA,
        PHOTOGRAPHS: LENGTH,
        ENDS: N_("Skip each t that leaves a class empty."),
        TIES: N_("Collect every t that ties with the best, allowing for rounding. Then choose."),
        ONE: N_("Raise ValueError if no t is a candidate, and only then."),
    }
    return Task("otsu", 25, reference, cases, examples, hints, slips)


def speed(notebook: Notebook, first: int, step: int) -> float:
    """A wrong threshold has cost its marks in part 3. Here it need only be the same wrong one."""
    marks, rng = Marks(10), np.random.default_rng(teacher_seed())
    # Most levels are occupied, so skipping the empty ones is no substitute for one pass.
    counts = np.zeros(1_000_000, int)
    start = rng.integers(200_000)
    counts[start : start + 800_000] = rng.random(800_000) < np.linspace(1, 0.5, 800_000)
    centered = np.arange(counts.size) - np.average(np.arange(counts.size), weights=counts)
    dark = counts.cumsum()
    between = (counts * centered).cumsum() ** 2 / np.maximum(dark * (dark[-1] - dark), 1)
    right, short = between.argmax(), counts.reshape(1000, 1000).sum(axis=1).tolist()
    hint = _("On a million levels, `otsu` gives a wrong threshold. Look for an overflow.")
    with marks.check(N_("a million levels"), hint):
        otsu: Any = eval("otsu", notebook)
        got = otsu(counts.tolist())
        # The peak is so flat that rounding may move it a little.
        if not abs(got - first - step * right) < step * 1000:
            own, moved = otsu(list(short)), otsu([0] * 50 + short)
            assert moved > own and abs(got - 1000 * own) < (first + 2 * step) * 1000, _(
                "It should be {right}."
            ).format(right=first + step * right)
    return marks.total()


def separability() -> Task:
    def reference(slips: Slips, counts: list[int]) -> float:
        if not (between := _between(counts)):
            return 0.0
        variance = np.cov(np.arange(len(counts)), fweights=counts, ddof=int("sample" in slips))
        return float(max(between.values())) / float(variance)

    def cases(rng: Generator) -> Iterator[Case]:
        yield from (Case(ANY, (rng.integers(1, 90, size).tolist(),)) for size in (5, 12, 256))
        yield from (Case(EXTREMES, (h,)) for h in ([0, 9, 0, 0, 2], [5, 5, 5]))
        yield from (Case(ONE, (counts,)) for counts in ([0, 0, 4], [3, 3]))

    def examples(rng: Generator) -> Iterator[Case]:
        yield from (Case(ANY, (counts,)) for counts in _small(rng))
        yield from (Case(EXTREMES, (counts,)) for counts in ([1, 0, 1], [1, 1, 1]))
        yield Case(ONE, ([0, 7],))

    hints = {
        ANY: N_("Divide the largest σB² by σT². Compute both from the same gray levels."),
        EXTREMES: N_("Thresholds may tie, and their mean may not be an integer."),
        ONE: N_("If only one level has pixels, return 0 before you divide."),
    }
    slips = {"sample": Slip(N_("Your σT² divides by N − 1. Divide by N."))}
    return Task("separability", 10, reference, cases, examples, hints, slips)
