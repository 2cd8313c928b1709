"""TIFF: tifffile finds the planes and their numbers, and the tags say what they mean."""

import math
from contextlib import suppress
from typing import IO, Any, Literal

import numpy as np
import tifffile
from numpy.typing import NDArray
from tifffile import COMPRESSION, EXTRASAMPLE, PHOTOMETRIC, RESUNIT

from umbral.core.color import white_level
from umbral.files import decoded
from umbral.files.decoded import Page, Pages, Refusal, Truncated, stated_dpi, to_255
from umbral.files.decoders import decode_tiff_page
from umbral.messages import _

COLORS: dict[int, int] = {
    PHOTOMETRIC.MINISWHITE: 1,
    PHOTOMETRIC.MINISBLACK: 1,
    PHOTOMETRIC.PALETTE: 1,
    PHOTOMETRIC.RGB: 3,
    PHOTOMETRIC.SEPARATED: 4,
}
FAX = (COMPRESSION.CCITTRLE, COMPRESSION.CCITT_T4, COMPRESSION.CCITT_T6)
JPEG = (COMPRESSION.OJPEG, COMPRESSION.JPEG)
OPACITY = (EXTRASAMPLE.ASSOCALPHA, EXTRASAMPLE.UNASSALPHA)
PER_INCH: dict[int, float] = {RESUNIT.INCH: 1, RESUNIT.CENTIMETER: 2.54}
MICRONS = ("micron", "microns", "um", "µm", "μm", r"\u00B5m")
IMAGEJ_PER_INCH: dict[str, float] = {"mm": 25.4, "nm": 25.4e6} | dict.fromkeys(MICRONS, 25.4e3)

Plane = tuple[Any, int]  # A series of tifffile's, or a list of its pages, and a place in it.


def open_tiff(file: IO[bytes], channel: int | None) -> Pages:
    """Where channels are stored as pages, `channel` keeps only its own."""
    tiff = tifffile.TiffFile(file, name="image.tif", _multifile=False)
    planes, channels = _planes(tiff)
    if not planes:
        raise Truncated
    if channel is not None and len(channels) > 1:
        decoded.check_channel(channel, len(channels))
        planes = channels[channel]
    lost = _has_lost_pages(tiff)
    return Pages(lambda page: _decode_plane(file, *planes[page]), len(planes), len(channels), lost)


