MEAN = "def m(x, size, mode): return ndimage.uniform_filter(x.astype(float), size, mode=mode)\n"

WRONG = {
    "18.1": [("my_t = 90", "level 90 itself"), ("my_t = 255", "both of its ends")],
    "18.2": [
        ("levels = [50, 200]", "tied"),
        ("levels = [0, 1000]", "0 to 255"),
        ("levels = [7, 7]", "two different"),
    ],
    "18.3": [("to_umbral = dict(window=45, k=0.3)", "subtracts"), ("to_umbral = 45, -0.3", "dict")],
    "18.4": [
        ("to_skimage = dict(window_size=21, k=0.3)", "defaults to 1"),
        ("to_skimage = dict(window_size=21, k=0.3, r=128)", "own units"),
        ("to_skimage = dict(window=21, k=0.3, r=0.5)", "window_size"),
    ],
    "18.5": [
        (MEAN + "adaptive = lambda x, b, C: x > m(x, b, 'reflect').round() - C", "border"),
        (MEAN + "adaptive = lambda x, b, C: x > m(x, b, 'nearest') - C", "rounds"),
        (MEAN + "adaptive = lambda x, b, C: x > m(x, b, 'nearest').round() + C", "subtracted"),
        (MEAN + "adaptive = lambda x, b, C: x <= m(x, b, 'nearest').round() - C", "bright side"),
        (MEAN + "adaptive = lambda x, b, C: x >= m(x, b, 'nearest').round() - C", "not >="),
    ],
    "18.6": [
        ("block_size, C, kind = 41, 8, 'THRESH_BINARY'", "subtracts"),
        ("block_size, C, kind = 20, -8, 'THRESH_BINARY'", "side"),
        ("block_size, C, kind = 41, -8, 'THRESH_BINARY_INV'", "at or below"),
    ],
    "18.7": [
        ("white = umbral.binarize(page, 'sauvola', window=25, k=0.5)", "complement"),
        ("white = umbral.binarize(page, 'sauvola', window=25, k=.5, objects='bright')", "~mask"),
        ("white = ~umbral.binarize(page, 'sauvola', window=25)", "default k"),
        ("white = ~umbral.binarize(page, 'sauvola', window=13, k=0.5)", "a radius"),
    ],
    "18.8": [
        ("must_ask = 'C, D'", "16-bit coins"),
        ("must_ask = 'ABCD'", "size of a pixel"),
        ("must_ask = 'ACDE'", "above the threshold"),
    ],
}
RIGHT = {
    "18.1": ["my_t = 89.5"],
    "18.2": ["levels = np.array([[3, 5], [250, 251]], np.uint8)"],
    "18.3": ["to_umbral = {'k': -0.3, 'window': 45, 'objects': 'dark'}"],
    "18.4": ["to_skimage = dict(window_size=21, k=0.3, r=0.5)"],
    "18.5": [MEAN + "adaptive = lambda x, b, C: 255 * (x + C * 1.0 > np.rint(m(x, b, 'nearest')))"],
    "18.6": ["block_size, C, kind = 41, -8.0, 'cv2.THRESH_BINARY'"],
    "18.7": [
        "white = page > umbral.threshold_sauvola(page, window=21, k=0.5)",
        "white = page > umbral.threshold_sauvola(page, window=23, k=0.5)",
    ],
    "18.8": ["must_ask = 'ACD'", "must_ask = ['d', 'a', 'c']"],
}
