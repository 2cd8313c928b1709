"""Reading a picture as an image viewer shows it."""

import io
import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from umbral.core.errors import warn
from umbral.files.decoded import LOCK, Pages, Refusal, check_channel, check_page
from umbral.files.formats import format_of, refuse_by_name
from umbral.files.rendering import alpha_looks_like_data, as_shown, one_band
from umbral.messages import _

Source = str | os.PathLike[str] | bytes | bytearray | memoryview | IO[bytes]


class Picture(NamedTuple):
    """The pixels that were asked for, and what else their file holds."""

    pixels: NDArray[Any]
    pages: int  # Of each channel.
    channels: int
    colors: int  # 3 if the first channels are red, green and blue, 4 if inks, and otherwise 1.
    alpha: int | None  # The channel that is labeled as opacity.
    dpi: tuple[float, float] | None  # Across and down.
    more: str  # A warning that there are other channels to choose from.
    warnings: list[str]  # That the pixels may not be right.


def read_image(
    source: Source,
    color: bool = False,
    page: int | Literal["all"] | None = None,
    *,
    channel: int | None = None,
) -> NDArray[Any]:
    """Read a picture as an image viewer shows it: upright, with transparency over white.

    Parameters
    ----------
    source : path, bytes or file opened in binary mode
        A PNG, JPEG, JPEG 2000, TIFF, BMP, GIF, WebP, PNM, AVIF or HEIC file, whatever its
        extension.
    color : bool
        Return RGB instead of gray.
    page : int or "all", optional
        The page, frame or slice to read, counting from 0, or "all" for the whole stack.
        The default is the first, with a warning if there are more.
    channel : int, optional
        Return this one band, counting from 0, untouched by any transparency: 0 is the red of
        an RGB file. In a microscope's stack, `page` then counts the slices of this channel.

    Returns
    -------
    ndarray, shape (H, W), or (H, W, 3) with ``color=True``
        With ``page="all"``, the pages lie along a further first axis.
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
    whole = isinstance(page, str) and page == "all"
    for keyword, number in [("page", None if whole else page), ("channel", channel)]:
        if isinstance(number, bool) or not isinstance(number, int | np.integer | None):
            text = _("{keyword} must be a whole number, counting from 0, not {number!r}.")
            raise TypeError(text.format(keyword=keyword, number=number))
    if not isinstance(color, int | np.integer | np.bool_) or color not in (0, 1):
        raise TypeError(
            _("color must be True for RGB or False for gray, not {c!r}.").format(c=color)
        )
    if color and channel is not None:
        raise ValueError(_("One channel has no color: pass channel= or color=True, not both."))
    with PictureFile(source, channel, one_channel=whole) as file:
        picture = file.read_all(color) if whole else file.read(int(page or 0), color)
    more = [picture.more] if page is None or whole or file.pages.planes == 1 else []
    if page is None and file.pages.length > 1:
        text = _('Read the first of the {n} pages of {name}. Choose with page=, or page="all".')
        more.insert(0, text.format(n=file.pages.length, name=file.name))
    for message in filter(None, [" ".join(more).strip(), *picture.warnings]):
        warn(message)
    return picture.pixels


def read_picture(source: Source, page: int = 0, channel: int | None = None) -> Picture:
    """Read one page in gray, and hand back the warnings instead of issuing them."""
    with PictureFile(source, channel) as file:
        return file.read(page)


class PictureFile:
    """An open file. With `one_channel`, channels that are stored as pages are never mixed."""

    def __init__(self, source: Source, channel: int | None = None, one_channel: bool = False):
        (self.name, self._file), self._channel = _open(source), channel
        self._kind, self._start = "", self._file.read(512)
        self._plane = 0 if one_channel and channel is None else channel
        try:
            with self._explained(), LOCK:
                from umbral.files import decoders, jpeg, tiff

                self._kind = format_of(self._start)
                self._file.seek(0)
                if self._kind == "TIFF":
                    self.pages = tiff.open_tiff(self._file, self._plane)
                elif self._kind == "JPEG":
                    self.pages = Pages(lambda _page: jpeg.decode(self._file))
                elif self._kind == "HEIC":
                    self.pages = decoders.open_heic(self._file)
                else:
                    self.pages = decoders.open_with_pillow(self._file, self._kind)
        except BaseException:
            self._file.close()
            raise

    def __enter__(self) -> "PictureFile":
        return self

    def __exit__(self, *error: object) -> None:
        self._file.close()

    def __len__(self) -> int:
        """The number of pages. Those that are lost count as one, which cannot be read."""
        return self.pages.length + self.pages.truncated

    def read(self, page: int, color: bool = False) -> Picture:
        """Decode one page."""
        channel, (decode, length, planes, truncated) = self._channel, self.pages
        with self._explained():
            if truncated and page >= length:
                raise Refusal(_("It is truncated, and ends before page {n}.").format(n=page))
            check_page(page, length)
            found = decode(page)
            channels = planes if planes > 1 else found.bands.shape[2]
            check_channel(channel or 0, channels)
        note = _("It is truncated, and its last pages are lost.") if truncated else found.note
        warnings = [_("Read {name}. {note}").format(name=self.name, note=note)] if note else []
        more, banded = "", channel is not None and planes == 1
        pixels = one_band(found, channel or 0) if banded else as_shown(found, bool(color))
        if channel is None and found.colors == 1 and channels > 1 + (found.alpha is not None):
            text = _("Read the first of the {n} channels of {name}. Choose another with channel=.")
            more = text.format(n=channels, name=self.name)
        if not banded and alpha_looks_like_data(found):
            text = _(
                "Channel {alpha} of {name} is labeled as opacity, and has washed the picture out, "
                "but it looks like data. Read one band at a time, with channel=0 to channel={last}."
            )
            warnings.append(text.format(alpha=found.alpha, name=self.name, last=channels - 1))
        pages = length if self._plane is not None else max(1, length // planes)
        dpi = found.dpi[::-1] if found.dpi and found.orientation in (5, 6, 7, 8) else found.dpi
        return Picture(pixels, pages, channels, found.colors, found.alpha, dpi, more, warnings)

    def read_all(self, color: bool) -> Picture:
        """Decode every page into one array."""
        first = self.read(0, color)
        stack = np.ma.zeros((len(self), *first.pixels.shape), first.pixels.dtype)
        warnings: dict[str, None] = {}
        for page in range(len(self)):
            one = self.read(page, color) if page else first
            if (one.pixels.shape, one.pixels.dtype) != (stack.shape[1:], stack.dtype):
                text = _("The pages of {name} differ in size or depth. Read each with page=.")
                raise ValueError(text.format(name=self.name))
            stack[page] = one.pixels
            warnings |= dict.fromkeys(one.warnings)
        pixels = stack if np.ma.is_masked(stack) else stack.data
        return first._replace(pixels=pixels, warnings=list(warnings))

    @contextmanager
    def _explained(self) -> Iterator[None]:
        """Name the file and the cause in any error. Drop the logs that a notebook shows in red."""
        loggers, drop = list(map(logging.getLogger, ["tifffile", "imagecodecs"])), lambda one: False
        for logger in loggers:
            logger.addFilter(drop)
        try:
            try:
                yield
            except (Refusal, ImportError, MemoryError):
                raise
            except Exception as error:  # On bad bytes, decoders raise errors of every type.
                if self._kind == "TIFF":
                    refuse_by_name(self._start)  # A DICOM file may begin as a TIFF does.
                text = _("This {kind} file is truncated or damaged.")
                if isinstance(error, NotImplementedError):
                    text = _("This kind of {kind} file is not supported.")
                raise Refusal(text.format(kind=self._kind)) from error
        except Refusal as refusal:
            raise ValueError(cannot_read(self.name, refusal)) from refusal.__cause__
        finally:
            for logger in loggers:
                logger.removeFilter(drop)


def cannot_read(name: str, reason: object) -> str:
    """Put a file's name before the sentence that says why it cannot be read."""
    return _("Cannot read {name}. {reason}").format(name=name, reason=reason)


