"""What a run says of itself: the CSV and the contact sheets."""

import csv
import unicodedata
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image, ImageDraw, ImageFont, ImageOps

from umbral.cli.binarize.folder import Job, OutputFolder
from umbral.cli.binarize.pages import Settings, read_page
from umbral.cli.binarize.workers import in_order
from umbral.files import write_image

COLUMNS = [
    "source",
    "page",
    "output",
    "method",
    "threshold",
    "object_fraction",
    "warnings",
    "error",
]
SIDE, CAPTION, ACROSS, DOWN = 300, 30, 3, 8  # A thumbnail and its caption in pixels; pairs a sheet.


def write_report(out: OutputFolder, failures: list[tuple[Path, str]]) -> Path:
    """List every page that is in the folder, from any run, and this run's failures."""
    present = (r for r in out.records.values() if (out.path / r["output"]).exists())
    rows = [row | {"output": record["output"]} for record in present for row in record["rows"]]
    rows += [{"source": str(source), "error": reason} for source, reason in failures]
    draft, path = out.work / "report.csv", out.name_for("report", Path("report.csv"), ".csv")
    with open(draft, "w", encoding="utf-8-sig", errors="backslashreplace", newline="") as file:
        table = csv.DictWriter(file, COLUMNS, extrasaction="ignore", quoting=csv.QUOTE_NONNUMERIC)
        table.writeheader()
        for row in sorted(rows, key=lambda row: (row["source"], row.get("page", 0))):
            table.writerow(row | {k: _as_text(row[k]) for k in ("source", "output") if k in row})
    out.keep("report", draft, path)
    return path


def _as_text(path: str) -> str:
    """A spreadsheet would read =1+1.png as a formula, or 007 as 7. ``./`` keeps both paths."""
    plain = Path(path).is_absolute() or path[0].isalpha() or Path(path).suffix[1:2].isalpha()
    return path if plain and path[0] not in "=+-@\t\r\n " else f"./{path}"


def write_contact_sheets(out: OutputFolder, jobs: list[Job], settings: Settings, n: int) -> None:
    """Draw each page beside its result, as read back from the file, with `n` workers."""
    from matplotlib import get_data_path  # Pillow's own font has no accents.

    font = ImageFont.truetype(f"{get_data_path()}/fonts/ttf/DejaVuSans.ttf", 14)
    tasks = [(job, page, settings.channel) for job in jobs for page in job.pages]
    with closing(in_order(_pair, tasks, n)) as pairs:
        for number, start in enumerate(range(0, len(tasks), ACROSS * DOWN), 1):
            some, cell = tasks[start : start + ACROSS * DOWN], (2 * SIDE + 30, SIDE + CAPTION + 10)
            size = min(len(some), ACROSS) * cell[0], -(-len(some) // ACROSS) * cell[1]
            sheet = Image.new("L", size, 215)
            for place, (job, page, _channel) in enumerate(some):
                left, top = place % ACROSS * cell[0] + 10, place // ACROSS * cell[1]
                name = unicodedata.normalize("NFC", job.source.name[-50:])
                label = f"{name} [{page + 1}]".encode(errors="replace").decode()
                ImageDraw.Draw(sheet).text((left, top + 10), label, 0, font)
                for side, picture in enumerate([] if isinstance(p := next(pairs), str) else p):
                    sheet.paste(picture, (left + side * (picture.width + 6), top + CAPTION))
            name = "contact-sheet.png" if number == 1 else f"contact-sheet-{number}.png"
            write_image(out.work / "sheet.png", np.asarray(sheet))
            path = out.name_for(f"sheet{number}", Path(name), ".png")
            out.keep(f"sheet{number}", out.work / "sheet.png", path)


def _pair(job: Job, page: int, channel: int | None) -> list[Image.Image]:
    before: Any = read_page(job.source, page, channel)[0]
    if before.dtype != np.uint8:  # Stretched, for the eye.
        before = np.ma.masked_invalid(before.astype(np.float32))
        low, high = np.quantile(before.compressed(), [0.001, 0.999])
        before = ((before.clip(low, high) - low) * (255 / ((high - low) or 1))).filled(0)
    pictures = np.asarray(before, np.uint8), read_page(job.output, page - job.pages[0], None)[0]
    return [ImageOps.contain(Image.fromarray(p), (SIDE, SIDE)) for p in pictures]
