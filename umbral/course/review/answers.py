"""Known answers to the exercises of lesson 19."""

GOOD = (
    "mask_a = umbral.binarize(ndimage.median_filter(A, 5))\nmask_b = B <= 108\n"
    "mask_c = umbral.binarize(C, 'wellner', window=51)\n"
)
PITS = "def find_pits(image): return "
WRONG = {
    "global_causes": [
        ("causes = 'small', 'noise', 'light'", "lesson 01"),
        ("causes = 'noise', 'noise', 'light'", "lesson 03"),
        ("causes = 'noise', 'small', 'side'", "lesson 08"),
        ("causes = 'noise'", "Read lesson 03"),
    ],
    "repair": [
        (GOOD + "mask_a = umbral.binarize(A, 'sauvola')", "Change the image"),
        (GOOD + "mask_b = umbral.binarize(B)", "very small"),
        (GOOD + "mask_c = umbral.binarize(C, 'sauvola')", "much wider"),
        (GOOD + "mask_c = C", "gray levels"),
        (GOOD + "mask_a = ~mask_a", "selects the background"),
    ],
    "local_causes": [
        ("causes = 'noise', 'blank', 'side'", "each coin"),
        ("causes = 'window', 'light', 'side'", "patches"),
        ("causes = 'window', 'blank', 'small'", "What is black"),
    ],
    "half_light": [
        ("changes = True, True, False, False, True", "divided by 4"),
        ("changes = True, False, False, True, True", "percentage"),
        ("changes = True, False, False, False, False", "gray levels"),
    ],
    "deviation": [
        ("def deviation(p, a, b): return p * (1 - p) * (b - a) ** 2", "variance. Take"),
        ("def deviation(p, a, b): return (b - a) / 2", "between the classes"),
    ],
    "most_ink": [
        ("def most_ink(k): return k**2 / (1 + k**2)", "fraction of paper"),
        ("def most_ink(k): return 1 / (1 - k)", "squares k"),
    ],
    "scores": [
        ("accuracy, f = 0.991, 0.353", "false negatives"),
        ("accuracy, f = 0.989, 0.425", "plain mean"),
    ],
    "overlap": [("overlap = 15", "smoothed"), ("overlap = 42", "half its width")],
    "beyond_gray": [
        ("probability, stack_rule, red = 0.9, 'noise', 'or'", "lesson 13b"),
        ("probability, stack_rule, red = 1 / 9, 'noise', 'or'", "lesson 13b"),
        ("probability, stack_rule, red = 0.1, 'otsu', 'or'", "lesson 15b"),
        ("probability, stack_rule, red = 0.1, 'noise', 'and'", "lesson 15c"),
    ],
    "alpha": [("alpha = 0.75", "screen's part")],
    "pits": [
        (PITS + "umbral.binarize(image)", "always splits"),
        (PITS + "umbral.binarize(image, 'sauvola', window=51)", "noise crosses"),
        (PITS + "umbral.binarize(image, 'sauvola', window=31, k=0.1)", "noise crosses"),
        (PITS + "umbral.binarize(image, 'sauvola', window=41, k=0.3)", "smooth first"),
        (PITS + "image < 0", "halfway"),
    ],
    "evidence": [
        ("evidence = 'A'", "optimistic"),
        ("evidence = 'B'", "empty mask"),
        ("evidence = 'D'", "untuned"),
    ],
}
RIGHT = {
    "global_causes": ["causes = ['Noise', 'Small', 'Light']"],
    "repair": [GOOD, GOOD + "mask_b = mask_b.astype(np.uint8) * 255"],
    "local_causes": ["causes = 'window, blank, side'"],
    "half_light": [
        "changes = np.array([1, 0, 0, 0, 1])",
        "changes = 'yes', 'no', 'no', 'no', 'yes'",
    ],
    "deviation": ["def deviation(p, a, b): return np.float32(p * (1 - p) * (a - b) ** 2) ** 0.5"],
    "most_ink": ["def most_ink(k): return 100 / (1 + k * k)"],
    "scores": ["accuracy, f = '98.9%', 35"],
    "overlap": ["overlap = 20.0"],
    "beyond_gray": ["probability, stack_rule, red = '10%', 'Noise', '|'"],
    "alpha": ["alpha = '25%'", "alpha = np.array([25, -30, -5]) / [100, -120, -20]"],
    "pits": [
        PITS + "(s := ndimage.median_filter(image, 3)) < 0.86 * ndimage.uniform_filter(s * 1.0, 41)"
    ],
    "evidence": ["evidence = 'c'"],
}
