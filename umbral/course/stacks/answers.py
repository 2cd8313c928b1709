"""Known answers to the exercises of lesson 15b."""


def _motion(mask: str, gain: str = "np.median(video / np.median(video, 0), (1, 2))") -> str:
    return f"""
def moving_mask(video):
    steady = video / np.reshape({gain}, (-1, 1, 1))
    d = steady - np.median(steady, axis=0)
    sigma = 1.48 * np.median(abs(d))
    return {mask}
"""


_NOISE = "def noise_threshold(x, k): return np.median(x) + k * "
_MAD = "np.median(abs(x - np.median(x)))"
_VOLUMES = "def volumes(m, s): return np.sort(np.bincount(ndimage.label(m)[0].ravel())"

WRONG = {
    "one_or_each": [
        ("bleaching, switching_on = 'one', 'one'", "smaller"),
        ("bleaching, switching_on = 'each', 'each'", "empty"),
    ],
    "noise_threshold": [
        (_NOISE + _MAD, "smaller than"),
        (_NOISE + "x.std()", "includes the objects"),
        (_NOISE + "1.48 * np.mean(abs(x - np.median(x)))", "median of the absolute"),
    ],
    "volumes": [
        (_VOLUMES + ") * np.prod(s)", "background"),
        (_VOLUMES + "[1:])", "Use the spacing"),
        (_VOLUMES + "[1:]) * s[2] ** 3", "not cubes"),
        (_VOLUMES + "[1:]) * s[0] * s[1] ** 2", "one voxel"),
    ],
    "parked_car": [("marked = 'last 80'", "80 of the 100"), ("marked = 'none'", "only one")],
    "moving_mask": [
        (_motion("abs(d) > 5 * sigma", gain="1"), "flicker"),
        (_motion("d > 5 * sigma"), "absolute"),
        (_motion("abs(d) > 15"), "noise of this video"),
        (_motion("umbral.binarize(abs(d), 'otsu', objects='bright', slices=True)"), "noise"),
    ],
}
RIGHT = {
    "one_or_each": ["bleaching, switching_on = 'Each', 'One'"],
    "noise_threshold": [_NOISE + "1.4826 * " + _MAD],
    "volumes": [_VOLUMES + "[1:] * s[0] * s[1] * s[2]).tolist()"],
    "parked_car": ["marked = 'First 20'"],
    "moving_mask": [
        _motion("abs(d) > 4 * sigma", gain="video.mean(axis=(1, 2))"),
        _motion("umbral.binarize(abs(d), 'otsu', objects='bright')"),
    ],
}
