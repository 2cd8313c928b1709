"""Every local method gives, pixel for pixel, the mask of a plain loop over its definition."""

import doxapy
import local_loops
import numpy as np
import pytest
from skimage import filters

import umbral
from umbral._engine import regions

SETTINGS = [
    ("niblack", {"window": 5}),
    ("niblack", {"window": 7, "k": 0.35}),
    ("sauvola", {"window": 5, "r": 128}),
    ("sauvola", {"window": 7, "k": 0.45, "r": 70}),
    ("wolf", {"window": 5}),
    ("wolf", {"window": 3, "k": 0.2}),
    ("phansalkar", {"window": 5, "r": 127.5}),
    ("phansalkar", {"window": 7, "k": 0.4, "r": 70, "p": 3, "q": 6}),
    ("wellner", {"window": 5}),
    ("wellner", {"window": 5, "smoothing": "median", "percent": 30}),
    ("wellner", {"window": 7, "smoothing": "gaussian", "percent": 8}),
    ("white", {"window": 5}),
    ("white", {"window": 7, "bias": 1.5}),
    ("bernsen", {"window": 3, "contrast": 60}),
    ("bernsen", {"window": 5, "contrast": 5}),
    ("parker", {"window": 5, "m0": -1, "s0": 1}),
    ("parker", {"window": 3, "m0": -20, "s0": 15, "k": -0.3}),
    ("yasuda", {"window": 5}),
    ("yasuda", {"window": 3, "t1": 60, "t2": 20, "t3": 0, "t4": 150}),
    ("palumbo", {"t1": 15, "t2": 15, "t5": 2}),
    ("palumbo", {"t1": 45, "t2": 170, "t3": 0.7, "t4": 1, "t5": -6}),
    ("kamel", {"stroke": 3, "contrast": 5}),
    ("kamel", {"stroke": 1, "contrast": 15}),
    ("tiled_otsu", {"tile": 5}),
    ("tiled_otsu", {"tile": 8}),
    ("eikvil", {"tile": 3, "window": 5, "contrast": 30}),
    ("eikvil", {"tile": 2, "window": 4, "contrast": 75}),
]
GRAY = {"r", "contrast", "m0", "s0", "t1", "t2", "t5"}  # Yasuda's are of its own stretched image.
NAMES = sorted({name for name, _ in SETTINGS})
each_setting = pytest.mark.parametrize(("name", "settings"), SETTINGS)


@pytest.fixture
def small_blocks(monkeypatch):
    monkeypatch.setattr(regions, "_BLOCK", 128**2)


def scene(shape=(19, 23), seed=0):
    """Noisy, unevenly lit paper with dark specks, a flat patch and a blot at the border."""
    random = np.random.RandomState(seed)
    paper = np.linspace(130, 230, shape[1]) + random.normal(0, 5, shape)
    paper[random.rand(*shape) < 0.12] *= 0.35
    paper[:7, :7] = 140
    paper[-6:, 8:16] = random.uniform(0, 40, paper[-6:, 8:16].shape)
    return paper.clip(0, 255)


def eight_bit(*args, **options):
    return np.rint(scene(*args, **options)).astype(np.uint8)


def agree(name, image, settings, white=255, objects="dark"):
    """Assert that the two masks are equal, and return the mask."""
    scaled = {
        key: value * white / 255 if key in GRAY and name != "yasuda" and white != 255 else value
        for key, value in settings.items()
    }
    scaled |= {"white": white} if name == "phansalkar" else {}
    expected = getattr(local_loops, name)(image if objects == "dark" else white - image, **scaled)
    mask = umbral.binarize(image, name, objects=objects, **settings)
    np.testing.assert_array_equal(mask, expected)
    return mask


def test_every_local_method_has_a_loop():
    local = {name for name, method in umbral.METHODS.items() if method.is_local}
    assert local - {"document", "hysteresis"} == set(NAMES)  # Those two have files of their own.


@pytest.mark.parametrize("name", NAMES)
def test_defaults(name):
    assert 0 < agree(name, eight_bit((17, 19)), {}).mean() < 1


@each_setting
@pytest.mark.parametrize("objects", ["dark", "bright"])
@pytest.mark.parametrize(("dtype", "white"), [(np.uint8, 255), (np.uint16, 65535), (float, 1)])
def test_each_depth_and_shade_of_object(name, settings, dtype, white, objects):
    image = scene((14, 19)) if objects == "dark" else 255 - scene((14, 19))
    image = image / 255 if dtype is float else np.rint(image * (white / 255)).astype(dtype)
    assert 0 < agree(name, image, settings, white, objects).mean() < 1


@each_setting
@pytest.mark.parametrize("shape", [(1, 2), (2, 1), (2, 2), (1, 7), (3, 5)])
def test_windows_larger_than_the_image(name, settings, shape):
    image = np.random.RandomState(sum(shape)).randint(0, 256, shape).astype(np.uint8)
    wide = {"window": settings["window"] + 8} if "window" in settings else {}
    agree(name, image, settings | wide)


@each_setting
def test_ties_among_a_few_evenly_spaced_levels(name, settings):
    image = np.random.RandomState(1).choice(np.uint8([0, 30, 60, 90, 120]), (12, 13))
    agree(name, image, settings)


