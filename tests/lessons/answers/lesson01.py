WRONG = {
    "1.1": "def ink_area(image, t): return (image < t).sum()",
    "1.2": "share = 20 / 50",
    "1.3": "camera, text, cell = 'B', 'A', 'C'",
    "1.4": "new_t = 105",
}
