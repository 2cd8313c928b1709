"""Writing a picture so that it reads back the same, or not at all."""

import errno
import io
import os
import secrets
import shutil
import struct
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from umbral.core.errors import unknown
from umbral.core.pixels import as_array, is_lazy
from umbral.messages import _


class Format(NamedTuple):
    """What a kind of file can hold, and how Pillow is to write it."""

    name: str
    channels: tuple[int, ...]
    bits: int
    options: dict[str, Any]


LONGEST_SIDE = {"JPEG": 65_500, "WEBP": 16_383, "GIF": 65_535}
HIGHEST_DPI = {"PNG": 10**7, "TIFF": 10**7, "BMP": 10**7, "JPEG": 65_535}

FORMATS = {
    ".png": Format("PNG", (1, 3, 4), 16, {}),
    ".tif": Format("TIFF", (1, 3, 4), 64, {}),
    ".tiff": Format("TIFF", (1, 3, 4), 64, {}),
    ".jpg": Format("JPEG", (1, 3), 8, {"quality": 95}),
    ".jpeg": Format("JPEG", (1, 3), 8, {"quality": 95}),
    ".webp": Format("WEBP", (1, 3, 4), 8, {"lossless": True, "exact": True}),
    ".bmp": Format("BMP", (1, 3), 8, {}),
    ".gif": Format("GIF", (1,), 8, {}),
    ".pbm": Format("PPM", (1,), 1, {}),
    ".pgm": Format("PPM", (1,), 16, {}),
    ".ppm": Format("PPM", (1, 3), 8, {}),
    ".pnm": Format("PPM", (1, 3), 8, {}),
}


def write_image(
    path: str | os.PathLike[str],
    image: ArrayLike | list[NDArray[Any]],
    *,
    dpi: float | tuple[float, float] | None = None,
    bits: int | None = None,
) -> None:
    """Save a mask, a gray, RGB or RGBA picture, or a stack, in the format that the extension names.

    A file of that name is replaced once the new one is complete, unless it is write-protected.

    Parameters
    ----------
    path : str or path
        PNG suits almost everything, and TIFF holds any numbers exactly.
    image : array_like, shape (H, W), (H, W, 3) or (H, W, 4)
        A mask is written with True as white, so ``read_image(path) > 0`` gives it back; write
        ``~mask`` for black ink on white. Except in TIFF, floats from 0 to 1 become 0 to 255.
        A list of pictures, or an array with a further first axis, makes a TIFF of many pages.
    dpi : float or (across, down), optional
        The resolution to store, in pixels to the inch. PNG, TIFF, JPEG and BMP can hold it.
    bits : 1, optional
        Write a mask one bit deep, as OCR programs expect: in PNG, BMP, PBM, or TIFF with
        Group 4 compression.

    Raises
    ------
    ValueError
        If the format cannot hold the picture, as JPEG cannot hold a mask.

    Examples
    --------
    >>> import tempfile, umbral
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_image(f"{folder}/mask.png", [[True, False]])
    ...     umbral.read_image(f"{folder}/mask.png").tolist()
    [[255, 0]]
    """
    if not isinstance(path, str | os.PathLike):
        text = _("write_image needs a path and then the image, not {type}.")
        raise TypeError(text.format(type=type(path).__name__))
    target, failure = Path(os.path.expanduser(path)), _("Cannot write '{path}'. {reason}")
    try:
        kind = FORMATS.get(target.suffix.lower())
        if kind is None:
            raise ValueError(unknown("extension", target.suffix, FORMATS))
        if bits is not None:
            kind = _one_bit(kind, bits)
        resolution = None if dpi is None else _resolution(dpi, kind)
        pages = _pages(image)
        if len(pages) > 1 and kind.name != "TIFF":
            text = _("This is a stack of {n} pictures, and only TIFF holds many. Use .tif.")
            raise ValueError(text.format(n=len(pages)))
        if is_protected(target):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        with replacing(target) as file:
            _encode(file, pages, kind, resolution)
    except ValueError as error:
        raise ValueError(failure.format(path=target, reason=error)) from None
    except OSError as error:
        cause = f"{error.strerror or error}."
        if not target.parent.is_dir():
            cause = _("There is no folder '{folder}'.").format(folder=target.parent)
        elif is_protected(target):
            cause = _("It is write-protected.")
        raise type(error)(failure.format(path=target, reason=cause)) from None


