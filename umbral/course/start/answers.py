"""Known answers to the exercises of lesson 00."""

WRONG = {
    "dark_pixels": [("dark_pixels = 2", "exactly 100"), ("dark_pixels = 4", "five levels")],
    "camera": [("otsu_on_camera = 107", "coins"), ("otsu_on_camera = 128", "both menus")],
    "find_coins": [
        ("def find_coins(image): return image > 127", "Keep Otsu"),
        ("def find_coins(image): return umbral.binarize(image, objects='dark')", "dark pixels"),
    ],
}
RIGHT = {
    "dark_pixels": ["dark_pixels = 3.0"],
    "camera": ["otsu_on_camera = '102'", "otsu_on_camera = 102.5"],
    "find_coins": ["def find_coins(image): return image > umbral.threshold_otsu(image)"],
}
