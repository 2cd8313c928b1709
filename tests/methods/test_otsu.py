"""Otsu's method and its relatives, against exact arithmetic and exhaustive search."""

import itertools
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from skimage import filters

import umbral
from umbral.methods.otsu import between_class_variance, within_class_variance

EXAMPLE = umbral.Histogram([10, 20, 30, 40], levels=[1, 2, 3, 4])
seeded = settings(derandomize=True, deadline=None, max_examples=60, database=None)
small_counts = st.lists(st.integers(0, 9), min_size=2, max_size=10).filter(
    lambda counts: np.count_nonzero(counts) >= 2
)


def exact_between(counts, thresholds):
    pixels = np.repeat(np.arange(len(counts)), counts)
    classes = np.digitize(pixels, thresholds, right=True)
    mean = Fraction(int(pixels.sum()), pixels.size)
    members = [pixels[classes == k] for k in np.unique(classes)]
    return sum(c.size * (Fraction(int(c.sum()), c.size) - mean) ** 2 for c in members) / pixels.size


def test_the_hundred_pixel_example():
    assert between_class_variance(EXAMPLE)[:3] == pytest.approx([4 / 9, 16 / 21, 2 / 3], abs=1e-15)
    assert umbral.threshold_otsu(EXAMPLE) == 2
    assert umbral.separability(EXAMPLE) == pytest.approx(16 / 21, abs=1e-15)


@seeded
@given(small_counts)
def test_within_and_between_add_up_to_the_total(counts):
    h = umbral.Histogram(counts)
    both = (within_class_variance(h) + between_class_variance(h))[h.candidates]
    assert both == pytest.approx(np.repeat(np.arange(len(counts)), counts).var())


@seeded
@given(small_counts)
def test_exact_ties_are_averaged(counts):
    scores = [exact_between(counts, [t]) for t in range(len(counts))]
    tied = [t for t, score in enumerate(scores) if score == max(scores)]
    assert umbral.threshold_otsu(umbral.Histogram(counts)) == pytest.approx(np.mean(tied))


@seeded
@given(small_counts, st.sampled_from([-3.5, 1e-9, 7, 1e200]), st.sampled_from([0, -40, 1e6]))
def test_separability_survives_an_affine_change(counts, gain, shift):
    levels = gain * (np.arange(len(counts)) + shift)
    order = np.argsort(levels)
    moved = umbral.separability(umbral.Histogram(np.array(counts)[order], levels[order]))
    assert moved == pytest.approx(umbral.separability(umbral.Histogram(counts)))
    assert 0 < moved <= 1 and (moved == 1) == (np.count_nonzero(counts) == 2)


def test_one_level_has_no_separability():
    assert umbral.separability([7, 7, 7]) == 0


@seeded
@given(small_counts, st.integers(3, 5))
def test_several_classes_reach_the_exhaustive_optimum(counts, classes):
    h = umbral.Histogram(counts)
    if np.count_nonzero(counts) < classes:
        with pytest.raises(umbral.ThresholdError, match="occupied levels"):
            umbral.threshold_multiotsu(h, classes=classes)
        return
    found = umbral.threshold_multiotsu(h, classes=classes)
    splits = itertools.combinations(range(len(counts) - 1), classes - 1)
    assert len(found) == classes - 1 and all(type(t) is float for t in found)
    assert exact_between(counts, found) == max(exact_between(counts, s) for s in splits)


@pytest.mark.filterwarnings("error")
def test_a_class_too_small_to_change_a_running_sum():
    assert umbral.threshold_multiotsu(umbral.Histogram([1, 2**54 - 2, 2])) == (0, 1)


@pytest.mark.parametrize("name", ["camera", "coins", "page"])
@pytest.mark.parametrize("classes", [3, 4])
def test_several_classes_agree_with_scikit_image(name, classes):
    image = umbral.samples.load(name)
    theirs = filters.threshold_multiotsu(image, classes).tolist()
    assert list(umbral.threshold_multiotsu(image, classes)) == theirs
