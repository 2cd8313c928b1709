"""Answers that the judges of lesson 13 must refuse, and answers that they must take."""

REPORTED = "def reported_score(f, training, test): return "
AREAS = """
def coin_areas(image):
    mask = clean(umbral.binarize(image, {}, objects="bright"))
    return np.bincount(ndimage.label(mask)[0].ravel())[{}:].tolist()
"""
PAGE = "ink = umbral.samples.degraded_page(3, shape=(200, 330)).truth\n"

WRONG = {
    "first_method": [
        ('receipt, seeds, dust = "sauvola", "triangle", "otsu"', "one peak"),
        ('receipt, seeds, dust = "otsu", "sauvola", "triangle"', "shadow"),
    ],
    "reported_score": [
        (REPORTED + "f[:, training].mean(axis=1).max()", "score on the training"),
        (REPORTED + "f[:, test].mean(axis=1).max()", "must not choose"),
        (REPORTED + "f[f.mean(axis=1).argmax(), test].mean()", "all the pages"),
    ],
    "missing_words": [
        (PAGE + "spoiled = ~ink", "True on the ink"),
        (PAGE + "spoiled = ink", "no pixel left: 0"),
        (PAGE + "spoiled = ink\nspoiled[:120] = False", "too much"),
    ],
    "coin_areas": [
        (AREAS.format("'sauvola', window=101, k=0.1", 0), "area of the background"),
        (AREAS.format("'hysteresis', weak=110, strong=180", 1), "darker"),
        (AREAS.format("'otsu'", 1), "background"),
        ("def coin_areas(image): return areas", "cropped"),
    ],
}
RIGHT = {
    "first_method": ['receipt, seeds, dust = "Sauvola", "Otsu", "Triangle"'],
    "reported_score": [REPORTED + "np.mean(f[np.argmax(f[:, training].sum(axis=1))][test])"],
    "missing_words": [
        PAGE + "words = ndimage.label(ink, np.ones((3, 3)))[0]\n"
        "spoiled = 255 * (ink & (np.bincount(words.ravel())[words] > 300))"
    ],
    "coin_areas": [AREAS.format("'sauvola', window=121, k=0.1", 1)],
}
