"""Screens of any hue, glare, black beside a shadow, and `keep`."""

import colorsys

import numpy as np
import pytest
from PIL import Image
from scipy import ndimage

import umbral
from umbral import ThresholdError, chroma_key
from umbral.chroma import keyer, resampling
from umbral.course.green_screen import photos
from umbral.samples import screen_scene

pytestmark = pytest.mark.filterwarnings("error")
Y, X = np.indices((150, 240))
GREEN, BLUE = np.array([0.15, 0.65, 0.25]), np.array([0.1, 0.27, 0.8])
DISC = np.clip((50 - np.hypot(Y - 95, X - 140)) / 2, 0, 1)


def photograph(screen, subject, alpha=DISC):
    light = alpha[..., None] * subject + (1 - alpha[..., None]) * screen
    return (light + np.random.RandomState(0).normal(0, 0.008, light.shape)).clip(0, 1)


def assert_sure_parts_right(alpha, truth, least=0.97):
    screen, subject = (ndimage.distance_transform_edt(truth == value) >= 4 for value in (0, 1))
    assert (alpha[screen] < 0.05).mean() >= least
    assert (alpha[subject] > 0.95).mean() >= least


@pytest.mark.parametrize("hue", range(0, 360, 30))
def test_a_screen_of_any_hue_behind_vivid_clothes(hue):
    clothes = np.array([0.8, 0.2, 0.1]) if 60 < hue <= 180 else GREEN
    picture = photograph(np.array(colorsys.hsv_to_rgb(hue / 360, 0.85, 0.8)), clothes)
    alpha, foreground = chroma_key(picture)
    assert_sure_parts_right(alpha, DISC)
    assert np.abs(foreground - clothes)[DISC == 1].mean() < 0.02


@pytest.mark.parametrize("center", [(40, 45), (0, 0), (55, 110)], ids=["apart", "corner", "behind"])
@pytest.mark.parametrize("screen", [GREEN, BLUE], ids=["green", "blue"])
def test_a_hot_spot_is_screen(screen, center):
    beam = 0.8 * np.exp(-((Y - center[0]) ** 2 + (X - center[1]) ** 2) / (2 * 25**2))
    picture = photograph(screen + beam[..., None] * (1 - screen), (0.8, 0.3, 0.2))
    assert_sure_parts_right(chroma_key(picture).alpha, DISC)


@pytest.mark.parametrize("blur", [1, 2, 4, 6])
@pytest.mark.parametrize("gray", [0.6, 0.95])
def test_a_pale_subject_out_of_focus_is_no_hot_spot(gray, blur):
    truth = ndimage.gaussian_filter(DISC, blur).round(2)
    assert_sure_parts_right(chroma_key(photograph(GREEN, gray, truth)).alpha, truth)


@pytest.mark.parametrize(
    "options",
    [
        {"seed": 0, "trouble": "hot spot"},
        {"seed": 0, "trouble": "black clothes"},
        {"seed": 2, "trouble": "green clothes", "screen": "magenta"},
    ],
    ids=lambda options: options["trouble"],
)
def test_the_generated_troubles(options):
    image, truth, _ = screen_scene(**options)
    assert_sure_parts_right(chroma_key(image).alpha, truth)


@pytest.mark.parametrize(
    "name", ["magenta_screen", "hot_spot", "black_by_shadow", "dark_coat", "pale_blue_clothes"]
)
def test_the_troubles_with_a_real_subject(shared_data, name):
    image = umbral.read_image(shared_data / "reports" / f"{name}.png", color=True)
    truth = umbral.read_image(shared_data / "reports" / f"{name}_truth.png") / 255
    keep = ndimage.distance_transform_edt(truth == 1) > 12 if "pale" in name else None
    assert_sure_parts_right(chroma_key(image, keep=keep).alpha, truth)


@pytest.mark.parametrize("name", ["tracking_markers", "short_screen"])
def test_a_garbage_matte_removes_tape_and_walls(shared_data, name):
    image = umbral.read_image(shared_data / "reports" / f"{name}.png", color=True)
    truth = umbral.read_image(shared_data / "reports" / f"{name}_truth.png") / 255
    drop = ndimage.distance_transform_edt(truth == 0) > 20
    assert_sure_parts_right(chroma_key(image, drop=drop).alpha, truth, 0.98)


def test_a_dropped_wall_is_not_taken_for_the_screen():
    picture = photograph(np.where((abs(X - 140) < 60)[..., None], GREEN, BLUE), (0.8, 0.3, 0.2))
    assert_sure_parts_right(chroma_key(picture, drop=abs(X - 140) > 56).alpha, DISC)


@pytest.mark.parametrize("margin", [0, 6])
def test_a_tight_garbage_matte_does_not_turn_the_clothes_into_the_screen(margin):
    drop = ndimage.distance_transform_edt(DISC == 0) > margin
    alpha = chroma_key(photograph(GREEN, BLUE), drop=drop, keep=X < 5).alpha
    assert_sure_parts_right(alpha, DISC)
    assert not alpha[drop].any()


