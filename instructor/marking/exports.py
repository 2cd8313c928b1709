"""Fill in the table that Moodle or Canvas exported, so that it can be imported again.

A student with no total gets no row, and no other assignment gets a column: on Canvas a blank cell
erases a grade.
"""

import re
import unicodedata
from dataclasses import dataclass, field

from marking import Refusal
from marking.course import Assignment
from marking.results import Result
from marking.sheets import Sheet, as_text, figure, number
from marking.students import Student

HOMEWORK = "hw|homework|assignment|tarea|tarefa|devoir|hausaufgabe"


def _words(name: str) -> list[str]:
    """A name without its accents, capitals and punctuation, some of which a download drops."""
    bare = re.sub(r"[&<>\"`|':\\/\u0300-\u036f]", "", unicodedata.normalize("NFKD", name))
    return re.findall(r"[^\W_]+", bare.casefold())


def _same_name(one: str, other: str) -> bool:
    a, b = _words(one), _words(other)
    return bool(a) and (sorted(a) == sorted(b) or "".join(a) == "".join(b))


@dataclass
class Export:
    """What the two platforms' tables have in common. `people` are the rows, by student's number."""

    platform: str
    sheet: Sheet
    grade: int
    maximum: float
    people: dict[str, list[str]]
    names: dict[str, str]
    kept: list[int]  # The columns that go back.
    decimal: str = "."
    above: list[list[str]] = field(default_factory=list)
    owners: dict[str, Result] = field(default_factory=dict)

    def _numbers_of(self, student: Student) -> list[str]:
        """Return the rows that a hand-in belongs to: one, a whole group's, or none if in doubt."""
        # Besides a name, a row may have a login, an address or a group.
        about = self.kept[:-2] if self.platform == "canvas" else range(self.grade)
        named = [
            n
            for n, row in self.people.items()
            if any(_same_name(student.name, s) for s in (self.names[n], *(row[i] for i in about)))
        ]
        if student.platform == "folder":
            return named if len(named) == 1 else []
        if student.platform != self.platform:
            return []
        own = self.people.get(student.number)
        if self.platform == "canvas":
            return [student.number] if own else []
        if own and _same_name(student.name, own[1]):
            return [student.number]
        # The number may be a group's, and equal to somebody's own by chance.
        if members := [n for n in named if not _same_name(student.name, self.people[n][1])]:
            return members
        if not own or named:
            return []
        is_blind = self.grade <= 2 or _same_name(f"{student.name} {student.number}", own[0])
        # "Team A-Ann Lee" is Ann Lee, and so is "Ann M Lee".
        return [student.number] if is_blind or {*_words(student.name)} & {*_words(own[1])} else []

    def match(self, results: list[Result]) -> list[Result]:
        """Find each result's rows. Return new results for the rows that handed in nothing."""
        for result in results:
            student, numbers = result.student, self._numbers_of(result.student)
            if taken := [self.owners[n].student.id for n in numbers if n in self.owners]:
                result.notes.append(
                    f"not sent: its row of {self.sheet.name} is {taken[0]}'s. If this work is to"
                    f" count, name the file {taken[0]}.ipynb and give it to grade.py"
                )
                continue
            self.owners |= dict.fromkeys(numbers, result)
            if not numbers:
                result.notes.append(f"not found in {self.sheet.name}: enter this mark by hand")
            elif self.platform == "canvas" == student.platform:
                if not _same_name(student.name, self.names[student.number]):
                    result.notes.append(
                        f"handed in as {student.name}: if a group, its other members need overrides"
                    )
                student.name = self.names[student.number]
        absent = []
        for n in [n for n in self.people if n not in self.owners]:
            student = Student(f"{self.platform}-{n}", self.names[n], self.platform, n)
            if any(result.student.id == student.id for result in results):
                student.id += "-listed"
            self.owners[n] = Result(student, reasons=["nothing was handed in"])
            absent.append(self.owners[n])
        return absent

    def filled(self, out_of: float, partial: bool) -> list[list[str]]:
        """Return the table to import. With `partial`, a pending answer adds nothing yet."""
        rows = []
        for n, row in self.people.items():
            result, before = self.owners[n], row[self.grade].strip()
            total = result.total
            if total is None and partial and result.code is not None:
                total = result.code + sum(filter(None, result.written.values()))
            if total is None:
                continue
            if before.upper() in ("EX", "N/A"):
                result.notes.append(f"{self.sheet.name} says {before}, so this mark is not sent")
                continue
            mark = round(total * self.maximum / out_of, 2)
            if number(before) not in (None, mark):
                result.notes.append(f"importing replaces the grade {before} in {self.sheet.name}")
            row = [
                as_text(c) if i < self.grade and c == self.names[n] else c
                for i, c in enumerate(row)
            ]
            row[self.grade] = figure(mark, self.decimal)
            rows.append(row)
        return [[row[i] for i in self.kept] for row in (self.sheet.header, *self.above, *rows)]


