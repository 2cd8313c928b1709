"""Wrong answers to lesson 08, each with a part of its hint, and right answers in other forms."""

_FILTER = "def window_mean(image, w): return ndimage.uniform_filter(image * 1.0, w, mode='{}')"
_DIVIDE = "def find_ink(image): return umbral.binarize(image / {}_background(image, {}))"

WRONG = {
    "weakest_light": [("weakest_light = 72", "brightest ink"), ("weakest_light = 720", "invert")],
    "mirror": [
        ("window_levels = [20, 90, 90, 20, 70]", "appears once"),
        ("window_levels = [0, 0, 90, 20, 70]", "black frame"),
    ],
    "window_mean": [
        (_FILTER.format("reflect"), "repeats the border"),
        (_FILTER.format("nearest"), "repeats the border"),
        (_FILTER.format("constant"), "zeros"),
        ("def window_mean(image, w): return image * 1.0", "Pad by"),
    ],
    "subtract": [
        ("near_lamp, in_shadow, operation = 150, 30, 'divide'", "sign"),
        ("near_lamp, in_shadow, operation = -150, -30, 'subtract'", "ratios"),
    ],
    "find_ink": [
        ("find_ink = umbral.binarize", "shadow"),
        (_DIVIDE.format("max", 15), "wider window"),
        (_DIVIDE.format("mean", 31), "wider window"),
        (_DIVIDE.format("max", 301), "smaller window"),
        ("def find_ink(image): return image / max_background(image, 41)", "gray levels"),
    ],
}
RIGHT = {
    "weakest_light": ["weakest_light = np.float32(80)"],
    "mirror": ["window_levels = np.uint8([70, 20, 90, 20, 70])"],
    "window_mean": [_FILTER.format("mirror")],
    "subtract": ["near_lamp, in_shadow, operation = -150.0, -30, 'Divide'"],
    "find_ink": [
        _DIVIDE.format("max", 37),
        "def find_ink(image): return image <= 0.62 * max_background(image, 45)",
    ],
}
