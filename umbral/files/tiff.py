"""TIFF: tifffile gives the stored numbers, and the tags say what they mean."""

from typing import IO, Any, Literal

import numpy as np
import tifffile
from numpy.typing import NDArray
from tifffile import COMPRESSION, EXTRASAMPLE, PHOTOMETRIC

from umbral.core.color import white_level
from umbral.files.decoders import decode_tiff_page
from umbral.files.page import MAX_PIXELS, TOO_LARGE, Page, Refusal, check_page, check_size

CHANNELS: dict[int, int] = {
    PHOTOMETRIC.MINISWHITE: 1,
    PHOTOMETRIC.MINISBLACK: 1,
    PHOTOMETRIC.PALETTE: 1,
    PHOTOMETRIC.RGB: 3,
    PHOTOMETRIC.SEPARATED: 4,
}
FAX = (COMPRESSION.CCITTRLE, COMPRESSION.CCITT_T4, COMPRESSION.CCITT_T6)
OPACITY = (EXTRASAMPLE.ASSOCALPHA, EXTRASAMPLE.UNASSALPHA)


def decode(file: IO[bytes], page: int) -> Page:
    """Decode one page of a TIFF file. Thumbnails do not count as pages."""
    with tifffile.TiffFile(file, name="image.tif") as tiff:
        directories = [directory.aspage() for directory in tiff.pages]
        pages = [one for one in directories if not (one.is_reduced or one.is_mask)] or directories
        cut_short = not pages or _has_lost_pages(tiff)
        if len(directories) == 1 and (stacked := _stacked_pages(tiff, pages[0])) > 1:
            check_page(page, stacked)
            tags = pages[0]
            _check_header(tags, tiff.filehandle.size)
            tags.dataoffsets = tuple(start + page * tags.nbytes for start in tags.dataoffsets)
            return _interpret(tags, stacked)
        if cut_short and page >= len(pages):
            raise ValueError(f"it ends before page {page}")
        check_page(page, len(pages))
        tags = pages[page]
        _check_header(tags, tiff.filehandle.size)
        if _needs_libtiff(tags):
            decoded = decode_tiff_page(file, directories.index(tags), len(pages))
        else:
            decoded = _interpret(tags, len(pages))
        if tags.is_reduced:
            return decoded._replace(omitted="its preview (is it a camera's raw file?)")
        if cut_short:
            return decoded._replace(omitted="it is truncated, and its last pages are lost")
        return decoded


def _stacked_pages(tiff: tifffile.TiffFile, tags: tifffile.TiffPage) -> int:
    """A large ImageJ stack describes only its first page, and the rest follow unannounced."""
    images = (tiff.imagej_metadata or {}).get("images", 1)
    if not (isinstance(images, int) and tags.is_final and tags.photometric in CHANNELS):
        return 1
    return images if tags.dataoffsets[0] + images * tags.nbytes <= tiff.filehandle.size else 1


def _has_lost_pages(tiff: tifffile.TiffFile) -> bool:
    """Each page says where the next one starts, and the last should say 0."""
    tiff.filehandle.seek(tiff.pages.next_page_offset or 0)
    order: Literal["big", "little"] = "big" if tiff.byteorder == ">" else "little"
    following = int.from_bytes(tiff.filehandle.read(tiff.tiff.offsetsize), order)
    return following >= tiff.filehandle.size


def _check_header(tags: tifffile.TiffPage, file_size: int) -> None:
    check_size(tags.imagewidth, tags.imagelength)
    if max(tags.size, np.prod(tags.chunks, dtype=float)) > 5 * MAX_PIXELS:
        raise Refusal(f"its channels, slices or tiles put it {TOO_LARGE}")
    if tags.dtype is None or tags.dtype.kind == "c":
        raise Refusal("its pixels are complex numbers, or of an unknown type")
    if not isinstance(tags.compression, COMPRESSION):
        raise Refusal(f"it uses an unknown compression, number {tags.compression}")
    if tags.samplesperpixel < CHANNELS.get(tags.photometric, 1):
        raise ValueError("it has too few channels for its color space")
    if not any(tags.dataoffsets) or len(tags.dataoffsets) < np.prod(tags.chunked):
        raise ValueError("part of the picture is missing")
    strips = zip(tags.dataoffsets, tags.databytecounts, strict=True)
    if not tags.is_contiguous and max(map(sum, strips)) > file_size:
        raise ValueError("it ends before the picture does")


