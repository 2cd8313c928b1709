"""Keep nbgrader's gradebook in step, so that its own commands and Formgrader see the marks."""

import copy
import os
import re
import sysconfig
import warnings

import nbformat
from nbformat import NotebookNode
from nbgrader.api import Gradebook, MissingEntry, SubmittedNotebook
from nbgrader.converters import GenerateAssignment
from nbgrader.preprocessors import InstantiateTests

from marking import Refusal
from marking.course import HOME, Assignment
from marking.record import Record
from marking.results import Result
from marking.sheets import figure, number, save
from marking.students import Student

URL = f"sqlite:///{HOME / 'gradebook.db'}"


def _open() -> Gradebook:
    warnings.filterwarnings("ignore", message="Object of type .* not in session")
    # nbgrader runs its alembic by name, and this environment may not have been activated.
    scripts, path = sysconfig.get_path("scripts"), os.environ.get("PATH", os.defpath)
    if not path.startswith(scripts + os.pathsep):
        os.environ["PATH"] = scripts + os.pathsep + path
    return Gradebook(URL, "umbral")


def _name(student: Student) -> str:
    """A folder's name is the student's own in nbgrader, as it is under ``submitted/``."""
    usable = student.platform == "folder" and re.fullmatch(r"\w[\w .,@'-]{0,60}", student.name)
    return student.name if usable else student.id


def has_submissions(name: str) -> bool:
    with _open() as book:
        return any(entry.name == name and entry.submissions for entry in book.assignments)


def release(assignment: Assignment) -> None:
    """Do what ``nbgrader generate_assignment --force`` does."""
    name = assignment.name
    with _open() as book:
        book.update_or_create_assignment(name)
    notebook: NotebookNode = copy.deepcopy(assignment.source)
    resources = {"nbgrader": {"assignment": name, "notebook": name, "db_url": URL}}
    for step in GenerateAssignment.preprocessors.default():
        if step is not InstantiateTests:
            notebook, _ = step().preprocess(notebook, resources)
    save(HOME / "release" / name / f"{name}.ipynb", nbformat.writes(notebook).encode())


def enter(assignment: Assignment) -> None:
    """Put the assignment in the gradebook, unless it is there with marks already."""
    if not has_submissions(assignment.name):
        release(assignment)
    with _open() as book:
        cells = book.find_notebook(assignment.name, assignment.name).grade_cells
        if {c.name: c.max_score for c in cells} != {p.name: p.points for p in assignment.parts}:
            raise Refusal(
                f"gradebook.db holds marks for other parts or points than {assignment.name} has."
                f" Run  nbgrader generate_assignment {assignment.name} --force  first."
            )


def exchange(results: list[Result], assignment: Assignment, record: Record) -> None:
    """Store the automatic marks, and trade the teacher's own with Formgrader.

    Each side takes what the other has changed since the last run. If both have, marks.csv wins.
    """
    name = assignment.name
    with _open() as book:
        for result in results:
            if not (result.work and result.score):
                continue
            student = _name(result.student)
            try:
                book.find_submission(name, student)
            except MissingEntry:
                # A gradebook that was deleted or left behind has cleared nobody's marks.
                record.formgrader.pop(result.student.id, None)
                if result.automatic is None:
                    continue  # nbgrader has no blank mark: it would export a 0.
            if result.automatic is not None:
                called = (
                    {} if student == result.student.name else {"first_name": result.student.name}
                )
                book.update_or_create_student(student, **called)
                book.update_or_create_submission(name, student)
                text = nbformat.writes(result.work.notebook).encode(errors="replace")
                path = HOME / "autograded" / student / name / f"{name}.ipynb"
                if path.exists():
                    path.chmod(0o644)  # nbgrader leaves it read-only, which Windows enforces.
                save(path, text)
            _trade(book.find_submission_notebook(name, name, student), result, assignment, record)
            book.db.commit()


def _trade(
    submission: SubmittedNotebook, result: Result, assignment: Assignment, record: Record
) -> None:
    assert result.score
    grades = {grade.name: grade for grade in submission.grades}
    entered = record.entered.setdefault(result.student.id, {})
    seen = record.formgrader.setdefault(result.student.id, {})
    for part in assignment.checks:
        if result.automatic is not None:
            grades[part.name].auto_score = result.score.marks[part.name]
            grades[part.name].needs_manual_grade = False

    checks = [grades[part.name] for part in assignment.checks]
    adjusted = any(g.manual_score is not None or g.extra_credit for g in checks)
    theirs = {part.name: figure(grades[part.name].manual_score) for part in assignment.essays}
    theirs["override"] = (
        figure(min(sum(g.score for g in checks), sum(g.max_score for g in checks)))
        if adjusted
        else ""
    )
    theirs["comment"] = "\n".join(c.manual_comment for c in submission.comments if c.manual_comment)
    for column, value in theirs.items():
        # An older gradebook has blanks too, so a blank takes back only its own override.
        if entered.get(column, "") == seen.get(column, "") and (value or column == "override"):
            entered[column] = value
        seen[column] = value
        if not entered.get(column):
            entered.pop(column, None)
    for part in assignment.essays:
        grade = grades[part.name]
        grade.manual_score = number(entered.get(part.name, ""))
        grade.needs_manual_grade = grade.manual_score is None
        seen[part.name] = entered.get(part.name, "")
