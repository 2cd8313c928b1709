"""Wrong answers to lesson 06, each with a part of its hint, and right answers in other forms."""

WRONG = {
    "isodata": [("from_3, from_2 = 2, 2", "7/3 and 4"), ("from_3, from_2 = 3, 3", "Round it down")],
    "crossing_moves": [
        ("if_rarer, if_wider = 'up', 'up'", "rarer class"),
        ("if_rarer, if_wider = 'down', 'down'", "tail"),
    ],
    "disagreement": [
        ("counts = gaussian(9000, 80, 20) + gaussian(9000, 170, 20)", "very unequal"),
        ("counts = [1, 2, 3, 4, 5]", "256 counts"),
    ],
    "ght_limits": [
        ("first, second, third = 'otsu', 'kittler', 'percentile'", "whose variance"),
        ("first, second, third = 'kittler', 'percentile', 'otsu'", "about the variances"),
    ],
}
RIGHT = {
    "isodata": ["from_3, from_2 = np.array([3.0, 2.0])"],
    "crossing_moves": ["if_rarer, if_wider = 'Lower', 'higher'"],
    "disagreement": ["counts = list(gaussian(1000, 20, 4) + gaussian(99_000, 170, 30))"],
    "ght_limits": ["first, second, third = 'Kittler I', \"Otsu's method\", 'Percentile'"],
}
