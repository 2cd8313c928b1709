_KAPUR = "entropy(counts[: t + 1]) + entropy(counts[t + 1 :])"
_BETWEEN = "abs(sum(counts[: a + 1]) - sum(counts[: b + 1]))"

WRONG = {
    "7.1": [
        ("highest, lowest = 'C', 'A'", "guess of 2"),
        ("highest, lowest = 'A', 'C'", "Only probabilities"),
        ("highest, lowest = 'B', 'A'", "half of the time"),
    ],
    "7.2": [
        ("def kapur_score(counts, t): return entropy(counts)", "add up to"),
        (f"def kapur_score(counts, t): return -({_KAPUR})", "sign"),
        (f"def kapur_score(counts, t): return np.exp({_KAPUR})", "its logarithm"),
        ("def kapur_score(c, t): return entropy(c[:t]) + entropy(c[t:])", "Level t belongs"),
    ],
    "7.3": [
        ("dark_k, bright_k = 3 / 8, 5 / 8", "one over it"),
        ("dark_k, bright_k = 24, 3.6", "4 pixels"),
        ("dark_k, bright_k = 2.83, 1.75", "Kapur's K"),
    ],
    "7.4": [
        ("if_doubled, if_raised = True, True", "log 2"),
        ("if_doubled, if_raised = False, False", "ratio"),
    ],
    "7.5": [("ink_share = 0.8", "bright class"), ("ink_share = -0.6", "One more step")],
    "7.6": [
        ("def disputed(c, a, b): return sum(c[a + 1 : b + 1]) / sum(c)", "Either threshold"),
        ("def disputed(c, a, b): return sum(c[min(a, b) : max(a, b)]) / sum(c)", "dark for both"),
        (f"def disputed(counts, a, b): return {_BETWEEN}", "Divide by N"),
    ],
    "7.7": [
        ("kapur_changes, huang_changes, otsu_changes = True, True, True", "its count"),
        ("kapur_changes, huang_changes, otsu_changes = False, False, True", "formula for u"),
        ("kapur_changes, huang_changes, otsu_changes = False, True, False", "variance"),
    ],
    "7.8": [
        ("def find_flaw(image): return umbral.binarize(image, 'kapur')", "so wide"),
        ("def find_flaw(image): return umbral.binarize(image, 'otsu')", "so wide"),
        ("def find_flaw(i): return umbral.binarize(ndimage.gaussian_filter(i, 1))", "smooth more"),
        ("def find_flaw(image): return umbral.threshold_kapur(image)", "A mask"),
    ],
}
RIGHT = {
    "7.1": ["highest, lowest = 'b', 'c'"],
    "7.2": [f"def kapur_score(counts, t): return np.float32({_KAPUR})"],
    "7.3": ["dark_k, bright_k = 2.67, 1.6", "dark_k, bright_k = '8/3', '8/5'"],
    "7.4": [
        "if_doubled, if_raised = np.array([False, True])",
        "if_doubled, if_raised = 'no', 'yes'",
    ],
    "7.5": ["ink_share = 20", "ink_share = '20%'"],
    "7.6": [
        f"def disputed(counts, a, b): return 100 * {_BETWEEN} / sum(counts)",
        "def disputed(counts, a, b):\n"
        "    i = np.arange(len(counts))\n"
        "    return counts[(i <= a) != (i <= b)].sum() / counts.sum()",
    ],
    "7.7": ["kapur_changes, huang_changes, otsu_changes = 'no', 'yes', 'yes'"],
    "7.8": [
        "def find_flaw(image): return ndimage.median_filter(image, 3) <= 115",
        "def find_flaw(image): return umbral.binarize(image, 'kittler')",
    ],
}
