"""Answers that the judges of lesson 11 must refuse, and answers that they must take."""

GROW = "def hysteresis(i, weak, strong): return ndimage.binary_propagation({})"
INK = "def find_ink(image): return umbral.binarize_sauvola(image, window=25, k={})"
BOTH = """
def find_ink(image):
    strict, lenient = (umbral.binarize_sauvola(image, window=31, k=k) for k in (0.28, 0.09))
    return ndimage.binary_propagation(strict, mask=lenient)
"""

WRONG = {
    "count": [("with_4, with_8 = 8, 4", "pixels"), ("with_4, with_8 = 6, 3", "corner")],
    "one_row": [
        ("kept_row = [0, 1, 1, 1, 0, 1, 1, 0, 1, 1]", "lenient mask"),
        ("kept_row = [0, 0, 1, 1, 0, 0, 0, 0, 1, 1]", "all of a component"),
        ("kept_row = [0, 1, 1, 1, 0, 0, 0, 0, 0, 0]", "equal"),
    ],
    "whole_method": [
        (GROW.format("i <= strong, np.ones((3, 3)), i <= weak"), "4-connectivity"),
        (GROW.format("i < strong, mask=i < weak"), "equal"),
        ("def hysteresis(i, weak, strong): return (i <= weak) & (i <= strong)", "only the seeds"),
    ],
    "which_threshold": [
        ("change = {'A': 'weak', 'B': 'weak', 'C': 'strong'}", "selects"),
        ("change = {'A': 'strong', 'B': 'strong', 'C': 'strong'}", "outline"),
    ],
    "noisy_pages": [
        (INK.format(0.2), "recall"),
        (INK.format(0.1), "seed"),
        (INK.format(0.03), "precision"),
    ],
}
RIGHT = {
    "count": ["with_4, with_8 = '6', 4.0"],
    "one_row": [
        "kept_row = np.array([0, 1, 1, 1, 0, 0, 0, 0, 1, 1], bool)",
        "kept_row = np.array([[0, 1, 1, 1, 0, 0, 0, 0, 1, 1]], bool)",
    ],
    "whole_method": [GROW.format("i <= strong, mask=i <= weak")],
    "which_threshold": ["change = ['Strong', 'Weak', 'Strong']"],
    "noisy_pages": [BOTH],
}
