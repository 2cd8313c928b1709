WRONG = {
    "1.1": [
        ("def ink_area(image, t): return (image < t).sum()", "exactly at t"),
        ("def ink_area(image, t): return (image > t).sum()", "paper"),
        ("def ink_area(image, t): return image <= t", "count"),
        ("def ink_area(image, t): return image[image <= t].sum()", "adds up levels"),
        ("def ink_area(image, t): return (image <= t).mean()", "a fraction"),
        ("def ink_area(image, t): return sum(image <= t)", "each column"),
    ],
    "1.2": [("share = 0.4", "strictly"), ("share = '70%'", "dark class"), ("share = 15", "number")],
    "1.3": [
        ("of_camera, of_text, of_cell = 'B', 'A', 'C'", "Camera is right"),
        ("of_camera, of_text, of_cell = 'A', 'B', 'C'", "several large areas"),
    ],
    "1.4": [("new_t = 105", "has moved"), ("new_t = 65", "went up"), ("new_t = 146", "Follow")],
    "1.5": [
        ("blobs = grainy <= 135", "Smooth"),
        ("blobs = ndimage.gaussian_filter(grainy, 12) <= 145", "no more"),
        ("blobs = ndimage.gaussian_filter(grainy, 2) <= 128", "valley"),
        ("blobs = ndimage.gaussian_filter(grainy, 2) <= 115", "Too little"),
        ("blobs = ndimage.gaussian_filter(grainy, 2) > 145", "foreground is dark"),
    ],
    "1.6": [
        ("stored, called = 128, 'ink'", "light that is halfway"),
        ("stored, called = 255 * 0.5**2.2, 'ink'", "other way"),
        ("stored, called = 186, 'ink'", "dark class"),
    ],
}
RIGHT = {
    "1.1": ["def ink_area(image, t): return len([x for x in image.flat if x <= t])"],
    "1.2": ["share = np.float32(0.3)", "share = 30", "share = '30%'"],
    "1.3": ["of_camera, of_text, of_cell = 'bca'"],
    "1.4": ["new_t = 145.5", "new_t = np.uint8(145)"],
    "1.5": ["blobs = (ndimage.uniform_filter(grainy, 5) < 144).astype(int)"],
    "1.6": ["stored, called = 188, 'Paper'"],
}