def test_a_wrinkled_cloth_under_one_lamp(shared_data):
    cloth = umbral.read_image(shared_data / "field" / "screens" / "wrinkles.png", color=True)
    assert min(photos.scores("wrinkles", chroma_key(cloth).alpha).values()) > 0.98


def test_no_green_is_left_between_strands_of_hair(shared_data):
    hair = umbral.read_image(shared_data / "field" / "screens" / "hair.jpg", color=True)
    red, green, _blue = np.moveaxis(umbral.composite(chroma_key(hair), 0.5), 2, 0)
    assert np.mean(green > red + 0.02) < 0.0005


@pytest.mark.parametrize("map_pixels", [keyer.MAP_PIXELS, 12_000])
def test_a_dab_of_keep_saves_the_whole_of_a_pale_shirt(monkeypatch, map_pixels):
    monkeypatch.setattr(keyer, "MAP_PIXELS", map_pixels)
    shirt = (0.6, 0.72, 0.95)
    picture, keep = photograph(BLUE, shirt), np.hypot(Y - 95, X - 140) < 15
    assert chroma_key(picture).alpha[keep].max() < 0.9
    alpha, foreground = chroma_key(picture, keep=keep)
    assert alpha[np.hypot(Y - 95, X - 140) < 42].min() > 0.95 and alpha[DISC == 0].mean() < 0.005
    assert np.abs(foreground - shirt)[keep].mean() < 0.02


def test_keep_spreads_over_dull_clothes_that_pass_for_a_shadow():
    shadow = ndimage.gaussian_filter(np.roll(DISC, 20, axis=1), 8)[..., None]
    picture = photograph(BLUE * (1 - 0.4 * shadow), (0.11, 0.22, 0.5))
    keep = np.hypot(Y - 95, X - 140) < 32
    assert chroma_key(picture).alpha[keep].max() < 0.05
    assert_sure_parts_right(chroma_key(picture, keep=keep).alpha, DISC)


def test_what_is_kept_stays_though_it_is_the_screens_very_color():
    picture, keep = photograph(GREEN, (0.8, 0.3, 0.2)), (Y < 30) & (X < 40)
    expected = chroma_key(picture, keep=keep).alpha
    assert np.abs(expected - np.maximum(DISC, keep)).mean() < 0.005 and expected[keep].min() == 1
    for form in (keep * np.uint8(255), keep * 1.0, keep.tolist(), Image.fromarray(keep)):
        np.testing.assert_array_equal(chroma_key(picture, keep=form).alpha, expected)
    nothing = chroma_key(picture, keep=np.zeros_like(keep))
    assert all(map(np.array_equal, nothing, chroma_key(picture)))


@pytest.mark.parametrize(
    ("keep", "error", "message"),
    [
        (np.ones((3, 4)), ValueError, r"\(150, 240\), not \(3, 4\)"),
        ("mask.png", TypeError, "read_image"),
        (np.full(Y.shape, np.nan), ValueError, "NaN"),
        (np.ones(Y.shape), ThresholdError, "outside keep"),
    ],
)
def test_a_bad_keep_gets_the_reason(keep, error, message):
    with pytest.raises(error, match=message):
        chroma_key(photograph(GREEN, 0.5), keep=keep)


@pytest.mark.parametrize("white", [1, 255])
def test_floats_that_overshoot_white_give_the_clipped_pictures_matte(white):
    picture = photograph(GREEN, 0.9)
    picture[90:95, 130:150] = 1.06
    ours, clipped = chroma_key(white * picture), chroma_key(picture.clip(0, 1))
    assert all(np.abs(a - b).mean() < 1e-3 for a, b in zip(ours, clipped, strict=True))


def test_tiles_leave_no_seams(monkeypatch):
    picture = photograph(GREEN, (0.8, 0.3, 0.2))
    monkeypatch.setattr(keyer, "MAP_PIXELS", 12_000)
    whole = umbral.composite(chroma_key(picture), 0.5)
    monkeypatch.setattr(keyer, "TILE", (37, 41))
    np.testing.assert_allclose(umbral.composite(chroma_key(picture), 0.5), whole, atol=1e-4)


@pytest.mark.parametrize("shape", [(7, 90), (61, 11), (1, 1)])
def test_resizing_agrees_with_pillow_and_blurring_with_scipy(shape):
    plane = np.random.RandomState(0).rand(30, 40).astype(np.float32)
    theirs = Image.fromarray(plane).resize(shape[::-1], Image.Resampling.BILINEAR)
    np.testing.assert_allclose(resampling.resize(plane, shape), theirs, atol=1e-5)
    smooth = ndimage.gaussian_filter(plane, 2, truncate=3)
    np.testing.assert_allclose(resampling.blur(plane, 2)[6:-6, 6:-6], smooth[6:-6, 6:-6], atol=1e-5)
