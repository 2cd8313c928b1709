"""Put a student's work and the teacher's hidden checks into one notebook."""

import copy
import re
from dataclasses import dataclass, field

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from umbral.grading.assignment import Assignment, Part, functions, is_graded, is_solution, label
from umbral.grading.languages import EXPERIMENTS, UNANSWERED, in_every_language
from umbral.messages import _
from umbral.teaching.homework.keyer import FOUR_ERRORS_VARIABLE

# A row of the keyer's rubric, as copies of homework 3 from version 0.1.0 state it.
FOUR_ERRORS_ROW = "all at 0.18, none at 0.32 | 25 |"
FILLED = re.compile(r'"counts": *\[ *\d')  # Earlier copies have their form in a docstring.
Named = list[tuple[str | None, NotebookNode]]


@dataclass
class Work:
    """A notebook that is ready to run, and what the teacher will want to read of it."""

    notebook: NotebookNode
    code: dict[str, str]  # By the label of the answer cell. Empty if it was not tried.
    essays: dict[str, list[NotebookNode]]
    notes: list[str] = field(default_factory=list)
    submitted: list[NotebookNode] = field(default_factory=list)  # The cells as they came.
    missing: list[Part] = field(default_factory=list)  # Added questions that this copy lacks.
    language: str = "en"
    source: Assignment | None = None  # In that language.


def _is_stub(code: str) -> bool:
    """Tell whether code is still the template's: a signature and a refusal, or an empty form."""
    bare = re.sub(r'(?s)""".*?"""|#[^\n]*', "", code)
    body = r'(raise NotImplementedError\(\)|return \{("\w+":|[\s.,\[\]])+\})'
    return bool(re.fullmatch(rf"\s*(def [^\n]*\n\s*)?{body}\s*", bare)) and not FILLED.search(code)


def _says_something(cell: NotebookNode) -> bool:
    text = cell.source
    for given in in_every_language(UNANSWERED) + [f"# {t}" for t in in_every_language(EXPERIMENTS)]:
        text = text.replace(given, "")
    return bool(text.strip() or cell.metadata.pictures)


def _defines(cell: NotebookNode, names: set[str]) -> bool:
    if cell.cell_type != "code" or _is_stub(cell.source):
        return False
    bound = re.findall(r"^(\w+)\s*=(?!=)", cell.source, re.MULTILINE)
    return bool(names & {*functions(cell.source), *bound})


def _recognize(cell: NotebookNode, assignment: Assignment) -> str | None:
    """Return the label that a cell had in the template, by its metadata or else by its text."""
    for name in cell.metadata.names:
        if name in assignment.cells:
            return name
    text = cell.source.strip()
    for name, original in assignment.cells.items():
        if is_solution(original):
            same = cell.cell_type == "code" and functions(text) & assignment.answers.get(
                name, set()
            )
        elif is_graded(original) or original is assignment.source.cells[0]:
            same = text.partition("\n")[0] == original.source.partition("\n")[0]
        else:
            same = text == original.source.strip()
        if same:
            return name
    return None


def _labeled(original: NotebookNode, source: str | None = None) -> NotebookNode:
    cell = copy.deepcopy(original)
    cell.source = original.source if source is None else source
    return cell


def _without_checks(named: Named, assignment: Assignment) -> Named:
    """The student's cells in their order, with the given ones as the teacher wrote them.

    A check leaves only its name behind, to hold its place.
    """
    cells: Named = []
    asked = set().union(*assignment.answers.values())
    for name, cell in named:
        original = assignment.cells.get(name or "")
        own = new_code_cell(cell.source)
        if original is None and cell.cell_type != "code":
            cells.append((None, new_markdown_cell(cell.source)))
        elif original is None:
            if not cell.metadata.practice or _defines(cell, asked):
                cells.append((None, own))
        elif name in assignment.answers:
            # An untouched copy of the cell would undo the answer above it.
            if not (_is_stub(cell.source) and any(name == earlier for earlier, _cell in cells)):
                cells.append((name, own))
        elif not is_solution(original):
            edited = cell.cell_type == "code" and cell.source.strip() != original.source.strip()
            is_check = is_graded(original) or "practice" in original.metadata.get("tags", [])
            if edited and is_check and _defines(cell, asked):
                cells.append((None, own))
            if all(name != earlier for earlier, _cell in cells):
                cells.append((name, _labeled(original)))
            if edited and not is_check:  # An import added to the first cell, say.
                cells.append((None, own))
    present = {name for name, _cell in cells}
    lost = [
        (name, _labeled(cell))
        for name, cell in assignment.cells.items()
        if name not in present and cell.cell_type == "code"
        if not (is_graded(cell) or is_solution(cell) or cell.metadata.get("tags"))
    ]
    return [*lost, *cells]


