"""An assignment's source: a notebook with nbgrader's labels, its solutions and hidden checks."""

import hashlib
import re
from dataclasses import dataclass, field
from functools import cached_property

from nbformat import NotebookNode

from umbral.messages import _

# A comment in the first cell, for when an editor has dropped the notebook's metadata.
EDITION_MARK = re.compile(r"Class edition ([0-9a-f]{6})\b")


def edition_code(seed: bytes) -> str:
    """Return the code that a class's templates carry, which tells them from another class's."""
    return hashlib.sha256(b"edition code " + seed).hexdigest()[:6]


def label(cell: NotebookNode) -> str | None:
    """Return nbgrader's name for a cell, if it has one."""
    return cell.metadata.get("nbgrader", {}).get("grade_id")


def is_graded(cell: NotebookNode) -> bool:
    return bool(cell.metadata.get("nbgrader", {}).get("grade"))


def is_solution(cell: NotebookNode) -> bool:
    return bool(cell.metadata.get("nbgrader", {}).get("solution"))


def checksum(cell: NotebookNode) -> str:
    """nbgrader's digest of a labeled cell, which a copy carries from when it was handed out."""
    flags = cell.metadata.nbgrader
    locked = not is_solution(cell) and (is_graded(cell) or bool(flags.get("locked")))
    parts = [cell.source, cell.cell_type, is_graded(cell), is_solution(cell), locked, label(cell)]
    parts += [float(flags.points)] if is_graded(cell) else []
    return hashlib.md5("".join(map(str, parts)).encode(), usedforsecurity=False).hexdigest()


def functions(code: str) -> set[str]:
    """Return the names of the functions that code defines at its top level."""
    return set(re.findall(r"^def\s+(\w+)", code, re.MULTILINE))


@dataclass(frozen=True)
class Part:
    """Something that earns marks: a cell of hidden checks, or a written answer."""

    name: str
    title: str
    points: float
    answer: str  # The label of the cell that the student fills in.
    task: str
    scheme: tuple[float, ...] = ()  # The points of each item of a written answer.
    added: bool = False  # By the teacher, in questions/.


@dataclass
class Assignment:
    """A source notebook, with its solutions and hidden checks."""

    name: str
    source: NotebookNode
    # By language, for those that a student has handed in.
    translations: dict[str, "Assignment"] = field(default_factory=dict, repr=False, compare=False)

    @cached_property
    def cells(self) -> dict[str, NotebookNode]:
        """The labeled cells, in order."""
        return {name: cell for cell in self.source.cells if (name := label(cell))}

    @cached_property
    def answers(self) -> dict[str, set[str]]:
        """The functions that each cell of code asks for."""
        return {
            name: functions(cell.source)
            for name, cell in self.cells.items()
            if is_solution(cell) and cell.cell_type == "code"
        }

    @cached_property
    def parts(self) -> list[Part]:
        parts: list[Part] = []
        answer, title, task = "", self.name, ""
        for name, cell in self.cells.items():
            if is_solution(cell):
                answer = name
            elif heading := re.match(r"## (.*?)( \(.*\))?$", cell.source, re.MULTILINE):
                title, task = heading[1], cell.source
            if is_graded(cell):
                again = any(part.title == title for part in parts)
                what = _("speed") if name == "marks-speed" else name.removeprefix("marks-")
                shown = f"{title}: {what}" if again else title
                points = float(cell.metadata.nbgrader.points)
                scheme = tuple(cell.metadata.get("scheme", ()))
                scheme = scheme if sum(scheme) == points else (points,)
                added = bool(cell.metadata.get("added"))
                parts.append(Part(name, shown, points, answer, task, scheme, added))
        return parts

    @property
    def checks(self) -> list[Part]:
        return [part for part in self.parts if part.name != part.answer]

    @property
    def essays(self) -> list[Part]:
        return [part for part in self.parts if part.name == part.answer]

    @property
    def points(self) -> float:
        return sum(part.points for part in self.parts)

    @property
    def edition(self) -> str:
        """The class's code, or nothing for the public template."""
        return edition_of(self.source)

    @property
    def title(self) -> str:
        return str(self.source.cells[0].source.partition("\n")[0].lstrip("# ")) or self.name

    def is_from(self, seed: bytes) -> bool:
        return self.edition == edition_code(seed)


def edition_of(notebook: NotebookNode) -> str:
    """Return the code of the edition that a notebook was made from, if it was."""
    found = EDITION_MARK.search("\n".join(cell.source for cell in notebook.cells))
    return found[1] if found else str(notebook.metadata.get("class_edition", ""))
