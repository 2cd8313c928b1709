WRONG = {
    "7.1": "highest, lowest = 'C', 'A'",
    "7.2": "def kapur_score(counts, t):\n    return entropy(counts)",
    "7.3": "dark_k, bright_k = 3 / 8, 5 / 8",
    "7.4": "if_doubled, if_raised = True, False",
    "7.5": "ink_share = 0.8",
    "7.6": "def disputed(counts, a, b):\n    return sum(counts[a + 1 : b + 1]) / sum(counts)",
}
