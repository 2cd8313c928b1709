_LOGS = "umbral.threshold_otsu(np.log(sizes))"


def _cell(ordinary):
    return f"def find_cell(f): return f > umbral.threshold_otsu(f, mask={ordinary})"


WRONG = {
    "3.1": [
        (
            "def otsu_single_pass(counts):\n"
            "    return umbral.threshold_otsu(umbral.Histogram(counts)) if counts[-1] else 1 / 0",
            "long before the last",
        ),
        ("def otsu_single_pass(counts): return len(counts) - 1", "bright class empty"),
    ],
    "3.2": [
        ("lam, kappa = 21/5, 16/5", "swapped"),
        ("lam, kappa = 5/16, 5/21", "upside down"),
        ("lam, kappa = 5/16, 21/16", "divided by σB²"),
    ],
    "3.3": [("least_share = 0.64 * 10 / 50", "square"), ("least_share = '4%'", "only 0.64")],
    "3.4": [
        ("def count_large(s): return (s > umbral.threshold_otsu(s)).sum()", "sizes themselves"),
        (f"def count_large(sizes): return (sizes > {_LOGS}).sum()", "is a logarithm"),
        (
            "def count_large(s): return (s > umbral.threshold_otsu(np.log10(s))).sum()",
            "is a logarithm",
        ),
        (f"def count_large(sizes): return (np.log(sizes) <= {_LOGS}).sum()", "small ones"),
        ("def count_large(s): return (s > s.mean() / 10).sum()", "Take logarithms"),
        ("def count_large(s): return (s > 100).sum()", "Take logarithms"),
        ("def count_large(s): return (s > s.mean()).sum()", "Take logarithms"),
        ("def count_large(s): return (s > np.median(s)).sum()", "Take logarithms"),
        ("def count_large(s): return (np.log(s) > np.log(s).mean()).sum()", "their threshold"),
    ],
    "3.5": [
        ("a, b, c, hopeless = 'small', 'light', 'spread', 'B'", "widths"),
        ("a, b, c, hopeless = 'spread', 'small', 'light', 'B'", "Where in the image"),
        ("a, b, c, hopeless = 'spread', 'light', 'small', 'C'", "valley"),
    ],
    "3.6": [
        (_cell(mask), "always few") for mask in (None, "f < 65_535", "f <= 255", "f < f.max()")
    ],
}
RIGHT = {
    "3.1": ["def otsu_single_pass(c): return umbral.threshold_otsu(umbral.Histogram(c))"],
    "3.2": ["lam, kappa = np.float32([3.2, 4.2])", "lam, kappa = 3.17, 4.17"],
    "3.3": ["least_share = 2.6", "least_share = '2.56%'"],
    "3.4": [f"def count_large(sizes): return len(sizes[sizes > np.exp({_LOGS})])"],
    "3.5": ["a, b, c, hopeless = 'Spread', 'Light', 'Small', 'b'"],
    "3.6": [
        "def find_cell(f):\n"
        "    return umbral.binarize(ndimage.median_filter(f, 3), 'otsu', objects='bright')",
        _cell("f < np.percentile(f, 99)"),
    ],
}
