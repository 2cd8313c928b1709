MERGES = 'merges = {{"maximum": {}, "median": {}, "mean": {}, "levels in use": {}}}'.format
BINS = "def four_bins(blocks):\n    return sum(np.histogram(b, 4, {})[0] for b in blocks)".format
SHEET = "drawing = np.full((320, 480), 220, np.uint8)\n"
WOLF = """
def wolf_in_blocks(scan, window):
    def blocks(reach={reach}):
        for rows, columns in regions(scan, {side}):
            top, left = max(rows.start - reach, 0), max(columns.start - reach, 0)
            wide = scan[top : rows.stop + reach, left : columns.stop + reach]
            own = np.s_[rows.start - top : rows.stop - top,
                        columns.start - left : columns.stop - left]
            yield (rows, columns), *(x[own] for x in (wide, *mean_and_deviation(wide, window)))

    M = min(pixels.min() for _, pixels, _, _ in blocks())
    R = max(s.max() for *_, s in blocks(window // 2))
    mask = np.zeros(scan.shape, {dtype})
    for region, pixels, m, s in blocks():
        mask[region] = pixels <= m - 0.5 * (1 - s / {R}) * (m - {M})
    return mask
"""


def wolf(reach="window // 2", side=160, dtype="bool", R="R", M="M"):
    return WOLF.format(reach=reach, side=side, dtype=dtype, R=R, M=M)


WRONG = {
    "15.1": [
        (MERGES(True, True, True, False), "medians"),
        (MERGES(False, False, True, False), "brightest"),
        (MERGES(True, False, False, False), "its sum"),
        (MERGES(True, False, True, True), "same ten"),
    ],
    "15.2": [
        ("margin = 10", "widest step"),
        ("margin = 31", "sides"),
        ("margin = 28", "both sides"),
        ("margin = 15.5", "Round"),
    ],
    "15.3": [
        (BINS("(0, 1)"), "between 0 and 1"),
        (BINS("(0, 255)"), "not 8-bit"),
        (BINS("(blocks[0].min(), blocks[0].max())"), "first chunk"),
        ("def four_bins(b): return np.histogram(np.concatenate(b), 4)[0]", "joined"),
        ("def four_bins(b): return np.histogram([x for c in b for x in c], 4)[0]", "joined"),
    ],
    "15.4": [
        ("chunks_read = 1", "all of that chunk"),
        ("chunks_read = 4", "all sides"),
        ("chunks_read = 5", "corner pixel"),
        ("chunks_read = 8", "itself"),
        ("chunks_read = 432", "no farther"),
    ],
    "15.5": [
        (SHEET + "drawing[100:104] = 120", "no strong pixel"),
        (SHEET + "drawing[100:104] = 0", "depend on others"),
        (SHEET + "drawing[100] = 120; drawing[100, 0] = 0", "larger"),
        (SHEET + "drawing[100:104] = 120; drawing[0, 0] = 0", "must touch"),
        (SHEET + "drawing[100:104] = 120; drawing[100, ::100] = 0", "only one seed"),
    ],
    "15.6": [
        (wolf(reach=0), "along the cuts"),
        (wolf(R="s.max()", M="pixels.min()"), "blank block"),
        (wolf(R="s.max()"), "R"),
        (wolf(M="pixels.min()"), "M"),
        (wolf(R=128), "two passes"),
        ("wolf_in_blocks = lambda scan, w: umbral.binarize(scan, 'wolf', window=w)", "250"),
    ],
}
RIGHT = {
    "15.1": [MERGES(1, 0, 1, 0), MERGES("'yes'", "'no'", "'yes'", "'no'")],
    "15.2": ["margin = 14.0", "margin = np.sum(np.array([7, 21, 3]) // 2)"],
    "15.3": [BINS("(min(map(min, blocks)), max(map(max, blocks)))") + ".tolist()"],
    "15.4": ["chunks_read = 3 * 3", "chunks_read = '9'"],
    "15.5": [
        SHEET + "drawing[:, 10:20] = 150; drawing[-1, 10] = 50",
        "drawing = np.full((320, 480), 120.0); drawing[0, 0] = 0",
    ],
    "15.6": [wolf(side=100, dtype="np.uint8"), wolf(reach="window")],
}
