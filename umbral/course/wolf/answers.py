"""Answers that the judges of lesson 09b must refuse, and answers that they must take."""

WOLF = """
def wolf(image, window, k):
    from scipy.ndimage import generic_filter
    m, s = (generic_filter(1.0 * image, f, window, mode="mirror") for f in (np.mean, np.std))
    return image <= m - k * (1 - s / {}) * (m - {})
"""
SPOIL = "def spoil(faint):\n    faint[{}] = {}\n    return faint"
BOX = "def box_sum(S, t, l, b, r): return "

WRONG = {
    "whole_method": [
        ("def wolf(image, w, k): return umbral.binarize_wolf(image, window=w, k=k)", "yourself"),
        (WOLF.format(128, "image.min()"), "not 128"),
        (WOLF.format("s.max()", 0), "minus the darkest"),
        (WOLF.format("s.max()", "m.min()"), "darkest pixel"),
    ],
    "spoil": [(SPOIL.format("5, 5", 150), "whole image"), (SPOIL.format(":9", 0), "five")],
    "highest_sky": [
        ("highest_sky = 17.7", "exceed k"),
        ("highest_sky = 23", "natural"),
        ("highest_sky = 54", "Put s = 0"),
        ("highest_sky = 0.208", "m / 255"),
    ],
    "box_sum": [
        (BOX + "S[b, r] - S[t, l]", "only the corner"),
        (BOX + "S[b, r] - S[t, r] - S[b, l]", "twice"),
    ],
}
RIGHT = {
    "whole_method": [WOLF.format("s.max()", "image.min()").replace("mirror", "reflect")],
    "spoil": [SPOIL.format("100:102, 300:302", 0)],
    "highest_sky": ["highest_sky = 25.5 * np.log(8)", "highest_sky = 25.5 * 2.1"],
    "box_sum": [BOX + "int((S[b, r] - S[b, l]) - (S[t, r] - S[t, l]))"],
}
