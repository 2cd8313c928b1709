"""Mark a class's homework, from the download to the files that Moodle or Canvas imports.

    python grade.py hw1_otsu moodle.zip
    python grade.py hw1_otsu worksheet.csv

Run it again whenever you have entered marks or have more work to add: nothing is lost.
"""

import argparse
import io
import os
import signal
import sys
from pathlib import Path
from typing import Any

try:
    import nbgrader  # noqa: F401

    import umbral  # noqa: F401
except ModuleNotFoundError as error:
    sys.exit(f'{error}. At the top of the repository, run  python -m pip install ".[instructor]"')

import psutil

from editions import class_edition
from marking import Refusal, gradebook
from marking.collecting import collect, find_export, keep_export
from marking.course import HOME, Assignment, assignment_names, edition_code, edition_of, secret
from marking.likeness import flag_alike
from marking.marks_sheet import MarksSheet
from marking.pages import answers_page, feedback_zip
from marking.record import Record
from marking.results import Result
from marking.running import Runner
from marking.sheets import save, write_sheet
from marking.students import Student
from marking.summary import summary

TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")
# An option among these holds for later runs too.
DEFAULTS: dict[str, Any] = {"timeout": 90, "memory": 2048, "column": None, "accept_public": False}


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError
    return int(text)


def parse(arguments: list[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("assignment", choices=assignment_names())
    add("files", nargs="*", type=Path, help="zips or folders of work, and the platform's CSV")
    add("--column", help="the assignment's title in Canvas's gradebook, if it cannot be guessed")
    add("--partial", action="store_true", help="send marks whose written answer is still pending")
    add("--accept-public", action=argparse.BooleanOptionalAction,
        help="mark work on the public template, though the class has its own edition")  # fmt: skip
    add("--timeout", type=positive, help="seconds that one cell may run (90)")
    add("--memory", type=positive, help="megabytes that one notebook may use (2048)")
    add("--jobs", type=positive, help="notebooks to run at once (one a core, as memory allows)")
    add("--again", action="store_true", help="run the notebooks that are already marked, too")
    return parser.parse_intermixed_args(arguments)


def usual_jobs(memory: int) -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    room = psutil.virtual_memory().available // (memory * 2**20)
    return max(1, min(usable or 1, room, 4))


def grade(options: argparse.Namespace) -> None:
    name, code = options.assignment, edition_code(secret())
    public = Assignment.load(name)
    has_edition = (HOME / "edition" / name).is_dir()
    assignment = Assignment.load(name, "edition") if has_edition else public
    folder = HOME / "results" / name
    record = Record(folder)
    given = {k: v for k, v in vars(options).items() if k in DEFAULTS and v is not None}
    settings = record.options = DEFAULTS | record.options | given
    sheet = MarksSheet(folder / "marks.csv", assignment, record)
    sheet.read()
    files = [path for path in options.files if path.resolve() != sheet.path.resolve()]
    tables = [path for path in files if path.suffix.lower() in TABLES]
    export = find_export(tables, assignment, record)
    hand_ins = collect([path for path in files if path not in tables], name, record, export)
    if tables:
        keep_export(tables[0], record)

    used = {edition_of(notebook) for hand_in in hand_ins for _, notebook in hand_in.notebooks}
    if code in used and not has_edition:  # It was made in another copy of this folder.
        assignment = class_edition(public, secret())
    if assignment.edition not in used:  # It was never handed out.
        assignment = public
    for hand_in in hand_ins:
        hand_in.prepare({"": public, assignment.edition: assignment})
    gradebook.enter(assignment)
    jobs = options.jobs or usual_jobs(settings["memory"])
    runner = Runner(folder / "runs", settings["timeout"], settings["memory"], jobs, options.again)
    runner.run_all(hand_ins)

    sheet.read()  # The teacher may have gone on marking meanwhile.
    required = "" if settings["accept_public"] else assignment.edition
    results = [hand_in.result(required) for hand_in in hand_ins]
    for result in results if has_edition and not required else []:
        if result.work and not edition_of(result.work.notebook):
            result.notes.append("marked on the public template, not on the class's edition")
    gradebook.exchange(results, assignment, record)
    results += export.match(results) if export else []
    listed = {result.student.id for result in results}
    results += [
        Result(Student(id, id, "folder"), reasons=["only your own entries are known"])
        for id, entered in record.entered.items()
        if id not in listed and any(entered.values())
    ]
    results.sort(key=lambda result: (result.student.name.casefold(), result.student.id))
    flag_alike(results, public)
    for result in results:
        sheet.apply(result)
        if result.student.files and not result.student.feedback:
            result.notes.append("the platform cannot take feedback for this kind of hand-in")
    upload = export.filled(assignment.points, options.partial) if export else []
    sheet.write(results)
    save(folder / "answers.html", answers_page(results, assignment))
    save(folder / "feedback.zip", feedback_zip(results, assignment))
    if export:
        write_sheet(folder / "upload.csv", upload, export.sheet.separator)
    print(summary(results, folder, export, len(upload) - 1 - len(export.above) if export else 0))


def main(arguments: list[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):  # Not every console can show every name.
        sys.stdout.reconfigure(errors="replace")
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # So that no kernel is left running.
    try:
        grade(parse(arguments))
    except (Refusal, OSError) as problem:
        print(problem, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\nStopped. Run the same command to go on from here.", file=sys.stderr)
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
