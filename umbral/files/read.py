"""Reading a picture as an image viewer shows it."""

import io
import logging
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from umbral.core.color import over_white, to_gray
from umbral.core.errors import warn
from umbral.files.page import Page, Refusal

Source = str | os.PathLike[str] | bytes | bytearray | memoryview | IO[bytes]

# A file's first bytes tell its format. Its extension often lies.
SIGNATURES = {
    "PNG": rb"\x89PNG",
    "JPEG": rb"\xff\xd8\xff",
    "TIFF": rb"II[*+]\0|MM\0[*+]",
    "BMP": rb"BM.{13}\0\0\0",
    "GIF": rb"GIF8[79]a",
    "WebP": rb"RIFF....WEBP",
    "PNM": rb"P[1-6f]\s",
    "AVIF": rb"....ftypavi[fs]",
    "HEIC": rb"....ftyp(he[iv][cxms]|m[is]f1)",
}


def read_image(source: Source, color: bool = False, page: int = 0) -> NDArray[Any]:
    """Read a picture as an image viewer shows it: upright, with transparency over white.

    Parameters
    ----------
    source : path, bytes or file opened in binary mode
        A PNG, JPEG, TIFF, BMP, GIF, WebP, PNM, AVIF or HEIC file, whatever its extension.
    color : bool
        Return RGB instead of gray.
    page : int
        The page or frame to read, counting from 0. Reading page 0 of several gives a warning.

    Returns
    -------
    ndarray, shape (H, W), or (H, W, 3) with ``color=True``
        uint8 from 0 to 255 for files of up to 8 bits. Deeper files keep their numbers.

    Raises
    ------
    OSError
        If the file is missing or cannot be opened.
    ValueError
        If it is empty, damaged, no picture, or over 250 megapixels, or lacks the page.

    Examples
    --------
    >>> read_image(b"P2 3 1 255  0 128 255").tolist()  # A whole PNM file, of three pixels.
    [[0, 128, 255]]
    """
    if isinstance(page, bool) or not isinstance(page, int | np.integer):
        raise TypeError(f"page must be a whole number, counting from 0, not {page!r}.")
    if not isinstance(color, int | np.integer | np.bool_) or color not in (0, 1):
        raise TypeError(f"color must be True for RGB or False for gray, not {color!r}.")
    name, file = _open(source)
    with file, _quiet("tifffile"), _quiet("imagecodecs"):
        try:
            decoded = _decode(file, int(page))
        except Refusal as refusal:
            raise ValueError(f"Cannot read {name}: {refusal}.") from refusal.__cause__
    if page == 0 and decoded.pages > 1:
        warn(f"Read the first of the {decoded.pages} pages of {name}. Choose another with page=.")
    if decoded.omitted:
        warn(f"Read only part of {name}: {decoded.omitted}.")
    return _as_shown(decoded, color)


def _open(source: Source) -> tuple[str, IO[bytes]]:
    """Return what to call the source in a message, and a file that is ours to close."""
    if isinstance(source, bytes | bytearray | memoryview):
        return "the data", io.BytesIO(source)
    if isinstance(source, str | os.PathLike):
        path = os.path.expanduser(source)
        try:
            return f"'{path}'", open(path, "rb")
        except OSError as error:
            cause = "it is a folder" if os.path.isdir(path) else str(error.strerror).lower()
            if isinstance(error, FileNotFoundError) and "://" in path:
                cause = "it is a web address; download the picture first"
            elif isinstance(error, FileNotFoundError) and not os.path.isabs(path):
                cause += f" in '{os.getcwd()}'"
            raise type(error)(f"Cannot read '{path}': {cause}.") from None
    if isinstance(source, io.TextIOBase) or not hasattr(source, "read"):
        raise TypeError(
            "read_image needs a path, bytes or a file opened in binary mode ('rb'), "
            f"not {type(source).__name__}."
        )
    name = getattr(source, "name", None)
    name = f"'{name}'" if isinstance(name, str) else "the file"
    if getattr(source, "closed", False):
        raise ValueError(f"Cannot read {name}: it has been closed.")
    if hasattr(source, "seekable") and source.seekable():
        source.seek(0)
    return name, io.BytesIO(source.read())


@contextmanager
def _quiet(library: str) -> Iterator[None]:
    """Drop a decoder's log, which a notebook would show in red. What matters, we say ourselves."""
    logger, drop = logging.getLogger(library), lambda record: False
    logger.addFilter(drop)
    try:
        yield
    finally:
        logger.removeFilter(drop)


def _decode(file: IO[bytes], page: int) -> Page:
    from umbral.files import decoders, tiff

    kind = _format(file.read(32))
    try:
        file.seek(0)
        if kind == "TIFF":
            return tiff.decode(file, page)
        if kind == "HEIC":
            return decoders.decode_heic(file, page)
        return decoders.decode_with_pillow(file, page, kind)
    except (Refusal, ImportError, MemoryError):
        raise
    except NotImplementedError as error:
        raise Refusal(f"this kind of {kind} file is not supported ({error})") from error
    except Exception as error:  # On bad bytes, decoders raise errors of every type.
        detail = str(error).strip().rstrip(".")
        if not detail or "cannot identify" in detail:
            detail = "its header is unreadable"
        raise Refusal(f"this {kind} file is truncated or damaged ({detail})") from error


def _format(start: bytes) -> str:
    for kind, signature in SIGNATURES.items():
        if re.match(signature, start, re.DOTALL):
            return kind
    if not start:
        raise Refusal("it is empty")
    if start.startswith(b"%PDF"):
        raise Refusal("it is a PDF document, not an image; export the page as PNG first")
    if start.lstrip().lower().startswith((b"<!doctype html", b"<html")):
        raise Refusal("it is a web page, not an image; download the picture itself")
    raise Refusal(f"it is not an image in a known format ({', '.join(SIGNATURES)})")


def _as_shown(page: Page, color: bool) -> NDArray[Any]:
    pixels = page.pixels
    if pixels.shape[2] in (2, 4):
        pixels = over_white(pixels, page.white)
    if not color:
        pixels = to_gray(pixels)
    elif pixels.shape[2] == 1:
        pixels = pixels.repeat(3, axis=2)
    return np.ascontiguousarray(_upright(pixels, page.orientation), pixels.dtype.newbyteorder("="))


def _upright(pixels: NDArray[Any], orientation: object) -> NDArray[Any]:
    """Undo any of EXIF's eight orientations, by a transposition and two flips."""
    if orientation in (5, 6, 7, 8):
        pixels = pixels.swapaxes(0, 1)
    if orientation in (2, 3, 6, 7):
        pixels = pixels[:, ::-1]
    if orientation in (3, 4, 7, 8):
        pixels = pixels[::-1]
    return pixels
