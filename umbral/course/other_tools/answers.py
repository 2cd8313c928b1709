"""Known answers to the exercises of lesson 18."""

MEAN = "def m(x, size, mode): return ndimage.uniform_filter(x.astype(float), size, mode=mode)\n"

WRONG = {
    "imagej_range": [("my_t = 90", "level 90 itself"), ("my_t = 255", "both of its ends")],
    "niblack": [
        ("to_umbral = dict(window=45, k=0.3)", "subtracts"),
        ("to_umbral = 45, -0.3", "dict"),
    ],
    "sauvola": [
        ("to_skimage = dict(window_size=21, k=0.3)", "defaults to 1"),
        ("to_skimage = dict(window_size=21, k=0.3, r=128)", "own units"),
        ("to_skimage = dict(window=21, k=0.3, r=0.5)", "window_size"),
    ],
    "adaptive": [
        (MEAN + "adaptive = lambda x, b, C: x > m(x, b, 'reflect').round() - C", "border"),
        (MEAN + "adaptive = lambda x, b, C: x > m(x, b, 'nearest') - C", "rounds"),
        (MEAN + "adaptive = lambda x, b, C: x > m(x, b, 'nearest').round() + C", "subtracted"),
        (MEAN + "adaptive = lambda x, b, C: x <= m(x, b, 'nearest').round() - C", "bright side"),
        (MEAN + "adaptive = lambda x, b, C: x >= m(x, b, 'nearest').round() - C", "not >="),
        (
            "def adaptive(x, b, C): return cv2.adaptiveThreshold(x, 255, 0, 0, b, C) > 0",
            "adaptiveThreshold",
        ),
    ],
    "fiji": [
        ("white = umbral.binarize(page, 'sauvola', window=25, k=0.5)", "complement"),
        ("white = umbral.binarize(page, 'sauvola', window=25, k=.5, objects='bright')", "~mask"),
        ("white = ~umbral.binarize(page, 'sauvola', window=25)", "default k"),
        ("white = ~umbral.binarize(page, 'sauvola', window=13, k=0.5)", "a radius"),
    ],
    "report": [
        ("must_ask = 'C, D'", "16-bit coins"),
        ("must_ask = 'ABCD'", "size of a pixel"),
        ("must_ask = 'ACDE'", "above the threshold"),
    ],
}
RIGHT = {
    "imagej_range": ["my_t = 89.5"],
    "niblack": ["to_umbral = {'k': -0.3, 'window': 45, 'objects': 'dark'}"],
    "sauvola": ["to_skimage = dict(window_size=21, k=0.3, r=0.5)"],
    "adaptive": [
        MEAN + "adaptive = lambda x, b, C: 255 * (x + C * 1.0 > np.rint(m(x, b, 'nearest')))"
    ],
    "fiji": [
        "white = page > umbral.threshold_sauvola(page, window=21, k=0.5)",
        "white = page > umbral.threshold_sauvola(page, window=23, k=0.5)",
    ],
    "report": ["must_ask = 'ACD'", "must_ask = ['d', 'a', 'c']"],
}
