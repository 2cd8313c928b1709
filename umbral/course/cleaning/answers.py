"""Answers that the judges of lesson 11b must refuse, and answers that they must take."""

SMALL = """
def remove_small(mask, min_area):
    labels = {}
    return {}
"""
FOUR, AREA = "ndimage.label(mask)[0]", "np.bincount(labels.ravel())[labels]"
DISCS = "def clean_discs(mask): return ndimage.binary_{}({}, morphology.disk({}))"
FILLED = "ndimage.binary_fill_holes(mask)"

WRONG = {
    "rectangle": [("eroded, dilated = 45, 77", "four sides"), ("eroded, dilated = 32, 92", "corn")],
    "which_operation": [
        ("choice = ['erosion', 'closing', 'dilation']", "smaller"),
        ("choice = ['opening', 'dilation', 'dilation']", "larger"),
    ],
    "remove_small": [
        (SMALL.format(FOUR, f"{AREA} >= min_area"), "background"),
        (SMALL.format(FOUR, f"mask & ({AREA} > min_area)"), "exactly"),
        (SMALL.format("measure.label(mask)", f"mask & ({AREA} >= min_area)"), "4-connectivity"),
    ],
    "discs": [
        (DISCS.format("erosion", FILLED, 3), "keep the areas"),
        (DISCS.format("opening", "mask", 4), "broken discs"),
        (DISCS.format("opening", FILLED, 1), "bridges"),
    ],
}
RIGHT = {
    "rectangle": ["eroded, dilated = 8 * 4, 12 * 8"],
    "which_operation": ["choice = ['Opening', 'Closing', 'Dilation']"],
    "remove_small": [SMALL.format(FOUR, f"np.where({AREA} < min_area, 0, mask)")],
    "discs": [DISCS.format("opening", FILLED, 3), DISCS.format("opening", FILLED, 6)],
}
