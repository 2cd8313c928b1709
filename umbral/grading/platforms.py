"""Read the table that Moodle or Canvas exported: who is in it, and which column takes the mark."""

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass, field

from umbral.grading import GradingError
from umbral.grading.assignment import Assignment
from umbral.grading.tables import Table, number, printable
from umbral.messages import _

HOMEWORK = {"hw", "homework", "assignment", "tarea", "tarefa", "devoir", "hausaufgabe"}
STATUS = {"status", "estado", "estatus", "statut", "stato", "estat", "stan", "stav", "durum"}
IDENTIFIER = re.compile(r"\D+?(\d+)")  # Like "Participant 57", in any language.
DATE = re.compile(r"(?=.{0,80}$).*\d{4}.*\d\d?[:.h]\d\d.*")


class UnknownColumn(GradingError):
    """It is not certain which of a gradebook's assignments is this one."""


@dataclass
class Row:
    """One person in the table."""

    cells: list[str]
    name: str
    aliases: list[str] = field(default_factory=list)  # A login or an address.
    groups: list[str] = field(default_factory=list)
    status: str = ""


@dataclass
class Export:
    platform: str
    table: Table
    grade: int  # The column.
    maximum: float
    people: dict[str, Row]  # By the platform's number.
    kept: list[int]  # The columns that go back.
    decimal: str = "."
    above: list[list[str]] = field(default_factory=list)  # Rows that go back before the people.
    modified: int | None = None  # Moodle's column "Last modified (grade)".
    is_blind: bool = False


def words(name: str) -> list[str]:
    """A name without its accents, capitals and punctuation, some of which a download drops."""
    bare = re.sub(r"[&<>\"`|':\\/\u0300-\u036f]", "", unicodedata.normalize("NFKD", name))
    return re.findall(r"[^\W\d_]+|\d+", bare.casefold())


def _by_number(table: Table, numbered: list[tuple[str, Row]]) -> dict[str, Row]:
    people: dict[str, Row] = {}
    for n, row in numbered:
        if people.setdefault(n, row) != row:
            message = _("{file} has two rows for {name}. Download it again.")
            raise GradingError(message.format(file=table.name, name=printable(row.cells[0])))
    if not people:
        message = _("{file} lists no students. Download it again.")
        raise GradingError(message.format(file=table.name))
    return people


def is_moodle(table: Table) -> bool:
    return all(IDENTIFIER.fullmatch(row[0].strip()) for row in table.rows)


def _grade_column(table: Table) -> int | None:
    """The headings are translated, but Grade is followed by one Maximum grade for all."""
    columns = list(zip(*table.rows, strict=True))
    for grade in reversed(range(1, len(columns) - 2)):
        maximum, *others = {number(cell) for cell in columns[grade + 1]}
        if (
            maximum
            and not others
            and all(not c.strip() or number(c) is not None for c in columns[grade])
        ):
            return grade
    return None


def _status_column(table: Table, before: int) -> int | None:
    """Known by its heading, or else as the first column that says one of a few things."""
    for place in range(1, before):
        if table.header[place].strip().casefold() in STATUS:
            return place
    if before > 2 and any(DATE.fullmatch(row[2]) and " - " not in row[2] for row in table.rows):
        return 1  # A date that is overridden follows Status, which is second in blind marking.
    for place in range(1, before):
        states = Counter(row[place].partition(" - ")[0].strip() for row in table.rows)
        if len(states) <= min(4, len(table.rows) / 2) and all(
            re.match(r"[^\W\d]", s) for s in states
        ):
            return place
    return 1 if before == 2 else None


def moodle_people(table: Table) -> dict[str, Row]:
    """The columns are Identifier, names (unless marking is blind), Status, a group, and Grade."""
    grade = _grade_column(table) or len(table.header)
    status = _status_column(table, grade)
    numbered = []
    for cells in table.rows:
        row = Row(cells, cells[0 if status == 1 else 1], cells[2 : status or grade])
        row.groups = cells[status + 1 if status else 2 : grade]
        row.status = cells[status] if status else ""
        numbered.append((re.findall(r"\d+", cells[0])[-1], row))
    return _by_number(table, numbered)


