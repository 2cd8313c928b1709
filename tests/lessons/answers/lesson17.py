WRONG = {
    "17.1": 'fooled_by = "astronaut"',
    "17.2": "least_soft_error = 1.3 / 8",
    "17.3": """
def marks(errors, goal, limit, out_of):
    return out_of * np.clip((limit - np.mean(errors)) / (limit - goal), 0, 1)
""",
    "17.4": """
def mended(image):
    return (image[..., 1] - np.maximum(image[..., 0], image[..., 2])).astype(float) / 255
""",
}
