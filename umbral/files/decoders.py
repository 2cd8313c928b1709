"""Decoding with Pillow, with help where it would lose depth, and with libheif."""

import io
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray
from PIL import ExifTags, Image, ImageFile

from umbral.core.color import BAND
from umbral.files.page import MAX_PIXELS, TOO_LARGE, Page, Refusal, check_page, check_size

_SETTINGS_LOCK = threading.Lock()


def decode_with_pillow(file: IO[bytes], page: int, kind: str) -> Page:
    """Decode one page of a file whose format is `kind`."""
    plugin = "PPM" if kind == "PNM" else kind.upper()
    with _our_settings(), Image.open(file, formats=[plugin]) as image:
        # The further pictures inside a phone's JPEG are previews and gain maps, not pages.
        pages = 1 if kind == "JPEG" else getattr(image, "n_frames", 1)
        check_page(page, pages)
        image.seek(page)
        check_size(*image.size)
        if kind == "PNM" and image.mode not in ("1", "F") and _pnm_white(image) > 255:
            return Page(_deep_pnm(image, file), _pnm_white(image), pages)
        if kind == "PNG" and pages == 1 and _png_bits(file) == 16:
            pixels = _deep_png(image, file)
        else:
            if kind == "PNG" and image.mode == "L" and "transparency" in image.info:
                _rescale_transparent_gray(image, _png_bits(file))
            pixels = to_array(image)
        white = 65535 if pixels.dtype == np.uint16 else 255
        return Page(pixels, white, pages, _orientation(image))


def decode_tiff_page(file: IO[bytes], index: int, pages: int) -> Page:
    """Decode the TIFF directory at `index` with libtiff. Pillow turns it upright."""
    with _our_settings(), Image.open(file, formats=["TIFF"]) as image:
        image.seek(index)
        return Page(to_array(image), 255, pages)


def decode_heic(file: IO[bytes], page: int) -> Page:
    """Decode one picture of a HEIC file, the primary one first. libheif turns it upright."""
    import pillow_heif

    pictures = sorted(pillow_heif.open_heif(file), key=lambda one: not one.info["primary"])
    check_page(page, len(pictures))
    check_size(*pictures[page].size)
    pixels = np.atleast_3d(np.array(pictures[page]))
    return Page(pixels, np.iinfo(pixels.dtype).max, len(pictures))


def to_array(image: Image.Image) -> NDArray[Any]:
    """Copy the pixels out as gray or RGB, with any opacity, a band at a time to spare memory."""
    image.load()
    if image.mode == "CMYK":
        image = _through_profile(image)
    if image.mode.startswith(("I", "F")):
        return np.atleast_3d(np.array(image))
    mode = "L" if image.mode in ("1", "L", "LA") else "RGB"
    mode += "A" if image.has_transparency_data else ""
    width, height = image.size
    pixels = np.empty((height, width, len(mode)), np.uint8)
    rows = max(1, 16 * BAND // width)
    for top in range(0, height, rows):
        band = image.crop((0, top, width, min(top + rows, height)))
        pixels[top : top + rows] = np.atleast_3d(np.asarray(band.convert(mode)))
    return pixels


@contextmanager
def _our_settings() -> Iterator[None]:
    """Give Pillow our size limit for a while. Its settings are global, hence the lock."""
    with _SETTINGS_LOCK, warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="PIL")  # About size, or odd metadata.
        before = Image.MAX_IMAGE_PIXELS, ImageFile.LOAD_TRUNCATED_IMAGES
        Image.MAX_IMAGE_PIXELS = MAX_PIXELS // 2  # Pillow refuses at twice its setting.
        ImageFile.LOAD_TRUNCATED_IMAGES = False
        try:
            yield
        except Image.DecompressionBombError:
            raise Refusal(f"its size is {TOO_LARGE}") from None
        finally:
            Image.MAX_IMAGE_PIXELS, ImageFile.LOAD_TRUNCATED_IMAGES = before


def _orientation(image: Image.Image) -> object:
    try:
        return image.getexif().get(ExifTags.Base.Orientation, 1)
    except Exception:  # Viewers show a picture with garbled metadata as it is stored.
        return 1


def _through_profile(cmyk: Image.Image) -> Image.Image:
    """Turn inks into screen colors by the file's own profile, if it has a usable one."""
    from PIL import ImageCms

    with suppress(KeyError, TypeError, OSError, ImageCms.PyCMSError):
        inks = ImageCms.ImageCmsProfile(io.BytesIO(cmyk.info["icc_profile"]))
        screen = ImageCms.createProfile("sRGB")
        return ImageCms.profileToProfile(cmyk, inks, screen, outputMode="RGB") or cmyk
    return cmyk


def _png_bits(file: IO[bytes]) -> int:
    file.seek(24)
    return file.read(1)[0]


def _deep_png(image: Image.Image, file: IO[bytes]) -> NDArray[Any]:
    """Pillow keeps 16 bits only for opaque gray."""
    if image.mode == "I;16" and not image.has_transparency_data:
        return to_array(image)
    import imagecodecs

    image.load()  # Pillow is the one that notices a truncated file.
    file.seek(0)
    return np.atleast_3d(imagecodecs.png_decode(file.read()))


def _rescale_transparent_gray(image: Image.Image, bits: int) -> None:
    """Pillow stretches 2- and 4-bit grays to 0–255, but not the one marked as transparent."""
    if image.info["transparency"] < 2**bits:
        image.info["transparency"] *= 255 // (2**bits - 1)


def _pnm_white(image: ImageFile.ImageFile) -> int:
    arguments = image.tile[0][3]
    if isinstance(arguments, tuple) and image.tile[0][0] != "raw":
        return int(arguments[-1])
    return 65535 if image.mode == "I" else 255


def _deep_pnm(image: ImageFile.ImageFile, file: IO[bytes]) -> NDArray[Any]:
    """Read the numbers as stored: Pillow would stretch gray, and cut color to 8 bits."""
    codec, _, offset, _ = image.tile[0]
    shape = (image.height, image.width, len(image.getbands()))
    count = shape[0] * shape[1] * shape[2]
    file.seek(offset)
    if codec == "ppm_plain":
        words = (word for line in file for word in line.partition(b"#")[0].split())
        values = np.fromiter(map(int, words), np.uint16, count)
    else:
        values = np.frombuffer(file.read(2 * count), ">u2", count).astype(np.uint16)
    return values.reshape(shape)
