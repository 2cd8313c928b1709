WRONG = {
    "12.1": "darkest_paper = 15",
    "12.2": "",  # The faulty function, as printed.
    "12.3": "def is_stroke(lighter): return any(lighter[i] and lighter[i + 4] for i in range(4))",
    "12.4": "widest = 6",
}
