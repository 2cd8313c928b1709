"""Outliers and odd gray scales give the right mask, or a warning whose remedy works."""

import re
import warnings

import dask.array as da
import numpy as np
import pytest
import tifffile
from inputs.every import GLOBAL, LOCAL, each_method, no_warnings, outcome, picture
from PIL import Image
from scipy import ndimage
from skimage import data

import umbral
from umbral import METHODS, ThresholdError, UmbralWarning, binarize
from umbral.chroma.inputs import checked

SCALED = [name for name in LOCAL if METHODS[name].rule.needs_scale]


def nuclei(ground=100, height=150, noise=8, side=160):
    """Bright disks, in floats, and their truth."""
    y, x = np.indices((side, side))
    truth = (y % 40 - 20) ** 2 + (x % 53 - 26) ** 2 < 30
    return ground + height * truth + np.random.RandomState(0).normal(0, noise, y.shape), truth


def spoiled(image, *levels):
    image = image.copy()
    image.flat[np.random.RandomState(1).choice(image.size, len(levels), replace=False)] = levels
    return image


def run(image, name, **options):
    """The mask, or None if the method has no answer, and what was said about the image."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            mask, said = binarize(image, name, **options), []
        except ThresholdError as error:
            mask, said = None, [str(error)] * ("outlier" in str(error))
    assert all(w.category is UmbralWarning and w.filename == __file__ for w in caught)
    return mask, " ".join(
        said + [str(w.message) for w in caught if "min_share" not in str(w.message)]
    )


def followed(advice, image, name, **options):
    """Do what a warning says, as a user would who pastes its code. No warning may be left."""
    if found := re.search(r"mask=(.*?), or clip", advice):
        options["mask"] = eval(found[1], {"image": image})
    if found := re.search(r"data_range=(\S+)\.$", advice):
        options["data_range"] = float(found[1])
    if found := re.search(r"bins=(\d+)", advice):
        options["bins"] = int(found[1])
    if found := re.search(r"[Pp]ass (image - \S+?)(?: with|\.$)", advice):
        image = eval(found[1], {"image": image})
    mask, said = run(image, name, **options)
    assert not said
    return mask


def assert_right_or_mended(image, name, truth, least, **options):
    mask, advice = run(image, name, **options)
    if advice:
        mask = followed(advice, image, name, **options)
    assert umbral.score(mask, truth).f_measure >= least, advice


def f_of(image, name, truth, **options):
    mask, _ = run(image, name, **options)
    return 0 if mask is None else umbral.score(mask, truth).f_measure


CLEAN, TRUTH = nuclei()
DEEP = (CLEAN + 2000).astype(np.uint16)
OUTLIERS = {
    "one hot": (CLEAN.astype(np.uint16), [65535]),
    "many hot": (CLEAN.astype(np.uint16), np.linspace(900, 60000, 40)),
    "a trail with no gap": (CLEAN.astype(np.uint16), np.geomspace(260, 60000, 150)),
    "hot in 8 bits": ((CLEAN / 5).astype(np.uint8), [255, 255]),
    "dead": (DEEP, [0, 0, 0]),
    "hot and dead": (DEEP, [0, 4095, 65535]),
    "floats": ((CLEAN / 300).astype(np.float32), [40, 1e9]),
}


@pytest.mark.parametrize("kind", OUTLIERS)
@pytest.mark.parametrize("name", [*GLOBAL, "hysteresis", "yasuda", "wolf", "bernsen", "sauvola"])
def test_outliers(name, kind):
    clean, levels = OUTLIERS[kind]
    if (f := f_of(clean, name, TRUTH, objects="bright")) > 0.5:
        assert_right_or_mended(spoiled(clean, *levels), name, TRUTH, f - 0.15, objects="bright")


def test_outliers_in_a_clump_in_a_stack_and_among_several_classes():
    image = CLEAN.astype(np.uint16)
    image[3:7, 3:7] = 65535
    for stored in (image, image.ravel(), image.reshape(5, 32, 160)):
        with pytest.warns(UmbralWarning, match="16 outliers.*hot pixels.*otsu"):
            umbral.threshold_otsu(stored)
    with pytest.warns(UmbralWarning, match="multiotsu"):
        umbral.threshold_multiotsu(image)


@pytest.mark.parametrize("name", ["otsu", "li", "sauvola"])
@pytest.mark.parametrize("where", [np.s_[3:13, 3:13], np.s_[:100, 2:4]], ids=["dust", "columns"])
def test_a_larger_clump_that_is_very_far_off(name, where):
    image = CLEAN.astype(np.uint16)
    image[where] = 65535
    assert_right_or_mended(image, name, TRUTH, 0.9, objects="bright")


def test_a_hot_pixel_in_a_lazy_image():
    image = da.from_array(spoiled(CLEAN.astype(np.uint16), 65535), 80)
    with pytest.warns(UmbralWarning, match="outliers.*hot pixels") as said:
        binarize(image, "sauvola", objects="bright").compute(scheduler="sync")
    keep = eval(re.search(r"mask=(.*?), or clip", str(said[0].message))[1], {"image": image})
    mask = binarize(image, "sauvola", objects="bright", mask=keep).compute(scheduler="sync")
    assert umbral.score(mask, TRUTH).f_measure > 0.9


@no_warnings
def test_stars_are_no_trail_of_hot_pixels():
    stars = spoiled(np.zeros((200, 200)), *np.geomspace(100, 50000, 30))
    sky = ndimage.gaussian_filter(stars, 1) + nuclei(100, 0, 4, side=200)[0]
    assert umbral.threshold_otsu(sky.astype(np.uint16)) > 500


@no_warnings
def test_a_small_object_is_no_outlier():
    for ground in (np.full((200, 200), 200.0), nuclei(200, 0, 4, side=200)[0]):
        ground[50:56, 50:56] = 20
        assert umbral.threshold_kittler(ground.astype(np.uint8)) < 195
        assert umbral.threshold_ridler(ground) < 205


@pytest.mark.parametrize("name", SCALED)
@pytest.mark.parametrize(
    "stored",
    [
        lambda x: (x / 5 - 10).astype(np.uint8),
        lambda x: (x / 5 + 90).astype(np.uint8),
        lambda x: x / 2000,
        lambda x: x / 100,
        lambda x: (x * 14 + 32768).astype(np.uint16),
        lambda x: spoiled((x / 5 - 10).astype(np.uint16), 65535),
    ],
    ids=["dim", "on a glow", "dim floats", "floats up to 3", "offset", "dim with a hot pixel"],
)
def test_dim_bright_objects(name, stored):
    f = f_of(CLEAN * 0.9, name, TRUTH, objects="bright")
    assert_right_or_mended(stored(CLEAN), name, TRUTH, 0.7 * f, objects="bright")


@no_warnings
def test_no_dark_objects_among_bright_ones_is_no_cause_for_alarm():
    assert not binarize(CLEAN / 5 - 10, "bernsen").any()


@pytest.mark.parametrize("name", ["bernsen", "kamel"])
def test_dark_objects_in_a_dim_8_bit_picture(name):
    page = (255 - CLEAN * 0.9).clip(0).astype(np.uint8)
    for dim in (page // 6, spoiled(page // 6, 255)):
        assert_right_or_mended(dim, name, TRUTH, 0.7 * f_of(page, name, TRUTH))
    assert not run(page // 6 + 200, name)[1]  # Pale ink is a matter for the parameters.


def test_unused_levels_do_not_decide_in_silence():
    assert_right_or_mended((CLEAN / 5).astype(np.uint8), "ramesh", TRUTH, 0.95, objects="bright")


def test_the_suggested_scale_does_not_turn_noise_into_objects():
    image = (nuclei(noise=13)[0] + 32768).astype(np.uint16)
    assert_right_or_mended(image, "bernsen", TRUTH, 0.9, objects="bright")


@each_method
def test_a_page_with_an_offset(name):
    page = picture((90, 120)) * np.uint16(16) + np.arange(120, dtype=np.uint16) % 13
    assert_right_or_mended(page + np.uint16(32768), name, outcome(binarize, page, name), 0.8)


@each_method
@pytest.mark.parametrize("bits", [8, 10, 12])
def test_bits_stored_at_the_top_give_the_mask_of_the_unshifted_data(name, bits):
    raw = (CLEAN * 2**bits / 350).astype(np.uint16)
    expected, _ = run(raw, name, objects="bright")
    stored = [raw << (16 - bits), raw << 2]
    if name in GLOBAL:
        stored += [raw * 10, np.rint(raw * (65535 / (2**bits - 1))).astype(np.uint16)]
        stored += [raw / 4095, (raw << 4).astype(np.float32)] * (bits == 8)
    for i, image in enumerate(stored):
        assert np.array_equal(run(image, name, objects="bright")[0], expected), i


def overshooting(white):
    sharp = np.where(picture() < 110, 0, white).astype(np.float32)
    resized = np.asarray(Image.fromarray(sharp).resize((133, 101), Image.Resampling.BICUBIC))
    assert resized.min() < 0 and resized.max() > 1.05 * white
    return resized


@no_warnings
@pytest.mark.parametrize("name", [*SCALED, "wolf", "otsu", "li"])
@pytest.mark.parametrize("white", [1, 255, 65535])
def test_floats_that_overshoot_give_the_result_of_the_clipped_picture(name, white):
    for objects in ("dark", "bright"):
        image = overshooting(white)
        mask, clipped = (binarize(x, name, objects=objects) for x in (image, image.clip(0, white)))
        assert np.mean(mask == clipped) >= (1 if name in LOCAL else 0.97)


@pytest.mark.parametrize("white", [1, 255])
def test_overshoot_leaves_color_pictures_their_brightness(white):
    image = overshooting(white)
    keyed = checked(np.dstack([image] * 3), "picture").rgb(np.s_[:])
    assert np.allclose(keyed[..., 0], image.clip(0, white) / white)
    clear = np.dstack([image] * 3 + [np.zeros_like(image)])
    assert np.all(umbral.to_gray(clear) == white)


def test_floats_that_truly_pass_255_are_not_clipped():
    image, _ = nuclei(ground=240, height=50, noise=2)
    assert np.array_equal(binarize(image, "kamel"), binarize(image, "kamel", data_range=511))


@pytest.mark.parametrize("name", ["otsu", "chen_li", "sauvola"])
def test_channels_taken_for_planes(name):
    gray = picture()
    for image in (np.dstack([gray, np.full_like(gray, 255)]), np.stack([gray] * 3)):
        with warnings.catch_warnings(action="error"), pytest.raises(Exception) as said:
            binarize(image, name)
        remedy = re.search(r"(?:Take|Convert it with) (.*?[\])])\.(?: |$)", str(said.value))[1]
        assert np.array_equal(eval(remedy, {"image": image, "np": np, "umbral": umbral}), gray)
    assert not run(np.stack([gray] * 3)[..., None], "otsu")[1]


@pytest.mark.parametrize("name", ["camera", "coins", "text", "page", "moon", "cell", "retina"])
def test_ordinary_pictures_raise_no_alarm(name):
    image = umbral.to_gray(getattr(data, name)())[:400, :400]
    for method in ("otsu", "triangle", "kapur", "li", "sauvola", "bernsen", "wolf"):
        assert not run(image, method)[1], method


def test_the_reported_files(shared_data):
    def read(name):
        truth = np.asarray(Image.open(shared_data / "reports" / f"{name[:-4]}_truth.png")) > 0
        path = shared_data / "reports" / name
        return tifffile.imread(path) if name.endswith("tif") else umbral.read_image(path), truth

    hot, truth = read("hot_pixel.tif")
    for name in (
        "otsu",
        "li",
        "tsai",
        "triangle",
        "prewitt_minimum",
        "prewitt_intermodes",
        "huang",
    ):
        assert_right_or_mended(hot, name, truth, 0.75, objects="bright")
    dim, truth = read("dim_nuclei.png")
    for name in ("sauvola", "wellner", "white"):
        assert_right_or_mended(dim, name, truth, 0.8, objects="bright")
    high, _ = read("high_bits.tif")
    for name in METHODS:
        masks = (run(x, name, objects="bright")[0] for x in (high, high // 16))
        assert np.array_equal(*masks), name


@no_warnings
@pytest.mark.parametrize("name", ["otsu", "triangle", "kapur", "li", "sauvola", "wolf", "yasuda"])
@pytest.mark.parametrize("side, shading", [(1, 0), (2, 0), (2, 30), (3, 30)])
def test_tiny_bright_objects_are_no_outliers(name, side, shading):
    y, x = np.indices((256, 256))
    spots = (y % 40 < side) & (x % 40 < side) & (y > 30) & (x > 30)
    ground = nuclei(100, 0, 8, side=256)[0] + shading * x / 256
    mask = binarize(np.where(spots, 1000, ground).astype(np.uint16), name, objects="bright")
    assert name != "otsu" or np.array_equal(mask, spots)


PAGE = data.page()


@pytest.mark.parametrize("name", SCALED)
@pytest.mark.parametrize(
    "stored",
    [
        lambda page: spoiled(page.astype(np.uint16), 256),
        lambda page: spoiled(page.astype(np.uint16), 65535),
        lambda page: page * 16.0 / 65535,
        lambda page: page * 80.0 / 65535,
    ],
    ids=["one pixel of 256", "hot", "dim", "less dim"],
)
def test_a_page_keeps_its_ink_or_gets_a_warning(name, stored):
    assert_right_or_mended(stored(PAGE), name, run(PAGE, name)[0], 0.9 if name == "kamel" else 0.8)


def test_one_pixel_of_256_is_named():
    with pytest.warns(UmbralWarning, match="image <= 255") as said:
        binarize(spoiled(PAGE.astype(np.uint16), 256), "kamel")
    assert said[0].message.cause == "outliers" and said[0].message.remedy["keep"][1] == 255


@pytest.mark.parametrize("name", ["otsu", "sauvola", "wolf"])
def test_a_hot_pixel_in_a_tiny_image(name):
    crop = np.s_[12:29, 18:35]
    image = CLEAN[crop].astype(np.uint16)
    image[0, 0] = 65535
    assert_right_or_mended(image, name, TRUTH[crop], 0.9, objects="bright")


@pytest.mark.parametrize("name", ["white", "wolf"])
@pytest.mark.parametrize("where", [np.s_[:, 70:72], np.s_[:, [9, 90]], np.s_[150, 150]])
@pytest.mark.parametrize("lazy", [False, True])
def test_hot_columns_and_pixels_in_any_chunk(name, where, lazy):
    image = CLEAN.astype(np.uint16)
    image[where] = 65535
    with pytest.warns(UmbralWarning, match="outliers"):
        np.asarray(binarize(da.from_array(image, 80) if lazy else image, name, objects="bright"))


@pytest.mark.parametrize("dtype", [np.uint16, np.float32])
@pytest.mark.parametrize("fill", [0, 4095])
def test_an_area_of_fill(dtype, fill):
    image, truth = DEEP.astype(dtype), TRUTH.copy()
    image[:70, :90], truth[:70, :90] = fill, False
    assert_right_or_mended(image, "otsu", truth, 0.95, objects="bright")


@no_warnings
def test_a_solid_black_object_is_no_fill():
    image = nuclei(200, 0, 6)[0].astype(np.uint8)
    image[40:120, 40:120] = 0
    assert binarize(image).sum() == 80 * 80


@pytest.mark.parametrize("name", ["otsu", "triangle", "li", "kapur"])
def test_noise_is_one_class(name):
    with pytest.warns(UmbralWarning, match="one class"):
        binarize(nuclei(300, 0, 17)[0].astype(np.uint16), name, objects="bright")


@pytest.mark.parametrize("factor", [1.6, 2.3, 3.7])
def test_levels_with_empty_ones_between(factor):
    dim = np.rint(nuclei(20, 35, 4)[0]).clip(0)
    for dtype in (np.uint8, np.uint16):
        image = np.rint(dim * factor).astype(dtype)
        assert_right_or_mended(image, "rosenfeld", TRUTH, 0.9, objects="bright")


def test_the_reported_mosaics_and_empty_field(shared_data):
    folder = shared_data / "reports"
    for name, objects in (("unscanned_slide.png", "dark"), ("stitched_mosaic.tif", "bright")):
        truth = umbral.read_image(folder / f"{name[:-4]}_truth.png") > 0
        assert_right_or_mended(
            umbral.read_image(folder / name), "otsu", truth, 0.9, objects=objects
        )
    with pytest.warns(UmbralWarning, match="one class"):
        binarize(umbral.read_image(folder / "empty_field.tif"), objects="bright")


def test_the_corner_of_a_letter_in_a_small_tile_is_no_outlier():
    for y, x in np.ndindex(11, 24):
        assert "outlier" not in run(PAGE[16 * y : 16 * y + 16, 16 * x : 16 * x + 16], "otsu")[1]


def test_the_brightest_ordinary_pixel_is_not_counted_with_a_hot_one():
    with pytest.warns(UmbralWarning, match="^1 outlier "):
        umbral.threshold_otsu(spoiled(data.cell().astype(np.uint16), 65535))
