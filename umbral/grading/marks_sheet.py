"""``marks.csv``: the one place where the teacher reads marks and enters them."""

import hashlib
import re
from pathlib import Path

from umbral.grading import GradingError
from umbral.grading.assignment import Assignment
from umbral.grading.record import Record
from umbral.grading.results import Result, override_column
from umbral.grading.tables import (
    as_text,
    format_mark,
    from_text,
    local_separator,
    number,
    printable,
    read_table,
    write_table,
)
from umbral.messages import N_, _

PENDING = N_("pending")
BETWEEN_NOTES = " | "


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
        # A figure that is worked out, and the column in which the teacher overrides it.
        self.overrides = {"automatic": "override"}
        for part in assignment.checks:
            self.overrides[part.name] = override_column(part)
            self.limits[override_column(part)] = part.points
            self.columns += [part.name, override_column(part)]

    def read(self) -> None:
        """Copy into the record whatever the teacher has typed, or refuse and change nothing."""
        if not self.path.exists():
            return
        table = read_table(self.path)
        header = [
            title.strip().lower() if title.strip().lower() in self.columns else title
            for title in table.header
        ]
        if "id" not in header or len(set(header)) < len(header):
            message = _("{path} needs its column 'id', and one heading for each column.")
            raise GradingError(message.format(path=self.path))
        self.record.options["separator"] = ";" if table.separator == ";" else ","
        seen = set()
        for cells in table.rows:
            row = {
                title: from_text(cell).strip() for title, cell in zip(header, cells, strict=True)
            }
            if not row["id"] or row["id"] in seen:
                message = _("In {path}, the row of {row} needs an id of its own.")
                raise GradingError(message.format(path=self.path, row=printable(cells[0])))
            self._check_no_row_is_swallowed(row, table.separator)
            seen.add(row["id"])
            self._take(row)

    def _check_no_row_is_swallowed(self, row: dict[str, str], separator: str) -> None:
        """A second stray quote, or a spreadsheet that saves the file, hides an unclosed one."""
        for cell in row.values():
            for line in cell.splitlines()[1:]:
                if self.record.shown.keys() & re.split(f'[,;"{separator}]', line)[:-1]:
                    raise GradingError(
                        _(
                            "In {path}, a cell in the row of {row} holds other students' rows. A"
                            " quotation mark was left open there. Take it out, or clear the cell,"
                            " and run this again."
                        ).format(path=self.path, row=printable(row.get("name") or row["id"]))
                    )

    def _take(self, row: dict[str, str]) -> None:
        entered = self.record.entered.setdefault(row["id"], {})
        shown = self.record.shown.get(row["id"])
        where = {"path": self.path, "row": printable(row.get("name") or row["id"])}

        def is_new(column: str) -> bool:
            """Tell whether the teacher typed over a figure that was worked out."""
            mark = number(row.get(column, ""))
            typed = row.get(column, "") if mark is None else format_mark(mark)
            return shown is not None and column in shown and typed not in ("", *shown[column])

        if is_new("total"):
            message = _(
                "In {path}, in the row of {row}, the total is typed. Clear it, and put marks under"
                " 'written' or 'override'."
            )
            raise GradingError(message.format(**where))
        for column, override in self.overrides.items():
            if is_new(column):
                row[override] = row[column]
        waiting = {PENDING, _(PENDING).lower(), *self.record.options.get("pending", [])}
        for column, limit in self.limits.items():
            if column not in row:
                continue
            mark = number(row[column])
            if row[column].lower() in ("", *waiting):
                entered.pop(column, None)
            elif mark is None or mark > limit:
                message = _(
                    "In {path}, in the row of {row}, '{column}' is '{typed}'. Type a number from 0"
                    " to {limit:g}, or clear it."
                )
                typed = printable(row[column])
                raise GradingError(message.format(**where, column=column, typed=typed, limit=limit))
            elif column in entered or mark or not (shown or {}).get(f"no {column}"):
                entered[column] = format_mark(mark)
        if "notes" in row and shown is not None:
            own = [n for n in row["notes"].split(BETWEEN_NOTES) if _digest(n) not in shown["notes"]]
            entered["notes"] = BETWEEN_NOTES.join(filter(None, own))
        # The figures of a part that is no longer set were never the teacher's.
        own_columns = [c for c in row if c not in self.columns and c not in (shown or {})]
        entered |= {c: row[c] for c in row if c == "comment" or c in own_columns}

    def apply(self, result: Result) -> None:
        """Give a result its written marks: the teacher's, 0 for no answer at all, or none yet."""
        id = result.student.id
        result.entered = self.record.entered.setdefault(id, {})
        marked = self.record.marked.setdefault(id, {})
        shown = self.record.shown.setdefault(id, {"automatic": [], "total": [], "notes": []})
        for part in self.assignment.checks:
            result.part_overrides[part.name] = number(result.entered.get(override_column(part), ""))
        for part in self.assignment.essays:
            mark, essay = number(result.entered.get(part.name, "")), result.essay(part.name)
            # The answer may be in another file, so only a lone notebook can be said to have none.
            alone = all(file.name.endswith(".ipynb") for file in result.student.files)
            absent = mark is None and result.automatic is not None and not essay and alone
            shown[f"no {part.name}"] = ["0"] if absent else []
            result.written[part.name] = 0.0 if absent else mark
            if absent:
                result.notes.append(_("the written answer was left empty, so it earns 0"))
            elif mark is None and result.student.files:
                result.notes.append(_("the written answer is pending"))
            elif mark is not None:
                if marked.get(part.name, [""])[0] != format_mark(mark):
                    read = shown.get(f"text of {part.name}") or [_digest(essay)]
                    marked[part.name] = [format_mark(mark), *read]
                if marked[part.name][1] != _digest(essay):
                    result.notes.append(_("the written answer has changed since you marked it"))
            shown[f"text of {part.name}"] = [_digest(essay)]
        if earlier := [
            m for m in shown["automatic"] if m not in ("", format_mark(result.automatic))
        ]:
            note = _("the mark has changed: earlier runs gave {marks}")
            result.notes.append(note.format(marks=", ".join(earlier)))
        if result.override is not None:
            result.notes.append(_("your override stands in for the automatic mark"))
        elif result.code is None and any(m is not None for m in result.part_overrides.values()):
            result.notes.append(_("with no automatic mark, every part needs an override"))

    def write(self, results: list[Result]) -> None:
        separator = self.record.options.get("separator") or local_separator()
        decimal = "," if separator == ";" else "."
        extra = {c: None for r in results for c in r.entered if c not in self.columns}
        rows = [[*self.columns, *extra]]
        for result in results:
            said = [*(reason.for_teacher for reason in result.reasons), result.late, *result.notes]
            notes = [
                " ".join(note.replace("|", "/").split()) for note in dict.fromkeys(said) if note
            ]
            worked_out = {"automatic": result.automatic, "total": result.total}
            worked_out |= {part.name: result.checked(part.name) for part in self.assignment.checks}
            shown = self.record.shown[result.student.id]
            for column, mark in worked_out.items():
                shown[column] = sorted({*shown.get(column, []), format_mark(mark)})
            shown["notes"] = sorted({*shown["notes"], *map(_digest, notes)})
            marks = worked_out | {c: number(result.entered.get(c, "")) for c in self.limits}
            waiting = _(PENDING) if result.student.files else ""
            row = result.entered | {
                "name": result.student.name,
                "id": result.student.id,
                **{column: format_mark(mark, decimal) for column, mark in marks.items()},
                **{c: format_mark(mark, decimal) or waiting for c, mark in result.written.items()},
                "notes": BETWEEN_NOTES.join(filter(None, [*notes, result.entered.get("notes")])),
            }
            rows.append([as_text(row.get(column, "")) for column in rows[0]])
        self.record.options["pending"] = [_(PENDING).lower()]  # The language may change.
        self.record.save()
        write_table(self.path, rows, separator)
