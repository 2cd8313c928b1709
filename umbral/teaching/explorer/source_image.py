"""The picture being explored, its slices and channels, and the Python that would load it again."""

import io
import json
import os
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral._diagnostics.outliers import outliers_in
from umbral._engine.level_scale import regrouped
from umbral.core.counting import histogram
from umbral.core.histogram import Histogram
from umbral.core.pixels import Mask, as_array, is_lazy, usable_values
from umbral.files.read import read_picture
from umbral.messages import N_, _
from umbral.samples import PHOTOGRAPHS, degraded_page, load
from umbral.teaching.drawing.arguments import as_picture, collected_warnings, is_file
from umbral.teaching.widgets.saving import keep_upload

STAINED = N_("stained page")
SAMPLES = [*PHOTOGRAPHS, STAINED]
_COLORS = {
    3: [N_("red"), N_("green"), N_("blue")],
    4: [N_("cyan"), N_("magenta"), N_("yellow"), N_("black")],
}

Channels = list[tuple[str, int | None]]  # A menu's options. None is the picture as it is shown.


@dataclass(frozen=True)
class SourceImage:
    """A gray picture, with what the explorer needs to know of it."""

    name: str
    image: NDArray[Any]
    h: Histogram
    code: str
    origin: str = ""  # The same for all the slices and channels of one picture.
    objects: str | None = None  # "dark" or "bright", if known.
    truth: Mask | None = None
    note: str = ""
    warnings: list[str] = field(default_factory=list)
    dpi: tuple[float, float] | None = None
    bins: int | None = None  # One for each level, if stretching has left gaps between them.
    page: int = 0
    pages: int = 1
    channel: int | None = None
    channels: Channels = field(default_factory=lambda: [(_("gray"), None)])
    choose: Callable[[int, int | None], "SourceImage"] | None = None  # Another slice and channel.

    @cached_property
    def span(self) -> tuple[float, float]:
        """The lowest level and the highest, which for 8 bits are 0 and 255."""
        if self.image.dtype == np.uint8:
            return 0, 255
        values = usable_values(self.image)
        number = float if values.dtype.kind == "f" else int
        return number(values.min()), number(values.max())

    @property
    def stem(self) -> str:
        """How the name of a saved mask begins."""
        page = f"_slice{self.page}" if self.pages > 1 else ""
        channel = "" if self.channel is None else f"_channel{self.channel}"
        return Path(self.name).stem + page + channel


def quoted(text: str) -> str:
    """`text` as a Python string literal."""
    return json.dumps(text, ensure_ascii=False)


def sample(name: str) -> SourceImage:
    """One of the bundled photographs, or a generated page that comes with its truth."""
    if name == STAINED:
        page, truth = degraded_page(seed=3)
        code = "umbral.samples.degraded_page(seed=3)[0]"
        return _subject(name, page, code, origin=code, objects="dark", truth=truth)
    code = f"umbral.samples.load({quoted(name)})"
    return _subject(name, load(name), code, origin=code, objects=PHOTOGRAPHS[name].objects)


def given(source: Any) -> SourceImage:
    """Whatever was passed to `explore`, which the code calls ``image`` unless it is a path."""
    if isinstance(source, str | os.PathLike):
        where = Path(source).expanduser().absolute()
        return _from_file(Path(source).name, where, quoted(Path(source).as_posix()))
    if is_file(source):
        if hasattr(source, "seekable") and source.seekable():
            source.seek(0)
        return _from_file("image", source if isinstance(source, bytes) else source.read(), "image")
    if is_lazy(source):
        as_picture(source)  # Says how to bring a part of it into memory.
    code = "image" if isinstance(source, np.ndarray) or np.ndim(source) < 3 else "np.asarray(image)"
    return _from_array(as_array(source), code)


def uploaded(file: io.BytesIO) -> SourceImage:
    """An upload. A copy is kept beside the notebook, so that the code can find it."""
    found = read_picture(file)  # Only a picture is worth keeping.
    source: Any
    try:
        path = keep_upload(file)
        source = path.absolute()
        note = _("A copy of your picture is in {path}.").format(path=source)
    except OSError as error:
        path, source = Path(file.name), file
        note = _("No copy was kept ({cause}), so give the code your file's path.")
        note = note.format(cause=error.strerror)
    return replace(_from_file(file.name, source, quoted(path.as_posix()), found=found), note=note)


