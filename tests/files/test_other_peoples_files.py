"""The 86 files of ../shared/data/formats, against an independent decoder.

imagemagick.json holds figures from ImageMagick 6.9 (`convert FILE[0] -auto-orient -background
white -alpha remove`), on a scale of 0 to 255: the height and width, then those of `summary`.
"""

import json
from pathlib import Path

import numpy as np
import PIL
import pytest
from PIL import Image

from umbral import read_image

pytestmark = pytest.mark.filterwarnings("error", "ignore:Read the first of the 3 pages")

ORACLE = json.loads(Path(__file__).with_name("imagemagick.json").read_text())
# ImageMagick inverts the first, shifts the second and refuses the third.
AGAINST_PILLOW = ["tiff/hopper4I.tif", "tiff/16bit.s.tif", "tiff/10ct_32bit_128.tiff"]


@pytest.fixture
def formats(shared_data):
    return shared_data / "formats"


def summary(rgb):
    """Each channel's mean, two corners' means (which tell the orientation), and the deviation."""
    middle, third = rgb.shape[0] // 2, rgb.shape[1] // 3
    corners = rgb[:middle, :third].mean(), rgb[middle:, :third].mean()
    return [*rgb.mean(axis=(0, 1)), *corners, rgb.std(dtype=np.float32)]


def test_no_file_is_left_out(formats):
    names = {path.relative_to(formats).as_posix() for path in formats.glob("*/*.*")}
    assert names == {*ORACLE, *AGAINST_PILLOW}


@pytest.mark.parametrize("name", ORACLE)
def test_as_imagemagick_shows_it(name, formats):
    if name == "bmp/pal4rle.bmp" and int(PIL.__version__.split(".")[0]) < 13:
        with pytest.raises(ValueError, match="would garble"):
            read_image(formats / name)
        return
    rgb = read_image(formats / name, color=True)
    deep = any(mark in name for mark in ("16.png", "16bit", "16_bit", "12bit"))
    assert rgb.dtype == (np.uint16 if deep else np.uint8)
    assert list(rgb.shape[:2]) == ORACLE[name][:2]
    white = 4095 if "12bit" in name else np.iinfo(rgb.dtype).max
    figures = np.multiply(summary(rgb), 255 / white)
    assert figures == pytest.approx(ORACLE[name][2:], abs=0.01 if deep else 0.5)


@pytest.mark.parametrize("name", AGAINST_PILLOW)
def test_as_pillow_decodes_it(name, formats):
    with Image.open(formats / name) as image:
        expected = np.asarray(image)
    assert np.allclose(read_image(formats / name), expected, atol=1e-6)


def test_the_eight_landscapes_are_one_picture(formats):
    first, *others = (read_image(formats / f"exif/Landscape_{n}.jpg") for n in range(1, 9))
    for other in others:  # Each has its own number painted in the middle.
        assert np.abs(other.astype(np.int16) - first).mean() < 4
