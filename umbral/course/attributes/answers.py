"""Wrong answers to lesson 07b, each with a part of its hint, and right answers in other forms."""

_BETWEEN = "abs(sum(counts[: a + 1]) - sum(counts[: b + 1]))"
_CHANGES = "kapur_changes, huang_changes, otsu_changes = "

WRONG = {
    "ink_fraction": [("ink_fraction = 0.8", "bright class"), ("ink_fraction = -0.6", "One more")],
    "distances": [
        (_CHANGES + "True, True, True", "its count"),
        (_CHANGES + "False, False, True", "formula for u"),
        (_CHANGES + "False, True, False", "variance"),
    ],
    "disputed": [
        ("def disputed(c, a, b): return sum(c[a + 1 : b + 1]) / sum(c)", "Either threshold"),
        ("def disputed(c, a, b): return sum(c[min(a, b) : max(a, b)]) / sum(c)", "dark for both"),
        (f"def disputed(counts, a, b): return {_BETWEEN}", "Divide by N"),
    ],
}
RIGHT = {
    "ink_fraction": ["ink_fraction = '0,2'", "ink_fraction = '20%'"],
    "distances": [_CHANGES + "'no', 'yes', 'yes'"],
    "disputed": [f"def disputed(counts, a, b): return {_BETWEEN} / sum(counts)"],
}