def _moodle(table: Table) -> Export:
    people, grade = moodle_people(table), _grade_column(table)
    if grade is None:
        raise GradingError(
            _(
                "{file} has no Grade column of numbers followed by one Maximum grade for all. Give"
                " the assignment points, not a scale, and use the worksheet as it was downloaded."
            ).format(file=table.name)
        )
    export = Export("moodle", table, grade, number(table.rows[0][grade + 1]) or 0, people, [])
    export.is_blind = _status_column(table, grade) == 1
    # The text among and after the dates stays behind: online text, and feedback comments. Sent
    # back, a comment would lose its formatting, or erase one that was typed since.
    dates = []
    for place in range(grade + 2, len(table.header)):
        cells = [row[place].strip() for row in table.rows]
        if "(" in table.header[place] or all(c == "-" or DATE.fullmatch(c) for c in cells):
            dates.append(place)  # Like "Last modified (grade)", which is the last of them.
    export.modified = dates[-1] if dates else None
    export.kept = [*range(dates[0] if dates else len(table.header)), *dates]
    return export


def is_canvas(table: Table) -> bool:
    return table.column("ID") is not None and table.column("Section") is not None


def canvas_people(table: Table) -> dict[str, Row]:
    id, section = table.column("ID") or 0, table.column("Section") or 0
    if not 0 < id < section:
        message = _("{file} must begin with Student, ID and Section, as Canvas exports it.")
        raise GradingError(message.format(file=table.name))
    numbered = []
    for cells in table.rows:
        if (n := number(cells[id])) is not None:  # A spreadsheet may write 4021.0.
            tidy = [*cells[:id], f"{n:.0f}", *cells[id + 1 :]]
            numbered.append((tidy[id], Row(tidy, ", ".join(cells[:id]), tidy[id:section])))
    return _by_number(table, numbered)


def _canvas_column(table: Table, assignment: Assignment, wanted: str | None) -> int:
    """The column that is named, or the only one whose title says this homework and nothing else."""
    titles = {i: t.strip() for i, t in enumerate(table.header) if re.search(r"\(\d+\)\s*$", t)}
    ours = {*words(assignment.name), *words(assignment.title)}
    numbers = [word for word in words(assignment.name) if word.isdigit()]

    def fits(title: str) -> bool:
        name, _bracket, id = title.removesuffix(")").rpartition("(")
        if wanted:
            return wanted.strip().casefold() in (title.casefold(), name.strip().casefold(), id)
        said = [word.lstrip("0") for word in words(name)]
        is_ours = set(said) <= ours | HOMEWORK and [w for w in said if w.isdigit()] == numbers
        return is_ours and not HOMEWORK.isdisjoint(said)

    found = [place for place, title in titles.items() if fits(title)]
    if not titles:
        message = _(
            "{file} has no assignment. Publish it in Canvas, and export the gradebook again."
        )
        raise GradingError(message.format(file=table.name))
    if len(found) != 1:
        raise UnknownColumn(
            _("Which column of {file} is {name}? Run this again with one of these:").format(
                file=table.name, name=assignment.name
            )
            + "".join(
                f"\n  --column {title.rpartition('(')[2][:-1]}    {printable(title)}"
                for title in titles.values()
            )
        )
    return found[0]


def _canvas(table: Table, assignment: Assignment, column: str | None) -> Export:
    people, grade = canvas_people(table), _canvas_column(table, assignment, column)
    id, section = table.column("ID") or 0, table.column("Section") or 0
    # Of the rows that are no student's, Points Possible is the one with numbers.
    points = [r for r in table.rows if not r[id].strip() and number(r[grade]) is not None][:1]
    maximum = number(points[0][grade]) if points else assignment.points
    if not maximum:
        message = _("{column} is worth no points in {file}.")
        raise GradingError(message.format(column=table.header[grade], file=table.name))
    commas = any(re.fullmatch(r"\d+,\d+", row[grade].strip()) for row in table.rows)
    kept = [*range(section + 1), grade]
    return Export("canvas", table, grade, maximum, people, kept, "," if commas else ".", points)


def read_export(table: Table, assignment: Assignment, column: str | None) -> Export:
    if is_canvas(table):
        return _canvas(table, assignment, column)
    if is_moodle(table):
        return _moodle(table)
    raise GradingError(
        _(
            "{file} is neither Canvas's gradebook, which has the columns ID and Section, nor"
            " Moodle's worksheet, whose rows begin like 'Participant 57'."
        ).format(file=table.name)
    )
