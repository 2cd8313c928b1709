from umbral.course.sauvola import answers as sauvola_answers

SAUVOLA = "def sauvola_threshold(m, s, k, r): return "
BOX = "def box_sum(S, t, l, b, r): return "
SPOIL = "def spoil(faint):\n    faint[{}] = {}\n    return faint"
WOLF = """
def wolf(image, window, k):
    m, s = mean_and_deviation(image, window)
    return image <= m - k * (1 - s / {}) * (m - {})
"""

WRONG = {
    "9.1": sauvola_answers.WRONG["blank_paper"],
    "9.2": [(SAUVOLA + "m * (1 - k * s / r)", "widest"), (SAUVOLA + "m * (1 - k)", "both ends")],
    "9.3": sauvola_answers.WRONG["largest_k"],
    "9.4": [
        (BOX + "S[b, r] - S[t, l]", "only the corner"),
        (BOX + "S[b, r] - S[t, r] - S[b, l]", "twice"),
    ],
    "9.5": [(SPOIL.format("5, 5", 150), "whole image"), (SPOIL.format(":9", 0), "five")],
    "9.6": [
        ("highest_sky = 17.7", "outweigh k"),
        ("highest_sky = 23", "natural"),
        ("highest_sky = 0.208", "m / 255"),
    ],
    "9.7": [
        (
            "def wolf(image, window, k): return umbral.binarize_wolf(image, window=window, k=k)",
            "yourself",
        ),
        (WOLF.format(128, "image.min()"), "not 128"),
        (WOLF.format("image.std()", "image.min()"), "any one window"),
        (WOLF.format("s.max()", 0), "m − M"),
        (WOLF.format("s.max()", "m.min()"), "darkest pixel"),
        (WOLF.format("s.max()", "image.min()").replace("image <= ", ""), "return the mask"),
    ],
}
RIGHT = {
    "9.1": sauvola_answers.RIGHT["blank_paper"],
    "9.2": [SAUVOLA + "m - k * m * (1 - s / r)"],
    "9.3": sauvola_answers.RIGHT["largest_k"],
    "9.4": [BOX + "int((S[b, r] - S[b, l]) - (S[t, r] - S[t, l]))"],
    "9.5": [SPOIL.format("100:102, 300:302", 0)],
    "9.6": ["highest_sky = 25.5 * np.log(8)", "highest_sky = 52"],
    "9.7": [WOLF.format("np.max(s)", "float(image.min())")],
}
