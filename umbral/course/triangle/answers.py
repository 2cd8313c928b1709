"""Wrong answers to lesson 05, each with a part of its hint, and right answers in other forms."""

_LONGER = "last if last - peak > peak - first else first"


def _triangle(
    end: str = _LONGER, ends: str = "np.flatnonzero(h)[[0, -1]]", result: str = "i[gaps.argmax()]"
) -> str:
    return f"""
def triangle(h):
    peak, (first, last) = h.argmax(), {ends}
    end = {end}
    i = np.arange(min(peak, end), max(peak, end) + 1)
    gaps = h[peak] * (i - end) / (peak - end) - h[i]
    return {result}
"""


WRONG = {
    "prewitt_by_hand": [
        ("valley, midpoint = 4, 4", "smoothed counts"),
        ("valley, midpoint = 5, 5", "Average"),
    ],
    "triangle": [
        (_triangle(end="last"), "also be the dark"),
        (_triangle(end="first"), "also be the bright"),
        (_triangle(end=_LONGER.replace(">", ">=")), "equally long"),
        (_triangle(ends="(0, len(h) - 1)"), "that has pixels"),
        (_triangle(result="gaps.argmax()"), "position"),
        (_triangle(result="i[abs(gaps).argmax()]"), "largest gap"),
        ("def triangle(h): return umbral.threshold_triangle(umbral.Histogram(h))", "yourself"),
    ],
    "outlier": [
        ("level, side = 249, 'above'", "equally"),
        ("level, side = 250, 'below'", "chosen"),
    ],
    "choose": [
        ("stars, unequal, letters = 'minimum', 'minimum', 'intermodes'", "second peak"),
        ("stars, unequal, letters = 'triangle', 'intermodes', 'minimum'", "valley itself"),
        ("stars, unequal, letters = 'triangle', 'minimum', 'minimum'", "positions"),
    ],
}
RIGHT = {
    "prewitt_by_hand": ["valley, midpoint = 5.0, 4", "valley, midpoint = 5, '4,5'"],
    "triangle": [_triangle(result="float(i[::-1][gaps[::-1].argmax()])")],
    "outlier": ["level, side = 250.0, 'Above'", "level, side = 250, 'higher'"],
    "choose": ["stars, unequal, letters = 'Triangle', 'Prewitt I', 'the intermodes method'"],
}
