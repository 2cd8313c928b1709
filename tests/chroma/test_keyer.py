"""The keyer and `composite`, on pictures whose answer is known."""

import runpy
from pathlib import Path

import numpy as np
import pytest

import umbral
from umbral import ThresholdError, chroma_key, composite
from umbral.chroma import keyer
from umbral.chroma.matte import Matte
from umbral.chroma.metrics import matte_errors
from umbral.samples import load, screen_scene

pytestmark = pytest.mark.filterwarnings("error")
BENCHMARKS = Path(__file__).parents[2] / "benchmarks"
GREEN = (0.2, 0.7, 0.25)
SCREENS = {
    "green": GREEN,
    "lime": (0.55, 0.8, 0.1),
    "teal": (0.1, 0.6, 0.5),
    "blue": (0.1, 0.3, 0.8),
}
SUBJECTS = {
    "red": (0.8, 0.2, 0.15),
    "skin": (0.85, 0.6, 0.5),
    "white": (0.95,) * 3,
    "gray": (0.4,) * 3,
}


def disc(screen, subject, shape=(120, 160)):
    """A disc with a soft rim before an unevenly lit screen, and its true alpha."""
    y, x = np.indices(shape)
    alpha = np.clip((40 - np.hypot(y - 70, x - 80)) / 4, 0, 1)
    lit = np.multiply.outer(0.75 + 0.25 * x / shape[1], screen)
    return alpha[..., None] * subject + (1 - alpha[..., None]) * lit, alpha


@pytest.fixture(scope="module")
def benchmark_parts():
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(BENCHMARKS)
        return runpy.run_path(str(BENCHMARKS / "chroma.py"))


@pytest.mark.parametrize("screen", SCREENS.values(), ids=SCREENS)
@pytest.mark.parametrize("subject", SUBJECTS.values(), ids=SUBJECTS)
def test_it_solves_the_compositing_equation(screen, subject):
    photograph, truth = disc(screen, subject)
    alpha, foreground = chroma_key(photograph)
    assert np.abs(alpha - truth)[(truth > 0) & (truth < 1)].mean() < 0.05
    assert alpha[truth == 0].max() < 0.05 and alpha[truth == 1].min() > 0.95
    assert np.abs(foreground - subject)[truth > 0.3].mean() < 0.02


def test_a_shadow_is_screen():
    photograph, truth = disc(GREEN, SUBJECTS["red"])
    y, x = np.indices(truth.shape)
    shade = 1 - 0.5 * np.exp(-((y - 80) ** 2 + (x - 135) ** 2) / 500) * (1 - truth)
    assert chroma_key(photograph * shade[..., None]).alpha[truth == 0].max() < 0.05


def test_a_screen_that_fills_little_of_the_frame():
    room = load("coffee", color=True) / 255
    room[140:260, 220:380], truth = disc(GREEN, SUBJECTS["skin"])
    alpha = chroma_key(room).alpha
    assert np.abs(alpha[140:260, 220:380] - truth).mean() < 0.02
    assert np.mean(alpha[:130] > 0.95) > 0.99


def test_an_eight_bit_photograph_is_known_in_any_disguise():
    image = np.rint(255 * disc(GREEN, SUBJECTS["skin"])[0]).astype(np.uint8)
    expected = chroma_key(image)
    others = [image / 255, image / np.float32(255), image * np.uint16(257), image.astype(">i4")]
    for other in [*others, image.astype(float), np.asfortranarray(image)]:
        other.flags.writeable = False
        assert all(map(np.array_equal, chroma_key(other), expected))


def test_what_was_transparent_stays_so():
    photograph, truth = disc(GREEN, SUBJECTS["red"])
    opacity = np.ones(truth.shape)
    opacity[60:70] = 0
    assert (
        np.abs(chroma_key(np.dstack([photograph, opacity])).alpha - truth * opacity).mean() < 0.01
    )


def test_a_large_photograph_is_mapped_small_and_cut_whole(monkeypatch):
    image, alpha, color = screen_scene(0)
    monkeypatch.setattr(keyer, "MAP_PIXELS", image.size // 3 // 4)
    ours = matte_errors(chroma_key(image), Matte(alpha, color))
    best_mask = matte_errors(Matte(alpha.round(), image / 255), Matte(alpha, color))
    assert ours.frame < 0.01 and ours.edge < best_mask.edge and ours.color < best_mask.color


@pytest.mark.parametrize(
    ("picture", "error", "message"),
    [
        (load("camera"), ThresholdError, "gray.*color=True"),
        (np.dstack([load("camera")] * 3), ThresholdError, "gray"),
        (load("coffee", color=True), ThresholdError, "no green or blue screen"),
        (load("astronaut", color=True), ThresholdError, "no green or blue screen"),
        (np.zeros((3, 8, 9)), ValueError, "moveaxis"),
        (np.zeros((0, 8, 3)), ValueError, "empty"),
        (np.full((2, 2, 3), np.nan), ValueError, "All 12 .* NaN"),
        (np.full((2, 2, 3), -1.0), ValueError, "true zero"),
        ("me.jpg", TypeError, "read_image"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_picture_that_cannot_be_keyed_gets_the_reason(picture, error, message):
    with pytest.raises(error, match=message):
        chroma_key(picture)


@pytest.mark.parametrize("seed", range(20))
def test_any_small_picture_gives_a_valid_matte_or_no_screen(seed):
    random = np.random.RandomState(seed)
    shape = random.choice([1, 2, 3, 7, 30], 2)
    picture = random.rand(*shape, 3)
    picture[random.rand(*shape) < random.choice([0.3, 0.9, 1])] = [*SCREENS.values()][seed % 4]
    try:
        alpha, foreground = chroma_key(picture)
    except ThresholdError as error:
        assert "no green or blue screen" in str(error)
    else:
        assert alpha.shape == picture.shape[:2] and foreground.shape == picture.shape
        assert all(part.min() >= 0 and part.max() <= 1 for part in (alpha, foreground))


def test_a_background_is_cropped_about_its_center_and_never_squeezed():
    nothing = Matte(np.zeros((20, 20)), np.zeros((20, 20, 3)))
    flag = np.kron(np.eye(3)[None], np.ones((50, 50, 1)))  # Red, green and blue squares.
    assert np.allclose(composite(nothing, flag)[:, 2:-2], (0, 1, 0))
    assert np.allclose(composite(nothing, np.full((3, 2), 51, np.uint8)), 0.2)
    assert np.allclose(composite(nothing, np.zeros((4, 4, 4))), 1)
    with pytest.raises(TypeError, match="chroma_key"):
        composite(flag, flag)


@pytest.mark.thorough
def test_the_scenes_with_real_subjects(shared_data, benchmark_parts):
    cases = benchmark_parts["shared_scenes"](shared_data / "chroma" / "scenes")
    errors = [matte_errors(umbral.chroma_key(image), truth) for image, truth in cases]
    assert len(errors) == 24 and np.all(np.mean(errors, axis=0) <= (0.00594, 0.0474, 0.01684))


def test_the_real_photographs(shared_data, benchmark_parts):
    _, *rows = benchmark_parts["photos"](shared_data / "chroma")
    assert len(rows) == 6
    assert min(float(share.rstrip("%")) for _, *shares in rows for share in shares) > 97


def test_a_small_kept_patch_keeps_its_color():
    image = umbral.samples.screen_scene(0).image
    keep = np.zeros(image.shape[:2], bool)
    keep[20:40, 20:40] = True
    assert np.allclose(umbral.chroma_key(image, keep=keep).foreground[keep], image[keep] / 255)
