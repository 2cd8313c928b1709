"""Reading a scanned PDF with PDFium, and writing one with img2pdf."""

import math
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import IO, Any

import pypdfium2 as pdfium

from umbral.files.decoded import Refusal, check_size, stated_dpi
from umbral.files.decoders import pillow_settings
from umbral.files.read import PictureFile, cannot_read
from umbral.messages import _

TYPESET_DPI = 300  # For a page that is no scan, and so has no resolution of its own.


@contextmanager
def opened(path: Path) -> Iterator[Any]:
    """The document. PDFium keeps all that it has read until this closes."""
    try:
        with open(path, "rb") as file, closing(pdfium.PdfDocument(file)) as document:
            yield document
    except (pdfium.PdfiumError, Refusal) as error:
        damaged = _("This PDF is truncated or damaged, or it needs a password.")
        reason = error if isinstance(error, Refusal) else damaged
        raise ValueError(cannot_read(f"'{path}'", reason)) from None


def render(path: Path, number: int) -> tuple[Any, Any, list[str]]:
    """A page in RGB as a viewer shows it, with one pixel for each of its scan's; dpi; warnings."""
    with opened(path) as document:
        page, warnings = document[number], []
        points, (dpi, bounds) = page.get_size(), _scan(page)
        width, height = (max(1, round(p * d / 72)) for p, d in zip(points, dpi, strict=True))
        check_size(width, height)
        for image in page.get_objects([pdfium.raw.FPDF_PAGEOBJ_IMAGE]):
            check_size(*image.get_px_size())  # PDFium draws what it can of a damaged picture.
            if image.get_filters(skip_simple=True) in (["DCTDecode"], ["JPXDecode"]):
                with PictureFile(bytes(image.get_data(decode_simple=True))) as file:
                    file.name = f"'{path}'"
                    warnings += file.read(0).warnings
            else:
                image.get_bitmap()
        bitmap = pdfium.PdfBitmap.new_native(width, height, pdfium.raw.FPDFBitmap_BGR)
        bitmap.fill_rect((255, 255, 255, 255), 0, 0, width, height)
        matrix = _aligned(
            page, bounds, [d / 72 - 0.1 / p for p, d in zip(points, dpi, strict=True)]
        )
        whole = pdfium.raw.FS_RECTF(0, 0, width, height)
        pdfium.raw.FPDF_RenderPageBitmapWithMatrix(
            bitmap, page, matrix, whole, pdfium.raw.FPDF_ANNOT
        )
        exact = stated_dpi([72 * width / points[0], 72 * height / points[1]])
        return bitmap.to_numpy()[..., ::-1], exact, warnings


def _aligned(page: Any, bounds: Any, scales: list[float]) -> Any:
    """Start the scan just inside a pixel. If it touched one more, PDFium would blur all of it."""
    fine = pdfium.PdfPosConv(page, (0, 0, *(round(side * 1e4) for side in page.get_size()), 0))
    corner = map(min, fine.to_bitmap(*bounds[:2]), fine.to_bitmap(*bounds[2:]))
    x, y = (start / 1e4 * scale for start, scale in zip(corner, scales, strict=True))
    return pdfium.raw.FS_MATRIX(
        scales[0], 0, 0, scales[1], round(x) - x + 0.01, round(y) - y + 0.01
    )


def _scan(page: Any) -> tuple[Any, Any]:
    """The dpi and the bounds of the finest of a page's large pictures, if it is a scan."""
    scans, only_pictures = [], True
    for part in page.get_objects():
        if part.type == pdfium.raw.FPDF_PAGEOBJ_TEXT:  # OCR's text is invisible.
            mode = pdfium.raw.FPDFTextObj_GetTextRenderMode(part)
            only_pictures &= mode == pdfium.raw.FPDF_TEXTRENDERMODE_INVISIBLE
        elif part.type == pdfium.raw.FPDF_PAGEOBJ_IMAGE:
            matrix, (columns, rows) = part.get_matrix(), part.get_px_size()
            while (part := part.container) is not None:
                matrix = matrix.multiply(part.get_matrix())
            wide, tall = math.hypot(matrix.a, matrix.b), math.hypot(matrix.c, matrix.d)
            turned = (abs(matrix.b) > abs(matrix.a)) != (page.get_rotation() in (90, 270))
            if wide and tall:
                dpi = 72 * columns / wide, 72 * rows / tall
                scans.append(
                    (wide * tall, dpi[::-1] if turned else dpi, matrix.on_rect(0, 0, 1, 1))
                )
    areas = [scan[0] for scan in scans]
    if sum(areas) < (0.1 if only_pictures else 0.9) * math.prod(page.get_size()):
        return (TYPESET_DPI, TYPESET_DPI), page.get_bbox()
    large = (scan[1:] for scan in scans if scan[0] >= max(areas) / 4)
    return max(large, key=lambda scan: math.prod(scan[0]))


def write(file: IO[bytes], pages: list[Path], dpis: list[tuple[float, float]]) -> None:
    """Wrap Group 4 TIFFs as they are. img2pdf's own layout would round their dpi."""
    import img2pdf

    def layout(width: int, height: int, _rounded: object) -> tuple[float, ...]:
        across, down = next(exact)
        return (72 * width / across, 72 * height / down) * 2

    exact = iter(dpis)
    with pillow_settings():
        img2pdf.convert(
            list(map(str, pages)),
            outputstream=file,
            layout_fun=layout,
            engine=img2pdf.Engine.internal,
        )
