WRONG = {
    "4.1": "precision, recall, f = 0.75, 0.5, 0.6",
    "4.2": "spread = 0",
    "4.3": "otsu_moves, lam_1_moves, default_moves = False, True, True",
    "4.4": "def distances(n, total, squares, mu):\n    return squares - 2 * mu * total + mu**2",
}
