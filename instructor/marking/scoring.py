"""Read the marks off a notebook that has run, and tell a wrong answer from one not judged."""

import re
from dataclasses import dataclass, field

from nbformat import NotebookNode
from nbgrader.utils import determine_grade, is_grade

from marking.course import Assignment, Part, label

# What a student's own machine may have had, and the grader's has not.
LACKING = ("ModuleNotFoundError", "ImportError", "FileNotFoundError", "PermissionError")


@dataclass
class Score:
    """One attempt's marks by part, what the student may be told of each, and notes.

    With any ``obstacles`` the marks are not to be trusted, and there is no automatic mark.
    """

    marks: dict[str, float] = field(default_factory=dict)
    remarks: dict[str, list[str]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    obstacles: list[str] = field(default_factory=list)

    @property
    def earned(self) -> float:
        return round(sum(self.marks.values()), 2)


def _errors(cell: NotebookNode) -> list[NotebookNode]:
    return [output for output in cell.get("outputs", []) if output.output_type == "error"]


def _printed(cell: NotebookNode) -> str:
    return "".join(output.text for output in cell.outputs if output.output_type == "stream")


def _stop(cell: NotebookNode) -> str:
    """Say how a cell was stopped, if it was."""
    for error in _errors(cell):
        if error.ename == "Stopped":
            return str(error.evalue)
        if error.ename in ("CellTimeoutError", "KeyboardInterrupt"):
            return "ran out of time"
    return ""


def _remarks(printed: str) -> list[str]:
    """Keep which checks passed. Their messages hold hidden inputs and answers, so those go."""
    remarks = []
    for sign, name, problem in re.findall(r"^([✓✗]) ([^:\n]+)(?:: (.*))?$", printed, re.MULTILINE):
        why = re.match(r"not tried yet|[A-Z]\w*(Error|Exit)(?=:)|this calls [\w.]+", problem)
        remarks.append(f"{sign} {name}" + (f" ({why[0]})" if why else ""))
    # Of the keyer's table, the heading and the last lines say nothing of any one scene.
    table = r"^(?: +frame .*|(?:mean, as counted|goal|marks) .*|No marks for this part.*|○ .*)$"
    remarks += re.findall(table, printed, re.MULTILINE)
    for fault in ("hard mask", "screen not found", "a library's solution earns nothing"):
        if scenes := len(re.findall(rf"^ ?\d+ \w+ on .*{fault}$", printed, re.MULTILINE)):
            remarks.append(f"On {scenes} of the scenes: {fault}")
    for fault in sorted(set(re.findall(r"^ ?\d+ \w+ on \w+ +(\w+Error):", printed, re.MULTILINE))):
        remarks.append(f"On some scenes: {fault}")
    return remarks


def _mark(part: Part, cell: NotebookNode, asked: set[str], score: Score) -> None:
    printed, errors = _printed(cell), _errors(cell)
    values = [out.data.get("text/plain", "") for out in cell.outputs if "execution_count" in out]
    score.marks[part.name], score.remarks[part.name] = 0.0, _remarks(printed)
    undefined = [n for n in asked if f"name '{n}' is not defined" in f"{printed}{errors}"]
    if cell.metadata.get("starved"):
        why = "the code only waited, or this computer was too busy"
        score.obstacles.append(f"{part.title} ran out of time with hardly any work done: {why}")
    elif stop := _stop(cell):
        score.remarks[part.name] = [f"Your code {stop}."]
        score.notes.append(f"{part.title} earns nothing: the code {stop}")
    elif undefined:
        score.remarks[part.name] = [f"{undefined[0]} is not defined when your notebook runs."]
        score.notes.append(f"{part.title} earns nothing: {undefined[0]} is not defined")
    elif errors:
        cause = f"{errors[0].ename}: {errors[0].evalue[:200]}"
        score.obstacles.append(f"the check of {part.title} broke ({cause})")
    elif "Marks(" in cell.source and not (values and re.fullmatch(r"[\d.]+", values[0])):
        # nbgrader would give every mark to a check whose result never appeared.
        score.obstacles.append(f"the notebook hides the result of the check of {part.title}")
    else:
        score.marks[part.name] = float(determine_grade(cell)[0])
        if "a library's solution" in printed:
            score.notes.append(f"{part.title} earns nothing: it calls a library's solution")
        elif raised := re.search(r"^✗ [^:\n]+: (\w+Error: .{0,120})", printed, re.MULTILINE):
            score.notes.append(f"{part.title} raised {raised[1]}")


def read_score(notebook: NotebookNode, assignment: Assignment) -> Score:
    score = Score()
    cells = {label(cell): cell for cell in notebook.cells}
    for part in assignment.checks:
        _mark(part, cells[part.name], assignment.answers.get(part.answer, set()), score)

    lacking = []
    for cell in notebook.cells:
        if is_grade(cell):
            continue
        is_answer = label(cell) in assignment.answers
        where = f"the answer cell '{label(cell)}'" if is_answer else "a cell that is no answer"
        if stop := _stop(cell):
            score.notes.append(f"{where} {stop}")
        for error in [] if stop else _errors(cell):
            cause = f"{error.ename}: {error.evalue[:200]}"
            if label(cell):
                score.notes.append(f"{where} raised {cause}")
            for part in assignment.checks:
                if part.answer == label(cell) and score.marks[part.name] < part.points:
                    score.remarks[part.name].append(f"Running your cell raised {error.ename}.")
            if error.ename in LACKING:
                lacking.append(cause)

    failures = "".join(
        f"{_printed(cells[part.name])}{_errors(cells[part.name])}\n"
        for part in assignment.checks
        if score.marks[part.name] < part.points
    )
    lacking = lacking if "NameError" in failures else []
    lacking += re.findall(rf"(?:{'|'.join(LACKING)}): .{{1,200}}", failures)
    if lacking:
        score.obstacles.append(f"the notebook needs something that is not here ({lacking[0]})")
    return score
