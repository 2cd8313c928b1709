"""What each student is told, as a page for Moodle or a notebook for Canvas."""

import io
import zipfile
from typing import NamedTuple

import nbformat
from nbformat.v4 import new_markdown_cell, new_notebook

from umbral.grading.assignment import Assignment, Part
from umbral.grading.html_page import page, tag
from umbral.grading.languages import spoken
from umbral.grading.markdown import as_html
from umbral.grading.results import Result
from umbral.grading.tables import format_mark
from umbral.messages import _, language
from umbral.teaching.homework.outcomes import Outcome

REVEAL = ("nothing", "cases", "answers")  # Each shows what the one before it does, and more.


class Section(NamedTuple):
    heading: str
    markdown: str = ""  # Ours or the teacher's, and never a student's.
    lines: str = ""  # Shown exactly as they are.


def _heading(title: str, mark: float | None, points: float) -> str:
    if mark is None:
        return _("{part}: pending").format(part=title)
    text = _("{part}: {mark} of {points}")
    return text.format(part=title, mark=format_mark(mark), points=format_mark(points))


def _check(outcome: Outcome, reveal: str) -> str:
    said = [outcome.feedback, outcome.detail if reveal != "nothing" else ""]
    lines = [line for text in dict.fromkeys(said) for line in text.splitlines()]
    return "\n    ".join(
        [f"{'✓' if outcome.passed else '✗'} {_(outcome.name)}", *dict.fromkeys(lines)]
    )


def _code_part(part: Part, result: Result, reveal: str) -> Section:
    assert result.score
    lines = [_check(outcome, reveal) for outcome in result.score.checks.get(part.name, [])]
    lines += result.score.remarks.get(part.name, [])
    by_teacher = result.part_overrides.get(part.name) is not None
    heading = _heading(part.title, result.counted(part.name), part.points)
    return Section(
        heading, _("Your teacher set this mark.") if by_teacher else "", "\n".join(lines)
    )


def _model_answers(assignment: Assignment) -> list[Section]:
    found = []
    for answer, part in {part.answer: part for part in reversed(assignment.parts)}.items():
        if cell := assignment.cells.get(answer):
            heading = _("A model answer to {part}").format(part=part.title)
            code = [line for line in cell.source.splitlines() if not line.endswith(" SOLUTION")]
            is_code = cell.cell_type == "code"
            found.append(
                Section(heading, "", "\n".join(code)) if is_code else Section(heading, cell.source)
            )
    return found[::-1]


def sections(result: Result, assignment: Assignment, reveal: str = "nothing") -> list[Section]:
    code, out_of = result.code, sum(part.points for part in assignment.checks)
    if code is None:
        why = "\n".join(reason.for_student for reason in result.reasons)
        found = [
            Section(_("No mark yet"), _("Your work could not be marked. Ask your teacher."), why)
        ]
    elif result.total is None:
        pending = _("The written answer is pending, and will add to this.")
        found = [Section(_heading(_("So far"), code, out_of), pending)]
    else:
        found = [Section(_heading(_("Total"), result.total, assignment.points))]
    if comment := result.entered.get("comment"):
        found.append(Section(_("From your teacher"), lines=comment))
    if result.override is not None:
        found.append(Section(_heading(_("Code"), code, out_of), _("Your teacher set this mark.")))
    if result.score and result.automatic is not None:
        if not all(each.passed for checks in result.score.checks.values() for each in checks):
            advice = _(
                "Each ✓ or ✗ names a kind of case that your code was tried on. After a ✗, run the"
                " example in your notebook, and read the task again."
            )
            found.append(Section(_("How to read this"), advice))
        found += [_code_part(part, result, reveal) for part in assignment.checks]
    for part in assignment.essays:
        empty = _("No answer was found.") if result.work and not result.essay(part.name) else ""
        items = [
            _heading(_("Item {number}").format(number=place + 1), mark, part.scheme[place])
            for place, mark in enumerate(result.items.get(part.name, []))
        ]
        heading = _heading(part.title, result.written[part.name], part.points)
        found.append(Section(heading, empty, "\n".join(items if items[1:] else [])))
    return found + (_model_answers(assignment) if reveal == "answers" and result.work else [])


def _as_page(title: str, to: str, found: list[Section]) -> bytes:
    body = [tag("p", to)]
    for heading, markdown, lines in found:
        body += [tag("h2", heading), as_html(markdown), tag("pre", lines) if lines else ""]
    return page(title, body)


def _as_notebook(title: str, to: str, found: list[Section]) -> bytes:
    def verbatim(lines: str) -> str:
        return "\n".join(f"    {line}" for line in lines.splitlines())

    texts = [f"# {title}\n\n{verbatim(to)}"]
    texts += ["\n\n".join(filter(None, [f"## {h}", m, verbatim(v)])) for h, m, v in found]
    notebook = new_notebook(cells=[new_markdown_cell(text) for text in texts])
    return nbformat.writes(notebook).encode(errors="replace")


def _as_handed_in(assignment: Assignment, result: Result) -> Assignment:
    """The assignment in the student's language, and with the numbers that they were given."""
    own = result.work.source if result.work else None
    is_alike = own and [part.name for part in own.parts] == [p.name for p in assignment.parts]
    return own if own and is_alike else assignment


def feedback_zip(results: list[Result], assignment: Assignment, reveal: str) -> bytes:
    """Each student's feedback is in the language of the copy that they handed in."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for result in results:
            if name := result.student.feedback:
                write = _as_notebook if name.endswith(".ipynb") else _as_page
                own = _as_handed_in(assignment, result)
                with spoken(result.work.language if result.work else language()):
                    title = _("Feedback on {assignment}").format(assignment=own.title)
                    to = _("For {name}").format(name=result.student.name)
                    archive.writestr(name, write(title, to, sections(result, own, reveal)))
    return data.getvalue()
