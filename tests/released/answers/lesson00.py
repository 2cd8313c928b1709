WRONG = {
    "0.1": [
        ("dark_pixels = 2", "exactly 100"),
        ("dark_pixels = 4", "five levels"),
        ("dark_pixels = [12, 80, 100]", "How many"),
    ],
    "0.2": [("otsu_on_camera = 107", "coins"), ("otsu_on_camera = 128", "both menus")],
    "0.3": [
        ("def find_coins(image): return image > 127", "Keep Otsu"),
        ("def find_coins(image): return umbral.binarize(image, objects='dark')", "dark pixels"),
        (
            "def find_coins(image):\n"
            "    return umbral.binarize(umbral.samples.load('coins'), objects='bright')",
            "own image",
        ),
    ],
}
RIGHT = {
    "0.1": ["dark_pixels = 3.0"],
    "0.2": ["otsu_on_camera = '102'", "otsu_on_camera = 102.5"],
    "0.3": [
        "def find_coins(image): return ~umbral.binarize(image)",
        "def find_coins(image): return image > umbral.threshold_otsu(image)",
    ],
}