def _place(check: Part, cells: Named, assignment: Assignment) -> None:
    """Run a check where the template has it, before any experiment that changes the answer.

    If the answer comes only later, the check goes last.
    """
    order = list(assignment.cells)
    later = set(order[order.index(check.name) + 1 :])
    names = [name for name, _cell in cells]
    if check.name in names:
        place = names.index(check.name)
        del cells[place]
    else:
        place = next((i for i, name in enumerate(names) if name in later), len(cells))
    asked = assignment.answers.get(check.answer, set())
    defining = [i for i, (_name, cell) in enumerate(cells) if _defines(cell, asked)]
    if defining and defining[0] >= place:
        place = len(cells)
    cells.insert(place, (check.name, _labeled(assignment.cells[check.name])))


def _essay(part: Part, named: Named, assignment: Assignment) -> list[NotebookNode]:
    """The answer's cell, and whatever else the student wrote after the question."""
    order = list(assignment.cells)
    earlier = set(order[: order.index(part.name)])
    start = max((i + 1 for i, (name, _cell) in enumerate(named) if name in earlier), default=0)
    later = set(order[order.index(part.name) + 1 :])
    end = next(
        (i for i, (name, _cell) in enumerate(named) if i >= start and name in later), len(named)
    )
    found = [c for i, (n, c) in enumerate(named) if n == part.name or (not n and start <= i < end)]
    # The answer may be typed into the question's own cell.
    found += [
        cell
        for name, cell in named
        if name and assignment.cells[name].source == part.task
        if not cell.metadata.untouched and len(cell.source.strip()) > len(part.task) + 10
    ]
    answered = any(cell.cell_type == "markdown" and _says_something(cell) for cell in found)
    if not answered and not part.added:
        found += [c for n, c in named[:start] if n is None and c.cell_type == "markdown"]
    return list(filter(_says_something, found))


def _take_answer(name: str, cells: Named, assignment: Assignment, work: Work) -> None:
    """Label the cell whose code a check will meet, and note an answer that is lost or doubled."""
    asked = assignment.answers[name]
    checks = {part.name for part in assignment.checks if part.answer == name}
    check = next((i for i, (each, _cell) in enumerate(cells) if each in checks), len(cells))
    own = [i for i, (each, _cell) in enumerate(cells) if each == name]
    tried = [i for i, (_name, cell) in enumerate(cells) if _defines(cell, asked)]
    tried = tried or [i for i in own if not _is_stub(cells[i][1].source)]
    wanted = ", ".join(sorted(asked)) or name
    if len({cells[i][1].source for i in tried}) > 1:
        work.notes.append(
            _("{name} is written twice: the last one above its check counts").format(name=wanted)
        )
    if not tried and not own:
        work.notes.append(_("the answer cell of {name} is missing").format(name=wanted))
    used = max((i for i in tried if i < check), default=next(iter(tried + own), None))
    work.code[name] = cells[used][1].source if used in tried and used is not None else ""
    if used is not None and not label(cells[used][1]):
        cells[used] = name, _labeled(assignment.cells[name], cells[used][1].source)


def rebuild(submitted: NotebookNode, assignment: Assignment) -> Work:
    """Return a submission with each label on one cell, and every hidden check in its place."""
    named = [(_recognize(cell, assignment), cell) for cell in submitted.cells]
    cells = _without_checks(named, assignment)
    for check in assignment.checks:
        _place(check, cells, assignment)
    work = Work(new_notebook(metadata=copy.deepcopy(assignment.source.metadata)), {}, {})
    work.source = assignment
    for name in assignment.answers:
        _take_answer(name, cells, assignment, work)
    work.notebook.cells, work.submitted = [cell for _name, cell in cells], submitted.cells
    if not assignment.edition and any(FOUR_ERRORS_ROW in cell.source for cell in submitted.cells):
        allow = f"__import__('os').environ['{FOUR_ERRORS_VARIABLE}'] = '1'"
        work.notebook.cells.insert(0, new_code_cell(allow))
        work.notes.append(_("this copy states the rubric of four errors: the better counts"))
    present = {name for name, _cell in named}
    work.missing = [p for p in assignment.parts if p.added and not present & {p.name, p.answer}]
    for part in assignment.essays:
        work.essays[part.name] = _essay(part, named, assignment)
        text = "\n\n".join(cell.source for cell in work.essays[part.name]) or UNANSWERED
        work.notebook.cells.append(_labeled(assignment.cells[part.name], text))
    # Random ids would do, but these keep the notebook the same from run to run.
    for place, cell in enumerate(work.notebook.cells):
        cell.id = label(cell) or f"cell-{place}"
    return work
