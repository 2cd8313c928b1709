"""Read which exercises a class has solved, from saved lessons and progress files.

No student's code is run, so all of this is what the students' own files say.
"""

import json
import re
import tempfile
from collections import Counter
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from umbral.course.outline import LESSONS, OUTLINE
from umbral.grading import GradingError
from umbral.grading.downloads import MB, Download, File
from umbral.grading.notebooks import Unreadable, read
from umbral.grading.students import sort_out
from umbral.messages import _
from umbral.teaching import progress_file
from umbral.teaching.checking.lookup import exercises_of, present_names, released_lesson

SOLVED, WRONG, UNTRIED = "✓", "✗", "○"  # A verdict begins with one of these, in any language.
CHECK = re.compile(r"""^[^#\n]*?\bcheck\(\s*["']([^"'\n]{1,80})["']""", re.MULTILINE)
# What is left of a loose file's name without these says whose it is.
FILE_NAMES = ["umbral-progress", *(Path(lesson.stem).name for lesson in OUTLINE)]
MAX_BYTES = 5000 * MB  # Each file is reduced to its verdicts as it is read.


@dataclass
class Learner:
    id: str
    name: str
    solved: set[str] = field(default_factory=set)
    wrong: Counter[str] = field(default_factory=Counter)  # How often each was checked and wrong.
    seen: dict[str, None] = field(default_factory=dict)  # Every exercise in their files, in order.
    problems: list[str] = field(default_factory=list)

    def sign(self, exercise: str) -> str:
        return SOLVED if exercise in self.solved else WRONG if self.wrong[exercise] else UNTRIED


def _in_notebook(file: File) -> list[tuple[str, str, str]]:
    found = []
    for cell in read(file).cells:
        names = CHECK.findall(cell.source) if cell.cell_type == "code" else []
        shown = [each.get("text", "")[:1] for each in cell.metadata.saved if each.get("is_value")]
        signs = [sign for sign in shown if sign in (SOLVED, WRONG, UNTRIED)]
        if not signs and any(each.get("is_error") for each in cell.metadata.saved):
            signs = [WRONG]
        # Of several checks in one cell, only the last shows its verdict unasked.
        signs = ([UNTRIED] * len(names) + signs)[len(signs) :]
        found += [(name, sign, "") for name, sign in zip(names, signs, strict=True)]
    return found


def _reduce(file: File) -> File:
    """Keep only a file's verdicts, each as an exercise, a sign, and its time if that is known."""
    if file.problem or file.name.lower().endswith(".zip"):
        return file
    try:
        verdicts = _in_notebook(file)
    except Unreadable as error:
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "file").write_bytes(file.data if b'"exercise"' in file.data else b"")
            entries = progress_file.read(Path(folder, "file"))
        if not entries:
            return File(file.parts, problem=str(error))
        verdicts = [(e.exercise, SOLVED if e.solved else WRONG, e.time) for e in entries]
    return File(file.parts, json.dumps(verdicts).encode())


@cache
def _name_today(exercise: str) -> str:
    """A released number counts as today's exercise, if that has the same judge."""
    return (
        min(present_names([exercise]), default=exercise) if released_lesson(exercise) else exercise
    )


def _take(learner: Learner, files: list[File]) -> None:
    verdicts = [tuple(each) for file in files if not file.problem for each in json.loads(file.data)]
    timed = {(_name_today(exercise), sign) for exercise, sign, time in verdicts if time}
    for exercise, sign, time in dict.fromkeys(verdicts):  # Copies of a file count once.
        name = _name_today(exercise)
        learner.seen[name] = None
        learner.solved |= {name} if sign == SOLVED else set()
        learner.wrong[name] += sign == WRONG and bool(time or (name, sign) not in timed)
    problems = [file for file in files if file.problem]
    ours = [file for file in problems if file.name.endswith((".ipynb", ".jsonl", ".zip"))]
    learner.problems = [file.problem for file in (ours if verdicts else problems)[:3]]
    if not verdicts and not problems:
        learner.problems = [_("no exercise was found")]


def read_class(paths: list[Path], out: Path | None = None) -> list[Learner]:
    """Everybody in these zips or folders, but for what an earlier run wrote to `out`."""
    learners: dict[str, tuple[Learner, list[File]]] = {}
    for path in paths:
        download = Download(MAX_BYTES, _reduce)
        files = download.read(path)
        if out and out.resolve().is_relative_to(path.resolve()):
            under = out.resolve().relative_to(path.resolve()).parts
            ours = [(*under, name) for name in ("progress.csv", "progress.html")]
            files = [file for file in files if file.parts not in ours]
        students = sort_out(files, FILE_NAMES, download)
        namesakes = Counter(student.name for student in students)
        for student in students:
            if any(re.fullmatch(rf"{name}\s*(\(\d+\))?", student.name) for name in FILE_NAMES):
                raise GradingError(
                    _(
                        "In {path}, {file} does not say whose it is. Give each student a folder, or"
                        " put their name in the file's."
                    ).format(path=path, file=student.files[0].name)
                )
            # Moodle numbers its participants anew in each assignment, so there the name joins them.
            by_name = student.platform == "moodle" and namesakes[student.name] == 1
            new = Learner(student.id, student.name), list[File]()
            learners.setdefault(student.name if by_name else student.id, new)[1].extend(
                student.files
            )
    for learner, files in learners.values():
        _take(learner, files)
    found = [learner for learner, _files in learners.values()]
    if not any(learner.seen for learner in found):
        message = _("No lesson, lab or progress file was found in {paths}.")
        raise GradingError(message.format(paths=", ".join(map(str, paths))))
    return sorted(found, key=lambda learner: (learner.name.casefold(), learner.id))


def _group(exercise: str) -> str:
    """The number of an exercise's lesson, or for a teacher's own, what precedes its dot."""
    if released := released_lesson(exercise):
        return released.replace("lesson", "").replace("lab", "L")
    first = exercise.partition(".")[0]
    return LESSONS[first].number if first in LESSONS else first


def columns(learners: list[Learner], wanted: list[str]) -> dict[str, list[str]]:
    """The exercises of each lesson that is wanted, or else of each that anybody has tried."""
    seen = [name for learner in learners for name in learner.seen]
    tried = {_group(e) for each in learners for e in each.seen if each.sign(e) != UNTRIED}
    lessons = {lesson.number: lesson.name for lesson in OUTLINE}
    chosen = {re.sub(r"^(\d)(?!\d)", r"0\1", number) for number in wanted}
    for number in chosen - {*lessons, *map(_group, seen)}:
        message = _("There is no lesson {number}. Choose from: {numbers}.")
        raise GradingError(message.format(number=number, numbers=", ".join(lessons)))
    groups = {}
    for group in dict.fromkeys([*lessons, *map(_group, seen)]):
        if group in (chosen or tried or set(map(_group, seen))):
            theirs = [name for name in seen if _group(name) == group]
            is_old = any(map(released_lesson, theirs))  # Then today's may never have been set.
            todays = exercises_of(lessons[group]) if group in lessons and not is_old else {}
            groups[group] = list(dict.fromkeys([*todays, *theirs]))
    return groups
