"""Known answers to the exercises of lesson 16b."""

WRONG = {
    "projection": [
        (
            "def my_projection(i, b, f): u, v = i - b, f - b; return (u * v).sum() / (v * v).sum()",
            "axis=-1",
        ),
        (
            "def my_projection(i, b, f): u, v = i - b, f - b; "
            "return ((u * v).sum(-1) / (v * v).sum(-1)).clip(0, 1)",
            "Do not clip",
        ),
        (
            "def my_projection(i, b, f): u, v = i - b, f - b; "
            "return abs((u * v).sum(-1)) / (v * v).sum(-1)",
            "dot product",
        ),
        (
            "def my_projection(i, b, f): u, v = i - b, f - b; "
            "return 1 - (u * v).sum(-1) / (v * v).sum(-1)",
            "from the screen",
        ),
        (
            "def my_projection(i, b, f): u, v = i - b, f - b; "
            "return ((u * v).sum(-1) / (v * v).sum(-1))[..., None]",
            "Remove the last axis",
        ),
        (
            "def my_projection(i, b, f): u, v = i - b, f - b; "
            "return np.linalg.norm(u, axis=-1) / np.linalg.norm(v, axis=-1)",
            "only for a pixel on the line",
        ),
    ],
    "unmix": [
        ("hair_color = (0.36, 0.28, 0.16)", "One step is left"),
        ("hair_color = (1, 1.1, 0.5)", "not α"),
    ],
    "shirt": [
        ("shirt = (0.2, 0.75, 0.2)", "too near"),
        ("shirt = (0, 0, 0)", "one number"),
        ("shirt = (0.7, 0.9, 0.7)", "not high enough"),
        ("shirt = (0.2, 0.5, 0.2)", "not high enough"),
        ("shirt = (0, 128, 0)", "from 0 to 1"),
    ],
}
RIGHT = {
    "projection": [
        "def my_projection(i, b, f): u, v = i - b, f - b; "
        'return np.einsum("...c,...c", u, v) / ((v**2).sum(-1) + 1e-9)'
    ],
    "unmix": ["hair_color = [0.9, 0.7, 0.4]"],
    "shirt": ["shirt = [0.5, 1, 0.5]", "shirt = np.float32([0.55, 1, 0])"],
}
