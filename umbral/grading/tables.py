"""Read a table as any spreadsheet saves it, and write one that any spreadsheet opens."""

import codecs
import csv
import io
import locale
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from umbral.grading import GradingError
from umbral.messages import N_, _

SEPARATORS = {",": N_("comma"), ";": N_("semicolon"), "\t": N_("tab"), ":": N_("colon")}


@dataclass
class Table:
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


def _evenness(rows: list[list[str]], fewest: int) -> tuple[int, int]:
    """The right separator cuts the most rows into equally many cells."""
    widths = Counter(len(row) for row in rows if len(row) >= fewest)
    return max(((count, width) for width, count in widths.items()), default=(0, 0))


def _check_quotes(text: str, separator: str, path: Path) -> None:
    """A quote that is never closed would make one cell of the rows after it."""
    lines = io.StringIO(text, newline="").readlines()
    reader, start = csv.reader(lines, delimiter=separator, strict=True), 0
    try:
        for _row in reader:
            start = reader.line_num
    except csv.Error as error:
        row = next(csv.reader(lines[start : start + 1], delimiter=separator))[0]
        raise GradingError(
            _(
                "In {path}, the row of {row} (line {line}) has a cell that begins with a quotation"
                " mark and does not end with one. Take the mark out, and run this again."
            ).format(path=path, row=printable(row[:60]), line=start + 1)
        ) from error


def read_text(path: Path) -> str:
    if not path.is_file():
        raise GradingError(_("There is no file called {path}.").format(path=path))
    text = _decode(path.read_bytes())
    if text.startswith("PK\3") or "\0" in text:
        raise GradingError(_("{path} is not plain text. Save it as CSV UTF-8.").format(path=path))
    return text


def read_table(path: Path, fewest_columns: int = 3) -> Table:
    text = read_text(path)
    csv.field_size_limit(2**30)  # A worksheet may hold a student's whole online text.
    separator = max(SEPARATORS, key=lambda each: _evenness(_split(text, each), fewest_columns))
    _check_quotes(text, separator, path)
    rows = _split(text, separator)
    while rows and sum(bool(cell.strip()) for cell in rows[0]) < fewest_columns:
        del rows[0]  # A title, or "sep=;".
    if not rows:
        message = _("{path} holds no table. Save it as CSV UTF-8, with its row of headings.")
        raise GradingError(message.format(path=path))
    width = max(place for place, cell in enumerate(rows[0], 1) if cell.strip())
    for row in rows:
        if any(cell.strip() for cell in row[width:]):
            message = _("In {path}, the row of {row} has more cells than the headings.")
            raise GradingError(message.format(path=path, row=printable(row[0])))
    header, *body = ([*row, *[""] * width][:width] for row in rows)
    return Table(path.name, header, body, separator)


def local_separator() -> str:
    """Where the comma is the decimal sign, Excel expects semicolons."""
    before = locale.setlocale(locale.LC_NUMERIC)
    with suppress(locale.Error):
        locale.setlocale(locale.LC_NUMERIC, "")
    decimal = locale.localeconv()["decimal_point"]
    locale.setlocale(locale.LC_NUMERIC, before)
    return ";" if decimal == "," else ","


def printable(text: str) -> str:
    """Keep a name from driving the terminal that shows it."""
    return "".join(filter(str.isprintable, text))


def number(cell: str) -> float | None:
    """Read a mark with either decimal sign, and with digits of any script."""
    found = re.fullmatch(r"(\d*)(?:[.,٫](\d+))?", cell.strip())
    return float(f"{found[1]}.{found[2] or 0}") if found and found[0] else None


def format_mark(mark: float | None, decimal: str = ".") -> str:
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
        message = _("Close {path} in your spreadsheet, then run this again.")
        raise GradingError(message.format(path=path)) from error


def write_table(
    path: Path, rows: Iterable[Sequence[str]], separator: str, bom: bool = True
) -> None:
    """Without the byte-order mark, Excel garbles accents."""
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    save(path, text.getvalue().encode("utf-8-sig" if bom else "utf-8", errors="replace"))
