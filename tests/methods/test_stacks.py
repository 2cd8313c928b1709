"""A stack gets one threshold, a window that is a cube, or each slice alone."""

import dask.array as da
import numpy as np
import pytest
import tifffile
import xarray
from inputs.every import LOCAL, each_method, outcome, picture
from scipy import ndimage
from skimage import filters

import umbral
from umbral import METHODS, UmbralWarning, binarize

pytestmark = pytest.mark.filterwarnings("ignore::umbral.UmbralWarning")
STACK = np.stack([picture((30, 34), seed) // (1 + seed // 3) for seed in range(6)])
CUBES = [name for name in LOCAL if METHODS[name].rule.volumes]


@each_method
def test_each_slice_alone(name):
    keep = np.arange(STACK.size).reshape(STACK.shape) % 97 > 0
    alone = [outcome(binarize, x, name, mask=k) for x, k in zip(STACK, keep, strict=True)]
    together = outcome(binarize, STACK, name, slices=True, mask=keep)
    if isinstance(together, ValueError):
        assert "In slice" in str(together) and any(isinstance(x, ValueError) for x in alone)
    else:
        assert np.array_equal(together, alone)


@pytest.mark.parametrize("name", ["otsu", "sauvola"])
def test_slices_of_other_arrays(name):
    expected = binarize(STACK, name, slices=True)
    assert np.array_equal(binarize(da.from_array(STACK, 20), name, slices=True).compute(), expected)
    assert binarize(xarray.DataArray(STACK, dims=list("zyx")), name, slices=True).dims[0] == "z"
    assert np.array_equal(binarize(STACK[:3], name, slices=True), expected[:3])
    movie = binarize(STACK.reshape(2, 3, 30, 34), name, slices=True)
    assert np.array_equal(movie.reshape(STACK.shape), expected)


@pytest.mark.parametrize("stack", [STACK, STACK * np.uint16(200), STACK / 201.5])
def test_cubes_agree_with_scikit_image(stack):
    ours = umbral.threshold_sauvola(stack, window=5, data_range=255 * 300, r=128)
    assert np.allclose(ours, filters.threshold_sauvola(stack, 5, 0.2, 128 * 300))
    assert np.allclose(
        umbral.threshold_niblack(stack, window=7), filters.threshold_niblack(stack, 7)
    )


def test_other_cubes_agree_with_scipy():
    x = STACK.astype(float)
    for smoothing, smooth in {
        "mean": ndimage.uniform_filter(x, 5, mode="mirror"),
        "median": ndimage.median_filter(x, 5, mode="mirror"),
        "gaussian": ndimage.gaussian_filter(x, 5 / 6, mode="mirror", radius=2),
    }.items():
        assert np.allclose(
            umbral.threshold_wellner(STACK, window=5, smoothing=smoothing), 0.85 * smooth
        )
    low, high = (f(x, 5, mode="mirror") for f in (ndimage.minimum_filter, ndimage.maximum_filter))
    assert np.allclose(umbral.threshold_bernsen(STACK, window=5, contrast=0), (low + high) / 2)


@pytest.mark.parametrize("name", CUBES)
def test_cubes_do_not_depend_on_blocks_and_leave_out_holes(name):
    holed = np.where(np.arange(STACK.size).reshape(STACK.shape) % 97, STACK, np.nan)
    for stack in (STACK, holed):
        mask = binarize(stack, name, window=5)
        assert np.array_equal(
            binarize(da.from_array(stack, (3, 11, 20)), name, window=5).compute(), mask
        )
    assert mask.any() and not mask[np.isnan(holed)].any()


@pytest.mark.parametrize("name", sorted(set(LOCAL) - set(CUBES)))
def test_a_method_with_no_cube_names_slices(name):
    with pytest.raises(ValueError, match="slices=True"):
        binarize(STACK, name)


@pytest.mark.parametrize("slices", [False, True])
def test_color_is_refused(slices):
    rgb = np.dstack(STACK[:3])
    for image in (rgb, np.stack([rgb] * 5)):
        with pytest.raises(ValueError, match="to_gray"):
            binarize(image, "sauvola", slices=slices)


def test_one_warning_names_all_the_empty_slices():
    stack = STACK.copy()
    stack[[1, 4]] = 7
    with pytest.warns(UmbralWarning, match="slices 1, 4.*same level") as said:
        assert not binarize(stack, slices=True)[[1, 4]].any()
    assert [warning.filename for warning in said] == [__file__]


def test_the_fading_stack(shared_data):
    stack, truth = (
        tifffile.imread(shared_data / f"reports/fading_stack{x}.tif") for x in ("", "_truth")
    )
    mask = binarize(stack, objects="bright", slices=True)
    assert all(
        umbral.score(m, t > 0).f_measure > 0.9 for m, t in zip(mask[-4:], truth[-4:], strict=True)
    )


@pytest.mark.parametrize("offset", [0, 1e6])
def test_a_flat_cube_of_floats_has_no_object(offset):
    stack = STACK / 201.7 + offset
    stack[:, :15, :15] = 0.4137 + offset
    mask = binarize(stack, "niblack", window=5)
    assert not mask[:, :12, :12].any()
    assert np.mean(mask == binarize(stack - offset, "niblack", window=5)) > 0.999
