RULE = "def is_object(i, low, high, c): return "
LINE = """
def along_the_line(line, n, percent):
    means = [np.mean(line[{}] or line[:1]) for x in range(len(line))]
    return np.array(line) <= np.array(means) * (100 - percent) / 100
"""
ALONG = "def along_the_line(line, n, p): return "
SIGN = "def read_sign(image): return "

WRONG = {
    "10.1": [("widest = 8", "8 columns"), ("widest = 15", "majority")],
    "10.2": [("percent = 20", "how far under"), ("percent = 400", "from the mean")],
    "10.3": [
        (RULE + "high - low > c and i <= (high + low) / 2", "exactly"),
        (RULE + "i <= (high + low) / 2", "blank window"),
        (RULE + "high - low >= c or i <= (high + low) / 2", "needs both"),
    ],
    "10.4": [("marked = 1", "ordinary paper"), ("marked = 225", "Nearly")],
    "10.5": [("percent_darker = 50", "share of light"), ("percent_darker = 0.73", "remains")],
    "10.6": [
        (LINE.format("max(0, x - n) : x"), "itself"),
        (LINE.format("max(0, x - n) : x + 1"), "n + 1"),
        (LINE.format(": x + 1"), "Forget"),
        (
            ALONG
            + "[v <= sum(line[: x + 1][-n:]) / n * (1 - p / 100) for x, v in enumerate(line)]",
            "fewer",
        ),
        (
            ALONG + "[v <= np.mean(line[: x + 1][-n:]) * (1 - p) for x, v in enumerate(line)]",
            "by 100",
        ),
    ],
    "10.7": [
        (SIGN + "umbral.binarize_wellner(image, smoothing='median')", "how wide"),
        (SIGN + "umbral.binarize_sauvola(image, window=31)", "Which smoothing"),
    ],
}
RIGHT = {
    "10.1": ["widest = 15 // 2"],
    "10.2": ["percent = 0.8", "percent = '80%'"],
    "10.3": [RULE + "int(2 * i <= high + low) if high - low >= c else 0"],
    "10.4": ["marked = 15**2 - 1"],
    "10.5": ["percent_darker = 27", "percent_darker = 0.27", "percent_darker = '27%'"],
    "10.6": [LINE.format("max(0, x - n + 1) : x + 1")],
    "10.7": [SIGN + "image < 0.68 * ndimage.grey_closing(image, 21)"],
}
