"""What ``grade.py`` says at the end: what it wrote, and what is left for the teacher to do."""

from pathlib import Path

from marking.exports import Export
from marking.results import Result
from marking.sheets import SEPARATORS

MOST_NAMED = 10


def _printable(text: str) -> str:
    return "".join(filter(str.isprintable, text))


def _files(handed_in: list[Result], export: Export | None, sent: int) -> list[str]:
    marked = sum(result.code is not None for result in handed_in)
    pending = sum(None in result.written.values() for result in handed_in)
    lines = [
        f"  marks.csv     {len(handed_in)} handed in, {marked} with a mark for the code."
        " Read the notes.",
        f"  answers.html  {pending} pending. Enter their marks in marks.csv, and run this again."
        if pending
        else "  answers.html  Every written answer has its mark.",
        "  feedback.zip  Upload it last, after the marks.",
    ]
    if export is None:
        lines.append("For marks to import, name Moodle's worksheet or Canvas's gradebook too.")
        return lines
    title, separator = export.sheet.header[export.grade], SEPARATORS[export.sheet.separator]
    lines.append(
        f"  upload.csv    {sent} of {len(export.people)} marks, under '{title}'."
        f" Encoding: UTF-8. Separator: {separator}."
    )
    if pending:
        lines.append("A mark goes into upload.csv once its written answer has one (or --partial).")
    return lines


def _listed(heading: str, cases: list[tuple[Result, str]]) -> list[str]:
    lines = [_printable(f"  {r.student.name} ({r.student.id}){more}") for r, more in cases]
    rest = [f"  and {len(lines) - MOST_NAMED} more"] if lines[MOST_NAMED:] else []
    return ["", heading, *lines[:MOST_NAMED], *rest] if lines else []


def summary(results: list[Result], folder: Path, export: Export | None, sent: int) -> str:
    handed_in = [result for result in results if result.student.files]
    lines = ["", f"In {folder}:", *_files(handed_in, export, sent)]
    blank = [(result, f": {result.reasons[0]}") for result in handed_in if result.code is None]
    lines += _listed("These have no mark:", blank)
    if export:
        owners = {result.student.id for result in export.owners.values()}
        lost = [(result, "") for result in handed_in if result.student.id not in owners]
        doubt = " Is it this assignment's?" if len(lost) == len(handed_in) else ""
        lines += _listed(f"These have no row of their own in {export.sheet.name}.{doubt}", lost)
    for suffix in ("xlsx", "ods", "numbers"):
        if (folder / f"marks.{suffix}").exists():
            lines += ["", f"marks.{suffix} was not read. Save its marks as marks.csv (CSV UTF-8)."]
    return "\n".join(lines)
