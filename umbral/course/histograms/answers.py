"""Known answers to the exercises of lesson 01."""

WRONG = {
    "overflow": [
        ("result = 270", "cannot hold"),
        ("result = 255", "from 0"),
        ("result = 15", "256 values"),
    ],
    "ink_area": [
        ("def ink_area(image, t): return (image < t).sum()", "exactly at t"),
        ("def ink_area(image, t): return (image > t).sum()", "paper"),
        ("def ink_area(image, t): return (image <= t).mean()", "fraction"),
    ],
    "fraction": [("fraction = 0.4", "strictly"), ("fraction = '70%'", "dark class")],
    "matching": [("of_camera, of_text, of_cell = 'B', 'A', 'C'", "Camera is right")],
    "smoothing": [
        ("spots = grainy <= 135", "Smooth"),
        ("spots = ndimage.gaussian_filter(grainy, 12) <= 145", "no more"),
        ("spots = ndimage.gaussian_filter(grainy, 2) > 145", "foreground is dark"),
    ],
}
RIGHT = {
    "overflow": ["result = np.uint8(14)"],
    "ink_area": ["def ink_area(image, t): return len(image[image <= t])"],
    "fraction": ["fraction = 30", "fraction = '30%'"],
    "matching": ["of_camera, of_text, of_cell = 'bca'"],
    "smoothing": ["spots = (ndimage.uniform_filter(grainy, 5) < 144).astype(int)"],
}
