"""Fill in the platform's table, so that it can be imported again.

A student with no total gets no row, and no other assignment gets a column: on Canvas a blank cell
erases a grade.
"""

import re
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from pathlib import Path

import babel
from babel.localedata import locale_identifiers

from umbral.grading.matching import Matching
from umbral.grading.platforms import Export
from umbral.grading.tables import as_text, format_mark, number, write_table
from umbral.messages import _

LIKELY_LANGUAGES = ["en", "es", "pt", "fr", "de", "it", "ca"]


@dataclass
class Upload:
    export: Export
    rows: list[list[str]]
    unread_dates: int = 0  # Moodle skips these rows, unless it may update newer records.

    def write(self, path: Path) -> None:
        table, kept = self.export.table, self.export.kept
        rows = [[row[i] for i in kept] for row in (table.header, *self.export.above, *self.rows)]
        # Canvas compares the first heading as it comes, and Moodle drops a byte-order mark.
        write_table(path, rows, table.separator, bom=self.export.platform == "moodle")


@cache
def _calendar(language: str) -> tuple[dict[str, int], dict[str, int]]:
    """The numbers of the months and of the days of the week, by their names."""
    locale = babel.Locale.parse(language)
    months, days = (
        {name.casefold(): n for form in names.values() for n, name in form["wide"].items()}
        for names in (locale.months, locale.days)
    )
    return months, days


def iso_date(text: str) -> str | None:
    """Rewrite a date like "lunes, 3 de marzo de 2025, 10:15", which Moodle cannot read back.

    Its language is one in which the day of the week is right for the date.
    """
    text = text.casefold()
    found = re.search(r"(?<!\d)(\d\d?)\D+(\d{4})\D+(\d\d?)[:.h](\d\d)\s*(?:([ap])\.?\s*m)?", text)
    if not found:
        return None
    day, year, hour, minute = map(int, found.groups()[:4])
    hour = hour % 12 + 12 * (found[5] == "p") if found[5] else hour
    others = sorted(name for name in locale_identifiers() if "_" not in name)
    for language in LIKELY_LANGUAGES + others:
        months, days = (
            {n for name, n in names.items() if re.search(rf"\b{re.escape(name)}\b", text)}
            for names in _calendar(language)
        )
        for month in months:
            try:
                date = datetime(year, month, day, hour, minute)
            except ValueError:
                continue
            if date.weekday() in days:
                return date.isoformat(" ", "minutes")
    return None


def fill(export: Export, matching: Matching, out_of: float, partial: bool) -> Upload:
    """With `partial`, a written answer that is pending adds nothing yet."""
    upload, file = Upload(export, []), export.table.name
    for n, row in export.people.items():
        result, before = matching.owners[n], row.cells[export.grade].strip()
        total = result.total
        if total is None and partial and result.code is not None:
            total = result.code + sum(filter(None, result.written.values()))
        if total is None:
            continue
        if before.upper() in ("EX", "N/A"):
            note = _("{file} says {grade}, so this mark is not sent")
            result.notes.append(note.format(file=file, grade=before))
            continue
        mark = round(total * export.maximum / out_of, 2)
        if number(before) not in (None, mark):
            note = _("importing replaces the grade {grade} in {file}")
            result.notes.append(note.format(file=file, grade=before))
        cells = [as_text(c) if c in (row.name, *row.groups) and c != "-" else c for c in row.cells]
        cells[export.grade] = format_mark(mark, export.decimal)
        if export.modified and (written := cells[export.modified].strip()) not in ("", "-"):
            date = written if re.match(r"\d{4}-\d\d-\d\d ", written) else iso_date(written)
            cells[export.modified] = date or written
            upload.unread_dates += date is None
        upload.rows.append(cells)
    return upload
