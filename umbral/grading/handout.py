"""Make the notebooks that students are given."""

import copy
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from umbral.grading import GradingError, templates
from umbral.grading.assignment import Assignment
from umbral.grading.class_folder import ClassFolder
from umbral.grading.copies import copy_in, fingerprint
from umbral.grading.kernel import Limits, execute
from umbral.grading.scoring import read_score
from umbral.grading.tables import format_mark, save
from umbral.messages import _, language


def student_copy(assignment: Assignment) -> NotebookNode:
    """Apply the steps of ``nbgrader generate_assignment`` that need no gradebook or kernel."""
    from nbgrader.preprocessors import InstantiateTests, SaveCells

    from umbral.grading.forms import STEPS

    notebook = copy.deepcopy(assignment.source)
    for step in STEPS:
        try:
            if step not in (SaveCells, InstantiateTests):
                notebook = step().preprocess(notebook, {})[0]
        except (RuntimeError, nbformat.ValidationError) as error:
            raise GradingError(
                _("The solutions cannot be taken out of {name}. nbgrader says: {error}").format(
                    name=assignment.name, error=error
                )
            ) from error
    for private in ("generated", "kept"):
        notebook.metadata.pop(private, None)
    notebook.metadata.untouched_fingerprint = fingerprint(notebook)
    return notebook


def _holds_work(path: Path) -> bool:
    """Tell whether a file is anything but a copy as it was generated."""
    try:
        notebook = nbformat.read(path, 4)
        return bool(notebook.metadata["untouched_fingerprint"] != fingerprint(notebook))
    except (ValueError, KeyError, AttributeError, nbformat.ValidationError):
        return True


def write_copy(assignment: Assignment, folder: Path, seed: bytes | None = None) -> None:
    """Write it in the current language. Any but English goes into a folder of its own."""
    notebook = student_copy(assignment)
    if language() != "en":
        translated = templates.translated(assignment, language(), seed)
        notebook, folder = (
            copy_in(language(), notebook, assignment, translated),
            folder / language(),
        )
    path = folder / f"{assignment.name}.ipynb"
    if path.exists() and _holds_work(path):
        raise GradingError(
            _("{path} has been edited. Move it away, then run this again.").format(path=path)
        )
    save(path, (nbformat.writes(notebook) + "\n").encode())
    print(_("Wrote {path}").format(path=path), flush=True)


def _try_questions(assignment: Assignment, seed: bytes) -> None:
    """Refuse a teacher's question whose own solution would lose marks."""
    added = [part for part in assignment.checks if part.added]
    if not added:
        return
    notebook = copy.deepcopy(assignment.source)
    for part in assignment.checks:
        if not part.added:
            Assignment(assignment.name, notebook).cells[part.name].source = ""
    score = read_score(execute(notebook, {}, seed, Limits()), assignment)
    for part in added:
        if (earned := score.marks[part.name]) < part.points:
            failed = [check.detail for check in score.checks[part.name] if not check.passed]
            message = _("Your own solution earns {earned} of {points} from '{name}'. {causes}")
            raise GradingError(
                message.format(
                    earned=format_mark(earned),
                    points=format_mark(part.points),
                    name=part.name,
                    causes=" ".join(failed + score.notes),
                )
            )


def _set_aside(path: Path) -> None:
    number = 1
    while (old := path.parent.parent / "earlier" / f"{path.stem}-{number}.ipynb").exists():
        number += 1
    save(old, path.read_bytes())
    path.unlink()
    print(_("The edition that you had is kept as {path}").format(path=old))


def hand_out(folder: ClassFolder, names: list[str], public: bool, renew: bool) -> None:
    """Write the students' notebooks, and first the class's edition of any that has none."""
    seed = folder.seed()
    for path in sorted(folder.path.glob("questions/*.txt")):
        if path.stem not in folder.assignment_names():
            raise GradingError(
                _("Name {path} for the assignment that it belongs to: {names}.").format(
                    path=path, names=", ".join(f"{n}.txt" for n in folder.assignment_names())
                )
            )
    for name in names:
        if renew and folder.has_fixed_edition(name):
            _set_aside(folder.source_path("edition", name))
        assignment = folder.edition(name)
        if assignment and public:
            raise GradingError(
                _("This class has its own edition. To do without it, move {path} away.").format(
                    path=folder.source_path("edition", name).parent
                )
            )
        if assignment is None and folder.has_own_source(name):
            print(_("{name} is your own source, so its numbers are kept.").format(name=name))
        elif assignment is None and not public and name in templates.NAMES:
            print(_("Making your edition of {name}...").format(name=name), flush=True)
            assignment = folder.make_edition(name)
        assignment = assignment or folder.public(name)
        _try_questions(assignment, seed)
        if language() != "en" and (folder.has_fixed_edition(name) or folder.has_own_source(name)):
            note = _(
                "{name} was edited or is from an earlier version. Its own cells are not translated."
            )
            print(note.format(name=name))
        write_copy(assignment, folder.path / "handout", seed)
        if folder.uses_nbgrader:
            from umbral.grading import gradebook

            gradebook.enter(folder, assignment)
    print(_("Give your students the files in handout/. Keep the rest of this folder to yourself."))
