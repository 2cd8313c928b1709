def _valley(passes, start):
    return f"""
def first_valley(image):
    y = umbral.histogram(image).counts
    for _ in range({passes}):
        y = smooth(y)
    return next((i for i in range({start}, 255) if y[i - 1] > y[i] <= y[i + 1]), 255)
"""


def _weighted(cut):
    return f"""
def weighted_error(h, t):
    pixels = np.repeat(range(len(h)), h)
    return sum(c.size * c.var() for c in (pixels[pixels < {cut}], pixels[pixels >= {cut}]))
"""


WRONG = {
    "5.1": [
        ("valley, midpoint = 4, 4", "smoothed counts"),
        ("valley, midpoint = 4.5, 5", "Prewitt I is the valley"),
        ("valley, midpoint = 5, 5", "Average"),
    ],
    "5.2": [("level, side = 249, 'above'", "equally"), ("level, side = 250, 'below'", "chosen")],
    "5.3": [
        ("score_at_2, score_at_5, winner = 2079, 28272, 5", "level t itself"),
        ("score_at_2, score_at_5, winner = 8064, 23088, 2", "larger one"),
        ("score_at_2, score_at_5, winner = 21, 12, 2", "depths alone"),
    ],
    "5.4": [
        ("weighted_error = level_error", "Weight each"),
        (_weighted("t"), "Level t belongs"),
        (_weighted("t + 1").replace("c.size", "c.size / pixels.size"), "mean error"),
    ],
    "5.5": [
        (_valley(0, 1), "smooth more"),
        (_valley(1, 1), "smooth more"),
        (_valley(20, 1).replace("> y[i]", ">= y[i]"), "empty levels"),
        ("first_valley = umbral.threshold_chen_li", "Too high"),
        (_valley(900, 1), "smooth less"),
        ("first_valley = umbral.threshold_prewitt_minimum", "Too high"),
        ("def first_valley(image): return image <= 90", "one number"),
    ],
    "5.6": [
        ("speck, blank, wall = 'prewitt', 'percentile', 'triangle'", "end of a tail"),
        ("speck, blank, wall = 'triangle', 'rosenfeld', 'prewitt'", "settles the area"),
        ("speck, blank, wall = 'triangle', 'percentile', 'rosenfeld'", "number of peaks"),
    ],
}
RIGHT = {
    "5.1": ["valley, midpoint = 5.0, 4"],
    "5.2": [
        "level, side = 250.0, 'Above'",
        "level, side = 250, 'higher'",
        "level, side = 250, 'right'",
    ],
    "5.3": [
        "score_at_2, score_at_5, winner = '8,064', '23,088', 5",
        "score_at_2, score_at_5, winner = 0.81, 2.31, 5",
    ],
    "5.4": [_weighted("t + 1")],
    "5.5": [_valley(30, "int(image.min()) + 10"), _valley(10, 1)],
    "5.6": ["speck, blank, wall = 'Triangle', 'Percentile', 'Prewitt I'"],
}
