"""Answers that the judges of lesson 14 must refuse, and answers that they must take."""

DEPTH = "def ink_depth(image, w):\n    b = ndimage.{}(image.astype(float), w)\n    return {}"
SHARP = """
def keep_sharp(mask, contrast, least):
    labels, count = ndimage.label(mask, {})
    kept = [n for n in range({}, count + 1) if contrast[labels == n].{}]
    return np.isin(labels, kept)
"""
EIGHT = "np.ones((3, 3))"
LINES = "def without_lines(image): return umbral.binarize_document(image, {})"

WRONG = {
    "ink_depth": [
        (DEPTH.format("grey_closing", "b - image"), "Divide by B"),
        (DEPTH.format("grey_closing", "image / b * 255"), "depth 0"),
        (DEPTH.format("maximum_filter", "255 * (b - image) / b"), "window minimum"),
    ],
    "two_thresholds": [("dark, pale = 80, 20", "Add the grain"), ("dark, pale = 110, 35", "k = 0")],
    "keep_sharp": [
        (SHARP.format(None, 1, "mean() > least"), "corner"),
        (SHARP.format(EIGHT, 1, "max() > least"), "maximum"),
        (SHARP.format(EIGHT, 1, "mean() >= least"), "greater than"),
        (SHARP.format(EIGHT, 0, "mean() > least"), "from 1 up"),
    ],
    "which_step": [("hollow, unfocused, bold = 1, 3, 4", "removes components")],
    "without_lines": [(LINES.format("k=0.45"), "faintest"), (LINES.format("faintest=250"), "ink")],
}
RIGHT = {
    "ink_depth": [DEPTH.format("grey_closing", "255 * (1 - image / b)")],
    "two_thresholds": ["dark, pale = 10 + 0.4 * 200, 10 + 0.4 * 50"],
    "keep_sharp": [SHARP.format(EIGHT, 1, "sum() > least * (labels == n).sum()")],
    "which_step": ["hollow, unfocused, bold = '1', '4', '3'"],
    "without_lines": [LINES.format("faintest=75, k=0.1")],
}
