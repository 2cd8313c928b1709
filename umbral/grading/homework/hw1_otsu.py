"""Homework 1: the class's own twenty pixels, gray levels and rule for ties."""

from fractions import Fraction
from typing import Any

from umbral.grading.homework.choices import MEAN_OF_TIES, TIE_RULES, Dice, TieRule

PUBLIC_PIXELS = [0, 1, 1, 2, 3, 1, 0, 2, 4, 4, 1, 1, 3, 4, 3, 0, 1, 2, 3, 4]
PUBLIC_COUNTS = [3, 6, 3, 4, 4]


def worked_table(counts: list[int]) -> dict[str, Any]:
    """Return part 1's answers, exactly."""
    pixels = [level for level, count in enumerate(counts) for _ in range(count)]
    splits = [(pixels[:n], pixels[n:]) for n in (sum(counts[: t + 1]) for t in range(4))]
    w0 = [Fraction(len(dark), 20) for dark, _ in splits]
    mu0, mu1 = ([Fraction(sum(pair[i]), len(pair[i])) for pair in splits] for i in (0, 1))
    between = [w0[t] * (1 - w0[t]) * (mu0[t] - mu1[t]) ** 2 for t in range(4)]
    variance = Fraction(sum(x * x for x in pixels), 20) - Fraction(sum(pixels), 20) ** 2
    table = {"counts": counts, "w0": w0, "mu0": mu0, "mu1": mu1, "between": between}
    best = max(between)
    return table | {
        "t_star": between.index(best),
        "total_variance": variance,
        "eta": best / variance,
    }


def _is_fair(counts: list[int]) -> bool:
    """Twenty pixels, a best threshold that three decimals can tell, and new answers throughout."""
    if sum(counts) != 20 or counts[0] == PUBLIC_COUNTS[0] or counts[4] == PUBLIC_COUNTS[4]:
        return False
    ours, public = worked_table(counts), worked_table(PUBLIC_COUNTS)
    *_, second, best = sorted(ours["between"])
    return best - second > 0.03 and all(
        abs(ours[entry] - public[entry]) > 0.015 for entry in ("total_variance", "eta")
    )


def _as_code(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_as_code, value))}]"
    return str(value).replace("/", " / ")


def _values(pixels: list[int], first: int, step: int, tie: TieRule) -> dict[str, Any]:
    """Place ``i`` of a histogram is the gray level ``first + step * i``."""
    rows = (" & ".join(map(str, pixels[start : start + 5])) for start in range(0, 20, 5))
    table = worked_table([pixels.count(level) for level in range(5)])
    return {
        "matrix": "\\\\\n".join(rows),
        "table": {entry: _as_code(value) for entry, value in table.items()},
        "camera": f"first={first}, step={step}",
        "level": lambda i: first + step * i,
        "scale": f"{first} + {step} * " if first else "",
        "squared": f"{step**2} * " if first else "",
        "tie": tie,
    }


def public() -> dict[str, Any]:
    return _values(PUBLIC_PIXELS, 0, 1, MEAN_OF_TIES)


def draw(dice: Dice) -> dict[str, Any]:
    first, step = dice.pick(range(10, 65)), dice.pick(range(2, 9))
    while not _is_fair(counts := [dice.pick(range(2, 8)) for _level in range(5)]):
        pass
    pixels = [level for level, count in enumerate(counts) for _pixel in range(count)]
    pixels.sort(key=lambda _pixel: dice.random())
    return _values(pixels, first, step, dice.pick(TIE_RULES))