def is_protected(path: Path) -> bool:
    """Tell whether a file is there and read-only. Renaming another over it would not ask."""
    return os.path.exists(path) and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222)


class _CheckedFile(io.BufferedRandom):
    """A file with no descriptor. Given one, Pillow writes by itself and ignores a short write."""

    def fileno(self) -> int:
        raise io.UnsupportedOperation("fileno")


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """Open a temporary file that takes the place of `path` if all goes well."""
    path = path.resolve()
    draft = path.with_name(f".umbral-{secrets.token_hex(8)}.part")
    try:
        with _CheckedFile(io.FileIO(os.fspath(draft), "x+")) as file:
            yield file
            file.flush()
            os.fsync(file.raw.fileno())
        if path.exists():
            shutil.copymode(path, draft)
        os.replace(draft, path)
    finally:
        if draft.exists():
            draft.unlink()


def _one_bit(kind: Format, bits: object) -> Format:
    if isinstance(bits, bool) or bits != 1:
        text = _("bits must be 1, or None to follow the image's dtype; not {bits!r}.")
        raise ValueError(text.format(bits=bits))
    if kind.name not in ("PNG", "TIFF", "BMP") and kind.bits != 1:
        raise ValueError(_("This format cannot be one bit deep. Use .png or .tif."))
    return kind._replace(bits=1)


def _resolution(dpi: Any, kind: Format) -> tuple[float, float]:
    if kind.name not in HIGHEST_DPI:
        raise ValueError(_("This format cannot store a resolution. Use .png or .tif."))
    given, most = np.asarray(dpi), HIGHEST_DPI[kind.name]
    numbers = given.dtype.kind in "uif" and given.shape in [(), (2,)]
    if not (numbers and np.all((given >= 1) & (given <= most))):
        text = _("dpi must be a number from 1 to {most:,}, or two of them; not {dpi!r}.")
        raise ValueError(text.format(most=most, dpi=dpi))
    across, down = np.broadcast_to(given, 2).tolist()
    return across, down


def _pages(image: Any) -> list[NDArray[Any]]:
    """Split a stack or a list into its pictures. A last axis of up to 4 holds colors."""
    first = image[0] if isinstance(image, list | tuple) and image else None
    shape: Any = getattr(first, "shape", ())
    if len(shape) > 2 or shape[1:] > (4,):
        return [page for one in image for page in _pages(one)]
    given = as_array(image)
    given = given.compute() if is_lazy(given) else given
    if np.ma.is_masked(given):
        raise ValueError(_("A file has no hidden pixels: give them a value with image.filled(0)."))
    pixels = np.asarray(given)
    if pixels.dtype.kind not in "buif":
        text = _("write_image needs an array of real numbers, not of {dtype}.")
        raise TypeError(text.format(dtype=pixels.dtype))
    stack = pixels if pixels.ndim > 3 or pixels.shape[2:] > (4,) else pixels[None]
    if pixels.size == 0 or stack.ndim < 3 or stack.shape[3:] not in [(), (1,), (3,), (4,)]:
        text = _("The shape must be (H, W), (H, W, 3), (H, W, 4) or a stack, not empty; not {s}.")
        raise ValueError(text.format(s=pixels.shape))
    return list(stack[..., 0] if stack.shape[3:] == (1,) else stack)