def _planes(tiff: tifffile.TiffFile) -> tuple[list[Plane], list[list[Plane]]]:
    """List all the planes, and those of each channel. Thumbnails do not count."""
    stacks: list[tuple[Any, int, int]] = []
    with suppress(Exception):  # A description that does not fit the file leaves its plain pages.
        stacks = [(one, *_channel_axis(one)) for one in tiff.series if _is_picture(one.keyframe)]
    if not any(series.is_truncated or count > 1 for series, count, _run in stacks):
        # A series gathers pages that look alike, but a book must keep its order.
        pages = [one if tiff.is_lsm else one.aspage() for one in tiff.pages]
        pages = [one for one in pages if _is_picture(one.keyframe)] or pages
        stacks = [([one], 1, 1) for one in pages]
    planes: list[Plane] = []
    channels: list[list[Plane]] = [[] for _n in range(max((s[1] for s in stacks), default=1))]
    for series, count, run in stacks:
        tags = series[0].keyframe if isinstance(series, list) else series.keyframe
        stored = 1 if isinstance(series, list) else series.size // tags.size
        for index in range(stored * min(tags.imagedepth, 1 << 16)):
            planes.append((series, index))
            channels[index // tags.imagedepth // run % count].append(planes[-1])
    return planes, channels


def _is_picture(tags: Any) -> bool:
    return not (tags.is_reduced or tags.is_mask)


def _channel_axis(series: tifffile.TiffPageSeries) -> tuple[int, int]:
    """How many channels are stored as pages, and how many pages in a row have the same one."""
    axis = series.axes.find("C") if series.keyframe.samplesperpixel == 1 else -1
    run = math.prod(series.shape[axis + 1 :]) // series.keyframe.size
    return (series.shape[axis], run) if axis >= 0 and run else (1, 1)


def _has_lost_pages(tiff: tifffile.TiffFile) -> bool:
    """Each page says where the next one starts, and the last should say 0."""
    tiff.filehandle.seek(tiff.pages.next_page_offset or 0)
    order: Literal["big", "little"] = "big" if tiff.byteorder == ">" else "little"
    following = int.from_bytes(tiff.filehandle.read(tiff.tiff.offsetsize), order)
    return following >= tiff.filehandle.size


def _decode_plane(file: IO[bytes], series: Any, index: int) -> Page:
    tags = series[0].keyframe if isinstance(series, list) else series.keyframe
    index, depth = divmod(index, tags.imagedepth)
    frame = tags
    if not getattr(series, "is_truncated", False) and (frame := series[index]) is None:
        raise Truncated
    with decoded.LOCK:  # The codec is imported here.
        _check_header(tags, frame)
    _check_segments(tags, frame)
    if _needs_libtiff(tags):
        page = decode_tiff_page(file, frame.index)
        page = page._replace(no_data=_no_data(page.bands, tags))
    else:
        if getattr(series, "is_truncated", False):  # The first page's tags serve for all.
            start, stored_as = tags.dataoffsets[0], tags.parent.byteorder + tags.dtype.char
            file.seek(start + index * tags.nbytes)
            stored = np.frombuffer(file.read(tags.nbytes), stored_as).astype(tags.dtype)
        else:
            stored = frame.asarray()
        stored = stored.reshape(tags.shaped)  # Planes, slices, rows, columns, samples.
        bands = np.moveaxis(stored[:, depth], 0, 2).reshape(tags.imagelength, tags.imagewidth, -1)
        page = _interpret(bands, tags)
    with suppress(TypeError, ValueError, ZeroDivisionError):
        page = page._replace(dpi=stated_dpi(tags.resolution, _units_per_inch(tags)))
    if tags.is_reduced:
        return page._replace(note=_("That is only its preview. Is it a camera's raw file?"))
    return page


def _units_per_inch(tags: tifffile.TiffPage) -> float:
    """ImageJ names a microscope's unit in its description, since TIFF has no code for it."""
    unit = (tags.parent.imagej_metadata or {}).get("unit")
    return IMAGEJ_PER_INCH.get(str(unit)) or PER_INCH.get(tags.resolutionunit, 0)


def _check_header(tags: tifffile.TiffPage, frame: Any) -> None:
    """Refuse what is too large, and gaps that the decoders would fill in silence."""
    decoded.check_size(tags.imagewidth, tags.imagelength)
    if max(tags.size, np.prod(tags.chunks, dtype=float)) > 5 * decoded.MAX_PIXELS:
        raise decoded.too_large()
    if tags.dtype is None or tags.dtype.kind == "c":
        raise Refusal(_("Its pixels are complex numbers, or of an unknown type."))
    if tags.compression not in FAX and tags.compression not in tifffile.TIFF.DECOMPRESSORS:
        text = _("It uses an unknown compression, {codec}. Save it with LZW or none.")
        raise Refusal(text.format(codec=getattr(tags.compression, "name", tags.compression)))
    empty = not any(frame.dataoffsets) and "GDAL_NODATA" not in tags.tags
    if empty or len(frame.dataoffsets) < np.prod(tags.chunked):
        raise Truncated
    end = max(map(sum, zip(frame.dataoffsets, frame.databytecounts, strict=False)))
    if (tags.compression in FAX + JPEG or tags.is_tiled) and end > tags.parent.filehandle.size:
        raise Truncated


def _check_segments(tags: Any, frame: Any) -> None:
    """Refuse a strip or a tile that holds too few pixels, which tifffile would pad."""
    import imagecodecs

    jpeg, count = tags.compression == COMPRESSION.JPEG, math.prod(tags.chunked)
    opaque = _needs_libtiff(tags) or tags.compression in tifffile.TIFF.IMAGE_COMPRESSIONS
    if tags.is_contiguous or (opaque and not jpeg):
        return
    places = frame.dataoffsets[:count], frame.databytecounts[:count]
    for data, index in tags.parent.filehandle.read_segments(*places):
        if data and jpeg and b"\xff\xd9" not in data:
            raise Truncated
        if data and not jpeg:  # A map leaves out its empty tiles.
            _none, corner, shape = tags.decode(None, index)
            inside = np.minimum(shape, np.subtract(tags.shaped[1:], corner[1:])).prod()
            data = imagecodecs.bitorder_decode(data) if tags.fillorder == 2 else data
            data = tifffile.TIFF.DECOMPRESSORS[tags.compression](data)
            if memoryview(data).nbytes * 8 < inside * np.min(tags.bitspersample):
                raise Truncated


def _needs_libtiff(tags: tifffile.TiffPage) -> bool:
    """Fax, JPEG, YCbCr and Lab: these have 8 bits at most, so nothing is lost."""
    if tags.bitspersample == 8:
        if tags.compression in JPEG:
            return not (tags.photometric == PHOTOMETRIC.RGB or tags.samplesperpixel <= 2)
        if tags.photometric in (PHOTOMETRIC.YCBCR, PHOTOMETRIC.CIELAB):
            return True
    return tags.compression in FAX


def _color_space(tags: tifffile.TiffPage) -> int:
    """What the numbers stand for, which is not always what the Photometric tag says."""
    tiff, space, samples = tags.parent, tags.photometric, tags.samplesperpixel
    if "PhotometricInterpretation" not in tags.tags:
        space = PHOTOMETRIC.PALETTE if "ColorMap" in tags.tags else PHOTOMETRIC.MINISBLACK
        space = PHOTOMETRIC.RGB if samples in (3, 4) else space
    if space not in COLORS:
        text = _("Its color space ({name}) is not supported. Save it as RGB or gray.")
        raise Refusal(text.format(name=getattr(space, "name", space)))
    # A microscope's numbers are measurements or labels, whatever table they are displayed with.
    measured = tiff.is_imagej or tiff.is_lsm or tiff.is_stk or tiff.is_ome
    if (measured and COLORS[space] == 1) or (tiff.is_lsm and samples != 3):
        return PHOTOMETRIC.MINISBLACK
    if samples == 1 < COLORS[space]:
        raise Refusal(_("It has too few channels for its color space."))
    return space if samples >= COLORS[space] else PHOTOMETRIC.MINISBLACK


def _interpret(bands: NDArray[Any], tags: tifffile.TiffPage) -> Page:
    space = _color_space(tags)
    colors, no_data = COLORS[space], _no_data(bands, tags)
    meanings = list(tags.extrasamples)[: bands.shape[2] - colors]
    if colors == 3 and bands.shape[2] == 4 and not meanings:
        meanings = [EXTRASAMPLE.UNASSALPHA]
    extra = next((n for n, meaning in enumerate(meanings) if meaning in OPACITY), None)

    # tifffile stretches unequal depths, such as 5-6-5, to 8 bits.
    bits = tags.bitspersample if isinstance(tags.bitspersample, int) else 8
    white = _white(bands, bits) if extra is not None or colors == 4 else 2.0**bits - 1
    if space == PHOTOMETRIC.PALETTE:
        rgb = _palette(tags)[bands[..., 0].astype(np.uint16)]
        bands, colors, white = np.dstack([rgb, to_255(bands[..., 1:], bits)]), 3, 255
        no_data = None if no_data is None else np.broadcast_to(no_data[..., :1], bands.shape)
    elif bits < 8:
        bands, white = to_255(bands, bits), 255
    if space == PHOTOMETRIC.MINISWHITE:
        known = ... if no_data is None else ~no_data[..., 0]
        bands[..., 0][known] = _negative(bands[..., 0][known], max(bits, 8))
    return Page(
        bands,
        white,
        colors,
        alpha=None if extra is None else colors + extra,
        premultiplied=extra is not None and meanings[extra] == EXTRASAMPLE.ASSOCALPHA,
        profile=tags.tags.valueof("InterColorProfile"),
        no_data=no_data,
        orientation=tags.tags.valueof("Orientation", 1),
    )


def _no_data(bands: NDArray[Any], tags: tifffile.TiffPage) -> NDArray[np.bool_] | None:
    """Find a GeoTIFF's no-data value. tifffile's own reading is 0 when it cannot tell."""
    text = str(tags.tags.valueof("GDAL_NODATA")).replace(",", ".")
    try:
        value = math.nan if "#QNAN" in text or "#IND" in text else float(text)  # As on old Windows.
    except ValueError:
        return None
    if math.isnan(value):
        return np.isnan(bands)
    if bands.dtype.kind == "f" and math.isclose(
        abs(value), np.finfo(bands.dtype).max, rel_tol=1e-5
    ):
        return bands * np.sign(value) >= abs(value) * (1 - 1e-5)  # The text is often rounded.
    with np.errstate(over="ignore"):
        return bands == value


def _white(samples: NDArray[Any], bits: int) -> float:
    if samples.dtype.kind == "f":  # Highlights may exceed 1, so ask the last channel alone.
        return white_level(samples[..., -1:])
    return float(np.iinfo(samples.dtype).max if samples.dtype.kind == "i" else 2**bits - 1)


def _palette(tags: tifffile.TiffPage) -> NDArray[np.uint8]:
    """The standard asks for 16-bit entries, but some programs write 8-bit ones."""
    entries = np.asarray(tags.colormap).T
    return (entries >> 8 if entries.max() > 255 else entries).astype(np.uint8)


def _negative(gray: NDArray[Any], bits: int) -> NDArray[Any]:
    """Swap black and white. Numbers with no fixed white are mirrored within their own range."""
    if gray.dtype.kind == "u":
        return gray.dtype.type(2**bits - 1) - gray
    finite = gray[np.isfinite(gray)]
    if not finite.size or (gray.dtype.kind == "f" and np.all((finite >= 0) & (finite <= 1))):
        return 1 - gray
    return finite.max() - gray + finite.min()
