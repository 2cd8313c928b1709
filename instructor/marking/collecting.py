"""Add this run's downloads and export to what the earlier runs were given."""

from pathlib import Path

from marking import Refusal
from marking.archives import Download
from marking.attempts import HandIn
from marking.course import Assignment, assignment_names
from marking.exports import Export, read_export
from marking.record import Record
from marking.sheets import read_sheet, save
from marking.students import sort_out


def find_export(tables: list[Path], assignment: Assignment, record: Record) -> Export | None:
    """Read the platform's table, and keep a copy for the runs that do not name it."""
    kept = record.folder / "handed_in" / "exported.csv"
    if len(tables) > 1:
        raise Refusal("Give one worksheet or gradebook at a time.")
    if not tables and not kept.exists():
        return None
    sheet = read_sheet(tables[0] if tables else kept)
    export = read_export(sheet, assignment, record.options["column"])
    if tables:
        record.options["export"] = sheet.name
        save(kept, tables[0].read_bytes())
    sheet.name = record.options.get("export", sheet.name)
    return export


def collect(paths: list[Path], name: str, record: Record) -> list[HandIn]:
    """Add the downloads to the record, and return everybody who is in it."""
    known = [Assignment.load(each) for each in assignment_names()]
    arrivals = []
    for path in paths:
        download = Download()
        students = sort_out(download.read(path), name, download)
        if not students:
            raise Refusal(f"{path} holds no files.")
        arrivals += students
    hand_ins = {id: HandIn.of(record.student(id), name, known) for id in record.roster}
    for student in arrivals:
        new, old = HandIn.of(student, name, known), hand_ins.get(student.id)
        if old and old.notebooks and not new.notebooks:  # The wrong zip must erase no mark.
            student.files[:0] = [file for file in old.student.files if file not in student.files]
            student.feedback = old.student.feedback
            new = HandIn.of(student, name, known)
        record.keep(student)
        hand_ins[student.id] = new
    if not hand_ins:
        raise Refusal(f"Name the class's download too:  python grade.py {name} moodle.zip")
    record.save()
    return list(hand_ins.values())
