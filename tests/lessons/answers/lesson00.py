WRONG = {
    "0.1": "dark_pixels = 2",
    "0.2": "otsu_on_camera = 107",
    "0.3": "def find_coins(image): return image > 127",
}
