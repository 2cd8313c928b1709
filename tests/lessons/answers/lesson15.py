WRONG = {
    "15.1": 'merges = {"maximum": True, "median": True, "mean": True, "levels in use": False}',
    "15.2": "margin = 10",
    "15.3": (
        "def four_bins(blocks):\n"
        "    return sum(np.histogram(block, bins=4, range=(0, 1))[0] for block in blocks)"
    ),
    "15.4": "chunks_read = 1",
}
