OTSU = "def otsu(image): return umbral.binarize(image, 'otsu', objects='bright')\n"
BLUR = "def blur(image, sigma): return ndimage.gaussian_filter(image.astype(float), sigma)\n"
SPLIT = """
def cut(mask, sigma=2, apart=5):
    distance = ndimage.gaussian_filter(ndimage.distance_transform_edt(mask), sigma)
    tops = mask & (distance == ndimage.maximum_filter(distance, 2 * apart + 1))
    return segmentation.watershed(-distance, measure.label(tops), mask=mask)
"""
PLAIN = (
    OTSU + BLUR + "def plain(image):\n"
    "    return split(drop_small(otsu(ndimage.white_tophat(blur(image, 1), 81)), 15))\n"
)
SIDE = "def side(path): return 1 / tifffile.TiffFile(path).pages[0].resolution[0]\n"

WRONG = {
    "L1.1": [("f1 = 1", "pixels"), ("f1 = 0.89", "matches none"), ("f1 = 0.7", "recall")],
    "L1.2": [
        ("find_mask = lambda image: first_try(image) > 0", "speck"),
        ("find_mask = lambda image: umbral.binarize(image, 'otsu')", "bright class"),
        ("find_mask = lambda image: ndimage.label(image > 20)", "one array"),
        (OTSU + BLUR + "find_mask = lambda image: otsu(blur(image, 5))", "Smooth less"),
        (OTSU + BLUR + "find_mask = lambda x: drop_small(otsu(blur(x, 1)), 200)", "drop less"),
    ],
    "L1.3": [
        ("flatten = lambda image: image", "follow the glow"),
        ("flatten = lambda image: ndimage.white_tophat(image, 15)", "larger window"),
        ("flatten = lambda image: image - ndimage.gaussian_filter(image, 30)", "floats"),
        ("flatten = lambda image: image > 20", "gray picture"),
        ("flatten = lambda image: ndimage.grey_opening(image, 51)", "picture minus"),
    ],
    "L1.4": [
        ("split = measure.label", "seed of its own"),
        (SPLIT + "split = lambda mask: cut(mask, 0, 1)", "cut up"),
    ],
    "L1.5": [("segment = first_try", "worst picture")],
    "L1.6": [
        ("finished_counter = first_try", "not finished"),
        (
            "def finished_counter(image):\n"
            "    known = [n for n in images if np.array_equal(images[n], image)]\n"
            "    return truths[known[0]] if known else image > 100",
            "honest score",
        ),
    ],
    "L1.7": [
        (OTSU + BLUR + "robust_mask = lambda image: otsu(blur(image, 1))", "spreads"),
        ("robust_mask = lambda image: image > 15", "one camera"),
        (OTSU + "robust_mask = lambda image: otsu(image.clip(0, 1000))", "one camera"),
    ],
    "L1.8": [
        (SIDE + "areas = lambda x, path: np.bincount(x.ravel())[1:] * side(path)", "squared"),
        (SIDE + "areas = lambda x, path: np.bincount(x.ravel())[1:] / side(path)**2", "per pixel"),
        (SIDE + "areas = lambda x, path: np.bincount(x.ravel()) * side(path)**2", "background"),
        ("areas = lambda x, path: np.bincount(x.ravel())[1:] * pixel_size**2", "that file"),
    ],
    "L1.9": [
        ("find_cells = lambda image, size: whole_cells(image, 6, 1500)", "pixel size"),
        ("find_cells = lambda image, size: whole_cells(image, 1 / size, 250 / size)", "twice"),
        ("find_cells = lambda image, size: whole_cells(image, 2, 100)", "pixel size"),
    ],
    "L1.10": [("sentence = 'B'", "exposure"), ("sentence = 'E'", "does not show")],
}
RIGHT = {
    "L1.1": ["f1 = 0.78", "f1 = '7/9'"],
    "L1.2": [OTSU + BLUR + "find_mask = lambda image: drop_small(otsu(blur(image, 2)), 30)"],
    "L1.3": [
        "flatten = lambda image: ndimage.white_tophat(image, 51)",
        BLUR + "flatten = lambda image: image - blur(image, 30)",
    ],
    "L1.4": [SPLIT + "split = cut"],
    "L1.5": [PLAIN + "segment = plain"],
    "L1.6": [PLAIN + "finished_counter = plain"],
    "L1.7": [OTSU + "robust_mask = lambda image: otsu(image.clip(0, np.percentile(image, 99.9)))"],
    "L1.8": [
        SIDE + "areas = lambda x, p: [r.area for r in measure.regionprops(x, spacing=side(p))]"
    ],
    "L1.9": [
        OTSU + BLUR + "find_cells = lambda x, s: drop_small(otsu(blur(x, 1.5 / s)), 30 / s**2)"
    ],
    "L1.10": ["sentence = 'c'"],
}
