"""Find the notebooks among a student's files, and decide which source marks each."""

from dataclasses import dataclass, field

from nbformat import NotebookNode

from marking.archives import File
from marking.course import Assignment, edition_of
from marking.notebooks import Unreadable, identify, read
from marking.rebuilding import Work, rebuild
from marking.results import Result
from marking.rubrics import allow_four_errors, states_four_errors
from marking.scoring import Score
from marking.sheets import figure
from marking.students import Student


@dataclass
class Attempt:
    """One notebook of the right assignment, with the student's other files beside it."""

    name: str
    assignment: Assignment
    work: Work
    beside: dict[str, bytes]
    score: Score = field(default_factory=Score)


@dataclass
class HandIn:
    """A student's notebooks of this assignment, and what is wrong with each other file."""

    student: Student
    notebooks: list[tuple[File, NotebookNode]] = field(default_factory=list)
    others: list[str] = field(default_factory=list)
    other_assignments: set[str] = field(default_factory=set)
    attempts: list[Attempt] = field(default_factory=list)

    @classmethod
    def of(cls, student: Student, name: str, known: list[Assignment]) -> "HandIn":
        hand_in = cls(student)
        for file in student.files:
            try:
                notebook = read(file)
            except Unreadable as problem:
                hand_in.others.append(str(problem))
                continue
            found = identify(notebook, known)
            if found == name:
                hand_in.notebooks.append((file, notebook))
            else:
                what = f"the wrong assignment, {found}" if found else "not a copy of the template"
                hand_in.others.append(f"{file.name} is {what}")
                hand_in.other_assignments |= {found} if found else set()
        return hand_in

    def prepare(self, sources: dict[str, Assignment]) -> None:
        """Make an attempt of each different notebook. `sources` are by the code of the edition."""
        seen = set()
        for file, notebook in self.notebooks:
            edition, text = edition_of(notebook), tuple(cell.source for cell in notebook.cells)
            if edition not in sources:
                self.others.append(f"{file.name} is another class's edition, {edition}")
            elif text not in seen:
                seen.add(text)
                work = rebuild(notebook, sources[edition])
                if not edition and states_four_errors(notebook):
                    allow_four_errors(work.notebook)
                    work.notes.append(
                        "this copy states the rubric of four errors: the better counts"
                    )
                self.attempts.append(Attempt(file.name, sources[edition], work, self._beside(file)))

    def _beside(self, notebook: File) -> dict[str, bytes]:
        depth = len(notebook.parts) - 1
        return {
            "/".join(file.parts[depth:]): file.data
            for file in self.student.files
            if file.parts[:depth] == notebook.parts[:depth] and file.parts[depth:]
            if not file.problem and not file.name.endswith(".ipynb")
        }

    def result(self, required_edition: str) -> Result:
        """Take the best attempt, since no download says reliably which one is the last."""
        result = Result(self.student, notes=["handed in late"] if self.student.late else [])
        if not self.attempts:
            result.reasons = self.others[:5] or ["nothing was handed in"]
            return result

        def allowed(attempt: Attempt) -> bool:
            return required_edition in ("", attempt.assignment.edition)

        def merit(attempt: Attempt) -> tuple[bool, float, bool]:
            return allowed(attempt), attempt.score.earned, not attempt.score.obstacles

        best = max(reversed(self.attempts), key=merit)
        result.work, result.score = best.work, best.score
        result.reasons = list(best.score.obstacles)
        if not allowed(best):
            result.reasons.append("this is the public template, not the class's edition")
            earned = figure(best.score.earned)
            result.notes.append(f"with --accept-public it would earn {earned}")
        elif result.reasons and best.score.marks:
            result.notes.append(f"the parts that could be checked earn {figure(best.score.earned)}")
        if not result.reasons:
            result.automatic = best.score.earned
        result.notes += best.work.notes + best.score.notes
        if not any(best.work.code.values()):
            result.notes.append("no code was written: is this the file that the student meant?")
        if len(self.attempts) > 1:
            each = ", ".join(
                f"{a.name} earns {'no mark' if a.score.obstacles else figure(a.score.earned)}"
                for a in self.attempts
            )
            result.notes.append(f"{len(self.attempts)} attempts, and {best.name} counts ({each})")
            self._gather_essays(best)
        if self.others:
            result.notes.append(f"also handed in, and not marked: {'; '.join(self.others[:3])}")
        return result

    def _gather_essays(self, best: Attempt) -> None:
        """The written answer may be in another attempt than the best code."""
        for attempt in self.attempts:
            for name, cells in attempt.work.essays.items():
                known = {cell.source for cell in best.work.essays[name]}
                best.work.essays[name] += [cell for cell in cells if cell.source not in known]
