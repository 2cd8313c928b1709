"""``marks.csv``: the one place where the teacher reads marks and enters them."""

import hashlib
import locale
from contextlib import suppress
from pathlib import Path

from marking import Refusal
from marking.course import Assignment
from marking.record import Record
from marking.results import Result
from marking.sheets import as_text, figure, from_text, number, read_sheet, write_sheet

PENDING = "pending"
BETWEEN_NOTES = " | "


def _local_separator() -> str:
    """Where the comma is the decimal sign, Excel expects semicolons."""
    before = locale.setlocale(locale.LC_NUMERIC)
    with suppress(locale.Error):
        locale.setlocale(locale.LC_NUMERIC, "")
    decimal = locale.localeconv()["decimal_point"]
    locale.setlocale(locale.LC_NUMERIC, before)
    return ";" if decimal == "," else ","


def _digest(text: str) -> str:
    """Of the ASCII letters and digits only, since a spreadsheet may mangle the rest."""
    return hashlib.sha256(
        bytes(c for c in text.encode() if c < 128 and chr(c).isalnum())
    ).hexdigest()[:10]


class MarksSheet:
    def __init__(self, path: Path, assignment: Assignment, record: Record) -> None:
        self.path, self.assignment, self.record = path, assignment, record
        self.limits = {part.name: part.points for part in assignment.essays}
        self.limits["override"] = sum(part.points for part in assignment.checks)
        essays = [part.name for part in assignment.essays]
        self.columns = ["name", "id", "automatic", *essays, "total", "override", "comment", "notes"]

    def read(self) -> None:
        """Copy into the record whatever the teacher has typed, or refuse and change nothing."""
        if not self.path.exists():
            return
        sheet = read_sheet(self.path)
        header = [
            title.strip().lower() if title.strip().lower() in self.columns else title
            for title in sheet.header
        ]
        if "id" not in header or len(set(header)) < len(header):
            raise Refusal(f"{self.path} needs its column 'id', and one heading for each column.")
        self.record.options["separator"] = ";" if sheet.separator == ";" else ","
        seen = set()
        for cells in sheet.rows:
            row = {
                title: from_text(cell).strip() for title, cell in zip(header, cells, strict=True)
            }
            if not row["id"] or row["id"] in seen:
                raise Refusal(f"In {self.path}, the row of {cells[0]!r} needs an id of its own.")
            seen.add(row["id"])
            self._take(row)

    def _take(self, row: dict[str, str]) -> None:
        entered = self.record.entered.setdefault(row["id"], {})
        shown = self.record.shown.get(row["id"])
        where = f"In {self.path}, in the row of {row.get('name') or row['id']},"

        def is_new(column: str) -> bool:
            """Tell whether the teacher typed over a figure that was worked out."""
            mark = number(row.get(column, ""))
            typed = row.get(column, "") if mark is None else figure(mark)
            return shown is not None and typed not in ("", *shown.get(column, []))

        if is_new("total"):
            columns = " and ".join(f"'{name}'" for name in self.limits)
            raise Refusal(f"{where} the total is typed. Clear it, and put marks under {columns}.")
        if is_new("automatic"):
            row["override"] = row["automatic"]
        for column, limit in self.limits.items():
            if column not in row:
                continue
            mark = number(row[column])
            if row[column].lower() in ("", PENDING):
                entered.pop(column, None)
            elif mark is None or mark > limit:
                wrong = f"'{column}' is {row[column]!r}"
                raise Refusal(f"{where} {wrong}. Type a number from 0 to {limit:g}, or clear it.")
            elif column in entered or mark or not (shown or {}).get(f"no {column}"):
                entered[column] = figure(mark)
        if "notes" in row and shown is not None:
            own = [n for n in row["notes"].split(BETWEEN_NOTES) if _digest(n) not in shown["notes"]]
            entered["notes"] = BETWEEN_NOTES.join(filter(None, own))
        entered |= {c: row[c] for c in row if c == "comment" or c not in self.columns}

    def apply(self, result: Result) -> None:
        """Give a result its written marks: the teacher's, 0 for no answer at all, or none yet."""
        id = result.student.id
        result.entered = self.record.entered.setdefault(id, {})
        marked = self.record.marked.setdefault(id, {})
        shown = self.record.shown.setdefault(id, {"automatic": [], "total": [], "notes": []})
        for part in self.assignment.essays:
            mark, essay = number(result.entered.get(part.name, "")), result.essay(part.name)
            # The answer may be in another file, so only a lone notebook can be said to have none.
            alone = all(file.name.endswith(".ipynb") for file in result.student.files)
            absent = mark is None and result.automatic is not None and not essay and alone
            shown[f"no {part.name}"] = ["0"] if absent else []
            result.written[part.name] = 0.0 if absent else mark
            if absent:
                result.notes.append("the written answer was left empty, so it earns 0")
            elif mark is None and result.student.files:
                result.notes.append("the written answer is pending")
            elif mark is not None:
                if marked.get(part.name, [""])[0] != figure(mark):
                    read = shown.get(f"text of {part.name}") or [_digest(essay)]
                    marked[part.name] = [figure(mark), *read]
                if marked[part.name][1] != _digest(essay):
                    result.notes.append("the written answer has changed since you marked it")
            shown[f"text of {part.name}"] = [_digest(essay)]
        if earlier := [m for m in shown["automatic"] if m not in ("", figure(result.automatic))]:
            result.notes.append(f"the mark has changed: earlier runs gave {', '.join(earlier)}")
        if result.override is not None:
            result.notes.append("your override stands in for the automatic mark")

    def write(self, results: list[Result]) -> None:
        separator = self.record.options.get("separator") or _local_separator()
        decimal = "," if separator == ";" else "."
        extra = {c: None for r in results for c in r.entered if c not in self.columns}
        rows = [[*self.columns, *extra]]
        for result in results:
            notes = [" ".join(n.replace("|", "/").split()) for n in result.reasons + result.notes]
            shown = self.record.shown[result.student.id]
            for column, values in [
                ("automatic", [figure(result.automatic)]),
                ("total", [figure(result.total)]),
                ("notes", list(map(_digest, notes))),
            ]:
                shown[column] = sorted({*shown[column], *values})
            waiting = PENDING if result.student.files else ""
            row = result.entered | {
                "name": result.student.name,
                "id": result.student.id,
                "automatic": figure(result.automatic, decimal),
                **{name: figure(mark, decimal) or waiting for name, mark in result.written.items()},
                "total": figure(result.total, decimal),
                "override": figure(result.override, decimal),
                "notes": BETWEEN_NOTES.join(filter(None, [*notes, result.entered.get("notes")])),
            }
            rows.append([as_text(row.get(column, "")) for column in rows[0]])
        self.record.save()
        write_sheet(self.path, rows, separator)
