"""Known answers to the exercises of lesson 03b."""


def _best(mask: str = "image <= t", levels: str = "range(256)") -> str:
    return f"""
def best_f(image, truth):
    return max(2 * np.sum(m & truth) / (m.sum() + truth.sum()) for m in ({mask} for t in {levels}))
"""


WRONG = {
    "by_hand": [
        ("precision, recall, f = 0.75, 0.5, 0.6", "swapped"),
        ("precision, recall, f = 0.5, 0.75, 0.625", "ordinary mean"),
    ],
    "border": [
        ("accuracy_changes, precision_changes, f_changes = True, False, True", "TN"),
        ("accuracy_changes, precision_changes, f_changes = False, False, False", "TN"),
    ],
    "iou": [
        ("def iou(a, b): return 2 * np.sum(a & b) / (a.sum() + b.sum())", "Dice"),
        ("def iou(a, b): return np.mean(a == b)", "accuracy"),
        ("def iou(a, b): return np.sum(a & b) / (a.sum() + b.sum())", "twice"),
        ("def iou(a, b): return np.sum(a & b) / b.sum()", "at least one"),
    ],
    "diagnose": [
        ("area, move_t = 'too large', 'up'", "recall is low"),
        ("area, move_t = 'too small', 'up'", "bright"),
    ],
    "best_f": [
        (_best("image < t"), "every t"),
        (_best(levels="range(0, 256, 10)"), "every t"),
        (_best(levels="range(1, 256, 2)"), "every t"),
        (_best("image > t"), "are dark"),
    ],
}
RIGHT = {
    "by_hand": ["precision, recall, f = '50%', '75%', '60%'"],
    "border": ["accuracy_changes, precision_changes, f_changes = 'yes', 'no', 'no'"],
    "iou": ["def iou(a, b): return np.sum(a & b) / (np.sum(a & b) + np.sum(a != b))"],
    "diagnose": ["area, move_t = 'smaller', 'lower'"],
    "best_f": [_best(levels="np.unique(image)"), _best("image < t", "range(257)")],
}
