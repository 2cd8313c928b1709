"""The core's quick ways give the results of its plain ones."""

import numpy as np
import pytest
from inputs.every import picture
from numpy.lib.stride_tricks import sliding_window_view

import umbral
from umbral._engine import window_otsu
from umbral.core.windows import window_sums


def test_bytes_are_counted_in_any_layout():
    image = picture((301, 307))
    for view in (image, image.T, image[:, ::2], image.ravel()[::-1], image[::-1].ravel()[1:]):
        counts = np.bincount(view.ravel(), minlength=256)
        assert np.array_equal(umbral.histogram(view).counts, counts)


@pytest.mark.parametrize("dtype", [bool, np.uint8, np.uint16])
@pytest.mark.parametrize("window, spare", [(64, 0), (65, 3), (71, 8), (151, 17), (264, 7)])
def test_wide_sums(dtype, window, spare):
    block = np.random.RandomState(0).randint(0, 65536, (window + spare, window + 5))
    block = block > 999 if dtype is bool else block.astype(dtype)
    expected = sliding_window_view(block, (window, window)).sum(axis=(2, 3))
    assert np.array_equal(window_sums(block, window), expected)


@pytest.mark.parametrize("window, step", [(15, 3), (3, 1), (10, 4), (21, 7)])
def test_sweeping_splits_windows_as_sorting_does(monkeypatch, window, step):
    page = picture((61, 74))
    page[:25, :25] = 200
    ties = np.random.RandomState(0).choice(np.uint8([0, 5, 10]), page.shape)
    for block in (page, ties, page * np.uint16(250)):
        results = []
        for gain in (0, np.inf):
            monkeypatch.setattr(window_otsu, "_SWEEP_GAIN", gain)
            results.append(window_otsu.otsu_of_windows(block, (window, window), (step, step)))
        assert np.array_equal(*results)
