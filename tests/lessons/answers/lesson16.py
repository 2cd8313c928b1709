WRONG = {
    "16.1": "recorded = (0.65, 0.5, 0.2)",
    "16.2": "alpha_in_shade = 0",
    "16.3": "def my_projection(i, b, f): return ((i - b) * (f - b)).sum() / ((f - b) ** 2).sum()",
    "16.4": "hair_color = (0.36, 0.28, 0.16)",
    "16.5": "def their_despill(color): return color",
}