def stretched(subject: SourceImage) -> SourceImage:
    """With hot and dead pixels clipped, and the other levels spread from 0 to 1."""
    outliers = outliers_in(subject.image)
    values = usable_values(outliers.hidden_in(subject.image) if outliers else subject.image)
    low, high = float(values.min()), float(values.max())
    if not 0 < high - low < np.inf:
        return subject
    image = (subject.image.clip(low, high) - low) / (high - low)
    code = f"({subject.code}.clip({low!r}, {high!r}) - {low!r}) / {high - low!r}"
    levels = np.unique(values.ravel()[:: 1 + values.size // 2**20]).astype(float)
    steps = round((high - low) / float(np.diff(levels).min())) if 1 < len(levels) < 256 else 256
    bins = steps + 1 if steps < 255 else None
    return replace(subject, image=image, h=regrouped(histogram(image)), code=code, bins=bins)


def without(subject: SourceImage, keep: tuple[float, float]) -> SourceImage:
    """With the pixels outside a range of levels left out."""
    low, high = max(float(keep[0]), subject.span[0]), min(float(keep[1]), subject.span[1])
    image = np.ma.masked_outside(subject.image, low, high)
    code = f"np.ma.masked_outside({subject.code}, {low!r}, {high!r})"
    return replace(subject, image=image, h=regrouped(histogram(image)), code=code)


def _from_file(
    name: str, source: Any, code: str, page: int = 0, channel: int | None = None, found: Any = None
) -> SourceImage:
    found = found or read_picture(source, page=page, channel=channel)
    if channel is None and found.colors == 1 and found.channels > 1 + (found.alpha is not None):
        return _from_file(name, source, code, page, 0)  # Such channels make no one picture.
    paged = f", page={page}" if found.pages > 1 else ""
    picked = "" if channel is None else f", channel={channel}"
    return _subject(
        name,
        found.pixels,
        f"umbral.read_image({code}{paged}{picked})",
        origin=code,
        warnings=found.warnings,
        dpi=found.dpi,
        page=page,
        pages=found.pages,
        channel=channel,
        channels=_channels(found.channels, found.colors, found.alpha),
        choose=partial(_from_file, name, source, code),
    )


def _from_array(array: Any, code: str, page: int = 0, channel: int | None = None) -> SourceImage:
    """Slices come first. A few channels come last, or else just before the rows."""
    if array.ndim < 3:
        return _subject("image", array, code)
    if array.ndim > 4:
        text = _("The explorer takes slices and channels, not shape {shape}: pass image[0].")
        raise ValueError(text.format(shape=array.shape))
    last = array.shape[-1] <= 4 or array.shape[-1] < min(9, *array.shape[-3:-1])
    count = array.shape[-1] if last else array.shape[1] if array.ndim == 4 else 1
    colors = 3 if last and count in (3, 4) else 1
    if channel is None and colors == 1 and (last or array.ndim == 4):
        channel = 0
    stacked = array.ndim == 4 or not last
    index: list[Any] = [page] if stacked else []
    if channel is not None:
        index += [..., channel] if last else [channel]
    plane = (
        f"{code}[{', '.join('...' if i is ... else str(i) for i in index)}]" if index else "image"
    )
    return _subject(
        "image",
        array[tuple(index)],
        f"umbral.to_gray({plane})" if colors == 3 and channel is None else plane,
        page=page,
        pages=len(array) if stacked else 1,
        channel=channel,
        channels=_channels(count, colors, 3 if colors == 3 and count == 4 else None),
        choose=partial(_from_array, array, code),
    )


def _channels(count: int, colors: int, alpha: int | None) -> Channels:
    names = dict(enumerate(_COLORS.get(colors, []))) | (
        {} if alpha is None else {alpha: N_("alpha")}
    )
    shown: Channels = [(_("gray"), None)] if names else []
    return shown + [(f"{n}: {_(names[n])}" if n in names else str(n), n) for n in range(count)]


def _subject(name: str, pixels: Any, code: str, **more: Any) -> SourceImage:
    with collected_warnings() as notes:
        image = as_picture(pixels)
        h = regrouped(histogram(image))
    return SourceImage(name, image, h, code, warnings=[*more.pop("warnings", []), *notes], **more)
