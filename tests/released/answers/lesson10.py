from umbral.course.contrast import answers as contrast_answers

RULE = "def is_object(i, low, high, c): return "
LINE = """
def along_the_line(line, n, percent):
    means = [np.mean(line[{}] or line[:1]) for x in range(len(line))]
    return np.array(line) <= np.array(means) * (100 - percent) / 100
"""
ALONG = "def along_the_line(line, n, p): return "

WRONG = {
    "10.1": contrast_answers.WRONG["widest_stroke"],
    "10.2": contrast_answers.WRONG["percent"],
    "10.3": [
        (RULE + "high - low > c and i <= (high + low) / 2", "exactly"),
        (RULE + "i <= (high + low) / 2", "blank window"),
        (RULE + "high - low >= c or i <= (high + low) / 2", "needs both"),
    ],
    "10.4": contrast_answers.WRONG["one_outlier"],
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
    "10.7": contrast_answers.WRONG["sharp_shadow"],
}
RIGHT = {
    "10.1": contrast_answers.RIGHT["widest_stroke"],
    "10.2": contrast_answers.RIGHT["percent"],
    "10.3": [RULE + "int(2 * i <= high + low) if high - low >= c else 0"],
    "10.4": contrast_answers.RIGHT["one_outlier"],
    "10.5": ["percent_darker = 27", "percent_darker = 0.27", "percent_darker = '27%'"],
    "10.6": [LINE.format("max(0, x - n + 1) : x + 1")],
    "10.7": contrast_answers.RIGHT["sharp_shadow"],
}
