GOOD = (
    "mask_a = umbral.binarize(ndimage.median_filter(A, 5))\nmask_b = B <= 108\n"
    "mask_c = umbral.binarize(C, 'wellner', window=51)\n"
)
PITS = "def find_pits(image): return "
WRONG = {
    "19.1": [
        ("causes = 'small', 'noise', 'light'", "lesson 01"),
        ("causes = 'noise', 'noise', 'light'", "lesson 03"),
        ("causes = 'noise', 'small', 'side'", "lesson 08"),
        ("causes = 'noise'", "Read lesson 03"),
    ],
    "19.2": [
        (GOOD + "mask_a = umbral.binarize(A, 'sauvola')", "Change the image"),
        (GOOD + "mask_b = umbral.binarize(B)", "very small"),
        (GOOD + "mask_c = umbral.binarize(C, 'sauvola')", "much wider"),
        (GOOD + "mask_c = C", "gray levels"),
        (GOOD + "mask_a = ~mask_a", "selects the background"),
    ],
    "19.3": [
        ("causes = 'noise', 'blank', 'side'", "each coin"),
        ("causes = 'window', 'light', 'side'", "patches"),
        ("causes = 'window', 'blank', 'small'", "What is black"),
    ],
    "19.4": [
        ("changes = True, True, False, False, True", "divided by 4"),
        ("changes = True, False, False, True, True", "percentage"),
        ("changes = True, False, False, False, False", "gray levels"),
    ],
    "19.5": [
        ("def deviation(p, a, b): return p * (1 - p) * (b - a) ** 2", "variance. Take"),
        ("def deviation(p, a, b): return (b - a) / 2", "between the classes"),
    ],
    "19.6": [
        ("def most_ink(k): return k**2 / (1 + k**2)", "fraction of paper"),
        ("def most_ink(k): return 1 / (1 - k)", "squares k"),
    ],
    "19.7": [
        ("accuracy, f = 0.991, 0.353", "false negatives"),
        ("accuracy, f = 0.989, 0.425", "plain mean"),
    ],
    "19.8": [("margin = 15", "smoothed"), ("margin = 42", "half its width")],
    "19.9": [("alpha = 0.75", "screen's part")],
    "19.10": [
        (PITS + "umbral.binarize(image)", "always splits"),
        (PITS + "umbral.binarize(image, 'sauvola', window=51)", "noise crosses"),
        (PITS + "umbral.binarize(image, 'sauvola', window=31, k=0.1)", "noise crosses"),
        (PITS + "umbral.binarize(image, 'sauvola', window=41, k=0.3)", "smooth first"),
        (PITS + "image < 0", "halfway"),
    ],
    "19.11": [
        ("evidence = 'A'", "optimistic"),
        ("evidence = 'B'", "empty mask"),
        ("evidence = 'D'", "untuned"),
    ],
}
RIGHT = {
    "19.1": ["causes = ['Noise', 'Small', 'Light']"],
    "19.2": [GOOD, GOOD + "mask_b = mask_b.astype(np.uint8) * 255"],
    "19.3": ["causes = 'window, blank, side'"],
    "19.4": ["changes = np.array([1, 0, 0, 0, 1])", "changes = 'yes', 'no', 'no', 'no', 'yes'"],
    "19.5": ["def deviation(p, a, b): return np.float32(p * (1 - p) * (a - b) ** 2) ** 0.5"],
    "19.6": ["def most_ink(k): return 100 / (1 + k * k)"],
    "19.7": ["accuracy, f = '98.9%', 35"],
    "19.8": ["margin = 20.0"],
    "19.9": ["alpha = '25%'", "alpha = np.array([25, -30, -5]) / [100, -120, -20]"],
    "19.10": [
        PITS + "(s := ndimage.median_filter(image, 3)) < 0.86 * ndimage.uniform_filter(s * 1.0, 41)"
    ],
    "19.11": ["evidence = 'c'"],
}
