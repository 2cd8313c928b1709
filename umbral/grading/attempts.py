"""Find the notebooks among a student's files, and decide which source marks each."""

from dataclasses import dataclass, field

from nbformat import NotebookNode

from umbral.grading import templates
from umbral.grading.assignment import Assignment, edition_of
from umbral.grading.downloads import File
from umbral.grading.languages import METADATA_KEY, language_of
from umbral.grading.notebooks import Unreadable, identify, read
from umbral.grading.rebuilding import Work, rebuild
from umbral.grading.results import Result
from umbral.grading.scoring import Obstacle, Score
from umbral.grading.students import Student
from umbral.grading.tables import format_mark
from umbral.messages import N_, _, translations


@dataclass
class Attempt:
    """One notebook of the right assignment, with the student's other files beside it."""

    name: str
    assignment: Assignment
    work: Work
    beside: dict[str, bytes]
    score: Score = field(default_factory=Score)


@dataclass
class Submission:
    """A student's notebooks of this assignment, and what is wrong with each other file."""

    student: Student
    notebooks: list[tuple[File, NotebookNode]] = field(default_factory=list)
    others: list[str] = field(default_factory=list)
    other_assignments: set[str] = field(default_factory=set)
    attempts: list[Attempt] = field(default_factory=list)

    @classmethod
    def of(cls, student: Student, name: str, known: list[Assignment]) -> "Submission":
        submission = cls(student)
        for file in student.files:
            try:
                notebook = read(file)
            except Unreadable as error:
                submission.others.append(str(error))
                continue
            found = identify(notebook, known)
            if found == name:
                submission.notebooks.append((file, notebook))
            elif found:
                problem = _("{file} is the wrong assignment, {name}")
                submission.others.append(problem.format(file=file.name, name=found))
                submission.other_assignments.add(found)
            else:
                problem = _("{file} is not a copy of the template")
                submission.others.append(problem.format(file=file.name))
        return submission

    def prepare(self, sources: dict[str, Assignment], seed: bytes | None = None) -> None:
        """Make an attempt of each different notebook. `sources` are by the code of the edition."""
        seen = set()
        for file, notebook in self.notebooks:
            edition, text = edition_of(notebook), tuple(cell.source for cell in notebook.cells)
            if edition not in sources:
                problem = _("{file} is another class's edition, {code}")
                self.others.append(problem.format(file=file.name, code=edition))
            elif text not in seen:
                seen.add(text)
                source, language = sources[edition], language_of(notebook)
                if language not in source.translations:
                    source.translations[language] = templates.translated(source, language, seed)
                work = rebuild(notebook, source.translations[language])
                work.notebook.metadata[METADATA_KEY] = work.language = language
                self.attempts.append(Attempt(file.name, source, work, self._beside(file)))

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
        result = Result(self.student, late=_("handed in late") if self.student.late else "")
        if not self.attempts:
            result.reasons = list(map(Obstacle.of, self.others[:5] or [_("nothing was handed in")]))
            return result

        def allowed(attempt: Attempt) -> bool:
            return required_edition in ("", attempt.assignment.edition)

        def merit(attempt: Attempt) -> tuple[bool, float, bool]:
            return allowed(attempt), attempt.score.earned, not attempt.score.obstacles

        best = max(reversed(self.attempts), key=merit)
        result.work, result.score = best.work, best.score
        result.reasons = list(best.score.obstacles)
        earned = format_mark(best.score.earned)
        if not allowed(best):
            reason = N_("this is the public template, not the class's edition")
            for_student = translations(best.work.language).gettext(reason)
            result.reasons.append(Obstacle(_(reason), for_student))
            result.notes.append(_("with --accept-public it would earn {mark}").format(mark=earned))
        elif result.reasons and best.score.marks:
            note = _("the parts that could be checked earn {mark}")
            result.notes.append(note.format(mark=earned))
        if not result.reasons:
            result.automatic = best.score.earned
        result.notes += best.work.notes + best.score.notes
        for part in best.work.missing:
            note = _(
                "this copy lacks your question '{title}': was it handed out before you added it?"
            )
            result.notes.append(note.format(title=part.title))
        if not any(best.work.code.values()):
            note = _("no code was written: is this the file that the student meant?")
            result.notes.append(note)
        if len(self.attempts) > 1:
            each = ", ".join(
                (_("{file} has no mark") if a.score.obstacles else _("{file} earns {mark}")).format(
                    file=a.name, mark=format_mark(a.score.earned)
                )
                for a in self.attempts
            )
            note = _("of {count} attempts, {file} counts ({marks})")
            result.notes.append(note.format(count=len(self.attempts), file=best.name, marks=each))
            self._gather_essays(best)
        if self.others:
            note = _("also handed in, and not marked: {files}")
            result.notes.append(note.format(files="; ".join(self.others[:3])))
        return result

    def _gather_essays(self, best: Attempt) -> None:
        """The written answer may be in another attempt than the best code."""
        for attempt in self.attempts:
            for name, cells in attempt.work.essays.items():
                known = {cell.source for cell in best.work.essays.setdefault(name, [])}
                best.work.essays[name] += [cell for cell in cells if cell.source not in known]
