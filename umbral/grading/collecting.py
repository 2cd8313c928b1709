"""Add this run's downloads and export to what the earlier runs were given."""

import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

from umbral.grading import GradingError
from umbral.grading.assignment import Assignment
from umbral.grading.attempts import Submission
from umbral.grading.downloads import Download
from umbral.grading.platforms import Export, read_export
from umbral.grading.record import Record
from umbral.grading.students import Student, moodle_feedback, sort_out
from umbral.grading.tables import read_table, save
from umbral.messages import _

KEPT_EXPORT = "handed_in/exported.csv"


def find_export(tables: list[Path], assignment: Assignment, record: Record) -> Export | None:
    """Read the platform's table: the one that is named, or else the one that was last."""
    kept = record.folder / KEPT_EXPORT
    if len(tables) > 1:
        raise GradingError(_("Give one worksheet or gradebook at a time."))
    if not tables and not kept.exists():
        return None
    table = read_table(tables[0] if tables else kept)
    if not tables:
        table.name = record.options.get("export", table.name)
    return read_export(table, assignment, record.options["column"])


def keep_export(table: Path, record: Record) -> None:
    record.options["export"] = table.name
    save(record.folder / KEPT_EXPORT, table.read_bytes())
    record.save()


def _by_id(student: Student, known: dict[str, Submission], export: Export | None) -> Student:
    """Give a file that is named for an id in marks.csv, like moodle-57.ipynb, to that student."""
    id = student.name
    if student.platform != "folder":
        return student
    if id in known:
        return replace(known[id].student, files=student.files)
    platform, _, number = id.partition("-")
    if export and platform == export.platform and number in export.people:
        name = export.people[number].name
        feedback = moodle_feedback(name, number) if platform == "moodle" else ""
        return Student(id, name, platform, number, feedback, files=student.files)
    return student


def _check(path: Path, arrivals: list[Submission], name: str) -> None:
    """Refuse a download that would put strangers in the record, where they would stay."""
    if not arrivals:
        raise GradingError(_("{path} holds no files.").format(path=path))
    right = sum(bool(submission.notebooks) for submission in arrivals)
    wrong = Counter(other for h in arrivals if not h.notebooks for other in h.other_assignments)
    for other, count in wrong.most_common(1):
        if count >= 3 and count > 3 * right:
            raise GradingError(
                _(
                    "{path} is the download of {other}: {count} of its {all} students handed that"
                    " in. Nothing was changed. Try:  umbral grade {other} {path}"
                ).format(path=path, other=other, count=count, all=len(arrivals))
            )
    if len(arrivals) == 1 and re.fullmatch(
        rf"{re.escape(name)}\s*(\(\d+\))?", arrivals[0].student.name
    ):
        raise GradingError(
            _(
                "{path} does not say whose work it is. Rename the notebook for the student's id in"
                " marks.csv, like moodle-57.ipynb, or for a student who has no row yet, like"
                " Ann Lee.ipynb."
            ).format(path=path)
        )


def collect(
    paths: list[Path], name: str, known: list[Assignment], record: Record, export: Export | None
) -> list[Submission]:
    """Add the downloads to the record, and return everybody who is in it."""
    arrivals = []
    for path in paths:
        download = Download()
        students = sort_out(download.read(path), [name], download)
        found = [Submission.of(student, name, known) for student in students]
        _check(path, found, name)
        arrivals += found
    submissions = {id: Submission.of(record.student(id), name, known) for id in record.roster}
    for new in arrivals:
        student = new.student = _by_id(new.student, submissions, export)
        old = submissions.get(student.id)
        if old and old.notebooks and not new.notebooks:  # The wrong file must erase no mark.
            student.files[:0] = [file for file in old.student.files if file not in student.files]
            student.feedback = old.student.feedback
            new = Submission.of(student, name, known)
        record.keep(student)
        submissions[student.id] = new
    if not submissions:
        raise GradingError(
            _("Name the class's download too:  umbral grade {name} moodle.zip").format(name=name)
        )
    record.save()
    return list(submissions.values())
