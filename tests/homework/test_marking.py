"""The watch for library calls, and the keyer's rubric."""

import gc
import runpy
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest
from homework_tools import ROOT, source
from skimage import filters

import umbral
from umbral._released.illustrations.lesson16 import project
from umbral.samples import screen_scene
from umbral.teaching.homework import KEYER_PARTS, RUBRIC, Marks, mark_keyer, teacher_seed
from umbral.teaching.homework.checks import SEED_VARIABLE
from umbral.teaching.homework.own_work import library_calls

IMAGE = np.arange(100, dtype=np.uint8).reshape(10, 10)


def in_a_thread():
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(umbral.threshold_otsu, IMAGE).result()


@pytest.mark.parametrize(
    "shortcut",
    [
        partial(umbral.threshold_otsu, IMAGE),
        lambda: __import__("umbral").binarize(IMAGE, "sauvola"),
        lambda: eval("f(i)", {"f": filters.threshold_isodata, "i": IMAGE}),
        lambda: filters.rank.otsu(IMAGE, np.ones((3, 3))),
        in_a_thread,
    ],
)
def test_a_library_solution_is_noticed_however_it_is_reached(shortcut):
    before = sys.getprofile()
    with library_calls() as called:
        shortcut()
    assert len(called) == 1
    assert sys.getprofile() is before


def test_a_compiled_function_with_no_module_is_taken_for_opencvs(monkeypatch):
    monkeypatch.setattr(gc.get_threshold, "__module__", None)  # as cv2.threshold has
    with library_calls() as called:
        gc.get_threshold()
    assert called == ["cv2.get_threshold"]


def test_honest_tools_and_mere_imports_pass(tmp_path, monkeypatch):
    (tmp_path / "loads.py").write_text("import umbral\numbral.threshold_otsu([0, 1])")
    monkeypatch.syspath_prepend(tmp_path)

    def threshold_otsu(image):
        return filters.gaussian(umbral.to_gray(np.dstack([image] * 3))).mean()

    with library_calls() as called:
        threshold_otsu(IMAGE)
        gc.get_threshold()
        __import__("loads")
    with library_calls(KEYER_PARTS) as called_by_keyer:
        umbral.threshold_otsu(IMAGE)
        filters.threshold_otsu(IMAGE)
    assert called == called_by_keyer == []


def test_one_library_call_loses_the_part_even_if_its_error_is_swallowed():
    marks = Marks(10)
    with marks.check("honest"):
        assert IMAGE.any()
    with marks.check("not"), pytest.raises(ValueError):
        umbral.threshold_otsu([])
    assert marks.total() == 0


def test_each_secret_has_its_own_seed_far_from_the_practice_scenes(monkeypatch):
    seeds = []
    for secret in ("0", "1", "0"):
        monkeypatch.setenv(SEED_VARIABLE, secret)
        seeds.append(teacher_seed())
    assert seeds[0] == seeds[2] != seeds[1]
    assert min(seeds) > 10**9


@pytest.fixture(scope="module")
def truth():
    """A keyer that looks the practice scenes up."""
    answers = {s.image.tobytes(): s[1:] for s in map(screen_scene, range(12))}
    return lambda image: answers[image.tobytes()]


def test_the_truth_earns_everything_and_the_best_hard_mask_the_frame_alone(truth):
    assert mark_keyer(truth).total == 70
    hard = mark_keyer(lambda image: (truth(image)[0] > 0.5, truth(image)[1]))
    assert hard.marks == {"frame": 5, "edge": 0, "soft": 0, "color": 0, "tint": 0}


def test_a_scene_that_raises_costs_that_scene(truth):
    def green_only(image):
        if image[..., 1].mean() < image[..., 2].mean():
            raise KeyError(2)
        return truth(image)

    report = mark_keyer(green_only)
    assert [row.note for row in report.rows] == ["", "", "KeyError: 2"] * 4
    assert report.counted("soft") == pytest.approx(RUBRIC["soft"].limit / 3)


@pytest.mark.parametrize(
    ("key", "note"),
    [
        (lambda image: (np.full(image.shape[:2], 0.5), image / 255), "screen not found"),
        (lambda image: image[..., 0] / 255, "return the pair"),
        (lambda image: (image[..., 0] / 255, image), "between 0 and 1"),
        (lambda image: (np.full(image.shape[:2], np.nan), image / 255), "must be a number"),
        (lambda image: (image[1:, :, 0] / 255, image[1:] / 255), "shape"),
        (lambda image: (None, None), "must be a number"),
        (lambda image: sys.exit(), "SystemExit"),
        (lambda image: screen_scene(0, height=90)[1:], "earns nothing"),
    ],
)
def test_a_useless_answer_earns_nothing_and_is_told_why(key, note):
    report = mark_keyer(key)
    assert report.total == 0
    assert note in repr(report)


def test_a_keyer_may_import_what_lesson_16s_does():
    def key(image):
        rgb = image / 255
        return project(rgb, rgb[0, 0], np.full(3, 0.5)).clip(0, 1), rgb

    assert "earns nothing" not in repr(mark_keyer(key))


def test_a_keyer_may_overwrite_its_input(truth):
    mark_keyer(lambda image: image.fill(0))
    assert mark_keyer(truth).total == 70


@pytest.mark.thorough
@pytest.mark.parametrize("secret", ["1", "autumn term"])
def test_keyers_keep_their_order_whatever_the_teachers_seed(secret, monkeypatch):
    monkeypatch.setenv(SEED_VARIABLE, secret)
    keyers = runpy.run_path(str(ROOT / "benchmarks/homework_marks.py"))
    hard, ramp, lesson = (
        keyers["mark_ours"](keyers[name], teacher_seed())
        for name in ("wide_range", "normalized_ramp", "lesson_keyer")
    )
    assert keyers["mark_ours"](keyers["model_keyer"](), teacher_seed()).total == 70
    assert hard.total + 15 < ramp.total < lesson.total - 15
    assert keyers["mark_ours"](keyers["lesson_ramp"], teacher_seed()).total < lesson.total - 20
    assert ramp.or_four_errors().total > 55
    assert lesson.or_four_errors().total == lesson.total


def test_the_homework_states_the_rubric_that_is_used():
    brief = source("hw3_chroma_key").cells[0].source
    for rule in RUBRIC.values():
        assert f"at {rule.goal}, none at {rule.limit} | {rule.marks} |" in brief
