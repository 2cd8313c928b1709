"""One page: read it, enlarge it, threshold it, and leave it on the disk."""

import json
import warnings
from contextlib import ExitStack, suppress
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image

import umbral
from umbral.cli.binarize import pdf
from umbral.files.decoded import check_channel, check_size
from umbral.files.formats import format_of
from umbral.files.read import PictureFile
from umbral.files.write import FORMATS, replacing

SUFFIXES = {*FORMATS, ".pdf", ".heic", ".heif", ".avif", ".jp2"}
_OPEN = ExitStack()  # The file that this process read last.


class Settings(NamedTuple):
    """All that decides a page's mask."""

    method: str
    parameters: dict[str, Any]
    objects: str
    channel: int | None
    scale: float


def is_pdf(path: Path) -> bool:
    """Tell by the content. A file that cannot be opened is left for `PictureFile` to explain."""
    with suppress(OSError), open(path, "rb") as file:
        return file.read(1024).lstrip(b"\xef\xbb\xbf\0\r\n ").startswith(b"%PDF")
    return False


def is_picture(path: Path) -> bool:
    """Tell whether a file in a folder is meant for us, by its name or else by its content."""
    if path.suffix.lower() not in SUFFIXES and path.is_file():
        with suppress(ValueError, OSError), open(path, "rb") as file:
            return is_pdf(path) or bool(format_of(file.read(512)))
    return path.suffix.lower() in SUFFIXES


def count_pages(path: Path, channel: int | None) -> int:
    """Count without decoding."""
    with pdf.opened(path) if is_pdf(path) else PictureFile(path, channel, True) as file:
        return len(file)


@lru_cache(maxsize=1)
def _kept_open(path: Path, channel: int | None, version: object) -> PictureFile:
    """Opening a TIFF walks all its pages, so do it once for a book."""
    file = PictureFile(path, channel, one_channel=True)
    _OPEN.close()
    return _OPEN.enter_context(file)


def read_page(path: Path, page: int, channel: int | None) -> tuple[NDArray[Any], Any, list[str]]:
    """A page's gray pixels, its dpi or None, and any warnings."""
    if not is_pdf(path):
        file = _kept_open(path, channel, (path.stat().st_ino, path.stat().st_ctime_ns))
        try:
            found = file.read(page)
        finally:
            if page == len(file) - 1:
                _kept_open.cache_clear()
                _OPEN.close()
        more = found.more.replace("channel=", "--channel")
        return found.pixels, found.dpi, list(filter(None, [more, *found.warnings]))
    check_channel(channel or 0, 3)
    rgb, dpi, notes = pdf.render(path, page)
    return umbral.to_gray(rgb) if channel is None else rgb[..., channel].copy(), dpi, notes


def threshold_page(path: Path, page: int, settings: Settings, draft: Path) -> dict[str, Any]:
    """Write the mask to `draft`, unless an earlier run has, and return its row of the report."""
    with suppress(OSError, ValueError):
        if draft.exists():
            return dict(json.loads(draft.with_suffix(".json").read_bytes()))
    name, parameters, objects, channel, scale = settings
    image, dpi, notes = read_page(path, page, channel)
    image, method, t = resized(image, scale), umbral.METHODS[name], None
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", umbral.UmbralWarning)
        mask = umbral.binarize(image, name, objects=objects, **parameters)
        notes += [str(warning.message) for warning in caught]
        with suppress(ValueError):  # A blank page has a mask, but no threshold.
            t = None if method.is_local else float(method.threshold(image, objects, **parameters))
    row = {
        "page": page + 1,
        "threshold": t,
        "object_fraction": round(float(mask.mean()), 6),
        "warnings": " ".join(dict.fromkeys(notes)),
        "dpi": dpi and (dpi[0] * scale, dpi[1] * scale),
    }
    draft.parent.mkdir(exist_ok=True)
    umbral.write_image(draft, ~mask, dpi=row["dpi"], bits=1)  # type: ignore[arg-type]
    with replacing(draft.with_suffix(".json")) as file:
        file.write(json.dumps(row).encode())
    return row


def resized(image: NDArray[Any], scale: float) -> NDArray[Any]:
    """Resample bicubically, within the picture's own range. Missing pixels stay missing."""
    if scale == 1:
        return image
    size = max(1, round(image.shape[1] * scale)), max(1, round(image.shape[0] * scale))
    check_size(*size)
    if type(image) is np.ndarray and image.dtype == np.uint8:
        return np.asarray(Image.fromarray(image).resize(size, Image.Resampling.BICUBIC))
    known = np.ma.masked_invalid(image.astype(np.float32))
    large = np.asarray(Image.fromarray(known.filled(np.nan)).resize(size, Image.Resampling.BICUBIC))
    holes, large = np.isnan(large), np.nan_to_num(large.clip(known.min(), known.max()))
    large = (large if image.dtype.kind == "f" else large.round()).astype(image.dtype)
    return np.ma.masked_array(large, holes) if holes.any() else large
