SHARPEN = """
def crisp(photo, sigma=1.5, amount=4):
    x = photo.astype(float)
    return np.clip(x + amount * (x - ndimage.gaussian_filter(x, sigma)), 0, 255).astype(np.uint8)
def rescue(photo): return umbral.binarize(crisp(photo), "wellner", window=51, percent=10)
"""
ONE_MASK = (
    SHARPEN + "def read(photo):\n"
    "    calm = ndimage.uniform_filter(photo, (5, 1))\n"
    "    return list(decode(umbral.binarize(crisp(calm, 1.5, 2), 'sauvola', window=51, k=.15)))\n"
)

WRONG = {
    "L3.1": [
        (
            "from itertools import groupby\n"
            "run_lengths = lambda r: [len([*g]) for _, g in groupby(r)]",
            "both ends",
        ),
        ("run_lengths = lambda row: np.diff(np.flatnonzero(np.diff(row)))", "Pad the row"),
    ],
    "L3.2": [
        ("digits = '784872348880'", "first one"),
        ("digits = '9784872345880'", "group 9"),
        ("digits = '6784872348880'", "pattern"),
    ],
    "L3.3": [
        ("check_digit = lambda d: 10 - np.dot([*map(int, d)], [1, 3] * 6) % 10", "should be 0"),
        ("check_digit = lambda d: -np.dot([*map(int, d)], [3, 1] * 6) % 10", "by 1, not"),
        ("check_digit = lambda d: np.dot([*map(int, d)], [1, 3] * 6) % 10", "remainder"),
    ],
    "L3.4": [
        ("make_mask = lambda photo: umbral.binarize(photo, 'otsu')", "several bars"),
        ("make_mask = lambda photo: photo > umbral.threshold_otsu(photo)", "True on the bars"),
        ("make_mask = lambda photo: photo", "gray levels"),
    ],
    "L3.5": [
        ("tidy = lambda mask: mask", "100% of the components"),
        ("tidy = lambda mask: ndimage.binary_opening(mask, np.ones((1, 4)))", "it is tall"),
    ],
    "L3.6": [("rescue = lambda photo: umbral.binarize(photo, 'sauvola', window=51)", "Sharpen")],
    "L3.7": [
        ("read = decoder_alone", "half as wide"),
        ("read = lambda photo: {'9784872348880'}", "two different masks"),
        ("read = lambda photo: photo < 90", "set of codes"),
    ],
    "L3.8": [
        ("finished_reader = decoder_alone", "not finished"),
        ("finished_reader = lambda photo: decode(umbral.binarize(photo, 'otsu'))", "not finished"),
        (
            ONE_MASK + "known = {code for _, code in books}\n"
            "finished_reader = lambda photo: known & set(read(photo))",
            "honest score",
        ),
    ],
}
RIGHT = {
    "L3.1": [
        "from itertools import groupby\n"
        "run_lengths = lambda row: (len([*g]) for _, g in groupby(np.trim_zeros(row)))"
    ],
    "L3.2": ["digits = 9784872348880", "digits = '9 784872 348880'", "digits = [*'9784872348880']"],
    "L3.3": ["check_digit = lambda d: str(-np.dot([*map(int, d)], [1, 3] * 6) % 10)"],
    "L3.4": ["make_mask = lambda p: 255 * umbral.binarize(p, 'wellner', window=41, percent=8)"],
    "L3.5": [
        "def tidy(mask):\n"
        "    labels, _ = ndimage.label(mask)\n"
        "    return mask & (np.bincount(labels.ravel()) > 50)[labels]"
    ],
    "L3.6": [SHARPEN],
    "L3.7": [ONE_MASK],
    "L3.8": [ONE_MASK + "finished_reader = read"],
}
