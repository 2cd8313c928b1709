WRONG = {
    "8.1": "weakest_light = 72",
    "8.2": "",  # The faulty function, as printed.
    "8.3": "window_levels = [20, 90, 90, 20, 70]",
    "8.4": 'decisions = ["split", "object", "object"]',
}