@pytest.mark.parametrize(("name", "settings"), dict(reversed(SETTINGS)).items())
@pytest.mark.parametrize("turned", [False, True])
def test_no_seam_between_blocks(name, settings, turned, small_blocks):
    """A narrow strip keeps the loop short; laid side by side it spans several blocks each way."""
    strip = eight_bit((1230, 2), seed=2)
    expected = getattr(local_loops, name)(strip.T if turned else strip, **settings)
    if name in ("tiled_otsu", "eikvil"):  # Their tiles do not repeat with the mirror.
        mask = umbral.binarize(strip.T if turned else strip, name, **settings)
    else:
        wide = np.tile(strip, 150)
        mask = umbral.binarize(wide.T if turned else wide, name, **settings)
        expected = np.tile(expected, (150, 1) if turned else 150)
    np.testing.assert_array_equal(mask, expected)


@pytest.mark.parametrize(
    ("name", "settings"),
    [("tiled_otsu", {"tile": 50}), ("eikvil", {"tile": 9, "window": 11, "contrast": 45})],
)
def test_partial_tiles_and_the_zigzag_over_several_blocks(name, settings, small_blocks):
    image = umbral.samples.degraded_page(shape=(290, 530)).image // 8 * 8
    assert 0 < agree(name, image, settings).mean() < 1


@pytest.mark.parametrize("step", [1, 32], ids=["many levels", "few levels"])
@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("wellner", {"window": 3, "smoothing": "median"}),
        ("wellner", {"window": 13, "smoothing": "median"}),
        ("tiled_otsu", {"tile": 33}),
        ("eikvil", {"tile": 5, "window": 35}),
    ],
)
def test_sorting_and_counting(name, settings, step):
    """Medians and Otsu sort small windows, and count levels in large ones with few levels."""
    assert 0 < agree(name, eight_bit((35, 40)) // step * step, settings).mean() < 1


@pytest.mark.parametrize(
    ("name", "row", "settings", "expected"),
    [
        ("niblack", [10, 20, 30], {"window": 3, "k": 0}, True),
        ("wellner", [90, 63, 90], {"window": 3, "percent": 30, "smoothing": "median"}, True),
        ("white", [65, 50, 65], {"window": 3}, True),
        ("bernsen", [40, 70, 100], {"window": 3}, True),
        ("bernsen", [41, 70, 100], {"window": 3}, False),
        ("palumbo", [14, 15, 14], {}, True),
        ("kamel", [95, 50, 95], {"stroke": 1}, False),
        ("kamel", [96, 50, 96], {"stroke": 1}, True),
    ],
)
def test_a_pixel_exactly_at_the_limit(name, row, settings, expected):
    assert agree(name, np.uint8([row]), settings)[0, 1] == expected


def test_eikvil_remembers_the_end_of_the_row_above():
    """A tile at 110 is paper beside the dim stroke, but ink after the bright one on the right."""
    image = np.full((4, 8), 110, np.uint8)
    image[0, 0], image[:2, 6:] = 20, [[250, 100], [250, 100]]
    mask = agree("eikvil", image, {"tile": 2, "window": 2})
    assert not mask[:2, 2:6].any() and mask[2:].all()


@pytest.mark.parametrize("window", [3, 15, 75])
@pytest.mark.parametrize("picture", ["page", "camera"])
def test_niblack_and_sauvola_match_scikit_image(picture, window):
    image = umbral.samples.load(picture)
    varied = filters.threshold_niblack(image, window, k=-1) > filters.threshold_niblack(
        image, window, k=0
    )
    peers = [
        ("niblack", filters.threshold_niblack(image, window, k=0.2), varied),
        ("sauvola", filters.threshold_sauvola(image, window, k=0.2, r=128), True),
    ]
    for name, theirs, allowed in peers:
        ours = umbral.METHODS[name].threshold(image, window=window)
        np.testing.assert_allclose(ours, theirs, atol=1e-6)
        clear = (np.abs(image - theirs) > 1e-6) | ~np.asarray(allowed)
        mask = umbral.binarize(image, name, window=window)
        np.testing.assert_array_equal(mask[clear], ((image <= theirs) & allowed)[clear])


@pytest.mark.parametrize(("window", "k"), [(15, 0.5), (41, 0.2)])
@pytest.mark.parametrize("picture", ["page", "text"])
def test_wolf_matches_doxa_away_from_the_border(picture, window, k):
    """Doxa cuts its windows short at the border. A plain frame keeps that from changing R."""
    image = umbral.samples.load(picture)
    image = np.pad(image, window, "linear_ramp", end_values=int(image.mean()))
    doxa, theirs = doxapy.Binarization(doxapy.Binarization.Algorithms.WOLF), np.empty_like(image)
    doxa.initialize(image)
    doxa.to_binary(theirs, {"window": window, "k": k})
    inside = np.s_[window:-window, window:-window]
    mask = umbral.binarize_wolf(image, window=window, k=k)[inside]
    assert mask.any()
    np.testing.assert_array_equal(mask, theirs[inside] == 0)


def test_wolf_does_not_mind_fading_and_phansalkar_without_its_rise_is_sauvola():
    page = umbral.samples.load("page")
    assert np.array_equal(umbral.binarize_wolf(page / 8 + 100), umbral.binarize_wolf(page))
    plain = umbral.binarize_phansalkar(page, p=0, k=0.2, r=128)
    assert np.array_equal(plain, umbral.binarize_sauvola(page))
