"""Read the marks off a notebook that has run, and tell a wrong answer from one not judged."""

import math
import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from nbformat import NotebookNode

from umbral.grading.assignment import Assignment, Part, is_graded, label
from umbral.grading.languages import METADATA_KEY
from umbral.messages import N_, _, language, translations
from umbral.teaching.homework.outcomes import RESULT_TYPE, Outcome, Status

# What a student's own machine may have had, and the grader's has not.
LACKING = ("ModuleNotFoundError", "ImportError", "FileNotFoundError", "PermissionError")
# By how a cell was stopped: what the student is told, and the teacher.
STOPS = {
    "time": (N_("Your code ran out of time."), N_("{where}: the code ran out of time")),
    "memory": (N_("Your code used too much memory."), N_("{where}: the code used too much memory")),
    "crash": (N_("Your code crashed Python."), N_("{where}: the code crashed Python")),
}
STOPS["starved"] = STOPS["time"]


class Obstacle(NamedTuple):
    """Why there is no mark. An error's message may hold a hidden case, so there are two texts."""

    for_teacher: str
    for_student: str

    @classmethod
    def of(cls, text: str) -> "Obstacle":
        return cls(text, text)


@dataclass
class Score:
    """One attempt's marks, checks and remarks, each by part, and notes for the teacher.

    With any ``obstacles`` the marks are not to be trusted, and there is no automatic mark.
    """

    marks: dict[str, float] = field(default_factory=dict)
    checks: dict[str, list[Outcome]] = field(default_factory=dict)
    remarks: dict[str, list[str]] = field(default_factory=dict)  # Any student may see these.
    notes: list[str] = field(default_factory=list)
    obstacles: list[Obstacle] = field(default_factory=list)
    language: str = field(default_factory=language)  # The student's.

    def say(self, message: str) -> str:
        """A message in the student's language."""
        return translations(self.language).gettext(message)

    @property
    def earned(self) -> float:
        return round(sum(self.marks.values()), 2)

    def block(self, message: str, error: str, detail: str, **more: str) -> None:
        """Add an obstacle that an exception made. The student learns only its name."""
        told = detail if detail.startswith(error) else f"{error}: {detail}"
        for_teacher = _(message).format(error=told[:200], **more)
        self.obstacles.append(Obstacle(for_teacher, self.say(message).format(error=error, **more)))


def _line(cell: NotebookNode, output: NotebookNode) -> str:
    """The line of the cell at which it stopped, from IPython's traceback."""
    text = re.sub(r"\x1b\[[\d;]*m", "", "\n".join(output.traceback))
    found = re.search(r"In ?\[\d+\], line (\d+)|<(?:tokenize|string)>:(\d+)", text)
    number = int(found[1] or found[2]) if found else 0
    lines = cell.source.lstrip("\n").splitlines()
    return f"{number}: {lines[number - 1].strip()[:200]}" if 0 < number <= len(lines) else ""


def _cell_error(cell: NotebookNode, score: Score) -> str:
    """An answer cell runs on no hidden input, so the student may read all of its error."""
    output = next(each for each in cell.outputs if each.output_type == "error")
    message = re.sub(r" \([^()]*, line \d+\)$", "", output.evalue)[:200]
    text = N_("Your cell stopped with {error}")
    if line := _line(cell, output):
        text = N_("Your cell stopped with {error}\nLook at line {line}")
    return score.say(text).format(error=f"{output.ename}: {message}", line=line)


def _error(cell: NotebookNode, score: Score) -> Outcome | None:
    """The exception that ended a cell, as if it were a check's."""
    for output in cell.get("outputs", []):
        if output.output_type == "error":
            statuses: dict[str, Status] = {
                "AssertionError": "wrong",
                "NotImplementedError": "untried",
            }
            status = statuses.get(output.ename, "error")
            feedback = {"wrong": "", "untried": score.say(N_("not tried yet"))}.get(
                status, output.ename
            )
            detail = f"{output.ename}: {output.evalue[:200]}"
            return Outcome(N_("the hidden test"), status, feedback, detail, output.ename)
    return None


def _published(cell: NotebookNode) -> dict[str, Any] | None:
    found = [out.data[RESULT_TYPE] for out in cell.outputs if RESULT_TYPE in out.get("data", {})]
    return found[-1] if found else None


