import colorsys
import sys
from types import ModuleType

import numpy as np
import pytest
from lesson_tools import ROOT, released

from umbral.samples import screen_scene
from umbral.samples.screens import HUES, TROUBLES
from umbral.samples.subjects import SUBJECTS


@pytest.fixture(scope="module")
def scenes():
    return [screen_scene(seed, height=180) for seed in range(12)]


def screen_hue(scene):
    return 360 * colorsys.rgb_to_hsv(*np.median(scene.image[scene.alpha == 0], axis=0))[0]


def test_a_seed_gives_one_scene_whatever_was_done_to_the_last(scenes):
    for array in screen_scene(1, height=180):
        array[...] = 0
    for ours, again in zip(scenes[1], screen_scene(np.int64(1), height=180), strict=True):
        np.testing.assert_array_equal(ours, again)


def test_the_homework_scenes_are_bit_for_bit_those_of_the_release(monkeypatch):
    modules = {}
    with monkeypatch.context() as patch:
        for name in ("photographs", "cutouts", "translucent", "subjects", "screens"):
            file = ROOT / "umbral" / "samples" / f"{name}.py"
            modules[name] = module = ModuleType(f"umbral.samples.{name}")
            patch.setitem(sys.modules, module.__name__, module)
            exec(released(file), vars(module))
    for seed in (0, 1, 2, 3, 123_456_789):  # Each subject, both screens, and a teacher's seed.
        for ours, theirs in zip(
            screen_scene(seed), modules["screens"].screen_scene(seed), strict=True
        ):
            np.testing.assert_array_equal(ours, theirs, strict=True)


@pytest.mark.parametrize("screen", HUES)
def test_a_screen_has_the_hue_of_its_name(screen):
    hue = screen_hue(screen_scene(0, screen=screen, height=90))
    assert abs((hue - np.mean(HUES[screen]) + 180) % 360 - 180) < np.ptp(HUES[screen]) / 2 + 8


@pytest.mark.parametrize("trouble", TROUBLES)
def test_a_trouble_changes_the_photograph_and_leaves_the_pose(scenes, trouble):
    plain, troubled = scenes[0], screen_scene(0, height=180, trouble=trouble)
    np.testing.assert_array_equal(troubled.alpha, plain.alpha)
    changed = np.abs(troubled.image / 255 - plain.image / 255).max(axis=2) > 0.2
    assert changed[plain.alpha == (trouble != "hot spot")].mean() > 0.05
    solid = troubled.alpha == 1
    assert np.abs(troubled.image / 255 - troubled.foreground)[solid].mean() < 0.05


def test_the_pose_varies_with_the_seed_and_not_with_the_screen(scenes):
    assert np.abs(scenes[0].alpha - scenes[4].alpha).mean() > 0.01
    blue = screen_scene(0, screen="blue", height=180)
    np.testing.assert_array_equal(blue.alpha, scenes[0].alpha)
    assert screen_hue(blue) > 195 > screen_hue(scenes[0])


def test_every_scene_has_screen_subject_and_soft_pixels(scenes):
    for image, alpha, foreground in scenes:
        assert image.dtype == np.uint8
        assert image.shape == foreground.shape == (*alpha.shape, 3) == (180, 240, 3)
        assert (alpha.min(), alpha.max()) == (0, 1)
        assert 0 <= foreground.min() < foreground.max() <= 1
        assert (alpha == 0).mean() > 0.25
        assert (alpha == 1).mean() > 0.08
        assert ((alpha > 0.05) & (alpha < 0.95)).mean() > 0.01


def test_the_truth_lines_up_with_the_photograph(scenes):
    for image, alpha, foreground in scenes:
        solid = alpha == 1
        aligned = np.abs(image / 255 - foreground)[solid].mean()
        shifted = np.abs(np.roll(image, 2, axis=1) / 255 - foreground)[solid].mean()
        assert aligned < min(0.05, shifted)


def test_screens_differ_in_hue_are_unevenly_lit_and_spill(scenes):
    hues = np.array([screen_hue(scene) for scene in scenes])
    assert list(hues > 180) == [False, False, True] * 4
    assert np.ptp(hues[hues < 180]) > 40
    for (image, alpha, foreground), hue in zip(scenes, hues, strict=True):
        channel = 2 if hue > 180 else 1
        dim, bright = np.percentile(image[alpha == 0, channel], [2, 98])
        assert bright > 1.25 * dim
        gained = (image / 255 - foreground)[alpha == 1].mean(axis=0)
        assert gained.argmax() == channel


@pytest.mark.parametrize("subject", SUBJECTS)
def test_a_subject_can_be_asked_for(subject):
    seed = list(SUBJECTS).index(subject)
    by_turn = screen_scene(seed, height=90).image
    for name in SUBJECTS:
        same = np.array_equal(screen_scene(seed, subject=name, height=90).image, by_turn)
        assert same == (name == subject)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"seed": -1}, "seed .* -1"),
        ({"seed": 0.5}, "seed .* 0.5"),
        ({"height": 10**6}, "90 to 720"),
        ({"subject": "cofee"}, "coffee"),
        ({"screen": "plaid"}, "green"),
        ({"trouble": "hotspot"}, "hot spot"),
    ],
)
def test_a_bad_argument_is_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        screen_scene(**arguments)
