"""Writing a picture so that it reads back the same, or not at all."""

import os
import secrets
import shutil
import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from umbral.core.errors import unknown
from umbral.core.pixels import as_array, is_lazy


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
    image: ArrayLike,
    *,
    dpi: float | tuple[float, float] | None = None,
    bits: int | None = None,
) -> None:
    """Save a mask, or a gray, RGB or RGBA picture, in the format that the extension names.

    A file of that name is replaced, but only once the new one is complete.

    Parameters
    ----------
    path : str or path
        PNG suits almost everything, and TIFF holds any numbers exactly.
    image : array_like, shape (H, W), (H, W, 3) or (H, W, 4)
        A mask is written with True as white, so ``read_image(path) > 0`` gives it back; write
        ``~mask`` for black ink on white. Except in TIFF, floats from 0 to 1 become 0 to 255.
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
        raise TypeError(f"write_image needs a path and then the image, not {type(path).__name__}.")
    target = Path(os.path.expanduser(path))
    try:
        kind = FORMATS.get(target.suffix.lower())
        if kind is None:
            raise ValueError(unknown("extension", target.suffix, FORMATS))
        if bits is not None:
            kind = _one_bit(kind, bits)
        resolution = None if dpi is None else _resolution(dpi, kind)
        pixels = _storable(_checked(image), kind)
        with replacing(target) as file:
            _encode(file, pixels, kind, resolution)
    except ValueError as error:
        raise ValueError(f"Cannot write '{target}'. {error}") from None
    except OSError as error:
        cause = error.strerror or error
        if not target.parent.is_dir():
            cause = f"There is no folder '{target.parent}'"
        raise type(error)(f"Cannot write '{target}'. {cause}.") from None


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """Open a temporary file that takes the place of `path` if all goes well."""
    path = path.resolve()
    draft = path.with_name(f".umbral-{secrets.token_hex(8)}.part")
    try:
        with open(draft, "xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if path.exists():
            shutil.copymode(path, draft)
        os.replace(draft, path)
    finally:
        if draft.exists():
            draft.unlink()


def _one_bit(kind: Format, bits: object) -> Format:
    if isinstance(bits, bool) or bits != 1:
        raise ValueError(f"bits must be 1, or None to follow the image's dtype; not {bits!r}.")
    if kind.name not in ("PNG", "TIFF", "BMP") and kind.bits != 1:
        raise ValueError("This format cannot be one bit deep. Use .png or .tif.")
    # Programs that wrap a fax page in a PDF want it in one strip.
    fax = {"compression": "group4", "strip_size": 2**31 - 1}
    return kind._replace(bits=1, options=fax if kind.name == "TIFF" else {})


def _resolution(dpi: Any, kind: Format) -> tuple[float, float]:
    if kind.name not in HIGHEST_DPI:
        raise ValueError("This format cannot store a resolution. Use .png or .tif.")
    given, most = np.asarray(dpi), HIGHEST_DPI[kind.name]
    numbers = given.dtype.kind in "uif" and given.shape in [(), (2,)]
    if not (numbers and np.all((given >= 1) & (given <= most))):
        raise ValueError(f"dpi must be a number from 1 to {most:,}, or two of them; not {dpi!r}.")
    across, down = np.broadcast_to(given, 2).tolist()
    return across, down


def _checked(image: ArrayLike) -> NDArray[Any]:
    given = as_array(image)
    given = given.compute() if is_lazy(given) else given
    if np.ma.is_masked(given):
        raise ValueError("A file has no hidden pixels: give them a value with image.filled(0).")
    pixels = np.asarray(given)
    if pixels.dtype.kind not in "buif":
        raise TypeError(f"write_image needs an array of real numbers, not of {pixels.dtype}.")
    if pixels.size == 0 or pixels.ndim < 2 or pixels.shape[2:] not in [(), (1,), (3,), (4,)]:
        raise ValueError(
            f"The shape must be (H, W), (H, W, 3) or (H, W, 4), and not empty; not {pixels.shape}."
        )
    return pixels[..., 0] if pixels.shape[2:] == (1,) else pixels


def _storable(pixels: NDArray[Any], kind: Format) -> NDArray[Any]:
    """Convert to a dtype that the format holds, or say which format to use instead."""
    channels = pixels.shape[2] if pixels.ndim == 3 else 1
    if channels not in kind.channels:
        lost = "transparency" if channels == 4 else "color"
        raise ValueError(f"This format would lose the {lost}. Use .png.")
    if max(pixels.shape) > (most := LONGEST_SIDE.get(kind.name, 2**31 - 1)):
        raise ValueError(
            f"This format holds {most:,} pixels a side, not {max(pixels.shape):,}. Use .png."
        )
    if pixels.dtype == bool:
        if kind.name == "JPEG":
            raise ValueError("JPEG would blur a mask into grays. Use .png.")
        return pixels if kind.bits == 1 else pixels * np.uint8(255)
    if kind.bits == 1:
        raise ValueError(
            f"One bit holds only masks, not {pixels.dtype}. Pass image > 0, or use a deeper .png."
        )

    floats = pixels.dtype.kind == "f"
    if kind.name == "TIFF" and pixels.itemsize > 8:
        raise ValueError("This format holds floats of up to 64 bits. Use image.astype(float).")
    if kind.name == "TIFF" and (floats or pixels.itemsize <= 4):
        return pixels
    low, high = float(pixels.min()), float(pixels.max())
    if floats and low > -0.5 / 255 and high < 1 + 0.5 / 255:  # Rounding errors are forgiven.
        return (pixels * np.float32(255)).round().astype(np.uint8)
    if floats and high < 2:  # Meant as 0 to 1: rounded to gray levels, it would be all black.
        raise ValueError(
            f"Floats should run from 0 to 1, not from {low:g} to {high:g}. "
            "Use np.clip(image, 0, 1), or .tif."
        )
    depths = (16, 8) if pixels.dtype.name == "uint16" else (8, 16)
    for bits in depths:
        if bits <= kind.bits and low > -0.5 and high < 2**bits - 0.5:
            return (pixels.round() if floats else pixels).astype(f"uint{bits}", copy=False)
    if kind.name == "TIFF":
        return pixels
    raise ValueError(
        f"This format holds 0 to {2**kind.bits - 1}, but the values run from {low:g} to {high:g}. "
        "Rescale them, or use .tif."
    )


def _encode(
    file: IO[bytes], pixels: NDArray[Any], kind: Format, dpi: tuple[float, float] | None
) -> None:
    pixels = np.ascontiguousarray(pixels, pixels.dtype.newbyteorder("="))
    if kind.name == "TIFF" and kind.bits > 1:
        import tifffile

        colors = "rgb" if pixels.ndim == 3 else "minisblack"
        tifffile.imwrite(
            file, pixels, photometric=colors, compression="zlib", metadata=None, resolution=dpi
        )
    elif pixels.ndim == 3 and pixels.dtype == np.uint16:  # Pillow has no 16-bit color.
        import imagecodecs

        data = imagecodecs.png_encode(pixels)
        file.write(data[:33] + _png_resolution(dpi) + data[33:] if dpi else data)  # After IHDR.
    else:
        from PIL import Image

        Image.fromarray(pixels).save(
            file, kind.name, **kind.options | ({"dpi": dpi} if dpi else {})
        )


def _png_resolution(dpi: tuple[float, float]) -> bytes:
    chunk = b"pHYs" + struct.pack(">IIB", *(round(side / 0.0254) for side in dpi), 1)
    return struct.pack(">I", 9) + chunk + struct.pack(">I", zlib.crc32(chunk))
