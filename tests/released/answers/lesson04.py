_SCORES = "[umbral.score(image <= t, truth).f_measure for t in range(256)]"

WRONG = {
    "4.1": [
        ("precision, recall, f = 0.75, 0.5, 0.6", "swapped"),
        ("precision, recall, f = 0.5, 0.75, 0.625", "ordinary mean"),
        ("precision, recall, f = 50, 75, 30", "factor of 2"),
    ],
    "4.2": [("spread = 0", "second term"), ("spread = 400", "weight"), ("spread = 100", "0.75")],
    "4.3": [
        ("otsu_moves, lam_1_moves, default_moves = False, True, True", "weight 1"),
        ("otsu_moves, lam_1_moves, default_moves = True, True, True", "keeps the histogram"),
        ("otsu_moves, lam_1_moves, default_moves = False, False, False", "window mean"),
    ],
    "4.4": [
        ("def distances(n, a, b, mu): return b - 2 * mu * a + mu**2", "Each of the n"),
        ("def distances(n, a, b, mu): return b - mu * a + n * mu**2", "doubled"),
        ("def distances(n, a, b, mu): return b - n * mu**2", "three terms"),
    ],
    "4.5": [
        ("area, move_t = 'too large', 'up'", "how much of the object"),
        ("area, move_t = 'too small', 'up'", "bright"),
    ],
    "4.6": [
        (f"def best_f(image, truth): return np.argmax({_SCORES})", "best threshold"),
        (
            "def best_f(image, truth):\n"
            "    t = np.argmin([np.sum((image <= t) != truth) for t in range(256)])\n"
            "    return umbral.score(image <= t, truth).f_measure",
            "fewest wrong",
        ),
        (
            "def best_f(i, truth): return max(np.mean((i <= t) == truth) for t in i.flat)",
            "accuracy",
        ),
        (f"def best_f(image, truth): return max({_SCORES.replace('<=', '>')})", "are dark"),
        (
            "def best_f(image, truth):\n"
            "    masks = [image <= t for t in range(256)]\n"
            "    p, r = np.transpose([(truth[m].mean(), m[truth].mean()) for m in masks])\n"
            "    return max(2 * p * r / (p + r))",
            "0/0",
        ),
    ],
    "4.7": [
        ("picture = np.where(square, 50, 200)", "a part of the square"),
        ("picture = np.where(square, 200, 50)", "darker than the rest"),
        ("picture = np.where(square, np.linspace(0, 100, 80), 200)", "The idea is right"),
        ("picture = np.zeros((3, 3))", "same shape"),
    ],
}
RIGHT = {
    "4.1": ["precision, recall, f = 50, 75, 60", "precision, recall, f = '50%', '75%', '60%'"],
    "4.2": ["spread = np.float32(300)"],
    "4.3": [
        "otsu_moves, lam_1_moves, default_moves = np.array([False, False, True])",
        "otsu_moves, lam_1_moves, default_moves = 'no', 'No', 'True'",
    ],
    "4.4": ["def distances(n, a, b, mu): return b - a**2 / n + n * (a / n - mu) ** 2"],
    "4.5": ["area, move_t = 'Too small', 'lower'", "area, move_t = 'smaller', 'down'"],
    "4.6": [f"def best_f(image, truth): return round(100 * max({_SCORES}), 2)"],
    "4.7": ["picture = np.where(square, 90, 220)\npicture[10:20, 20:60] = 20"],
}
