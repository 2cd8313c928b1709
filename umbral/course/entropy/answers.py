"""Wrong answers to lesson 07, each with a part of its hint, and right answers in other forms."""

_KAPUR = "entropy(counts[: t + 1]) + entropy(counts[t + 1 :])"

WRONG = {
    "order": [
        ("highest, lowest = 'C', 'A'", "guess of 2"),
        ("highest, lowest = 'A', 'C'", "Only probabilities"),
        ("highest, lowest = 'B', 'A'", "half of the time"),
    ],
    "kapur_score": [
        ("def kapur_score(counts, t): return entropy(counts)", "add up to"),
        (f"def kapur_score(counts, t): return -({_KAPUR})", "sign"),
        (f"def kapur_score(counts, t): return np.exp({_KAPUR})", "its logarithm"),
        ("def kapur_score(c, t): return entropy(c[:t]) + entropy(c[t:])", "Level t belongs"),
    ],
    "yen_by_hand": [
        ("dark_k, bright_k = 3 / 8, 5 / 8", "one over it"),
        ("dark_k, bright_k = 24, 3.6", "4 pixels"),
    ],
    "find_flaw": [
        ("def find_flaw(image): return umbral.binarize(image, 'kapur')", "so wide"),
        ("def find_flaw(i): return umbral.binarize(ndimage.gaussian_filter(i, 1))", "smooth more"),
        ("def find_flaw(image): return umbral.threshold_kapur(image)", "A mask"),
    ],
    "li_changes": [
        ("if_doubled, if_raised = True, True", "log 2"),
        ("if_doubled, if_raised = False, False", "ratio"),
    ],
}
RIGHT = {
    "order": ["highest, lowest = 'b', 'c'"],
    "kapur_score": [f"def kapur_score(counts, t): return np.float32({_KAPUR})"],
    "yen_by_hand": ["dark_k, bright_k = '2,67', 1.6", "dark_k, bright_k = '8/3', '8/5'"],
    "find_flaw": ["def find_flaw(image): return ndimage.median_filter(image, 3) <= 115"],
    "li_changes": ["if_doubled, if_raised = 'no', 'yes'"],
}
