"""The hidden checks of homework 2's four methods."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.random import Generator
from scipy import ndimage

from umbral.grading.homework.hw1_checks import FORMULA, PHOTOGRAPHS, STRICT, TIES
from umbral.grading.homework.marking import (
    PUBLIC_RULE,
    Case,
    Slip,
    Slips,
    Task,
    break_tie,
    is_close,
    tie_slips,
)
from umbral.messages import N_
from umbral.samples import load

TINY, SKEWED, EMPTY = N_("tiny images"), N_("skewed histograms"), N_("empty levels")
DEFAULTS, OTHERS, BORDER = N_("the defaults"), N_("other parameters"), N_("the border")
CONTRAST, BRIGHT = N_("the contrast test"), N_("bright images")
INVERTED = Slip(N_("Your mask is inverted. It must be True on the dark foreground."))
PARAMETERS = N_("Use the function's parameters, and keep their default values.")


def _tiny(rng: Generator, kind: str, low: int = 0, high: int = 256, **options: Any) -> list[Case]:
    shapes = [(3, 3), (3, 4)] if options else [(1, 3), (2, 2), (2, 3)]
    images = [rng.integers(low, high, shape, np.uint8) for shape in shapes * 12]
    return [Case(kind, (image,), tuple(options.items())) for image in images if np.ptp(image)]


def _coins(kind: str) -> Case:
    return Case(kind, (load("coins"),), shown="coins")


def ridler(share: float) -> Task:
    def steps(slips: Slips, image: np.ndarray) -> tuple[int, list[float]]:
        t, seen = int(image.mean()), dict[int, float]()
        while t not in seen and not (seen and "once" in slips):
            dark = image < t if "strict" in slips else image <= t
            if dark.all() or not dark.any():
                raise ValueError
            mu0, mu1 = image[dark].mean(), image[~dark].mean()
            seen[t] = step = mu0 + (0.5 if "public" in slips else share) * (mu1 - mu0)
            t = round(step) if "round" in slips else int(step)
        return t, list(seen.values())

    def is_clear(case: Case) -> bool:
        """If a step lands on a whole number, rounding decides, and right answers may differ."""
        return all(abs(step - round(step)) > 1e-9 for step in steps((), *case.arguments)[1])

    def cases(rng: Generator) -> Iterator[Case]:
        for name in ("camera", "text", "cell", "moon"):
            yield Case(PHOTOGRAPHS, (load(name)[rng.integers(40) :: 3, ::3],))
            yield Case(TINY, (rng.integers(0, 256, (3, 4), np.uint8),))
            yield Case(SKEWED, ((255 * rng.random((30, 30)) ** 5).astype(np.uint8),))

    slips = {
        "strict": STRICT,
        "round": Slip(N_("You round to the nearest integer. Round down.")),
        "once": Slip(N_("You make only one step. Repeat until a value comes again."), 1 / 2),
    }
    repeat = N_("Start at the mean, round down at every step, and repeat until t comes again.")
    return Task(
        "ridler",
        15,
        lambda slips, image: steps(slips, image)[0],
        lambda rng: filter(is_clear, cases(rng)),
        lambda rng: filter(is_clear, [*_tiny(rng, TINY), _coins(PHOTOGRAPHS)]),
        {PHOTOGRAPHS: repeat, TINY: FORMULA, SKEWED: repeat},
        slips | ({"public": PUBLIC_RULE} if share != 0.5 else {}),
    )


def kapur(weight: float, rule: str) -> Task:
    def reference(slips: Slips, image: np.ndarray) -> float:
        counts, total = np.bincount(image.ravel()), {}
        for t in range(int(image.min()), int(image.max())):
            classes = counts[: t + 1], counts[t + 1 :]
            dark, bright = (h[h > 0] / h.sum() for h in classes)
            factor = 1 if "public" in slips else weight
            total[t] = -dark @ np.log(dark) - factor * (bright @ np.log(bright))
            total[t] *= -1 if "sign" in slips else 1
        best = max(total.values())
        tied = [t for t in total if total[t] >= best - 1e-12]
        return break_tie(tied, rule, slips) + ("strict" in slips)

    def same(got: Any, right: float, case: Case) -> bool:
        (image,) = case.arguments
        if case.kind == TIES:
            return is_close(got, right, case)
        return np.size(got) == 1 and np.array_equal(image <= got, image <= right)

    def cases(rng: Generator) -> Iterator[Case]:
        for name in ("camera", "text", "page"):
            crop = load(name)[rng.integers(40) :]
            yield Case(PHOTOGRAPHS, (crop,))
            yield Case(EMPTY, (crop // 4 * 3 + 20,))
            levels = rng.choice(256, 7, replace=False)
            yield Case(TIES, (rng.choice(levels, (20, 20)).astype(np.uint8),))

    def examples(rng: Generator) -> list[Case]:
        return [*_tiny(rng, EMPTY, high=9), *_tiny(rng, TIES, high=9), _coins(PHOTOGRAPHS)]

    hints = {
        PHOTOGRAPHS: N_("Divide each count by the number of pixels in its own class."),
        EMPTY: N_("Leave out the empty levels: 0 times log 0 gives NaN."),
        TIES: N_("Collect every t that ties with the best, allowing for rounding. Then choose."),
    }
    sign = Slip(N_("You find the smallest J, not the largest. Look at the entropy's minus sign."))
    slips = {"strict": STRICT, "sign": sign, **tie_slips(rule)}
    slips |= {"public": PUBLIC_RULE} if weight != 1 else {}
    return Task("kapur", 15, reference, cases, examples, hints, slips, same)


def sauvola(offset: int) -> Task:
    modes = ("reflect", "constant", "nearest")

    def reference(
        slips: Slips, image: np.ndarray, window: int = 15, k: float = 0.2, r: float = 128
    ) -> np.ndarray:
        mode: Any = next((mode for mode in modes if mode in slips), "mirror")
        m, squares = (ndimage.uniform_filter(image**n, window, mode=mode) for n in (1.0, 2.0))
        s = np.maximum(squares - m**2, 0) ** (1 if "variance" in slips else 0.5)
        threshold = m * (1 + k * (s / r - ("one" not in slips))) - offset * ("public" not in slips)
        return (image <= threshold) != ("inverted" in slips)

    def same(got: Any, right: np.ndarray, case: Case) -> bool:
        is_hidden = right.size > 1000
        inside = np.s_[10:-10, 10:-10] if is_hidden and case.kind != BORDER else np.s_[:, :]
        # Rounding may tip one pixel that lies exactly on its threshold.
        return np.shape(got) == right.shape and np.sum((got != right)[inside]) <= is_hidden

    def cases(rng: Generator) -> Iterator[Case]:
        for window in (3, 7, 21):
            image = rng.integers(0, 256, (48, 61), np.uint8)
            yield Case(DEFAULTS, (image,))
            yield Case(OTHERS, (image,), (("window", window), ("k", 0.45), ("r", 90)))
            yield Case(BORDER, (image,), (("window", window),))

    def examples(rng: Generator) -> list[Case]:
        others = _tiny(rng, OTHERS, window=3, k=0.5, r=64)
        return [*_tiny(rng, DEFAULTS, window=3), *others, *_tiny(rng, BORDER, window=3)]

    border = Slip(N_('Your border is wrong. Use mode="mirror" in SciPy, or "reflect" in np.pad.'))
    slips = dict.fromkeys(modes, border) | {
        "inverted": INVERTED,
        "variance": Slip(N_("Your s is the variance. Take its square root.")),
        "one": Slip(N_("Your formula lacks the − 1 after s / R.")),
    }
    slips |= {"public": PUBLIC_RULE} if offset else {}
    hints = {
        DEFAULTS: FORMULA,
        OTHERS: PARAMETERS,
        BORDER: N_("Look at how you mirror the border."),
    }
    return Task("sauvola", 15, reference, cases, examples, hints, slips, same)


def bernsen(share: float) -> Task:
    def reference(
        slips: Slips, image: np.ndarray, window: int = 15, contrast: int = 60
    ) -> np.ndarray:
        mode: Any = "constant" if "zeros" in slips else "reflect"
        padded = np.pad(image.astype(int), window // 2, mode=mode)
        squares = np.lib.stride_tricks.sliding_window_view(padded, (window, window))
        low, span = squares.min(axis=(2, 3)), np.ptp(squares, axis=(2, 3))
        threshold = low + (0.5 if "public" in slips else share) * span
        dark = image < threshold if "strict" in slips else image <= threshold
        return (dark & (span >= contrast + ("contrast" in slips))) != ("inverted" in slips)

    def cases(rng: Generator) -> Iterator[Case]:
        for kind, low, high, options in [
            (DEFAULTS, 0, 120, {}),
            (CONTRAST, 20, 60, {"window": 3, "contrast": 32}),
            (BRIGHT, 150, 255, {"window": 5}),
        ] * 2:
            image = rng.integers(low, high, (40, 53), np.uint8, endpoint=True)
            yield Case(kind, (image,), tuple(options.items()))

    def examples(rng: Generator) -> list[Case]:
        faint = _tiny(rng, CONTRAST, high=17, window=3, contrast=12)
        return [
            *_tiny(rng, DEFAULTS, high=120, window=3),
            *faint,
            *_tiny(rng, BRIGHT, 150, window=3),
        ]

    slips = {
        "strict": Slip(N_("A pixel that equals its threshold is foreground. Use <=, not <.")),
        "contrast": Slip(N_("A range that equals `contrast` is enough. Use >=, not >.")),
        "zeros": Slip(N_("You pad the border with zeros. Mirror it.")),
        "inverted": INVERTED,
    }
    slips |= {"public": PUBLIC_RULE} if share != 0.5 else {}
    hints = {
        DEFAULTS: FORMULA,
        CONTRAST: PARAMETERS,
        BRIGHT: N_("A uint8 sum overflows above 255."),
    }
    return Task(
        "bernsen",
        15,
        reference,
        cases,
        examples,
        hints,
        slips,
        lambda got, right, case: np.array_equal(got, right),
    )
