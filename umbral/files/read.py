"""Reading a picture as an image viewer shows it."""

import io
import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from umbral.core.errors import warn
from umbral.files.decoded import Page, Refusal, check_number
from umbral.files.formats import format_of, refuse_by_name
from umbral.files.rendering import alpha_looks_like_data, as_shown, one_band

Source = str | os.PathLike[str] | bytes | bytearray | memoryview | IO[bytes]


class Picture(NamedTuple):
    """The pixels that were asked for, and what else their file holds."""

    pixels: NDArray[Any]
    pages: int  # Of each channel.
    channels: int
    colors: int  # 3 if the first channels are red, green and blue, 4 if inks, and otherwise 1.
    alpha: int | None  # The channel that is labeled as opacity.
    dpi: tuple[float, float] | None  # Across and down.
    more: str  # A warning that there are other pages or channels to choose from.
    warnings: list[str]  # Warnings that the pixels may not be right.


def read_image(
    source: Source, color: bool = False, page: int = 0, *, channel: int | None = None
) -> NDArray[Any]:
    """Read a picture as an image viewer shows it: upright, with transparency over white.

    Parameters
    ----------
    source : path, bytes or file opened in binary mode
        A PNG, JPEG, JPEG 2000, TIFF, BMP, GIF, WebP, PNM, AVIF or HEIC file, whatever its
        extension.
    color : bool
        Return RGB instead of gray.
    page : int
        The page, frame or slice to read, counting from 0. Page 0 of several gives a warning.
    channel : int, optional
        Return this one band, counting from 0, untouched by any transparency: 0 is the red of
        an RGB file. In a microscope's stack, `page` then counts the slices of this channel.

    Returns
    -------
    ndarray, shape (H, W), or (H, W, 3) with ``color=True``
        uint8 from 0 to 255 for files of up to 8 bits. Deeper files keep their numbers.
        If a GeoTIFF has no-data pixels, this is a masked array, which every method honors.

    Raises
    ------
    OSError
        If the file is missing or cannot be opened.
    ValueError
        If it is empty, damaged, no picture, or over 250 megapixels, or lacks the page or channel.

    Examples
    --------
    >>> read_image(b"P2 3 1 255  0 128 255").tolist()  # A whole PNM file, of three pixels.
    [[0, 128, 255]]
    >>> read_image(b"P3 1 1 255  10 20 30", channel=2).tolist()
    [[30]]
    """
    picture = read_picture(source, color, page, channel)
    for message in filter(None, [picture.more, *picture.warnings]):
        warn(message)
    return picture.pixels


def read_picture(
    source: Source, color: bool = False, page: int = 0, channel: int | None = None
) -> Picture:
    """Do the work of `read_image`, and hand back its warnings instead of issuing them."""
    for what, number in [("page", page), ("channel", 0 if channel is None else channel)]:
        if isinstance(number, bool) or not isinstance(number, int | np.integer):
            raise TypeError(f"{what} must be a whole number, counting from 0, not {number!r}.")
    if not isinstance(color, int | np.integer | np.bool_) or color not in (0, 1):
        raise TypeError(f"color must be True for RGB or False for gray, not {color!r}.")
    if color and channel is not None:
        raise ValueError("One channel has no color: pass channel= or color=True, not both.")
    name, file = _open(source)
    with file, _quiet("tifffile"), _quiet("imagecodecs"):
        try:
            found = _decode(file, int(page), channel)
            channels = found.planes if found.planes > 1 else found.bands.shape[2]
            check_number("channel", channel or 0, channels)
        except Refusal as refusal:
            raise ValueError(f"Cannot read {name}: {refusal}.") from refusal.__cause__

    more, warnings = [], [f"Read {name}. {found.note}"] if found.note else []
    if page == 0 and found.pages > 1:
        more.append(
            f"Read the first of the {found.pages} {found.unit} of {name}. "
            "Choose another with page=."
        )
    if channel is not None and found.planes == 1:
        pixels = one_band(found, channel)
    else:
        pixels = as_shown(found, bool(color))
        if more and channel is None and found.planes > 1:
            more.append(f"They hold {channels} channels: choose one with channel=.")
        elif found.colors == 1 and found.bands.shape[2] > 1 + (found.alpha is not None):
            more.append(
                f"Read the first of the {channels} channels of {name}. "
                "Choose another with channel=."
            )
        if alpha_looks_like_data(found):
            warnings.append(
                f"Channel {found.alpha} of {name} is labeled as opacity, and has washed the "
                "picture out, but it looks like data. Read one band at a time, with channel=0 "
                f"to channel={channels - 1}."
            )
    pages = found.pages if channel is not None else max(1, found.pages // found.planes)
    dpi = found.dpi[::-1] if found.dpi and found.orientation in (5, 6, 7, 8) else found.dpi
    return Picture(
        pixels, pages, channels, found.colors, found.alpha, dpi, " ".join(more), warnings
    )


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


def _decode(file: IO[bytes], page: int, channel: int | None) -> Page:
    from umbral.files import decoders, jpeg, tiff

    kind = format_of(start := file.read(512))
    try:
        file.seek(0)
        if kind == "TIFF":
            return tiff.decode(file, page, channel)
        if kind == "JPEG":
            return jpeg.decode(file, page)
        if kind == "HEIC":
            return decoders.decode_heic(file, page)
        return decoders.decode_with_pillow(file, page, kind)
    except (Refusal, ImportError, MemoryError):
        raise
    except NotImplementedError as error:
        raise Refusal(f"this kind of {kind} file is not supported ({error})") from error
    except Exception as error:  # On bad bytes, decoders raise errors of every type.
        if kind == "TIFF":
            refuse_by_name(start)  # A DICOM file may begin as a TIFF does.
        detail = str(error).strip().rstrip(".")
        if not detail or "cannot identify" in detail:
            detail = "its header is unreadable"
        raise Refusal(f"this {kind} file is truncated or damaged ({detail})") from error
