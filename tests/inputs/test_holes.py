"""Local methods leave NaN, infinite and masked pixels out."""

import numpy as np
import pytest
from inputs.every import each_local, each_surface, no_warnings, picture
from scipy.ndimage import generic_filter

import umbral
from umbral import METHODS, binarize
from umbral._engine.gray_scale import GrayScale
from umbral._engine.image_stats import survey
from umbral._engine.window_otsu import otsu_of_windows
from umbral.core.patch import Patch

pytestmark = no_warnings
PICTURE = picture((70, 90))
HOLE = np.random.RandomState(0).rand(*PICTURE.shape) < 0.02
HOLE[:, :14] = HOLE[30:50, 40:65] = True


@each_local
@pytest.mark.parametrize("objects", ["dark", "bright"])
def test_what_a_hole_holds_makes_no_difference_and_leaves_no_rim(name, objects):
    image = PICTURE if objects == "dark" else 255 - PICTURE
    mask = binarize(image, name, objects=objects, mask=~HOLE)
    assert type(mask) is np.ndarray and not mask[HOLE].any()
    levels = {}
    if name == "hysteresis":  # Its own levels cut through the paper, and move with what is counted.
        t = umbral.threshold_multiotsu(image[~HOLE])
        levels = dict(zip(["strong", "weak"], t if objects == "dark" else t[::-1], strict=True))
    assert np.mean((mask == binarize(image, name, objects=objects, **levels))[~HOLE]) > 0.95
    for holed in (
        np.ma.masked_array(np.where(HOLE, np.int16(-9999), image), HOLE),
        np.ma.masked_array(np.where(HOLE, np.uint8(255), image), HOLE),
        np.where(HOLE, np.nan, image / 255),
        np.where(HOLE, np.inf, image).astype(np.float32),
    ):
        assert np.array_equal(binarize(holed, name, objects=objects), mask)


@each_surface
def test_a_surface_is_nan_in_the_holes(name):
    t = METHODS[name].surface(PICTURE, mask=~HOLE)
    assert np.array_equal(np.isnan(t), HOLE)
    assert np.array_equal(t >= PICTURE, binarize(PICTURE, name, mask=~HOLE))


@pytest.mark.parametrize("image", [PICTURE, PICTURE / 7 + 1e6], ids=["bytes", "floats"])
def test_window_statistics_are_those_of_the_valid_pixels(image):
    holed = np.ma.masked_array(image, HOLE)[20:40, 30:50]
    patch = Patch.of(holed, 2, GrayScale.of(survey(holed), None, False))
    weights = np.exp(-0.5 * (np.arange(-2, 3) / (5 / 6)) ** 2)
    weights = np.outer(weights, weights).ravel()
    for found, of in [
        (patch.sum(5), lambda x, _: x.sum()),
        (patch.mean(5), lambda x, _: x.mean()),
        (patch.mean_and_deviation(5)[1], lambda x, _: x.std()),
        (patch.minimum(5), lambda x, _: x.min()),
        (patch.maximum(5), lambda x, _: x.max()),
        (patch.median(5), lambda x, _: np.median(x)),
        (patch.gaussian(5), lambda x, w: np.average(x, weights=w)),
    ]:

        def statistic(x, of=of):
            return of(x[x == x], weights[x == x]) if (x == x).any() else 0

        expected = generic_filter(holed.astype(float).filled(np.nan), statistic, 5)[2:-2, 2:-2]
        valid = patch.valid_around(0)
        assert np.allclose(found[valid], expected[valid], rtol=1e-12, atol=1e-7)


@pytest.mark.parametrize("tile", [10, 35])
def test_each_tile_gets_the_threshold_of_its_valid_pixels(tile):
    holed = np.ma.masked_array(PICTURE, HOLE)[:, :70]
    found = otsu_of_windows(holed, (tile, tile), (tile, tile)).threshold
    for (i, j), t in np.ndenumerate(found):
        values = holed[i * tile :, j * tile :][:tile, :tile].compressed()
        assert t == (umbral.threshold_otsu(umbral.histogram(values)) if values.size else -np.inf)


def test_hysteresis_does_not_join_regions_through_a_hole():
    row = np.ma.masked_array([[40, 120, 0, 120, 200]], [[0, 0, 1, 0, 0]])
    assert binarize(row, "hysteresis", weak=150, strong=50).tolist() == [[1, 1, 0, 0, 0]]
