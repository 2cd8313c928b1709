"""Read a table as any spreadsheet saves it, and write one that any spreadsheet opens."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from marking import Refusal

SEPARATORS = {",": "comma", ";": "semicolon", "\t": "tab", ":": "colon"}


@dataclass
class Sheet:
    name: str
    header: list[str]
    rows: list[list[str]]
    separator: str = ","

    def column(self, title: str) -> int | None:
        titles = [cell.strip().casefold() for cell in self.header]
        return titles.index(title.casefold()) if title.casefold() in titles else None


def _decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:  # Excel's plain "CSV".
        return data.decode("cp1252", errors="replace")


def _split(text: str, separator: str) -> list[list[str]]:
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=separator)
    return [row for row in rows if any(cell.strip() for cell in row)]


def _evenness(rows: list[list[str]]) -> tuple[int, int]:
    """The right separator cuts the most rows into equally many cells."""
    widths = Counter(len(row) for row in rows if len(row) >= 3)
    return max(((count, width) for width, count in widths.items()), default=(0, 0))


def read_sheet(path: Path) -> Sheet:
    if not path.is_file():
        raise Refusal(f"There is no file called {path}.")
    text = _decode(path.read_bytes())
    csv.field_size_limit(2**30)  # A worksheet may hold a student's whole online text.
    if text.startswith("PK") or "\0" in text:
        raise Refusal(f"{path} is not plain text. Save it as CSV UTF-8.")
    separator = max(SEPARATORS, key=lambda each: _evenness(_split(text, each)))
    rows = _split(text, separator)
    while rows and sum(bool(cell.strip()) for cell in rows[0]) < 3:  # A title, or "sep=;".
        del rows[0]
    if not rows:
        raise Refusal(f"{path} holds no table. Save it as CSV UTF-8, with its row of headings.")
    width = max(place for place, cell in enumerate(rows[0], 1) if cell.strip())
    for row in rows:
        if any(cell.strip() for cell in row[width:]):
            raise Refusal(f"In {path}, the row of {row[0]!r} has more cells than the headings.")
    header, *body = ([*row, *[""] * width][:width] for row in rows)
    return Sheet(path.name, header, body, separator)


def number(cell: str) -> float | None:
    """Read a mark with either decimal sign, and with digits of any script."""
    found = re.fullmatch(r"(\d*)(?:[.,٫](\d+))?", cell.strip())
    return float(f"{found[1]}.{found[2] or 0}") if found and found[0] else None


def figure(mark: float | None, decimal: str = ".") -> str:
    return "" if mark is None else f"{round(mark, 2):g}".replace(".", decimal)


def as_text(cell: str) -> str:
    """Keep a spreadsheet from running a cell as a formula."""
    return f"'{cell}" if cell.lstrip().startswith(tuple("=+-@")) else cell


def from_text(cell: str) -> str:
    return cell[1:] if cell == as_text(cell[1:]) else cell


def save(path: Path, data: bytes) -> None:
    """Replace a file in one step, so that an interruption leaves it whole."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.part")
    draft.write_bytes(data)
    try:
        draft.replace(path)
    except PermissionError as error:
        draft.unlink()
        raise Refusal(f"Close {path} in your spreadsheet, then run this again.") from error


def write_sheet(path: Path, rows: Iterable[Sequence[str]], separator: str) -> None:
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    save(path, text.getvalue().encode("utf-8-sig"))  # Without the mark, Excel garbles accents.
