def _crossing(linear="w2 / (2 * w1)", product="w0 * w2"):
    return f"""
def crossing(p, mu, sigma2, nu, tau2):
    w0, w1 = 1 / sigma2 - 1 / tau2, mu / sigma2 - nu / tau2
    w2 = mu**2 / sigma2 - nu**2 / tau2 + math.log(sigma2 * (1 - p) ** 2 / (tau2 * p**2))
    return {linear} if abs(w0) < 1e-12 else (w1 + math.sqrt(w1**2 - {product})) / w0
"""


WRONG = {
    "6.1": [("from_3, from_2 = 2, 2", "7/3 and 4"), ("from_3, from_2 = 3, 3", "Round it down")],
    "6.2": [
        ("if_rarer, if_wider = 'up', 'up'", "rarer class"),
        ("if_rarer, if_wider = 'down', 'down'", "tail"),
        ("if_rarer, if_wider = 'up', 'down'", "rarer class"),
    ],
    "6.3": [
        ("J = 0.3 * np.log(2.076 / 0.3) + 0.7 * np.log(0.408 / 0.7)", "standard deviations"),
        ("J = 0.3 * np.log10(2.076**0.5 / 0.3) + 0.7 * np.log10(0.408**0.5 / 0.7)", "natural"),
    ],
    "6.4": [
        (_crossing(linear="w1 / w0"), "when w0 is 0"),
        (_crossing(linear="w1 / w0", product="w0 * w0"), "under the root"),
        (_crossing(linear="(mu + nu) / 2"), "shares are equal"),
    ],
    "6.5": [
        ("first, second, third = 'otsu', 'kittler', 'percentile'", "whose variance"),
        ("first, second, third = 'kittler', 'percentile', 'otsu'", "about the variances"),
    ],
    "6.6": [
        ("lower_variance, still_finds_it = 'ridler', False", "every threshold"),
        ("lower_variance, still_finds_it = 'otsu', True", "halfway"),
    ],
    "6.7": [
        ("counts = bell(9000, 80, 20) + bell(9000, 170, 20)", "very unequal"),
        ("counts = [1, 2, 3, 4, 5]", "256 counts"),
    ],
}
RIGHT = {
    "6.1": ["from_3, from_2 = np.array([3.0, 2.0])"],
    "6.2": ["if_rarer, if_wider = 'Lower', 'higher'", "if_rarer, if_wider = 'left', 'right'"],
    "6.3": ["J = 0.41", "J = np.float32(0.407)"],
    "6.4": [_crossing(linear="(mu + nu) / 2 + sigma2 / (nu - mu) * np.log(p / (1 - p))")],
    "6.5": ["first, second, third = 'Kittler I', \"Otsu's method\", 'Percentile'"],
    "6.6": ["lower_variance, still_finds_it = 'Otsu', 'no'"],
    "6.7": ["counts = list(bell(1000, 20, 4) + bell(99_000, 170, 30))"],
}
