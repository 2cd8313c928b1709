"""Each stated limit, under a cap on memory and time: refused beyond it, and working at it.

The caps on time count processor seconds, and are wide: they catch a hang, not a slow machine.
"""

import multiprocessing
import sys
import zlib
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import pytest
from inputs.capped import capped
from inputs.every import each_global, picture
from made_files import FORMATS, GRAY, declaring, encoded, png

import umbral
from umbral import METHODS, binarize
from umbral.core.parameters import Choice

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the caps need Linux")

REFUSAL, WORK = (64, 10), (850, 60)  # Megabytes and seconds. Binder's kernel has about 850 left.
SMALL = picture((9, 12))
EVERY_LEVEL = np.concatenate([np.arange(65536), *[np.arange(n, n + 9000) for n in (9000, 45000)]])
SIZES = [
    (name, key, int(kind.high), 1 + kind.odd)
    for name, method in METHODS.items()
    for key, (_, kind) in method.parameters.items()
    if not isinstance(kind, Choice) and (kind.whole or kind.odd)
]
each_size = pytest.mark.parametrize("name, key, most, step", SIZES)


@pytest.fixture(scope="module")
def within():
    """Calls a function under caps, in another process."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        for kind in FORMATS:  # Loading the decoders is not to be counted.
            pool.submit(umbral.read_image, encoded(GRAY, kind)).result()
        yield lambda caps, *call, **options: pool.submit(capped, *caps, *call, **options).result()


def test_the_caps_bite(within):
    with pytest.raises(MemoryError):
        within(REFUSAL, np.ones, 100_000_000, np.uint8)
    with pytest.raises(TimeoutError):
        within((64, 0.05), exec, "for _ in range(10**9): pass")


@pytest.mark.parametrize("kind", FORMATS)
def test_a_file_of_over_250_megapixels_is_refused(within, kind):
    with pytest.raises(ValueError, match="limit of 250 megapixels"):
        within(REFUSAL, umbral.read_image, declaring(kind, 15_812))


def test_a_gray_file_of_250_megapixels_is_read(within):
    rows = zlib.compress(bytes(12_500 * (1 + 20_000 // 8)), 1)
    names = {"read": umbral.read_image, "data": png(20_000, 12_500, 1, 0, (b"IDAT", rows))}
    assert within(WORK, eval, "read(data).shape", names) == (12_500, 20_000)


@each_size
def test_too_large_a_window_or_tile_is_refused(within, name, key, most, step):
    assert most <= 2001
    for value in (most + step, 10**9 + 1):
        with pytest.raises(ValueError, match=f"{key} must be .* to {most:,}, not {value}"):
            within(REFUSAL, binarize, SMALL, name, **{key: value})


@each_size
def test_the_largest_window_or_tile_works(within, name, key, most, step):
    options = {key: most} | ({"window": most} if "window" in METHODS[name].parameters else {})
    assert within(WORK, binarize, SMALL, name, **options).shape == SMALL.shape


def test_a_window_is_refused_if_it_covers_too_much_in_three_dimensions(within):
    with pytest.raises(ValueError, match="smaller window"):
        within(REFUSAL, binarize, SMALL.reshape(3, 6, 6), "chen_li", window=2001)


@each_global
def test_bins(within, name):
    for bins in (65_537, 10**12):
        with pytest.raises(ValueError, match="65,536"):
            within(REFUSAL, binarize, SMALL, name, bins=bins)
    for image, bins in ((EVERY_LEVEL, None), (EVERY_LEVEL / 7, 65_536)):
        mask = within((100, 30), binarize, image, name, bins=bins)
        assert mask[0] and not mask[65_535]


def test_classes(within):
    for classes in (33, 10**9):
        with pytest.raises(ValueError, match="2 to 32"):
            within(REFUSAL, umbral.threshold_multiotsu, EVERY_LEVEL, classes)
    t = within((100, 30), umbral.threshold_multiotsu, np.arange(65536), 32)
    assert t == tuple(range(2047, 65535, 2048))  # A flat histogram splits evenly.
