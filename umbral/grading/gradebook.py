"""For a class that also uses nbgrader's commands or Formgrader: share the marks with them."""

import copy
import os
import re
import sysconfig
import warnings

import nbformat
from nbformat import NotebookNode
from nbgrader.api import Comment, Grade, Gradebook, MissingEntry, Notebook, SubmittedNotebook
from nbgrader.converters import GenerateAssignment
from nbgrader.preprocessors import InstantiateTests

from umbral.grading.assignment import Assignment, Part, is_solution
from umbral.grading.class_folder import ClassFolder
from umbral.grading.record import Record
from umbral.grading.results import Result, override_column
from umbral.grading.students import Student
from umbral.grading.tables import format_mark, number, save


def _url(folder: ClassFolder) -> str:
    return f"sqlite:///{folder.path / 'gradebook.db'}"


def open_gradebook(folder: ClassFolder) -> Gradebook:
    warnings.filterwarnings("ignore", message="Object of type .* not in session")
    # nbgrader runs its alembic by name, and this environment may not have been activated.
    scripts, path = sysconfig.get_path("scripts"), os.environ.get("PATH", os.defpath)
    if not path.startswith(scripts + os.pathsep):
        os.environ["PATH"] = scripts + os.pathsep + path
    return Gradebook(_url(folder), "umbral")


def _name(student: Student) -> str:
    """A folder's name is the student's own in nbgrader, as it is under ``submitted/``."""
    usable = student.platform == "folder" and re.fullmatch(r"\w[\w .,@'-]{0,60}", student.name)
    return student.name if usable else student.id


def _change_cells(book: Gradebook, entry: Notebook, assignment: Assignment) -> None:
    """Add and remove cells, which nbgrader refuses to do once a notebook has marks."""
    where = assignment.name, assignment.name
    parts = {part.name: part.points for part in assignment.parts}
    answers = {name for name, cell in assignment.cells.items() if is_solution(cell)}
    for known, wanted, rows in [
        (entry.grade_cells, set(parts), "grades"),
        (entry.solution_cells, answers, "comments"),
        (entry.source_cells, set(assignment.cells), ""),
    ]:
        for cell in [cell for cell in known if cell.name not in wanted]:
            for each in [*getattr(cell, rows, []), cell]:
                book.db.delete(each)
    book.db.commit()
    for name, cell in assignment.cells.items():
        book.update_or_create_source_cell(name, *where, cell_type=cell.cell_type)
        if name in parts and all(name != known.name for known in entry.grade_cells):
            new = book.add_grade_cell(name, *where, max_score=parts[name], cell_type=cell.cell_type)
            book.db.add_all([Grade(cell_id=new.id, notebook=each) for each in entry.submissions])
        if name in answers and all(name != known.name for known in entry.solution_cells):
            new = book.add_solution_cell(name, *where)
            book.db.add_all([Comment(cell_id=new.id, notebook=each) for each in entry.submissions])
        book.db.commit()


def enter(folder: ClassFolder, assignment: Assignment) -> None:
    """Do what ``nbgrader generate_assignment --force`` does, and keep the marks that are there."""
    name = assignment.name
    with open_gradebook(folder) as book:
        for entry in book.update_or_create_assignment(name).notebooks:
            if entry.name == name and entry.submissions:
                _change_cells(book, entry, assignment)
    notebook: NotebookNode = copy.deepcopy(assignment.source)
    resources = {"nbgrader": {"assignment": name, "notebook": name, "db_url": _url(folder)}}
    for step in GenerateAssignment.preprocessors.default():
        if step is not InstantiateTests:
            notebook = step().preprocess(notebook, resources)[0]
    save(folder.source_path("release", name), nbformat.writes(notebook).encode())


def exchange(
    folder: ClassFolder, results: list[Result], assignment: Assignment, record: Record
) -> None:
    """Store the automatic marks, and trade the teacher's own with Formgrader.

    Each side takes what the other has changed since the last run. If both have, marks.csv wins.
    """
    name = assignment.name
    enter(folder, assignment)
    with open_gradebook(folder) as book:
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
                path = folder.path / "autograded" / student / name / f"{name}.ipynb"
                if path.exists():
                    path.chmod(0o644)  # nbgrader leaves it read-only, which Windows enforces.
                save(path, text)
            _trade(book.find_submission_notebook(name, name, student), result, assignment, record)
            book.db.commit()


def _counted(result: Result, part: Part, entered: dict[str, str]) -> float | None:
    own = number(entered.get(override_column(part), ""))
    return result.checked(part.name) if own is None else own


def _trade(
    submission: SubmittedNotebook, result: Result, assignment: Assignment, record: Record
) -> None:
    assert result.score
    grades = {grade.name: grade for grade in submission.grades}
    entered = record.entered.setdefault(result.student.id, {})
    seen = record.formgrader.setdefault(result.student.id, {})
    for part in assignment.checks:
        if result.automatic is not None:
            grades[part.name].auto_score = _counted(result, part, entered)
            grades[part.name].needs_manual_grade = False

    checks = [grades[part.name] for part in assignment.checks]
    adjusted = any(g.manual_score is not None or g.extra_credit for g in checks)
    theirs = {part.name: format_mark(grades[part.name].manual_score) for part in assignment.essays}
    theirs["override"] = (
        format_mark(min(sum(g.score for g in checks), sum(g.max_score for g in checks)))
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
