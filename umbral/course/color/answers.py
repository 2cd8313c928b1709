"""Known answers to the exercises of lesson 15c."""


def _green(mask: str) -> str:
    return f"""
def find_green(rgb):
    h, s, v = np.moveaxis(color.rgb2hsv(rgb), -1, 0)
    r, g, b = np.moveaxis(rgb.astype(float), -1, 0)
    return {mask}
"""


def _distance(values: str, power: float = 0.5) -> str:
    return f"""
def color_distance(rgb, region):
    x = {values}
    return ((x - x[region].mean(axis=0)) ** 2).sum(axis=2) ** {power}
"""


_RANGE = "def in_hue_range(h, a, b): return "
_FRACTION = "def stained_fraction(rgb, t): return "

WRONG = {
    "channel": [("channel = 'blue'", "pale"), ("channel = 'green'", "both dark")],
    "hue_range": [
        (_RANGE + "(h >= a) & (h <= b)", "two parts"),
        (_RANGE + "(h >= a) | (h <= b)", "does not wrap"),
        (_RANGE + "(h - a) % 360 < (b - a) % 360", "both ends"),
    ],
    "find_green": [
        (_green("(h > 0.25) & (h < 0.45)"), "minimum saturation"),
        (_green("(h > 90) & (h < 170) & (s > 0.4)"), "from 0 to 1"),
        (_green("g - r > 30"), "shadow"),
        (_green("(h > 0.25) & (h < 0.45) & (s > 0.4) & (v > 0.2)"), "shadow"),
    ],
    "distance": [
        (_distance("color.rgb2lab(rgb)"), "lightness"),
        (_distance("color.rgb2lab(rgb)[..., 1:]", 1), "square of"),
        (_distance("rgb[..., 1:] * 1.0"), "Convert to Lab"),
    ],
    "stained_fraction": [
        (_FRACTION + "np.mean(color.rgb2hed(rgb)[..., 2] > t)", "by 6"),
        (_FRACTION + "np.mean(6 * color.rgb2hed(rgb)[..., 0] > t)", "hematoxylin"),
        (_FRACTION + "np.mean(dab > t)", "optical density"),
    ],
    "compare": [("next_step = 'report'", "different"), ("next_step = 'adjust'", "repeat")],
}
RIGHT = {
    "channel": ["channel = 'Red'"],
    "hue_range": [_RANGE + "(h - a) % 360 <= (b - a) % 360"],
    "find_green": [_green("(g > 1.5 * r) & (g > 1.5 * b)")],
    "distance": [_distance("color.rgb2lab(rgb)[..., 1:]")],
    "stained_fraction": [_FRACTION + "np.mean(6 * color.rgb2hed(rgb)[..., 2] > t)"],
    "compare": ["next_step = 'fix'"],
}