def _storable(pixels: NDArray[Any], kind: Format, stacked: bool) -> NDArray[Any]:
    """Convert to a dtype that the format holds, or say which format to use instead."""
    channels = pixels.shape[2] if pixels.ndim == 3 else 1
    if channels == 4 and 4 not in kind.channels:
        raise ValueError(_("This format would lose the transparency. Use .png."))
    if channels not in kind.channels:
        raise ValueError(_("This format would lose the color. Use .png."))
    if max(pixels.shape) > (most := LONGEST_SIDE.get(kind.name, 2**31 - 1)):
        text = _("This format holds {most:,} pixels a side, not {side:,}. Use .png.")
        raise ValueError(text.format(most=most, side=max(pixels.shape)))
    if pixels.dtype == bool:
        if kind.name == "JPEG":
            raise ValueError(_("JPEG would blur a mask into grays. Use .png."))
        return pixels if kind.bits == 1 else pixels * np.uint8(255)
    if kind.bits == 1:
        raise ValueError(_("One bit holds only masks. Pass image > 0, or use a deeper .png."))

    floats = pixels.dtype.kind == "f"
    if kind.name == "TIFF" and pixels.itemsize > 8:
        raise ValueError(_("This format holds floats of up to 64 bits. Use image.astype(float)."))
    if kind.name == "TIFF" and (floats or stacked or pixels.itemsize <= 4):
        return pixels
    low, high = float(pixels.min()), float(pixels.max())
    if floats and low > -0.5 / 255 and high < 1 + 0.5 / 255:  # Rounding errors are forgiven.
        return (pixels * np.float32(255)).round().astype(np.uint8)
    if floats and high < 2:  # Meant as 0 to 1: rounded to gray levels, it would be all black.
        text = _("Floats should run from 0 to 1, not from {low:g} to {high:g}: clip, or use .tif.")
        raise ValueError(text.format(low=low, high=high))
    depths = (16, 8) if pixels.dtype.name == "uint16" else (8, 16)
    for bits in depths:
        if bits <= kind.bits and low > -0.5 and high < 2**bits - 0.5:
            return (pixels.round() if floats else pixels).astype(f"uint{bits}", copy=False)
    if kind.name == "TIFF":
        return pixels
    text = _("This format holds 0 to {top}, not values from {low:g} to {high:g}. Use .tif.")
    raise ValueError(text.format(top=2**kind.bits - 1, low=low, high=high))


def _encode(
    file: IO[bytes], pages: list[NDArray[Any]], kind: Format, dpi: tuple[float, float] | None
) -> None:
    from PIL import Image

    stored = (_storable(page, kind, len(pages) > 1) for page in pages)
    stored = (np.ascontiguousarray(page, page.dtype.newbyteorder("=")) for page in stored)
    options = kind.options | ({"dpi": dpi} if dpi else {})
    if kind.name == "TIFF" and kind.bits == 1:
        write_fax(file, ((Image.fromarray(page), dpi) for page in stored))
    elif kind.name == "TIFF":
        import tifffile

        with tifffile.TiffWriter(file, bigtiff=sum(p.nbytes for p in pages) > 4e9) as tiff:
            for page in stored:
                space = "rgb" if page.ndim == 3 else "minisblack"
                tiff.write(
                    page, photometric=space, compression="zlib", metadata=None, resolution=dpi
                )
    elif (pixels := next(stored)).ndim == 3 and pixels.dtype == np.uint16:  # Beyond Pillow.
        import imagecodecs

        data = imagecodecs.png_encode(pixels)
        file.write(data[:33] + _png_resolution(dpi) + data[33:] if dpi else data)  # After IHDR.
    else:
        Image.fromarray(pixels).save(file, kind.name, **options)


def write_fax(file: IO[bytes], pages: Iterable[tuple[Any, tuple[float, float] | None]]) -> None:
    """Write one-bit Pillow images, each with its dpi, as a Group 4 TIFF, holding one at a time."""
    from PIL.TiffImagePlugin import AppendingTiffWriter

    with AppendingTiffWriter(file) as tiff:
        for page, dpi in pages:
            # Programs that wrap a fax page in a PDF want it in one strip.
            page.save(tiff, "TIFF", compression="group4", strip_size=2**31 - 1, dpi=dpi)
            tiff.newFrame()


def _png_resolution(dpi: tuple[float, float]) -> bytes:
    chunk = b"pHYs" + struct.pack(">IIB", *(round(side / 0.0254) for side in dpi), 1)
    return struct.pack(">I", 9) + chunk + struct.pack(">I", zlib.crc32(chunk))
