"""Homework 1: the class's own twenty pixels, gray levels and rule for ties."""

from fractions import Fraction
from typing import Any

from editions.draft import Draft

PUBLIC_COUNTS = [3, 6, 3, 4, 4]


def worked_table(counts: list[int]) -> dict[str, Any]:
    """Return part 1's answers, exactly."""
    pixels = [level for level, count in enumerate(counts) for _ in range(count)]
    splits = [(pixels[:n], pixels[n:]) for n in (sum(counts[: t + 1]) for t in range(4))]
    p = [Fraction(len(dark), 20) for dark, _ in splits]
    mu, nu = ([Fraction(sum(pair[i]), len(pair[i])) for pair in splits] for i in (0, 1))
    between = [p[t] * (1 - p[t]) * (mu[t] - nu[t]) ** 2 for t in range(4)]
    variance = Fraction(sum(x * x for x in pixels), 20) - Fraction(sum(pixels), 20) ** 2
    table = {"counts": counts, "p": p, "mu": mu, "nu": nu, "between": between}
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


def _by_hand(draft: Draft) -> None:
    while not _is_fair(counts := [draft.pick(range(2, 8)) for _ in range(5)]):
        pass
    pixels = [str(level) for level, count in enumerate(counts) for _ in range(count)]
    pixels.sort(key=lambda _: draft.dice.random())
    rows = "\\\\\n".join(" & ".join(pixels[start : start + 5]) for start in range(0, 20, 5))
    draft.rewrite("task-by-hand", "0 & 1 & 1 & 2 & 3", "\\end{matrix}", rows + "\n")

    def literal(value: Any) -> str:
        is_list = isinstance(value, list)
        return f"[{', '.join(map(literal, value))}]" if is_list else str(value).replace("/", " / ")

    lines = "".join(
        f'"{name}": {literal(value)},\n' for name, value in worked_table(counts).items()
    )
    draft.rewrite("by-hand", '"counts": [3,', "    }", lines)
    draft.rewrite("marks-by-hand", '"counts": [3,', "}.items()", lines)


def _criterion(draft: Draft, first: int, step: int) -> None:
    draft.swap(
        "task-criterion",
        "at level `i`.",
        f"at gray level `{first} + {step} * i`: your camera records only the levels {first},"
        f" {first + step}, {first + 2 * step} and so on. A threshold $t$ is one of those gray"
        " levels, not a place in the list, and the means and variances are of gray levels too.",
    )
    levels = "np.arange(len(counts))", f"{first} + {step} * np.arange(len(counts))"
    draft.swap("criterion", *levels)
    draft.swap("separability", *levels)
    cases = ", ".join(
        f"({first + step * i}, {step**2} * {value})"
        for i, value in [(1, "4 / 9"), (2, "16 / 21"), (3, "2 / 3")]
    )
    draft.swap(
        "check-criterion",
        *("of lesson 02", "of lesson 02, on your camera's levels"),
        *("(1, 4 / 9), (2, 16 / 21), (3, 2 / 3)", cases),
        *("and the lesson gets", "not"),
        *("(0, 4)", f"({first}, {first + 4 * step})"),
    )
    draft.swap(
        "marks-criterion",
        *levels,
        "t in range(0, len(counts) - (padding == 0), 1 + size // 8):",
        f"i in range(0, len(counts) - (padding == 0), 1 + size // 8):\n"
        f"            t = {first} + {step} * i",
    )
    draft.swap("task-written", "200 words.", "200 words. Here you may number the levels 0, 1, 2.")


def _single_pass(draft: Draft, first: int, step: int) -> None:
    word, end = draft.pick([("lowest", min), ("highest", max)])
    draft.swap("task-single-pass", "return their mean", f"return the {word} of them")
    draft.swap(
        "single-pass",
        "level * count for level, count in",
        f"({first} + {step} * i) * count for i, count in",
        "for t, count in enumerate(counts):",
        f"for i, count in enumerate(counts):\n        t = {first} + {step} * i",
        *("np.mean(", f"{end.__name__}("),
    )
    draft.swap(
        "check-single-pass",
        *("40], 2,", f"40], {first + 2 * step},"),
        *("level t itself belongs to", "return a gray level, and count it in"),
        *("0, 0], 3,", f"0, 0], {first + 3 * step},"),
        '1.5, "t = 0, 1, 2 and 3 make the same split"',
        f'{first + step * end(0, 3)}, "four levels tie, so take the {word}"',
        '1.5, "t = 1 and 2 are mirror images"',
        f'{first + step * end(1, 2)}, "two splits tie, so take the {word}"',
        *("right = umbral", f"right = {first} + {step} * umbral"),
    )
    exact = f"""
    def exact(counts):
        pixels, total = sum(counts), sum(i * count for i, count in enumerate(counts))
        moments = accumulate(i * count for i, count in enumerate(counts))
        between = {{
            i: Fraction((pixels * moment - dark * total) ** 2, dark * (pixels - dark))
            for i, (dark, moment) in enumerate(zip(accumulate(counts), moments))
            if 0 < dark < pixels
        }}
        best = max(between.values())
        return {first} + {step} * {end.__name__}(i for i in between if between[i] == best)

"""
    draft.swap(
        "marks-single-pass",
        "    import numpy",
        "    from fractions import Fraction\n    from itertools import accumulate\n\n"
        "    import numpy",
        *("\n    marks, rng =", f"{exact}    marks, rng ="),
        *("umbral.threshold_otsu(umbral.Histogram(counts))", "exact(counts)"),
        *("== 0,", f"== {first},"),
    )
    draft.swap(
        "marks-speed",
        *("between.argmax()", f"{first} + {step} * between.argmax()"),
        *("< 1_000", f"< {step}_000"),
    )


def vary(draft: Draft) -> None:
    first, step = draft.pick(range(10, 65)), draft.pick(range(2, 9))
    _by_hand(draft)
    _criterion(draft, first, step)
    _single_pass(draft, first, step)
