"""Whole stacks, read and written."""

import numpy as np
import pytest
import tifffile
from made_files import DEEP, GRAY, RGB, tiff
from PIL import Image, ImageSequence

from umbral import UmbralWarning, read_image, write_image

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize("slices", [1, 3, 5])
@pytest.mark.parametrize("picture", [GRAY, DEEP[..., 0], GRAY / 7, GRAY.astype(int), RGB])
def test_a_stack_comes_back_exactly(picture, slices, tmp_path):
    stack, path = np.stack([np.roll(picture, n) for n in range(slices)]), tmp_path / "a.tif"
    for given in (stack, list(stack)):
        write_image(path, given)
        assert np.array_equal(read_image(path, picture.ndim == 3, page="all"), stack)
        assert np.array_equal(tifffile.imread(path).reshape(stack.shape), stack)


@pytest.mark.parametrize("bits", [None, 1])
def test_masks_of_different_sizes_make_a_book(bits, tmp_path):
    masks, path = [GRAY > 99, GRAY.T > 50, GRAY > 200], tmp_path / "a.tif"
    write_image(path, masks, bits=bits, dpi=300)
    with Image.open(path) as book:
        for page, mask in zip(ImageSequence.Iterator(book), masks, strict=True):
            assert np.array_equal(page.convert("L"), 255 * mask) and page.info["dpi"] == (300, 300)
    with pytest.raises(ValueError, match="differ in size"):
        read_image(path, page="all")
    with pytest.raises(ValueError, match=r"stack of 3 pictures.*\.tif"):
        write_image(tmp_path / "a.png", masks)


def test_a_stack_never_mixes_its_channels():
    stack = np.stack([np.roll(GRAY, n) for n in range(10)]).reshape(5, 2, *GRAY.shape)
    data = tiff(stack, imagej=True)
    assert np.array_equal(read_image(data, page="all", channel=1), stack[:, 1])
    with pytest.warns(UmbralWarning, match="first of the 2 channels"):
        assert np.array_equal(read_image(data, page="all"), stack[:, 0])


def test_a_stack_that_has_lost_slices_is_refused():
    data = tiff(np.stack([GRAY] * 5), compression="lzw")
    with pytest.raises(ValueError, match="truncated"):
        read_image(data[: len(data) * 3 // 5], page="all")


def test_a_microscopes_stack(shared_data):
    path = shared_data / "field/microscopy/xyz_8bit__nuclei_autothresh.tif"
    assert np.array_equal(read_image(path, page="all"), tifffile.imread(path))
