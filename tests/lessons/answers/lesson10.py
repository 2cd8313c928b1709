WRONG = {
    "10.1": "widest = 8",
    "10.2": "percent = 20",
    "10.3": "",  # The misprinted rule.
    "10.4": "marked = 1",
}
