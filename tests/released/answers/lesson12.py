PAPER = "def paper_level(corners, t2):\n    p = [c for c in corners if c > t2]\n    return "
STROKE = "def is_stroke(x): return "
THIN = "def thin_and_dark(image, w, c): return "
WRITING = "def find_writing(image): return "

WRONG = {
    "12.1": [("darkest_paper = 15", "t1"), ("darkest_paper = 2.2", "corners are at g")],
    "12.2": [
        (PAPER + "sum(p) / len(p)", "no pixel"),
        (PAPER + "np.mean(p)", "no pixel"),
        (PAPER + "np.median(p) if p else 0", "median"),
        (PAPER + "(max(p) + min(p)) / 2 if p else 0", "Average"),
    ],
    "12.3": [
        (STROKE + "any(x[i] and x[i + 4] for i in range(4))", "One opposite pair"),
        (STROKE + "any(x[i] & x[i + 1] & x[i + 4] & x[i + 5] for i in range(3))", "circle closes"),
        (STROKE + "sum(x) >= 4", "which points"),
        (STROKE + "sum(x[i] * x[i + 4] for i in range(4)) > 1", "next to each other"),
    ],
    "12.4": [("widest = 6", "Is that enough"), ("widest = 2", "leave for the bar")],
    "12.5": [
        ("made_by = {'A': 'kamel', 'B': 'sauvola', 'C': 'parker'}", "some paper"),
        ("made_by = {'A': 'parker', 'B': 'kamel', 'C': 'sauvola'}", "right next to it"),
    ],
    "12.6": [
        (THIN + "ndimage.maximum_filter(image, w) - image > c", "Regrow"),
        (THIN + "ndimage.grey_opening(image, w).astype(int) - image > c", "spreads the ink"),
        (THIN + "ndimage.grey_closing(image, w) - image >= c", "more than"),
        (THIN + "image + c < ndimage.grey_closing(image, w)", "wraps"),
        (THIN + "image < ndimage.grey_closing(image, w) - c", "wraps"),
        (THIN + "image - ndimage.grey_closing(image, w) > c", "other way"),
        (THIN + "ndimage.black_tophat(image, w)", "the depth"),
    ],
    "12.7": [
        (WRITING + "umbral.binarize_sauvola(image, window=31)", "stroke from an edge"),
        (WRITING + "umbral.binarize_kamel(image)", "span the broad"),
    ],
}
RIGHT = {
    "12.1": ["darkest_paper = 33", "darkest_paper = 100 / 3", "darkest_paper = 34"],
    "12.2": [PAPER + "np.mean(p) if p else 0.0", PAPER + "sum(p) / max(len(p), 1)"],
    "12.3": [STROKE + "max(x[i] * x[i - 1] * x[i - 4] * x[i - 5] for i in range(8))"],
    "12.4": ["widest = np.int64(5)"],
    "12.5": ["made_by = ['Kamel', 'Parker', 'Sauvola']"],
    "12.6": [THIN + "(ndimage.grey_closing(image.astype(float), w) - image > c).astype(int)"],
    "12.7": [WRITING + "image < 0.64 * ndimage.grey_closing(image, 19)"],
}