def _needs_libtiff(tags: tifffile.TiffPage) -> bool:
    """Fax, JPEG, YCbCr, Lab and profiled CMYK: these have 8 bits at most, so nothing is lost."""
    if tags.bitspersample == 8:
        if tags.compression in (COMPRESSION.OJPEG, COMPRESSION.JPEG):
            return not (tags.photometric == PHOTOMETRIC.RGB or tags.samplesperpixel <= 2)
        if tags.photometric == PHOTOMETRIC.SEPARATED:
            return "InterColorProfile" in tags.tags
        if tags.photometric in (PHOTOMETRIC.YCBCR, PHOTOMETRIC.CIELAB):
            return True
    if tags.photometric not in CHANNELS:
        space = getattr(tags.photometric, "name", tags.photometric)
        raise Refusal(f"its color space ({space}) is not supported; save it as RGB or gray")
    return tags.compression in FAX


def _interpret(tags: tifffile.TiffPage, pages: int) -> Page:
    stored = tags.asarray(squeeze=False)  # Planes, slices, rows, columns, interleaved samples.
    samples = np.moveaxis(stored[:, 0], 0, 2).reshape(tags.imagelength, tags.imagewidth, -1)
    channels = CHANNELS[tags.photometric]
    color, extra = samples[..., :channels], samples[..., channels:]
    meanings = list(tags.extrasamples)
    if channels == 3 and extra.shape[2] == 1 and not meanings:
        meanings = [EXTRASAMPLE.UNASSALPHA]
    opacity = [index for index, meaning in enumerate(meanings) if meaning in OPACITY][:1]
    alpha = extra[..., opacity]

    # tifffile stretches unequal depths, such as 5-6-5, to 8 bits.
    bits = tags.bitspersample if isinstance(tags.bitspersample, int) else 8
    white = _white(samples, bits) if opacity or channels == 4 else 2.0**bits - 1
    if tags.photometric == PHOTOMETRIC.PALETTE:
        color = _palette(tags)[color[..., 0].astype(np.uint16)]
        alpha, white = _to_255(alpha, bits), 255
    elif bits < 8:
        color, alpha, white = _to_255(color, bits), _to_255(alpha, bits), 255

    if tags.photometric == PHOTOMETRIC.MINISWHITE:
        color = _negative(color, max(bits, 8))
    elif tags.photometric == PHOTOMETRIC.SEPARATED:
        color = _inks_to_rgb(color, white)

    if opacity and meanings[opacity[0]] == EXTRASAMPLE.ASSOCALPHA:
        # These colors are already multiplied by their opacity: only the white is left to add.
        color = np.minimum(color, alpha) + (color.dtype.type(white) - alpha)
    elif opacity:
        color = np.concatenate([color, alpha], axis=2)

    omitted = ""
    if tags.imagedepth > 1:
        omitted = f"the first of its {tags.imagedepth} slices"
    elif channels == 1 and extra.shape[2] > len(opacity):
        omitted = f"the first of its {samples.shape[2]} channels"
    return Page(color, white, pages, tags.tags.valueof("Orientation", 1), omitted)


def _white(samples: NDArray[Any], bits: int) -> float:
    if samples.dtype.kind == "f":  # Highlights may exceed 1, so ask the last channel alone.
        return white_level(samples[..., -1:])
    return float(np.iinfo(samples.dtype).max if samples.dtype.kind == "i" else 2**bits - 1)


def _palette(tags: tifffile.TiffPage) -> NDArray[np.uint8]:
    """The standard asks for 16-bit entries, but some programs write 8-bit ones."""
    entries = np.asarray(tags.colormap).T
    return (entries >> 8 if entries.max() > 255 else entries).astype(np.uint8)


def _to_255(values: NDArray[Any], bits: int) -> NDArray[np.uint8]:
    levels = np.linspace(0, 255, 2**bits).round().astype(np.uint8)
    return levels[values.view(np.uint8) if values.dtype == bool else values]


def _negative(gray: NDArray[Any], bits: int) -> NDArray[Any]:
    """Swap black and white. Numbers with no fixed white are mirrored within their own range."""
    if gray.dtype.kind == "u":
        return gray.dtype.type(2**bits - 1) - gray
    finite = gray[np.isfinite(gray)]
    if gray.dtype.kind == "f" and np.all((finite >= 0) & (finite <= 1)):
        return 1 - gray
    return finite.max() - gray + finite.min()


def _inks_to_rgb(cmyk: NDArray[Any], white: float) -> NDArray[Any]:
    paper = 1 - cmyk / np.float32(white)
    rgb = paper[..., :3] * paper[..., 3:] * white
    return (rgb if cmyk.dtype.kind == "f" else rgb.round()).astype(cmyk.dtype)