def _last_value(cell: NotebookNode) -> float | None:
    """As in nbgrader, a number at the end of a check is its partial credit."""
    values = [out.data.get("text/plain", "") for out in cell.outputs if "execution_count" in out]
    try:  # NumPy shows its numbers like np.float64(7.5).
        value = float(
            values[-1].removesuffix(")").rpartition("(")[2]
            if values[-1].startswith("np.")
            else values[-1]
        )
    except (IndexError, ValueError):
        return None
    return value if math.isfinite(value) else 0.0


def _mark(part: Part, cell: NotebookNode, asked: set[str], score: Score) -> None:
    result, error, stop = _published(cell), _error(cell, score), cell.metadata.get("stopped")
    checks = [Outcome(**each) for each in result["outcomes"]] if result else []
    remarks = [result["table"]] if result and result["table"] else []
    score.marks[part.name], score.checks[part.name], score.remarks[part.name] = 0.0, checks, remarks
    # A cell of plain asserts fails by raising. One that uses our helpers catches what the
    # student's code raises, so any other exception there is a fault of the check itself.
    is_plain = not re.search(r"\b(Marks|mark_keyer)\(|umbral\.grading\.homework", cell.source)
    undefined = [check.undefined for check in checks if check.undefined in asked]
    if stop == "starved":
        reason = N_(
            "{part} ran out of time with hardly any work done: the code only waited, or this"
            " computer was too busy"
        )
        texts = (text.format(part=part.title) for text in (_(reason), score.say(reason)))
        score.obstacles.append(Obstacle(*texts))
    elif stop and result and "umbral.grading.homework" in cell.source:
        # It was marked with a stand-in, and only the try with the student's own function stopped.
        score.marks[part.name] = min(max(result["earned"], 0.0), part.points)
    elif stop:
        checks[:] = [Outcome(N_("the hidden test"), "error", score.say(STOPS[stop][0]))]
        score.notes.append(_(STOPS[stop][1]).format(where=part.title))
    elif error and not is_plain and error.status == "error" and error.error != "NameError":
        problem = N_("the check of {part} broke ({error})")
        score.block(problem, error.error, error.detail, part=part.title)
    elif error:
        checks.append(error)
    else:
        value = _last_value(cell)
        if value is None and result:
            value = result["earned"]
        elif value is None:
            value = part.points
            checks.append(Outcome(N_("the hidden test")))
        score.marks[part.name] = min(max(value, 0.0), part.points)
    if undefined:
        remarks.append(
            score.say(N_("{name} is not defined when your notebook runs.")).format(
                name=undefined[0]
            )
        )
        score.notes.append(
            _("{part}: {name} is not defined").format(part=part.title, name=undefined[0])
        )
    elif any(check.status == "library" for check in checks):
        note = _("{part} earns nothing: it calls a library's solution")
        score.notes.append(note.format(part=part.title))
    elif raised := [check.detail for check in checks if check.status == "error" and check.error]:
        score.notes.append(
            _("{where} raised {error}").format(
                where=part.title, error=raised[0].partition("\n")[0][:140]
            )
        )


def read_score(notebook: NotebookNode, assignment: Assignment) -> Score:
    score = Score(language=notebook.metadata.get(METADATA_KEY, language()))
    cells = {label(cell): cell for cell in notebook.cells}
    for part in assignment.checks:
        _mark(part, cells[part.name], assignment.answers.get(part.answer, set()), score)
    short = [part for part in assignment.checks if score.marks[part.name] < part.points]

    raised = []
    for cell in notebook.cells:
        if is_graded(cell):
            continue
        name, error = label(cell), _error(cell, score)
        where = _("the cell '{name}'").format(name=name) if name else _("a cell that is no answer")
        if stop := cell.metadata.get("stopped"):
            score.notes.append(_(STOPS[stop][1]).format(where=where))
        elif error:
            raised.append(error)
            if name:
                score.notes.append(
                    _("{where} raised {error}").format(where=where, error=error.detail)
                )
            for part in short:
                if part.answer == name:
                    score.remarks[part.name].append(_cell_error(cell, score))

    failed = [check for part in short for check in score.checks[part.name]]
    # An import that failed matters only if a check then missed a name.
    suspects = raised + failed if any(check.error == "NameError" for check in failed) else failed
    if lacking := next((each for each in suspects if each.error in LACKING), None):
        problem = N_("the notebook needs something that is not here ({error})")
        score.block(problem, lacking.error, lacking.detail)
    return score
