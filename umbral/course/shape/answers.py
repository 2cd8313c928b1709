"""Wrong answers to lesson 05b, each with a part of its hint, and right answers in other forms."""

_SCORES = "score_at_2, score_at_5, threshold = "
_VALLEY = """
def first_valley(image):
    h = np.bincount(image.ravel(), minlength=256)
    for _ in range({passes}):
        h = smooth(h)
    return next((i for i in range({start}, 255) if h[i - 1] > h[i] <= h[i + 1]), 255)
"""
_WEIGHTED = """
def weighted_error(h, t):
    pixels = np.repeat(range(len(h)), h)
    return sum(c.size * c.var() for c in (pixels[pixels < {0}], pixels[pixels >= {0}]))
"""

WRONG = {
    "concavities": [
        (_SCORES + "0.21, 2.83, 5", "dark class"),
        (_SCORES + "0.81, 2.31, 2", "larger one"),
        (_SCORES + "21, 12, 2", "class weights"),
    ],
    "weighted_error": [
        ("weighted_error = level_error", "Weight each"),
        (_WEIGHTED.format("t"), "Level t belongs"),
    ],
    "first_valley": [
        (_VALLEY.format(passes=1, start=1), "smooth more"),
        (_VALLEY.format(passes=900, start=1), "smooth less"),
        ("first_valley = umbral.threshold_prewitt_minimum", "Too high"),
        ("def first_valley(image): return 90", "thresholds"),
        ("def first_valley(image): return image <= 90", "one number"),
    ],
}
RIGHT = {
    "concavities": [_SCORES + "0.81, 2.31, 5", _SCORES + "'0,81', '2,31', 5"],
    "weighted_error": [_WEIGHTED.format("t + 1")],
    "first_valley": [_VALLEY.format(passes=30, start="int(image.min()) + 10")],
}
