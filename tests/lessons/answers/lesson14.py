WRONG = {
    "14.1": "def closing(image, window):\n    return ndimage.maximum_filter(image, window)",
    "14.2": "in_light, in_shadow = 135, 207",
    "14.3": "def keep_touching(marks, sure):\n    return marks & sure",
    "14.4": 'middle = "ink"',
}
