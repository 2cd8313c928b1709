PROJECT = "def my_projection(i, b, f): u, v = i - b, f - b; return "
LIMIT = "def their_despill(c): c[..., 1] = np.minimum(c[..., 1], c[..., ::2].{}(axis=-1)); return c"

WRONG = {
    "16.1": [
        ("recorded = (0.65, 0.5, 0.2)", "alpha is 0.25"),
        ("recorded = (0.5, 0.6, 0.2)", "half of each"),
        ("recorded = (0.2, 0.1, 0.05)", "Add what the screen gives"),
    ],
    "16.2": [
        ("alpha_in_shade = 0", "true alpha"),
        ("alpha_in_shade = 0.6", "fraction of screen"),
        ("alpha_in_shade = 0.36", "greenness"),
    ],
    "16.3": [
        (PROJECT + "(u * v).sum() / (v * v).sum()", "axis=-1"),
        (PROJECT + "((u * v).sum(-1) / (v * v).sum(-1)).clip(0, 1)", "Do not clip"),
        (PROJECT + "abs((u * v).sum(-1)) / (v * v).sum(-1)", "dot product"),
        (PROJECT + "1 - (u * v).sum(-1) / (v * v).sum(-1)", "from the screen"),
        (PROJECT + "((u * v).sum(-1) / (v * v).sum(-1))[..., None]", "Remove the last axis"),
        (
            PROJECT + "np.linalg.norm(u, axis=-1) / np.linalg.norm(v, axis=-1)",
            "only for a pixel on the line",
        ),
    ],
    "16.4": [
        ("hair_color = (0.36, 0.28, 0.16)", "One step is left"),
        ("hair_color = (1, 1.1, 0.5)", "not α"),
    ],
    "16.5": [
        ("def their_despill(color): return color", "no green is removed"),
        ("def their_despill(c): c[..., 1] = c[..., ::2].max(axis=-1); return c", "not change"),
        (LIMIT.format("mean"), "mean"),
    ],
    "16.6": [
        ('unmoved_by_shade = "A"', "greenness itself"),
        ('unmoved_by_shade = "B"', "Halve"),
        ('unmoved_by_shade = "D"', "0.5"),
    ],
    "16.7": [
        ("shirt = (0.2, 0.75, 0.2)", "too near"),
        ("shirt = (0, 0, 0)", "one number"),
        ("shirt = (0.7, 0.9, 0.7)", "not high enough"),
        ("shirt = (0.2, 0.5, 0.2)", "not high enough"),
        ("shirt = (0, 128, 0)", "from 0 to 1"),
    ],
}
RIGHT = {
    "16.1": ["recorded = [0.35, 0.7, 0.2]", "recorded = np.float32([0.35, 0.7, 0.2])"],
    "16.2": ['alpha_in_shade = "40%"', "alpha_in_shade = np.float32(0.4)"],
    "16.3": [PROJECT + 'np.einsum("...c,...c", u, v) / ((v**2).sum(-1) + 1e-9)'],
    "16.4": ["hair_color = [0.9, 0.7, 0.4]"],
    "16.5": [LIMIT.format("max"), "their_despill = despill"],
    "16.6": ['unmoved_by_shade = "c"'],
    "16.7": ["shirt = [0.5, 1, 0.5]", "shirt = np.float32([0.55, 1, 0])"],
}
