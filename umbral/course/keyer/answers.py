"""Known answers to the exercises of lesson 16."""

WRONG = {
    "blend": [
        ("recorded = (0.65, 0.5, 0.2)", "alpha is 0.25"),
        ("recorded = (0.5, 0.6, 0.2)", "half of each"),
        ("recorded = (0.2, 0.1, 0.05)", "Add what the screen gives"),
    ],
    "shade": [
        ("alpha_in_shade = 0", "true alpha"),
        ("alpha_in_shade = 0.6", "fraction of screen"),
        ("alpha_in_shade = 0.36", "greenness"),
    ],
    "ratio": [
        ('unmoved_by_shade = "A"', "greenness itself"),
        ('unmoved_by_shade = "B"', "Halve"),
        ('unmoved_by_shade = "D"', "0.5"),
    ],
    "despill": [
        ("def their_despill(color): return color", "no green is removed"),
        ("def their_despill(c): c[..., 1] = c[..., ::2].max(axis=-1); return c", "not change"),
        (
            "def their_despill(c): c[..., 1] = np.minimum(c[..., 1], c[..., "
            "::2].mean(axis=-1)); return c",
            "mean",
        ),
    ],
    "blue_alpha": [
        (
            "def blue_alpha(rgb, low, high): r, g, b = rgb.T; "
            "return np.interp((b - np.maximum(r, g)) / (b + 0.01), [low, high], [0, 1]).T",
            "1 − α",
        ),
        (
            "def blue_alpha(rgb, low, high): r, g, b = rgb.T; "
            "return np.interp(b - np.maximum(r, g), [low, high], [1, 0]).T",
            "Divide",
        ),
    ],
}
RIGHT = {
    "blend": ["recorded = [0.35, 0.7, 0.2]", "recorded = np.float32([0.35, 0.7, 0.2])"],
    "shade": ['alpha_in_shade = "40%"', "alpha_in_shade = np.float32(0.4)"],
    "ratio": ['unmoved_by_shade = "c"'],
    "despill": [
        "def their_despill(c): c[..., 1] = np.minimum(c[..., 1], c[..., ::2].max(axis=-1)); "
        "return c"
    ],
    "blue_alpha": [
        "def blue_alpha(rgb, low, high): r, g, b = rgb.T; "
        "return ((high - (b - np.maximum(r, g)) / (b + 0.01)) / (high - low)).clip(0, 1).T"
    ],
}
