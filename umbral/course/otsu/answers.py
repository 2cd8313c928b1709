"""Known answers to the exercises of lesson 02."""


def _between(divisor: str) -> str:
    return f"""
def between_class_variance(counts, t):
    sums = np.arange(len(counts)) * counts / np.sum(counts)
    w = sum(counts[: t + 1]) / sum(counts)
    return w * (1 - w) * (sums[: t + 1].sum() / w - sums[t + 1 :].sum() / {divisor}) ** 2
"""


def _otsu(error: str) -> str:
    return f"""
def my_otsu(image):
    def error(t):
        a, b = image[image <= t], image[image > t]
        return {error}
    return min(np.unique(image)[:-1], key=error)
"""


WRONG = {
    "class_means": [
        ("weight0, mean0, mean1 = 0.3, 5 / 3, 25 / 7", "Level 2 itself"),
        ("weight0, mean0, mean1 = 0.4, 0.5, 2.2", "not by all 100"),
    ],
    "two_variances": [
        ("better_t, its_within = 80, 400", "Convert"),
        ("better_t, its_within = 120, 650", "between-class"),
    ],
    "between": [(_between("w"), "dark class's weight"), (_between("1"), "divided by")],
    "from_definition": [
        ("my_otsu = umbral.threshold_otsu", "yourself"),
        (_otsu("a.var() + b.var()"), "by its weight"),
        (_otsu("a.size * a.std() + b.size * b.std()"), "squared error"),
        ("def my_otsu(image): return image.mean()", "Try each t"),
    ],
}
RIGHT = {
    "class_means": [
        "weight0, mean0, mean1 = 40, 1.25, 3.67",
        "weight0, mean0, mean1 = '2/5', '5/4', '11/3'",
    ],
    "two_variances": ["better_t, its_within = np.array([120.0, 250.0])"],
    "between": [_between("(1 - w)")],
    "from_definition": [
        _otsu("a.size * a.var() + b.size * b.var()"),
        _otsu("-a.size * b.size * (a.mean() - b.mean()) ** 2"),
    ],
}
