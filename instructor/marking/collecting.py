"""Add this run's downloads and export to what the earlier runs were given."""

import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

from marking import Refusal
from marking.archives import Download
from marking.attempts import HandIn
from marking.course import Assignment, assignment_names
from marking.exports import Export, read_export
from marking.record import Record
from marking.sheets import read_sheet, save
from marking.students import Student, moodle_feedback, sort_out

KEPT_EXPORT = "handed_in/exported.csv"


def find_export(tables: list[Path], assignment: Assignment, record: Record) -> Export | None:
    """Read the platform's table: the one that is named, or else the one that was last."""
    kept = record.folder / KEPT_EXPORT
    if len(tables) > 1:
        raise Refusal("Give one worksheet or gradebook at a time.")
    if not tables and not kept.exists():
        return None
    sheet = read_sheet(tables[0] if tables else kept)
    if not tables:
        sheet.name = record.options.get("export", sheet.name)
    return read_export(sheet, assignment, record.options["column"])


def keep_export(table: Path, record: Record) -> None:
    record.options["export"] = table.name
    save(record.folder / KEPT_EXPORT, table.read_bytes())
    record.save()


def _by_id(student: Student, known: dict[str, HandIn], export: Export | None) -> Student:
    """Give a file that is named for an id in marks.csv, like moodle-57.ipynb, to that student."""
    id = student.name
    if student.platform != "folder":
        return student
    if id in known:
        return replace(known[id].student, files=student.files)
    platform, _, number = id.partition("-")
    if export and platform == export.platform and number in export.names:
        name = export.names[number]
        feedback = moodle_feedback(name, number) if platform == "moodle" else ""
        return Student(id, name, platform, number, feedback, files=student.files)
    return student


def _check(path: Path, arrivals: list[HandIn], name: str) -> None:
    """Refuse a download that would put strangers in the record, where they would stay."""
    if not arrivals:
        raise Refusal(f"{path} holds no files.")
    right = sum(bool(hand_in.notebooks) for hand_in in arrivals)
    wrong = Counter(other for h in arrivals if not h.notebooks for other in h.other_assignments)
    for other, count in wrong.most_common(1):
        if count >= 3 and count > 3 * right:
            raise Refusal(
                f"{path} is the download of {other}: {count} of its {len(arrivals)} students"
                f" handed that in. Nothing was changed. Try  python grade.py {other} {path}"
            )
    if len(arrivals) == 1 and re.fullmatch(rf"{name}\s*(\(\d+\))?", arrivals[0].student.name):
        raise Refusal(
            f"{path} does not say whose work it is. Rename the notebook for the student's id in"
            " marks.csv, like moodle-57.ipynb, or for a student who has no row yet, Ann Lee.ipynb."
        )


def collect(paths: list[Path], name: str, record: Record, export: Export | None) -> list[HandIn]:
    """Add the downloads to the record, and return everybody who is in it."""
    known = [Assignment.load(each) for each in assignment_names()]
    arrivals = []
    for path in paths:
        download = Download()
        students = sort_out(download.read(path), name, download)
        found = [HandIn.of(student, name, known) for student in students]
        _check(path, found, name)
        arrivals += found
    hand_ins = {id: HandIn.of(record.student(id), name, known) for id in record.roster}
    for new in arrivals:
        student = new.student = _by_id(new.student, hand_ins, export)
        old = hand_ins.get(student.id)
        if old and old.notebooks and not new.notebooks:  # The wrong file must erase no mark.
            student.files[:0] = [file for file in old.student.files if file not in student.files]
            student.feedback = old.student.feedback
            new = HandIn.of(student, name, known)
        record.keep(student)
        hand_ins[student.id] = new
    if not hand_ins:
        raise Refusal(f"Name the class's download too:  python grade.py {name} moodle.zip")
    record.save()
    return list(hand_ins.values())
