TILES = """
def faulty_tiles(image, tile):
    mask = np.zeros(image.shape, bool)
    for y in range(0, image.shape[0] {short}, tile):
        for x in range(0, image.shape[1] {short}, tile):
            p = image[y : y + tile, x : x + tile]
            if {guard}:
                mask[y : y + tile, x : x + tile] = {rule}
    return mask
"""
MARK = "; picture[:6, :6] = 0"


def tiles(short="", guard="p.min() < p.max()", rule="p <= umbral.threshold_otsu(p)"):
    return TILES.format(short=short, guard=guard, rule=rule)


WRONG = {
    "8.1": [("weakest_light = 72", "brightest ink"), ("weakest_light = 720", "invert")],
    "8.2": [
        (tiles(short="- tile + 1"), "cut short"),
        (tiles(rule="p < umbral.threshold_otsu(p)"), "equal to t"),
        (tiles(guard="True"), "flat tile"),
        (tiles(rule="p <= p.mean()"), "Otsu's t"),
        (tiles(rule="p < umbral.threshold_otsu(p) + 1"), "Otsu's t"),
    ],
    "8.3": [
        ("window_levels = [20, 90, 90, 20, 70]", "appears once"),
        ("window_levels = [0, 0, 90, 20, 70]", "black frame"),
    ],
    "8.4": [('decisions = ["split", "object", "object"]', "stored now")],
    "8.5": [
        ("tiled_mask, eikvil_mask = 'different', 'different'", "change sides"),
        ("tiled_mask, eikvil_mask = 'same', 'same'", "compare"),
    ],
    "8.6": [
        ("picture = np.full((64, 64), 200)" + MARK, "faint noise"),
        ("picture = np.random.RandomState(0).normal(200, 3, (64, 64))", "really dark"),
        ("picture = np.zeros((8, 8))", "64 × 64"),
    ],
}
RIGHT = {
    "8.1": ["weakest_light = 240 * 0.3 / 0.9", "weakest_light = np.float32(80)"],
    "8.2": [tiles(), tiles(rule="umbral.binarize(p)")],
    "8.3": ["window_levels = np.uint8([70, 20, 90, 20, 70])"],
    "8.4": ['decisions = "Split, Background, Object"'],
    "8.5": ["tiled_mask, eikvil_mask = 'unchanged', 'Different'"],
    "8.6": ["picture = np.tile(np.uint8([200, 201]), (64, 32))" + MARK],
}
