def _between(divisor):
    return f"""
def between_class_variance(counts, t):
    sums = np.arange(len(counts)) * counts / np.sum(counts)
    p = sum(counts[: t + 1]) / sum(counts)
    return p * (1 - p) * (sums[: t + 1].sum() / p - sums[t + 1 :].sum() / {divisor}) ** 2
"""


def _otsu(error):
    return f"""
def otsu_by_repainting(image):
    def error(t):
        a, b = image[image <= t], image[image > t]
        return {error}
    return min(np.unique(image)[:-1], key=error)
"""


def _repainting(copy):
    return f"""
def otsu_by_repainting(image):
    def error(t):
        copy, dark = {copy}, image <= t
        copy[dark], copy[~dark] = image[dark].mean(), image[~dark].mean()
        return np.mean((image - copy) ** 2)
    return min(range(image.min(), image.max()), key=error)
"""


WRONG = {
    "2.1": [
        ("p, mu, nu = 0.3, 5 / 3, 25 / 7", "Level 3 itself"),
        ("p, mu, nu = 0.6, 1.4, 1.6", "dark pixels"),
        ("p, mu, nu = 0.6, 2, 4", "weight"),
    ],
    "2.2": [
        ("better_t, its_within = 80, 400", "Convert"),
        ("better_t, its_within = 120, 650", "between-class"),
    ],
    "2.3": [(_between("p"), "dark class's weight"), (_between("1"), "divided by")],
    "2.4": [
        ("t_star, eta = 1, 0.89", "ties"),
        ("t_star, eta = 3, 0.892", "columns"),
        ("t_star, eta = 1.5, 1.927", "Step 7"),
    ],
    "2.5": [
        ("otsu_by_repainting = umbral.threshold_otsu", "yourself"),
        (_otsu("a.var() + b.var()"), "by its weight"),
        (_repainting("image.copy()"), "8-bit copy"),
        (_otsu("-a.size * a.var() - b.size * b.var()"), "least"),
        ("def otsu_by_repainting(image): return image.mean()", "Try each t"),
    ],
    "2.6": [("awkward = [1, 1, 1]", "both ends"), ("awkward = [0, 5, 0]", "two levels")],
    "2.7": [
        ("its_p, its_mu, its_nu = 0.3, 5 / 3, 25 / 7", "Level 2 itself"),
        ("its_p, its_mu, its_nu = 0.4, 0.5, 2.2", "not by all 100"),
        ("its_p, its_mu, its_nu = 0.4, 1.5, 3.5", "weight"),
        ("its_p, its_mu, its_nu = 0.4, 1.25, 3.7", "more digits"),
    ],
}
RIGHT = {
    "2.1": ["p, mu, nu = '60%', 2.33, 4", "p, mu, nu = Fraction(3, 5), Fraction(7, 3), 4"],
    "2.2": ["better_t, its_within = np.array([120.0, 250.0])"],
    "2.3": [_between("(1 - p)")],
    "2.4": ["t_star, eta = 1.5, '89%'"],
    "2.5": [_otsu("a.size * a.var() + b.size * b.var()"), _repainting("image.astype(float)")],
    "2.6": ["awkward = np.array([2, 0, 50, 0, 2])", "awkward = {1: 1, 2: 20, 3: 1}"],
    "2.7": [
        "its_p, its_mu, its_nu = 40, 1.25, 3.67",
        "its_p, its_mu, its_nu = '2/5', '5/4', '11/3'",
    ],
}
