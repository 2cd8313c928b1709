"""Seeded searches: any input gives a valid result or a documented error, and is left alone.

For a longer search with fresh seeds, set UMBRAL_SEARCH to the number of examples for each test.
"""

import os
import re

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays
from inputs.every import FROM_HISTOGRAM, each_global, each_local, outcome

import umbral
from umbral import METHODS, Histogram, ThresholdError
from umbral.core.parameters import Choice

EXAMPLES = int(os.environ.get("UMBRAL_SEARCH", 0))
search = settings(
    max_examples=EXAMPLES or 20,
    derandomize=not EXAMPLES,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
DOCUMENTED = re.compile(
    "NaN, infinite or masked|needs a true zero|too close|cannot be centered"
    "|unevenly spaced|largest count|is past strong"
)
DTYPES = ["?", "u1", "i1", "u2", ">u2", "i2", "u4", "i4", "u8", "i8", "f2", "f4", ">f4", "f8", "g"]


@st.composite
def images(draw, dimensions=(1, 3), holes=True):
    """A few awkward values scattered about, or a cloud of them near a random place and scale."""
    dtype = np.dtype(draw(st.sampled_from([*DTYPES, "f8", "f4"])))
    shapes = arrays.array_shapes(min_dims=dimensions[0], max_dims=dimensions[1], max_side=9)
    shape = draw(shapes.filter(lambda s: len(s) != 3 or s[-1] not in (3, 4)))
    random = np.random.RandomState(draw(st.integers(0, 999)))
    simple = np.dtype("f8") if dtype.itemsize > 8 else dtype.newbyteorder("=")
    values = arrays.from_dtype(simple, allow_nan=holes, allow_infinity=holes)
    image = random.choice(np.array(draw(st.lists(values, min_size=2, max_size=6)), simple), shape)
    with np.errstate(all="ignore"):
        if dtype.kind in "iu" and draw(st.booleans()):
            image = image.flat[0] ^ random.randint(0, 100, shape).astype(simple)
        elif dtype.kind == "f" and draw(st.booleans()):
            spread = 10.0 ** draw(st.integers(-17, 0))
            image = (image.flat[0] * (1 - spread * random.rand(*shape))).astype(simple)
    image = image.astype(dtype)[::-1]
    image.flags.writeable = False
    masked = holes and draw(st.integers(0, 4)) == 4
    return np.ma.masked_array(image, random.rand(*shape) < 0.3) if masked else image


@st.composite
def histograms(draw):
    whole = st.integers(0, 9) | st.integers(0, 2**63 - 1)
    count = draw(st.sampled_from([whole, st.floats(0, 1), st.floats(0, 1e31)]))
    counts = draw(st.lists(count, min_size=1, max_size=12).filter(any))
    level = st.floats(allow_nan=False, allow_infinity=False) | st.integers(-300, 300)
    levels = st.lists(level, min_size=len(counts), max_size=len(counts), unique_by=float)
    return counts, draw(st.none() | levels.map(sorted))


def values_of(kind):
    if isinstance(kind, Choice):
        return st.sampled_from(kind.options)
    if kind.odd:
        return st.integers(0, 10).map(lambda half: 2 * half + 1)
    if kind.whole:
        return st.integers(int(kind.low), 12)
    usual = st.floats(max(kind.low, kind.slider[0]), kind.slider[1])
    return usual | st.floats(kind.low, kind.high)


def options_of(name, **shared):
    own = {key: values_of(p.range) for key, p in METHODS[name].parameters.items()}
    return st.fixed_dictionaries({}, optional=own | shared)


OBJECTS = st.sampled_from(["dark", "bright"])
BINS = st.none() | st.integers(2, 600)


def refused(result):
    """Tell whether this is an error, and make sure that it is one that the manual lists."""
    if isinstance(result, ValueError):
        assert isinstance(result, ThresholdError) or DOCUMENTED.search(str(result)), repr(result)
    return isinstance(result, ValueError)


def counted(image):
    return np.isfinite(np.ma.getdata(image)) & ~np.ma.getmaskarray(image)


@each_global
@search
@given(image=images(), objects=OBJECTS, data=st.data())
def test_a_global_threshold_splits_the_pixels_as_the_mask_does(name, image, objects, data):
    options = data.draw(options_of(name, bins=BINS))
    t = outcome(METHODS[name].threshold, image, objects, **options)
    values = np.ma.getdata(image)[counted(image)]
    if refused(t):
        assert len(np.unique(values)) != 2 or re.search("true zero|too close", str(t))
        return
    assert type(t) is float and (values <= t).any() and (values > t).any()
    mask = outcome(umbral.binarize, image, name, objects=objects, **options)
    side = np.ma.getdata(image) <= t if objects == "dark" else np.ma.getdata(image) > t
    assert type(mask) is np.ndarray and np.array_equal(mask, side & counted(image))


@pytest.mark.parametrize("name", FROM_HISTOGRAM)
@search
@given(given=histograms(), data=st.data())
def test_a_global_threshold_splits_any_histogram(name, given, data):
    if refused(h := outcome(Histogram, *given)):
        return
    if not refused(t := outcome(METHODS[name].function, h, **data.draw(options_of(name)))):
        occupied = h.levels[h.counts > 0]
        assert occupied[0] <= t < occupied[-1]


@each_local
@search
@given(image=images((2, 2), holes=False), objects=OBJECTS, data=st.data())
def test_a_local_mask_is_what_its_surface_says(name, image, objects, data):
    options = data.draw(options_of(name, data_range=st.floats(1e-100, 1e100)))
    mask = outcome(umbral.binarize, image, name, objects=objects, **options)
    if refused(mask):
        return
    assert type(mask) is np.ndarray and mask.dtype == bool and mask.shape == image.shape
    if METHODS[name].surface:
        t = outcome(METHODS[name].surface, image, objects=objects, **options)
        assert not np.isnan(t).any()
        assert np.array_equal(mask, image <= t if objects == "dark" else image > t)


@settings(search, max_examples=5 * search.max_examples)
@given(image=images(), bins=BINS)
def test_a_histogram_counts_each_usable_pixel_once(image, bins):
    if not refused(h := outcome(umbral.histogram, image, bins)):
        assert h.total == counted(image).sum()
        assert 0 <= outcome(umbral.separability, h) <= 1
        assert np.isfinite(outcome(getattr, h, "mean")) and outcome(getattr, h, "variance") >= 0


@settings(search, max_examples=5 * search.max_examples)
@given(image=images(), bins=BINS, classes=st.integers(2, 6))
def test_multiotsu_leaves_no_class_empty(image, bins, classes):
    if not refused(t := outcome(umbral.threshold_multiotsu, image, classes, bins=bins)):
        values = np.ma.getdata(image)[counted(image)]
        assert set(sum(values > level for level in t)) == set(range(classes))


@settings(search, max_examples=5 * search.max_examples)
@given(given=histograms(), classes=st.integers(2, 6))
def test_multiotsu_and_separability_take_any_histogram(given, classes):
    if refused(h := outcome(Histogram, *given)):
        return
    if not refused(eta := outcome(umbral.separability, h)):
        assert 0 <= eta <= 1
    if not refused(t := outcome(umbral.threshold_multiotsu, h, classes)):
        assert set(np.digitize(h.levels[h.counts > 0], t, right=True)) == set(range(classes))
