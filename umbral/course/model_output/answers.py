"""Known answers to the exercises of lesson 13b."""


def _recall(test: str, pick: str = "max", levels: str = "np.linspace(0, 0.99, 100)") -> str:
    return f"threshold_for_recall = lambda p, y, goal: {pick}(t for t in {levels} if {test})"


_MASK = "def cheapest_mask(p, fp, fn): return "
_AREA = "def expected_area(p, w): return "

WRONG = {
    "rare_precision": [("crack_precision = 0.98", "sizes"), ("crack_precision = 0.45", "TP + FP")],
    "squared": [
        ("auc_changes, mask_changes = True, True", "order"),
        ("auc_changes, mask_changes = False, False", "0.6"),
    ],
    "cheapest_mask": [
        (_MASK + "p > fn / (fp + fn)", "swapped"),
        (_MASK + "p >= fp / (fp + fn)", "choose background"),
        (_MASK + "p > fp / fn", "two costs"),
    ],
    "for_recall": [
        (_recall("np.mean(p[y] > t) >= goal", pick="min"), "lowest"),
        (_recall("np.mean(p[y] >= t) >= goal"), "p > t"),
        (_recall("np.mean(p > t) >= goal"), "true foreground"),
        (_recall("np.mean(p[y] > t) >= goal", levels="np.arange(20) / 20"), "highest"),
    ],
    "expected_area": [
        (_AREA + "p.sum()", "before"),
        (_AREA + "np.mean(p * w / (p * w + (1 - p) * (1 - w)))", "mean"),
        (_AREA + "np.sum((odds := p / (1 - p) * w / (1 - w)) / (1 + odds))", "infinite"),
    ],
}
RIGHT = {
    "rare_precision": ["crack_precision = '31%'", "crack_precision = '0,31'"],
    "squared": ["auc_changes, mask_changes = 'no', 'yes'"],
    "cheapest_mask": [_MASK + "p * fn > (1 - p) * fp"],
    "for_recall": [_recall("np.sum((p > t) & y) / y.sum() >= goal")],
    "expected_area": [_AREA + "np.sum(1 - 1 / (1 + p / (1 - p) * w / (1 - w)))"],
}
