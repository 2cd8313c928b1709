"""Known answers to the exercises of lesson 04."""

WRONG = {
    "one_pixel": [("d0 = 0", "second term"), ("d0 = 400", "its weight"), ("d0 = 100", "0.75")],
    "shuffle": [
        ("otsu_moves, lam_1_moves, default_moves = False, True, True", "weight 1"),
        ("otsu_moves, lam_1_moves, default_moves = False, False, False", "window mean"),
    ],
    "sums": [
        ("def distances(n, a, b, mean): return b - 2 * mean * a + mean**2", "Each of the n"),
        ("def distances(n, a, b, mean): return b - n * mean**2", "three terms"),
    ],
    "break_it": [
        ("picture = np.where(square, 50, 200)", "a part of the square"),
        ("picture = np.where(square, 200, 50)", "darker than the rest"),
    ],
}
RIGHT = {
    "one_pixel": ["d0 = np.float32(300)"],
    "shuffle": ["otsu_moves, lam_1_moves, default_moves = 'no', 'No', 'True'"],
    "sums": ["def distances(n, a, b, mean): return b - a**2 / n + n * (a / n - mean) ** 2"],
    "break_it": ["picture = np.where(square, 90, 220)\npicture[10:20, 20:60] = 20"],
}
