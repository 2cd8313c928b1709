"""Known answers to the exercises of lesson 17."""

WRONG = {
    "corner": [
        ('fooled_by = "astronaut"', "reaches the top"),
        ('fooled_by = "coffee"', "top left"),
    ],
    "soft_error": [
        ("least_soft_error = 1.3 / 8", "all eight"),
        ("least_soft_error = 1.3 / 6", "0.05 or 0.95"),
        ("least_soft_error = 1.2", "the sum"),
    ],
    "diagnose": [
        ('rounded, fog, photograph = "A", "C", "B"', "few pixels"),
        ('rounded, fog, photograph = "C", "B", "A"', "no error in alpha"),
    ],
    "overflow": [
        ("their_greenness = -0.43", "what they meant"),
        ("their_greenness = 0", "wraps"),
        ("their_greenness = 146", "divide"),
    ],
    "choose_full": [
        ("def choose_full(image): g = greenness(image); return 0.3", "constant"),
        ("def choose_full(image): g = greenness(image); return g.max()", "leaves a haze"),
        ("def choose_full(image): g = greenness(image); return np.median(g)", "most of the frame"),
        (
            "def choose_full(image): g = greenness(image); return umbral.threshold_otsu(g.clip(0))",
            "ends too soon",
        ),
        ("def choose_full(image): g = greenness(image); return 0.17", "constant"),
        ("def choose_full(image): g = greenness(image); return 255 * g.max()", "at most 1"),
        ("def choose_full(image): return greenness(image)[0, 0]", "most of the frame"),
    ],
}
RIGHT = {
    "corner": ['fooled_by = "The cat"'],
    "soft_error": ['least_soft_error = "30%"', "least_soft_error = np.float32(0.3)"],
    "diagnose": ['rounded, fog, photograph = "cab"'],
    "overflow": ["their_greenness = 0.57"],
    "choose_full": [
        "def choose_full(image): g = greenness(image); return g[g > 0.1].mean()",
        "def choose_full(image): g = greenness(image); return np.percentile(g[g > 0.05], 40)",
    ],
}
