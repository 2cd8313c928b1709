"""Known answers to the exercises of lesson 15."""

MERGES = 'merges = {{"maximum": {}, "median": {}, "mean": {}, "levels in use": {}}}'.format
BINS = "def four_bins(blocks):\n    return sum(np.histogram(b, 4, {})[0] for b in blocks)".format
SHEET = "drawing = np.full((320, 480), 220, np.uint8)\n"


WRONG = {
    "reductions": [
        (MERGES(True, True, True, False), "medians"),
        (MERGES(False, False, True, False), "brightest"),
        (MERGES(True, False, False, False), "its sum"),
        (MERGES(True, False, True, True), "same ten"),
    ],
    "overlap": [
        ("overlap = 10", "widest step"),
        ("overlap = 31", "sides"),
        ("overlap = 28", "both sides"),
        ("overlap = 15.5", "Round"),
    ],
    "bins": [
        (BINS("(0, 1)"), "between 0 and 1"),
        (BINS("(0, 255)"), "not 8-bit"),
        (BINS("(blocks[0].min(), blocks[0].max())"), "first chunk"),
        ("def four_bins(b): return np.histogram(np.concatenate(b), 4)[0]", "joined"),
        ("def four_bins(b): return np.histogram([x for c in b for x in c], 4)[0]", "joined"),
    ],
    "hysteresis": [
        (SHEET + "drawing[100:104] = 120", "no strong pixel"),
        (SHEET + "drawing[100:104] = 0", "depend on others"),
        (SHEET + "drawing[100] = 120; drawing[100, 0] = 0", "larger"),
        (SHEET + "drawing[100:104] = 120; drawing[0, 0] = 0", "must touch"),
        (SHEET + "drawing[100:104] = 120; drawing[100, ::100] = 0", "only one seed"),
    ],
    "reads": [
        ("tiles_read = 1", "all of that chunk"),
        ("tiles_read = 4", "all sides"),
        ("tiles_read = 5", "corner pixel"),
        ("tiles_read = 8", "itself"),
        ("tiles_read = 100", "no farther"),
    ],
}
RIGHT = {
    "reductions": [MERGES(1, 0, 1, 0), MERGES("'yes'", "'no'", "'yes'", "'no'")],
    "overlap": ["overlap = 14.0", "overlap = np.sum(np.array([7, 21, 3]) // 2)"],
    "bins": [BINS("(min(map(min, blocks)), max(map(max, blocks)))") + ".tolist()"],
    "hysteresis": [
        SHEET + "drawing[:, 10:20] = 150; drawing[-1, 10] = 50",
        "drawing = np.full((320, 480), 120.0); drawing[0, 0] = 0",
    ],
    "reads": ["tiles_read = 3 * 3", "tiles_read = '9'"],
}
