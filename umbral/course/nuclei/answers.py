"""Known answers to the exercises of lab 1."""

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
    "    return split(find_mask(ndimage.white_tophat(blur(image, 1), 101)))\n"
)
SIDE = "def side(path): return 1 / tifffile.TiffFile(path).pages[0].resolution[0]\n"
VOLUMES = """
def inner_volumes(mask, spacing):
    return sorted(r.area for r in measure.regionprops(measure.label({}), spacing={}))
"""

WRONG = {
    "clump": [("f1 = 1", "pixels"), ("f1 = 0.89", "matches none"), ("f1 = 0.7", "recall")],
    "find_mask": [
        ("find_mask = lambda image: first_try(image) > 0", "speck"),
        ("find_mask = lambda image: umbral.binarize(image, 'otsu')", "bright class"),
        ("find_mask = lambda image: ndimage.label(image > 20)", "one array"),
        (OTSU + BLUR + "find_mask = lambda image: otsu(blur(image, 5))", "Smooth less"),
        (OTSU + BLUR + "find_mask = lambda x: drop_small(otsu(blur(x, 1)), 200)", "remove fewer"),
    ],
    "flatten": [
        ("flatten = lambda image: image", "follow the glow"),
        ("flatten = lambda image: ndimage.white_tophat(image, 15)", "larger window"),
        ("flatten = lambda image: image - ndimage.gaussian_filter(image, 30)", "floats"),
        ("flatten = lambda image: image > 20", "gray picture"),
        ("flatten = lambda image: ndimage.grey_opening(image, 51)", "picture minus"),
    ],
    "split": [
        ("split = measure.label", "seed of its own"),
        (SPLIT + "split = lambda mask: cut(mask, 0, 1)", "into pieces"),
    ],
    "segment": [("segment = first_try", "worst picture")],
    "test": [
        ("finished_counter = first_try", "not finished"),
        (
            "def finished_counter(image):\n"
            "    known = [n for n in images if np.array_equal(images[n], image)]\n"
            "    return truths[known[0]] if known else image > 100",
            "honest score",
        ),
    ],
    "hot_pixel": [
        (OTSU + BLUR + "robust_mask = lambda image: otsu(blur(image, 1))", "spreads"),
        ("robust_mask = lambda image: image > 15", "one camera"),
        (OTSU + "robust_mask = lambda image: otsu(image.clip(0, 1000))", "one camera"),
    ],
    "areas": [
        (SIDE + "areas = lambda x, path: np.bincount(x.ravel())[1:] * side(path)", "squared"),
        (SIDE + "areas = lambda x, path: np.bincount(x.ravel())[1:] / side(path)**2", "per pixel"),
        (SIDE + "areas = lambda x, path: np.bincount(x.ravel()) * side(path)**2", "background"),
        ("areas = lambda x, path: np.bincount(x.ravel())[1:] * pixel_size**2", "that file"),
    ],
    "any_lens": [
        ("find_cells = lambda image, size: whole_cells(image, 6, 1500)", "pixel size"),
        ("find_cells = lambda image, size: whole_cells(image, 1 / size, 250 / size)", "twice"),
        ("find_cells = lambda image, size: whole_cells(image, 2, 100)", "pixel size"),
    ],
    "conclusion": [("sentence = 'B'", "exposure"), ("sentence = 'E'", "does not show")],
    "volumes": [
        (VOLUMES.format("mask", "spacing"), "incomplete"),
        (VOLUMES.format("segmentation.clear_border(mask)", "spacing[2]"), "not cubes"),
    ],
}
RIGHT = {
    "clump": ["f1 = 0.78", "f1 = '7/9'"],
    "find_mask": [OTSU + BLUR + "find_mask = lambda image: drop_small(otsu(blur(image, 2)), 30)"],
    "flatten": [
        "flatten = lambda image: ndimage.white_tophat(image, 51)",
        BLUR + "flatten = lambda image: image - blur(image, 30)",
    ],
    "split": [SPLIT + "split = cut"],
    "segment": [PLAIN + "segment = plain"],
    "test": [PLAIN + "finished_counter = plain"],
    "hot_pixel": [
        OTSU + "robust_mask = lambda image: otsu(image.clip(0, np.percentile(image, 99.9)))"
    ],
    "areas": [
        SIDE + "areas = lambda x, p: [r.area for r in measure.regionprops(x, spacing=side(p))]"
    ],
    "any_lens": [
        OTSU + BLUR + "find_cells = lambda x, s: drop_small(otsu(blur(x, 1.5 / s)), 30 / s**2)"
    ],
    "conclusion": ["sentence = 'c'"],
    "volumes": [VOLUMES.format("segmentation.clear_border(mask)", "spacing")],
}
