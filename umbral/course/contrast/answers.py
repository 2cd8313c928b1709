"""Answers that the judges of lesson 10 must refuse, and answers that they must take."""

BERNSEN = """
def bernsen(image, window, contrast):
    low, high = ndimage.minimum_filter(image, window), ndimage.maximum_filter(image, window)
    return {}
"""
SIGN = "def read_sign(image): return "

WRONG = {
    "widest_stroke": [("widest = 8", "8 columns"), ("widest = 15", "majority")],
    "percent": [
        ("percent = 0.8", "fraction"),
        ("percent = 20", "how far below"),
        ("percent = 400", "from the mean"),
    ],
    "bernsen": [
        (BERNSEN.format("(high - low >= contrast) & (image <= (low + high) / 2)"), "overflows"),
        (BERNSEN.format("(high - low > contrast) & (image <= low / 2 + high / 2)"), "exactly"),
        (BERNSEN.format("image <= low / 2 + high / 2"), "blank window"),
    ],
    "one_outlier": [("marked = 1", "ordinary paper"), ("marked = 225", "Nearly")],
    "sharp_shadow": [
        (SIGN + "umbral.binarize_wellner(image, smoothing='median')", "how wide"),
        (SIGN + "umbral.binarize_sauvola(image, window=31)", "Which smoothing"),
    ],
}
RIGHT = {
    "widest_stroke": ["widest = 15 // 2"],
    "percent": ["percent = 100 * (1 - 1 / 5)", "percent = '80%'"],
    "bernsen": [BERNSEN.format("(high - low >= contrast) & (image <= low / 2 + high / 2)")],
    "one_outlier": ["marked = 15**2 - 1"],
    "sharp_shadow": [SIGN + "image < 0.68 * ndimage.grey_closing(image, 21)"],
}
