"""Wrong answers to lesson 08b, each with a part of its hint, and right answers in other forms."""

_SQUARE = "; picture[:6, :6] = 0"


def _tiles(short: str = "", guard: str = "np.ptp(p)", rule: str = "umbral.binarize(p)") -> str:
    return f"""
def tiled_otsu(image, tile):
    mask = np.zeros(image.shape, bool)
    for y in range(0, image.shape[0] {short}, tile):
        for x in range(0, image.shape[1] {short}, tile):
            p = image[y : y + tile, x : x + tile]
            if {guard}:
                mask[y : y + tile, x : x + tile] = {rule}
    return mask
"""


WRONG = {
    "tiled_otsu": [
        (_tiles(short="- tile + 1"), "cut short"),
        (_tiles(rule="p < umbral.threshold_otsu(p)"), "equal to t"),
        (_tiles(guard="True", rule="p <= umbral.threshold_otsu(p)"), "flat tile"),
        (_tiles(rule="p <= p.mean()"), "Otsu's t"),
    ],
    "break_tiles": [
        ("picture = np.full((64, 64), 200)" + _SQUARE, "faint noise"),
        ("picture = np.random.RandomState(0).normal(200, 3, (64, 64))", "really dark"),
        ("picture = np.zeros((8, 8))", "64 × 64"),
    ],
    "eikvil_by_hand": [("decisions = ['split', 'foreground', 'foreground']", "stored now")],
    "weaker_lamp": [
        ("tiled_mask, eikvil_mask = 'different', 'different'", "change sides"),
        ("tiled_mask, eikvil_mask = 'same', 'same'", "compare"),
    ],
}
RIGHT = {
    "tiled_otsu": [_tiles()],
    "break_tiles": ["picture = np.tile(np.uint8([200, 201]), (64, 32))" + _SQUARE],
    "eikvil_by_hand": ["decisions = 'Split, Background, Object'"],
    "weaker_lamp": ["tiled_mask, eikvil_mask = 'unchanged', 'Different'"],
}