def _by_number(sheet: Sheet, numbered: list[tuple[str, list[str]]]) -> dict[str, list[str]]:
    people: dict[str, list[str]] = {}
    for n, row in numbered:
        if people.setdefault(n, row) != row:
            raise Refusal(f"{sheet.name} has two rows for {row[0]!r}. Download it again.")
    if not people:
        raise Refusal(f"{sheet.name} lists no students. Download it again.")
    return people


def _moodle(sheet: Sheet) -> Export:
    """The headings are translated, so the columns are known by what they hold."""
    numbered = []
    for row in sheet.rows:
        if not (found := re.fullmatch(r"\D+?(\d+)", row[0].strip())):
            raise Refusal(
                f"{sheet.name} is neither Canvas's gradebook, which has the columns ID and Section,"
                " nor Moodle's worksheet, whose rows begin like 'Participant 57': one begins"
                f" {row[0]!r}."
            )
        numbered.append((found[1], row))
    people = _by_number(sheet, numbered)
    columns = list(zip(*sheet.rows, strict=True))
    # Grade is followed by Maximum grade, the same in every row, and never by that alone.
    for grade in reversed(range(1, len(columns) - 2)):
        (maximum, *others) = {number(cell) for cell in columns[grade + 1]}
        if (
            maximum
            and not others
            and all(not c.strip() or number(c) is not None for c in columns[grade])
        ):
            # Blind marking leaves only Identifier and Status, and perhaps a group, before Grade.
            names = {n: row[1 if grade > 2 else 0] for n, row in people.items()}
            return Export("moodle", sheet, grade, maximum, people, names, list(range(len(columns))))
    raise Refusal(
        f"{sheet.name} has no Grade column of numbers followed by one Maximum grade for all."
        " Give the assignment points, not a scale, and use the worksheet as it was downloaded."
    )


def _canvas_column(sheet: Sheet, assignment: Assignment, wanted: str | None) -> int:
    titles = {i: t.strip() for i, t in enumerate(sheet.header) if re.search(r"\(\d+\)\s*$", t)}
    digit, topic = (re.findall(r"\d+", assignment.name) or ["?"])[0], assignment.name.split("_")[-1]

    def fits(title: str) -> bool:
        name, _, id = title.removesuffix(")").rpartition("(")
        if wanted:
            return wanted.casefold() in (title.casefold(), name.strip().casefold(), id)
        words = re.findall(r"[^\W\d_]+|\d+", name.casefold())
        if len(titles) == 1:
            return digit in words or not any(map(str.isdigit, words))
        is_quiz = {"quiz", "exam", "test", "lab"} & set(words)
        return not is_quiz and (
            topic in words or bool(re.search(rf"\b({HOMEWORK})\W*0?{digit}(?!\d)", name, re.I))
        )

    found = [place for place, title in titles.items() if fits(title)]
    if len(found) != 1:
        choices = ", ".join(f'"{title}"' for title in titles.values()) or "it has none"
        raise Refusal(f"Say which assignment of {sheet.name} to fill, with --column: {choices}.")
    return found[0]


def _canvas(sheet: Sheet, id: int, section: int, grade: int, out_of: float) -> Export:
    ids = [(number(row[id]), row) for row in sheet.rows]  # A spreadsheet may write 4021.0.
    numbered = [(f"{n:.0f}", [*r[:id], f"{n:.0f}", *r[id + 1 :]]) for n, r in ids if n is not None]
    people = _by_number(sheet, numbered)
    names = {n: ", ".join(row[:id]) for n, row in people.items()}
    # Of the rows that are no student's, Points Possible is the one with numbers.
    points = [r for r in sheet.rows if not r[id].strip() and number(r[grade]) is not None][:1]
    maximum = number(points[0][grade]) if points else out_of
    if not maximum:
        raise Refusal(
            f"{sheet.header[grade]} is worth {points[0][grade]!r} points in {sheet.name}."
        )
    commas = any(re.fullmatch(r"\d+,\d+", row[grade].strip()) for row in sheet.rows)
    kept = [*range(section + 1), grade]
    return Export(
        "canvas", sheet, grade, maximum, people, names, kept, "," if commas else ".", points
    )


def read_export(sheet: Sheet, assignment: Assignment, column: str | None) -> Export:
    id, section = sheet.column("ID"), sheet.column("Section")
    if id is None or section is None:
        return _moodle(sheet)
    if not 0 < id < section:
        raise Refusal(
            f"{sheet.name} must begin with Student, ID and Section, as Canvas exports it."
        )
    return _canvas(sheet, id, section, _canvas_column(sheet, assignment, column), assignment.points)
