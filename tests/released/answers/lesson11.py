from umbral.course.hysteresis import answers as hysteresis_answers

STEP2 = "def step2(f, n, t1): return "
STEP3 = "def step3(f, low, high, m, t2): return "
STRETCH = "255 * (f - low) / (m - low)"
INK = "def find_ink(image): return "

WRONG = {
    "11.1": [
        ("drop_row = [0, -140, -140, -140, -140, 0]", "middle pixels"),
        ("drop_row = [0, 140, 0, 0, 140, 0]", "sign"),
        ("drop_row = [140, -140, 0, 0, -140, 140]", "above and below"),
    ],
    "11.2": [
        (STEP2 + "(max(n) + min(n)) / 2 if max(n) - min(n) < t1 else f", "halfway"),
        (STEP2 + "np.median(n) if max(n) - min(n) < t1 else f", "median"),
        (STEP2 + "sum(n) / 8 if max(n) - min(n) <= t1 else f", "exactly t1"),
        (STEP2 + "sum(n) / 8", "strokes blur"),
        (STEP2 + "sum(n) / 8 if np.ptp([f, *n]) < t1 else f", "their range"),
    ],
    "11.3": [
        (STEP3 + STRETCH, "simply paper"),
        (STEP3 + f"255 if high - low < t2 and f >= m else {STRETCH}", "Either reason"),
        (STEP3 + "255 if high - low < t2 or f >= m else 255 * (f - low) / (high - low)", "mean"),
        (STEP3 + "255 if high - low < t2 or f >= m else 255 * f / m", "sends black"),
        (STEP3 + f"255 if f >= m else {STRETCH}", "blank window"),
        (STEP3 + f"255 if high - low < t2 else {STRETCH}", "past 255"),
        (STEP3 + f"255 if high - low <= t2 or f >= m else {STRETCH}", "exactly t2"),
    ],
    "11.4": [("width = 3", "next to the stroke"), ("width = 4", "two sides")],
    "11.5": [
        ("step, remedy = 3, 'median filter'", "arrives too faint"),
        ("step, remedy = 1, 'wider window'", "any window"),
        ("step, remedy = 1, 'higher t3'", "pure white"),
        ("step, remedy = 1, 'sharpen'", '"more light", "median filter" or "higher t3"'),
    ],
    "11.6": hysteresis_answers.WRONG["one_row"],
    "11.7": [
        (INK + "umbral.binarize_sauvola(image, window=41)", "measures the contrast"),
        (INK + "umbral.binarize_wolf(image)", "Widen"),
        (INK + "~umbral.binarize_wolf(image, window=25)", "True on the paper"),
    ],
}
RIGHT = {
    "11.1": [
        "drop_row = np.float32([0, -140, 0, 0, -140, 0])",
        "drop_row = np.array([[0, -140, 0, 0, -140, 0]])",
    ],
    "11.2": [STEP2 + "np.mean(n) if np.ptp(n) < t1 else f"],
    "11.3": [
        STEP3 + f"255 if high - low < t2 or f >= m else round({STRETCH})",
        STEP3 + f"255 if high - low < t2 or f >= m else int({STRETCH})",
        STEP3 + "np.interp(f, [low, m], [0, 255]) if high - low >= t2 else 255",
    ],
    "11.4": ["width = 5.0", "width = '5'"],
    "11.5": [
        "step, remedy = 'Step 1', 'a median filter'",
        "step, remedy = '1', 'Median'",
        "step, remedy = 1, 'a median filter beforehand'",
    ],
    "11.6": hysteresis_answers.RIGHT["one_row"],
    "11.7": [INK + "255 * umbral.binarize(image, 'wolf', window=31, k=0.55)"],
}
