"""Answers that the judges of lesson 09 must refuse, and answers that they must take."""

STD = """
def window_std(image, w):
    m = ndimage.uniform_filter(image.astype(float), w, mode={mode!r})
    squares = ndimage.uniform_filter({squares}, w, mode={mode!r})
    return np.maximum(squares - m**2, 0) ** {power}
"""
SAUVOLA = """
def sauvola(image, w, k, r):
    padded = np.pad(image, w // 2, mode={mode!r})
    windows = np.lib.stride_tricks.sliding_window_view(padded, (w, w))
    m, s = windows.mean(axis=(2, 3)), windows.std(axis=(2, 3))
    return {result}
"""
T = "m * (1 + k * (s / r - 1))"
INK = "def find_ink(image): return umbral.binarize_sauvola(image, {})"

WRONG = {
    "blank_paper": [("percent_marked = 0", "ideal"), ("percent_marked = '58%'", "above the")],
    "window_std": [
        (STD.format(mode="mirror", squares="(image**2).astype(float)", power=0.5), "overflow"),
        (STD.format(mode="mirror", squares="image**2.0", power=1), "variance"),
        (STD.format(mode="constant", squares="image**2.0", power=0.5), "border"),
    ],
    "whole_method": [
        (SAUVOLA.format(mode="reflect", result=T), "return the mask"),
        (SAUVOLA.format(mode="reflect", result=f"image < {T}"), "equal to T"),
        (SAUVOLA.format(mode="reflect", result="image <= m * (1 + k * s / r)"), "s = 0"),
        (SAUVOLA.format(mode="reflect", result="image <= m * (1 + k * (s / 128 - 1))"), "128"),
        ("def sauvola(i, w, k, r): return umbral.binarize_sauvola(i, window=w, k=k)", "yourself"),
    ],
    "largest_k": [("largest_k = 0.9", "remains"), ("largest_k = 0.2", "What fraction")],
    "pale_and_wide": [(INK.format("k=0.08"), "hollow"), (INK.format("window=41"), "decrease k")],
}
RIGHT = {
    "blank_paper": ["percent_marked = '42%'", "percent_marked = 42.07"],
    "window_std": [
        STD.format(mode="reflect", squares="image**2.0", power=0.5),
        "def window_std(i, w): return ndimage.generic_filter(1.0 * i, np.std, w, mode='mirror')",
    ],
    "whole_method": [
        SAUVOLA.format(mode="reflect", result="image <= m - k * m * (1 - s / r)"),
        SAUVOLA.format(mode="symmetric", result=f"image <= {T}"),
    ],
    "largest_k": ["largest_k = 1 - 180 / 200", "largest_k = '10%'"],
    "pale_and_wide": [INK.format("window=45, k=0.06"), INK.format("window=51, k=0.1")],
}
