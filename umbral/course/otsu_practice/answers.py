"""Known answers to the exercises of lesson 03."""


def _cell(ordinary: str) -> str:
    return f"def find_cell(f): return f > umbral.threshold_otsu(f, mask={ordinary})"


WRONG = {
    "seven_steps": [
        ("t_star, eta = 1, 0.89", "ties"),
        ("t_star, eta = 3, 0.892", "columns"),
        ("t_star, eta = 1.5, 1.927", "Step 7"),
    ],
    "single_pass": [("def otsu_single_pass(counts): return len(counts) - 1", "bright class empty")],
    "low_eta": [("awkward = [1, 1, 1]", "both ends"), ("awkward = [0, 5, 0]", "two levels")],
    "diagnose": [
        ("a, b, c, hopeless = 'small', 'light', 'spread', 'B'", "widths"),
        ("a, b, c, hopeless = 'spread', 'light', 'small', 'C'", "valley"),
    ],
    "hot_pixels": [
        (_cell(mask), "always few")
        for mask in (
            "None",
            "f < 65_535",
            "f <= 255",
            "f < f.max()",
            "f < f.max() / 2",
            "f < 20_000",
        )
    ],
}
RIGHT = {
    "seven_steps": ["t_star, eta = 1.5, '89%'"],
    "single_pass": ["def otsu_single_pass(c): return umbral.threshold_otsu(umbral.Histogram(c))"],
    "low_eta": ["awkward = np.array([2, 0, 50, 0, 2])", "awkward = {1: 1, 2: 20, 3: 1}"],
    "diagnose": ["a, b, c, hopeless = 'Spread', 'Light', 'Small', 'b'"],
    "hot_pixels": [_cell("f < np.percentile(f, 99)"), _cell("f < np.sort(f.ravel())[-21]")],
}
