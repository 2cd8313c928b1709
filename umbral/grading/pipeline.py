"""Mark one assignment: from the downloads to the files that Moodle or Canvas imports."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import psutil

from umbral.grading import GradingError, templates
from umbral.grading.answers_page import answers_page, give_items, take_marks
from umbral.grading.assignment import Assignment, edition_code, edition_of
from umbral.grading.attempts import Submission
from umbral.grading.class_folder import ClassFolder
from umbral.grading.class_page import class_page
from umbral.grading.collecting import collect, find_export, keep_export
from umbral.grading.feedback import feedback_zip
from umbral.grading.kernel import Limits
from umbral.grading.marks_sheet import MarksSheet
from umbral.grading.matching import Matching, check_answers, match
from umbral.grading.platforms import Export, UnknownColumn
from umbral.grading.record import Record
from umbral.grading.results import Result
from umbral.grading.running import Runner
from umbral.grading.scoring import Obstacle
from umbral.grading.similarity import flag_alike
from umbral.grading.students import Student
from umbral.grading.summary import summary
from umbral.grading.tables import save
from umbral.grading.upload import fill
from umbral.messages import _

TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")
DEFAULTS: dict[str, Any] = {
    "timeout": Limits.timeout,
    "memory": Limits.memory,
    "column": None,
    "accept_public": False,
    "reveal": "nothing",
}


@dataclass
class Request:
    """What one run is asked to do."""

    name: str
    files: list[Path] = field(default_factory=list)
    settings: dict[str, Any] = field(default_factory=dict)  # Among `DEFAULTS`. They are remembered.
    matches: dict[str, list[str]] = field(default_factory=dict)  # These are too.
    partial: bool = False
    again: bool = False
    jobs: int | None = None


def _usual_jobs(memory: int) -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    room = psutil.virtual_memory().available // (memory * 2**20)
    return max(1, min(usable or 1, room, 4))


def _read_export(tables: list[Path], assignment: Assignment, record: Record) -> Export | None:
    try:
        return find_export(tables, assignment, record)
    except UnknownColumn:
        if not tables:  # An earlier version may have guessed the column.
            (record.folder / "upload.csv").unlink(missing_ok=True)
        raise


def _handed_out(
    folder: ClassFolder, public: Assignment, own: Assignment | None, submissions: list[Submission]
) -> Assignment:
    """The class's edition if anybody has handed it in, and otherwise the public assignment."""
    used = {edition_of(notebook) for each in submissions for _file, notebook in each.notebooks}
    if edition_code(folder.seed()) not in used:
        return public
    if own is None and public.name in templates.NAMES:  # It was made in a copy of this folder.
        return folder.make_edition(public.name)
    return own or public


def _with_entries_alone(results: list[Result], record: Record) -> list[Result]:
    """Results for the ids that the teacher has entered something for, and that nothing else has."""
    listed = {result.student.id for result in results}
    reason = Obstacle.of(_("only your own entries are known"))
    return [
        Result(Student(id, id, "folder"), reasons=[reason])
        for id, entered in record.entered.items()
        if id not in listed and any(entered.values())
    ]


def grade(folder: ClassFolder, request: Request) -> list[Result]:
    name, seed = request.name, folder.seed()
    known = {each: folder.public(each) for each in folder.assignment_names()}
    if name not in known:
        message = _("There is no assignment called {name}. Choose from: {names}.")
        raise GradingError(message.format(name=name, names=", ".join(known)))
    public, edition, out = known[name], folder.edition(name), folder.path / "results" / name
    record = Record(out)
    settings = record.options = DEFAULTS | record.options | request.settings

    # Refuse what cannot be read before anything is run or kept.
    sheet = MarksSheet(out / "marks.csv", edition or public, record)
    sheet.read()
    files = [path for path in request.files if path.resolve() != sheet.path.resolve()]
    tables = [path for path in files if path.suffix.lower() in TABLES]
    from_page = [path for path in files if path.suffix.lower() == ".json"]
    export = _read_export(tables, edition or public, record)
    downloads = [path for path in files if path not in tables + from_page]
    submissions = collect(downloads, name, list(known.values()), record, export)
    if tables:
        keep_export(tables[0], record)

    assignment = _handed_out(folder, public, edition, submissions)
    for submission in submissions:
        submission.prepare({"": public, assignment.edition: assignment}, seed)
    limits = Limits(settings["timeout"], settings["memory"])
    jobs = request.jobs or _usual_jobs(limits.memory)
    Runner(out / "runs", seed, limits, jobs, request.again).run_all(submissions)
    required = "" if settings["accept_public"] else assignment.edition
    results = [submission.result(required) for submission in submissions]
    for result in results if edition and not required else []:
        if result.work and not edition_of(result.work.notebook):
            result.notes.append(_("marked on the public template, not on the class's edition"))

    # Add the teacher's marks. They may have gone on marking meanwhile.
    sheet = MarksSheet(sheet.path, assignment, record)
    sheet.read()
    for path in from_page:
        take_marks(path, assignment, edition_code(seed), record)
    if folder.uses_nbgrader:
        from umbral.grading import gradebook

        gradebook.exchange(folder, results, assignment, record)
    matching = Matching()
    if export:
        check_answers(request.matches, export, results)
        settings["matches"] = settings.get("matches", {}) | request.matches
        matching = match(results, export, settings["matches"])
    elif request.matches:
        raise GradingError(_("--match needs Moodle's worksheet or Canvas's gradebook."))
    results += matching.absent
    results += _with_entries_alone(results, record)
    results.sort(key=lambda result: (result.student.name.casefold(), result.student.id))
    pairs = flag_alike(results, public)
    for result in results:
        sheet.apply(result)
        give_items(result, assignment, record)
        if result.student.files and not result.student.feedback:
            result.notes.append(_("the platform cannot take feedback for this kind of submission"))

    upload = fill(export, matching, assignment.points, request.partial) if export else None
    sheet.write(results)
    if upload:
        upload.write(out / "upload.csv")
    save(out / "answers.html", answers_page(results, assignment, edition_code(seed)))
    save(out / "class.html", class_page(results, assignment, pairs))
    save(out / "feedback.zip", feedback_zip(results, assignment, settings["reveal"]))
    print(summary(results, out, matching, upload))
    return results
