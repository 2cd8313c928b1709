"""Make ``nbgrader autograde`` mark with the same steps as `umbral grade`.

A class's ``nbgrader_config.py`` calls `configure`.
"""

import warnings
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbgrader.preprocessors import Execute, NbGraderPreprocessor
from traitlets import Integer

from umbral.grading import GradingError, gradebook
from umbral.grading.assignment import edition_of
from umbral.grading.attempts import Submission
from umbral.grading.class_folder import ClassFolder
from umbral.grading.downloads import Download, File
from umbral.grading.forms import STEPS
from umbral.grading.kernel import Limits
from umbral.grading.notebooks import read
from umbral.grading.running import mark
from umbral.grading.students import Student


def configure(config: Any, path: str | Path) -> None:
    folder = ClassFolder(path)
    # nbgrader provokes this harmless warning from SQLAlchemy several times for each student.
    warnings.filterwarnings("ignore", message="Object of type .* not in session")
    kind = "edition" if (folder.path / "edition").is_dir() else "source"
    config.CourseDirectory.root = str(folder.path)
    config.CourseDirectory.course_id = "umbral"
    config.CourseDirectory.source_directory = kind
    for name in folder.assignment_names():  # nbgrader reads its sources from the disk.
        if not (folder.seed_file.exists() and folder.edition(name)):
            public = folder.public(name)
            if kind == "source" and not folder.source_path(kind, name).exists():
                folder.store(kind, public)

    def require_seed(**_given: Any) -> None:
        try:
            folder.seed()
        except GradingError as error:
            raise SystemExit(str(error)) from None

    config.GenerateAssignment.preprocessors = STEPS
    config.Execute.timeout = Limits.timeout
    config.Autograde.pre_convert_hook = require_seed
    config.Autograde.sanitize_preprocessors = [Unchanged]
    config.Autograde.autograde_preprocessors = [
        Mark,
        "nbgrader.preprocessors.LimitOutput",
        "nbgrader.preprocessors.AssignLatePenalties",
    ]


class Unchanged(NbGraderPreprocessor):
    """`Mark` puts the checks back, so there is nothing to sanitize."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        return nb, resources


class Mark(Execute):
    """Rebuild, run and score a submission, and put its marks in the gradebook."""

    memory = Integer(Limits.memory, help="The megabytes that a notebook may use.").tag(config=True)

    def preprocess(self, nb: NotebookNode, resources: Any = None, km: Any = None) -> Any:
        folder = ClassFolder(self.config.CourseDirectory.root)
        name, student = resources["nbgrader"]["assignment"], resources["nbgrader"]["student"]
        file = File((f"{name}.ipynb",), nbformat.writes(nb).encode(errors="replace"))
        beside = Download().read(Path(resources["metadata"]["path"]))
        notebook = read(file)
        assignment = folder.edition(name) or folder.public(name)
        submission = Submission(Student(student, student, "folder", files=beside))
        submission.notebooks.append((file, notebook))
        submission.prepare({edition_of(notebook): assignment}, folder.seed())
        (attempt,) = submission.attempts
        mark(attempt, folder.seed(), Limits(self.timeout, self.memory))
        for obstacle in attempt.score.obstacles:
            self.log.warning("%s: %s", student, obstacle.for_teacher)
        with gradebook.open_gradebook(folder) as book:
            for grade in book.find_submission_notebook(name, name, student).grades:
                is_check = any(part.name == grade.name for part in assignment.checks)
                grade.auto_score = attempt.score.marks.get(grade.name, 0) if is_check else None
                doubtful = not is_check or bool(attempt.score.obstacles)
                grade.needs_manual_grade = doubtful and grade.manual_score is None
            book.db.commit()
        return attempt.work.notebook, resources
