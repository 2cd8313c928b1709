import zlib

import numpy as np
import pytest
from scipy.ndimage import distance_transform_edt

from umbral.samples import degraded_page

pytestmark = pytest.mark.filterwarnings("error")

DAMAGE = ["fading", "light", "stains", "bleed", "border", "blur", "noise"]


def clean(seed=0, **changes):
    return degraded_page(seed, **{"shape": (120, 240), **dict.fromkeys(DAMAGE, 0), **changes})


def test_a_seed_gives_the_same_pixels_everywhere():
    """The lessons print scores of these pages, so a changed pixel changes their outputs."""
    image, truth = degraded_page(0, border=0.8)
    assert (image.dtype, truth.dtype) == (np.uint8, bool)
    assert (zlib.crc32(image.tobytes()), zlib.crc32(truth.tobytes())) == (2744584415, 978178293)


def test_seeds_differ():
    assert (clean(0).truth != clean(1).truth).mean() > 0.05


def test_the_truth_is_the_pixels_more_than_half_inked():
    image, truth = clean(contrast=0.8)
    assert (image.min(), image.max()) == (45, 225)
    assert image[truth].max() <= 135 <= image[~truth].min()


@pytest.mark.parametrize("damage", DAMAGE)
def test_each_damage_grows_with_its_strength_and_leaves_the_writing(damage):
    new, worn, ruined = (clean(**{damage: strength}) for strength in (0, 0.4, 0.9))
    before = new.image.astype(int)
    assert 0 < np.abs(worn.image - before).sum() < np.abs(ruined.image - before).sum()
    assert np.array_equal(ruined.truth[:90, 30:], new.truth[:90, 30:])


def test_noise_is_in_gray_levels():
    assert clean(contrast=0, noise=6).image.std() == pytest.approx(6, rel=0.03)


@pytest.mark.parametrize("stroke", [4, 10])
def test_stroke_is_the_width_of_a_downstroke(stroke):
    depth = distance_transform_edt(clean(size=40, stroke=stroke, shape=(200, 500)).truth)
    assert 2 * np.percentile(depth[depth > 0], 97) == pytest.approx(stroke, abs=1.5)


@pytest.mark.parametrize(
    "options",
    [{"shape": (16, 16)}, {"size": 100, "stroke": 40}, {"size": 6, "stroke": 1}, {"blur": 20}],
)
def test_extremes_still_give_a_page_with_ink(options):
    options = {"shape": (60, 90), **options}
    image, truth = degraded_page(3, **options)
    assert image.shape == truth.shape == options["shape"]
    assert truth.any()


@pytest.mark.parametrize(
    ("name", "value"),
    [("light", 2), ("noise", np.nan), ("size", 0), ("seed", -1), ("seed", 0.5), ("shape", 100)],
)
def test_a_bad_setting_is_named(name, value):
    with pytest.raises(ValueError, match=f"{name} must be"):
        degraded_page(**{name: value})