def _open(source: Source) -> tuple[str, IO[bytes]]:
    """Return what to call the source in a message, and a file that is ours to close."""
    if isinstance(source, bytes | bytearray | memoryview):
        return "<bytes>", io.BytesIO(source)
    if isinstance(source, str | os.PathLike):
        path = os.path.expanduser(source)
        try:
            return f"'{path}'", open(path, "rb")
        except OSError as error:
            cause = _("It is a folder.") if os.path.isdir(path) else f"{error.strerror}."
            if isinstance(error, FileNotFoundError):
                folder = os.path.dirname(os.path.abspath(path))
                cause = _("There is no such file in '{folder}'.").format(folder=folder)
                if "://" in path:
                    cause = _("It is a web address. Download the picture first.")
            raise type(error)(cannot_read(f"'{path}'", cause)) from None
    if isinstance(source, io.TextIOBase) or not hasattr(source, "read"):
        text = _("read_image needs a path, bytes or a file opened in binary mode ('rb'), not {t}.")
        raise TypeError(text.format(t=type(source).__name__))
    name = getattr(source, "name", None)
    name = f"'{name}'" if isinstance(name, str) else "<file>"
    if getattr(source, "closed", False):
        raise ValueError(cannot_read(name, _("It has been closed.")))
    if hasattr(source, "seekable") and source.seekable():
        source.seek(0)
    return name, io.BytesIO(source.read())
