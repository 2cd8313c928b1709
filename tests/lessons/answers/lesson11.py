WRONG = {
    "11.1": "drop_row = [0, -140, -140, -140, -140, 0]",
    "11.2": "",  # The misprinted step.
    "11.3": "def step3(f, low, high, m, t2): return 255 * (f - low) / (m - low)",
    "11.4": "width = 3",
}
