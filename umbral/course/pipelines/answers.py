"""Answers that the judges of lesson 12b must refuse, and answers that they must take."""

STEP3 = "def step3(f, low, high, m, t2): return "
STRETCH = "255 * (f - low) / (m - low)"

WRONG = {
    "gradient_row": [
        ("gradient_row = [0, -140, -140, -140, -140, 0]", "middle pixels"),
        ("gradient_row = [0, 140, 0, 0, 140, 0]", "sign"),
        ("gradient_row = [140, -140, 0, 0, -140, 140]", "above and below"),
    ],
    "local_stretch": [
        (STEP3 + STRETCH, "is paper"),
        (STEP3 + f"255 if high - low < t2 and f >= m else {STRETCH}", "case alone"),
        (STEP3 + "255 if high - low < t2 or f >= m else 255 * (f - low) / (high - low)", "maximum"),
        (STEP3 + "255 if high - low < t2 or f >= m else 255 * f / m", "minimum becomes 0"),
        (STEP3 + f"255 if f >= m else {STRETCH}", "blank window"),
        (STEP3 + f"255 if high - low < t2 else {STRETCH}", "more than 255"),
        (STEP3 + f"255 if high - low <= t2 or f >= m else {STRETCH}", "exactly t2"),
    ],
    "final_width": [("width = 3", "next to the stroke"), ("width = 4", "two sides")],
    "two_scans": [
        ("step, remedy = 3, 'median filter'", "too faint"),
        ("step, remedy = 1, 'wider window'", "any window"),
        ("step, remedy = 1, 'higher t3'", "already white"),
    ],
}
RIGHT = {
    "gradient_row": ["gradient_row = np.array([[0, -140, 0, 0, -140, 0]])"],
    "local_stretch": [
        STEP3 + f"255 if high - low < t2 or f >= m else round({STRETCH})",
        STEP3 + f"255 if high - low < t2 or f >= m else int({STRETCH})",
        STEP3 + "np.interp(f, [low, m], [0, 255]) if high - low >= t2 else 255",
    ],
    "final_width": ["width = 5.0", "width = '5'"],
    "two_scans": ["step, remedy = 'Step 1', 'a median filter'", "step, remedy = '1', 'Median'"],
}
