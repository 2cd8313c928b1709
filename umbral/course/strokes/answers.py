"""Answers that the judges of lesson 12 must refuse, and answers that they must take."""

THIN = "def thin_and_dark(image, w, c): return "
STROKE = "def is_stroke(x): return "
WRITING = "def find_writing(image): return "

WRONG = {
    "top_hat": [
        (THIN + "ndimage.maximum_filter(image, w) - image > c", "erosion"),
        (THIN + "ndimage.grey_opening(image, w).astype(int) - image > c", "opening"),
        (THIN + "ndimage.grey_closing(image, w) - image >= c", "more than"),
        (THIN + "image + c < ndimage.grey_closing(image, w)", "overflows"),
        (THIN + "image - ndimage.grey_closing(image, w) > c", "brighter"),
        (THIN + "ndimage.black_tophat(image, w)", "make a mask"),
    ],
    "darkest_paper": [("darkest_paper = 15", "t1"), ("darkest_paper = 2.2", "same level")],
    "is_stroke": [
        (STROKE + "any(x[i] and x[i + 4] for i in range(4))", "One opposite pair"),
        (STROKE + "any(x[i] & x[i + 1] & x[i + 4] & x[i + 5] for i in range(3))", "7 and 0"),
        (STROKE + "sum(x) >= 4", "which points"),
        (STROKE + "sum(x[i] * x[i + 4] for i in range(4)) > 1", "next to each other"),
    ],
    "widest_bar": [("widest = 6", "Is that enough"), ("widest = 2", "remain for the bar")],
    "borders": [
        (WRITING + "umbral.binarize_sauvola(image, window=31)", "stroke from an edge"),
        (WRITING + "umbral.binarize_kamel(image)", "wider than"),
    ],
}
RIGHT = {
    "top_hat": [THIN + "ndimage.black_tophat(1.0 * image, w, mode='mirror') > c"],
    "darkest_paper": ["darkest_paper = 33", "darkest_paper = 100 / 3", "darkest_paper = 34"],
    "is_stroke": [STROKE + "max(x[i] * x[i - 1] * x[i - 4] * x[i - 5] for i in range(8))"],
    "widest_bar": ["widest = np.int64(5)"],
    "borders": [WRITING + "image < 0.64 * ndimage.grey_closing(image, 19)"],
}
