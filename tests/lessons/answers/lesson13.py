WRONG = {
    "13.1": "precision, recall, f_measure = 0.6, 0.9, 0.75",
    "13.2": "def my_f(mask, truth):\n    return np.mean(mask == truth)",
    "13.3": 'change = "window"',
    "13.4": "def reported(f, tuning, testing):\n    return f[:, tuning].mean(axis=1).max()",
    "13.5": 'receipt, seeds, dust = "sauvola", "kittler", "otsu"',
}
