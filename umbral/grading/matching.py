"""Find each submission's rows in the platform's table. What is in doubt is left to the teacher."""

import re
import unicodedata
from collections import Counter
from collections.abc import Container
from dataclasses import dataclass, field

from umbral.grading import GradingError
from umbral.grading.platforms import Export, words
from umbral.grading.results import Result
from umbral.grading.scoring import Obstacle
from umbral.grading.students import Student
from umbral.messages import _


@dataclass
class Matching:
    owners: dict[str, Result] = field(default_factory=dict)  # By the number of the row.
    doubts: list[tuple[Result, list[str]]] = field(default_factory=list)  # With the likely rows.
    absent: list[Result] = field(default_factory=list)  # For the rows that got no submission.


def _as_downloaded(name: str) -> str:
    """A name as Moodle puts it in a zip."""
    kept = re.sub(r"[&<>\"`|':\\/]", "", unicodedata.normalize("NFC", name))
    return " ".join(kept.replace("_", " ").split())


def _same_person(one: str, other: str) -> bool:
    """A person's names may come in any order, or joined as in Canvas's zips. Numbers may not."""
    a, b = words(one), words(other)
    digits = [[word for word in name if word.isdigit()] for name in (a, b)]
    return (
        bool(a) and digits[0] == digits[1] and (sorted(a) == sorted(b) or "".join(a) == "".join(b))
    )


def _moodle_rows(student: Student, export: Export) -> list[str]:
    """The number is a participant's or a group's, and the two may be equal by chance."""
    name, own = _as_downloaded(student.name), export.people.get(student.number)
    if own and not export.is_blind and _same_person(name, own.name):
        return [student.number]
    groups = {g for row in export.people.values() for g in row.groups if _as_downloaded(g) == name}
    if groups:  # "Team 1/2" and "Team 12" have one name in a zip.
        members = [n for n, row in export.people.items() if groups & {*row.groups}]
        return members if len(groups) == 1 else []
    if own is None:
        return []
    participant = own.cells[0].removesuffix(student.number)
    names = [_as_downloaded(each) for each in (participant, own.name)]
    if name in names or any(name.endswith(f"-{each}") for each in names):  # "Team A-Ann Lee".
        return [student.number]
    fewer, more = sorted(({*words(name)}, {*words(own.name)}), key=len)  # "Ann M Lee".
    return [student.number] if not export.is_blind and len(fewer) > 1 and fewer <= more else []


def _certain_rows(student: Student, export: Export) -> list[str]:
    if student.platform == "folder":
        named = [
            n
            for n, row in export.people.items()
            if _same_person(student.name, row.name)
            or student.name.casefold() in (alias.strip().casefold() for alias in row.aliases)
        ]
        return named if len(named) == 1 else []
    if student.platform != export.platform:
        return []
    if student.platform == "moodle":
        return _moodle_rows(student, export)
    return [student.number] if student.number in export.people else []


def _likely_rows(student: Student, export: Export, taken: Container[str]) -> list[str]:
    said = set(words(student.name))
    shared = {
        n: len(said & {*words(" ".join([row.name, *row.groups]))})
        for n, row in export.people.items()
    }
    most = max(shared.values())
    by_number = student.number if student.platform == export.platform else None
    return [
        n for n in shared if (n == by_number and n not in taken) or (most and shared[n] == most)
    ]


def _note_status(matching: Matching, export: Export) -> None:
    """Moodle's Status is in the teacher's language, like "Submitted - 2 hours late - Graded".

    In any language, only lateness and an extension have figures in them, and a draft differs from
    most submissions or has its "(not submitted)".
    """
    statuses = {n: export.people[n].status.split(" - ") for n in matching.owners}
    states = Counter(status[0] for status in statuses.values() if "(" not in status[0])
    usual = max(states, key=states.__getitem__, default="")
    for n, (state, *more) in statuses.items():
        if state != usual or re.search(r"\d", "".join([state, *more])):
            said = _("Moodle says: {status}").format(status=export.people[n].status)
            matching.owners[n].late = said


def check_answers(answers: dict[str, list[str]], export: Export, results: list[Result]) -> None:
    """Refuse a ``--match`` that names nobody."""
    for id, rows in answers.items():
        if all(result.student.id != id for result in results):
            raise GradingError(_("No submission has the id {id}. See marks.csv.").format(id=id))
        for n in set(rows) - set(export.people):
            message = _("Nobody in {file} has the number {number}.")
            raise GradingError(message.format(file=export.table.name, number=n))


def match(results: list[Result], export: Export, answers: dict[str, list[str]]) -> Matching:
    """`answers` has the rows that the teacher has given to a submission's id."""
    matching, file = Matching(), export.table.name
    claims: dict[str, list[tuple[int, Result]]] = {n: [] for n in export.people}
    for result in results:
        student = result.student
        # The teacher's word comes before the platform's own download, and that before a file name.
        rank = 0 if student.id in answers else 1 if student.platform == export.platform else 2
        for n in answers.get(student.id, _certain_rows(student, export)):
            if n in claims:
                claims[n].append((rank, result))
    for n, claimed in claims.items():
        first = [result for rank, result in claimed if rank == min(rank for rank, _r in claimed)]
        if len(first) == 1:
            matching.owners[n] = first[0]

    for result in results:
        student = result.student
        if all(owner is not result for owner in matching.owners.values()):
            if answers.get(student.id) == []:
                result.notes.append(_("not sent, as you chose"))
                continue
            note = _("not sent: it is not certain which row of {file} is this student's")
            result.notes.append(note.format(file=file))
            matching.doubts.append((result, _likely_rows(student, export, matching.owners)))
        elif student.platform == "canvas" and (row := export.people.get(student.number)):
            if not _same_person(student.name, row.name) and student.id not in answers:
                note = _("handed in as {name}: if that is a group, name its members with --match")
                result.notes.append(note.format(name=student.name))
            student.name = row.name
    _note_status(matching, export)

    doubted = {n for _result, rows in matching.doubts for n in rows}
    for n in [n for n in export.people if n not in matching.owners]:
        student = Student(f"{export.platform}-{n}", export.people[n].name, export.platform, n)
        if any(result.student.id == student.id for result in results):
            student.id += "-listed"
        reason = (
            _("no submission is certainly this student's")
            if n in doubted
            else _("nothing was handed in")
        )
        matching.owners[n] = Result(student, reasons=[Obstacle.of(reason)])
        matching.absent.append(matching.owners[n])
    return matching
