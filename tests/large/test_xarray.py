"""A DataArray, in memory or lazy, comes back as one."""

import dask.array as da
import numpy as np
import pytest
import xarray as xr
from inputs.every import each_method, picture

import umbral
from umbral import METHODS, binarize

PICTURE = picture()
COORDS = {"y": np.arange(45) * 0.5, "x": np.arange(58) * -2.0, "time": 7}
LABELED = xr.DataArray(PICTURE, COORDS, ("y", "x"), "scan", {"_FillValue": 0})


def assert_labeled(result, values, lazy):
    assert isinstance(result.data, da.Array) == lazy
    xr.testing.assert_identical(result.compute(), xr.DataArray(values, COORDS, ("y", "x"), "scan"))


@each_method
def test_masks_and_surfaces_keep_the_coordinates(name):
    method = METHODS[name]
    for lazy in {False, not getattr(method.rule, "whole_image", None)}:
        image = LABELED.chunk(30) if lazy else LABELED
        assert_labeled(binarize(image, name), binarize(PICTURE, name), lazy)
        if method.surface:
            assert_labeled(method.surface(image), method.surface(PICTURE), lazy)


@pytest.mark.parametrize("lazy", [False, True])
def test_gray_loses_only_the_axis_of_the_colors(lazy):
    color = LABELED.expand_dims(band=["r", "g", "b"], axis=2)
    assert_labeled(umbral.to_gray(color.chunk(20) if lazy else color), PICTURE, lazy)


def test_a_mask_is_matched_by_the_names_of_its_axes():
    keep = LABELED > 60
    expected = binarize(PICTURE, "sauvola", mask=keep.values)
    assert_labeled(binarize(LABELED, "sauvola", mask=keep.T), expected, False)
    assert_labeled(binarize(LABELED.where(keep), "sauvola"), expected, False)
    assert umbral.threshold_otsu(LABELED, mask=keep.T) == umbral.threshold_otsu(PICTURE[keep])
